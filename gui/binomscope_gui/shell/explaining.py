"""For the keyboard: what hovering would tell."""

from typing import Any

from PySide6.QtWidgets import QWhatsThis, QWidget

from binomscope_gui.widgets.tab_view import TabView
from binomscope_gui.widgets.table import TableView
from binomscope_gui.widgets.tips import column_tip, figure_texts, tip_html

_NO_TERMS = "There are no special terms here. Help has a glossary."


def explain_focus(view: TabView[Any]) -> None:
    """The control in focus, the table's current column, or the plot."""
    focus = view.window().focusWidget()
    if isinstance(focus, TableView) and (columns := focus.rows.table.columns):
        _show(focus.horizontalHeader(), column_tip(columns[max(focus.currentIndex().column(), 0)]))
    elif focus is view.canvas:
        _show(view.options, tip_html("", *figure_texts(view.page.figure)))
    elif focus and focus.toolTip():
        _show(focus, focus.toolTip())
    else:
        explain_answer(view)


def explain_answer(view: TabView[Any]) -> None:
    answer = view.page.answer
    _show(view.panel, tip_html("", answer.heading, answer.sentence, *(remark.text for remark in answer.remarks)))


def _show(below: QWidget, html: str) -> None:
    # Unlike a tool tip, this stays until a key is pressed.
    QWhatsThis.showText(below.mapToGlobal(below.rect().center()), html or _NO_TERMS, below)
