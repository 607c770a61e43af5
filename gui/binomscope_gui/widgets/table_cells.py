"""Painting the cells of a page's table."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from binomscope._wording import number_tail
from binomscope_gui.content.page import Cell
from binomscope_gui.plots.painting import saved
from binomscope_gui.plots.symbols import draw_interval, pen, swatch
from binomscope_gui.plots.theme import Look, current_look
from binomscope_gui.widgets.table_model import ALIGNMENT, Index, TableModel

PADDING, ICON = 6, 14
_BAR_MARGIN = PADDING + 4
# As numbers, because Python's flags are slow to combine, and this is done for every cell.
_SELECTED, _FOCUSED = QStyle.StateFlag.State_Selected.value, QStyle.StateFlag.State_HasFocus.value


def bar_place(box: QRect, share: float) -> float:
    return box.left() + _BAR_MARGIN + share * (box.width() - 2 * _BAR_MARGIN)


def draw_bar(painter: QPainter, box: QRect, cell: Cell, look: Look) -> None:
    """In the cell's tone, or else in its style's colour."""
    assert cell.bar and cell.style
    colour = look.series[cell.style.colour] if cell.tone == "plain" else look.tone(cell.tone)
    lower, estimate, upper = (bar_place(box, share) for share in cell.bar)
    painter.setClipRect(box)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    edges = bar_place(box, 0), bar_place(box, 1)
    draw_interval(painter, (lower, estimate, upper), box.center().y() + 1, colour, cell.style.shape, edges)


class CellPainter(QStyledItemDelegate):
    def __init__(self, view: QTableView, rows: TableModel) -> None:
        super().__init__(view)
        self._view, self._rows, self.look = view, rows, current_look()
        self.tail_widths: list[int] = []

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        with saved(painter):
            self._paint(painter, option, index)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Qt calls this again when results arrive, which would wipe out what is being typed.
        if not editor.property("is_filled"):
            editor.setProperty("is_filled", True)
            super().setEditorData(editor, index)

    def _paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        view, state = self._view, option.state.value
        (cell, start), look, box = self._rows.cell(index), self.look, QRect(option.rect)
        painter.setClipRect(box)
        if state & _SELECTED:
            painter.fillRect(box, QColor(look.selection))
        if state & _FOCUSED:
            painter.setPen(QColor(look.series[0]))
            painter.drawRect(box.adjusted(0, 0, -1, -1))
        if cell.spills:
            box.setLeft(view.columnViewportPosition(start))
            box.setRight(view.horizontalHeader().length() - view.horizontalOffset())
        if cell.bar:
            draw_bar(painter, box, cell, look)
            return
        box.adjust(PADDING, 0, -PADDING, 0)
        if cell.style:
            swatch(cell.style, look).paint(painter, QRect(box.left(), box.top(), ICON, box.height()))
            box.setLeft(box.left() + ICON + 4)
        if cell.text:
            metrics = option.fontMetrics
            kind = "text" if cell.spills else self._rows.table.columns[start].kind
            if kind == "number" and start < len(self.tail_widths) and any(map(str.isdigit, cell.text)):
                tail_width = metrics.horizontalAdvance(number_tail(cell.text))
                box.adjust(0, 0, -max(self.tail_widths[start] - tail_width, 0), 0)
            elision = Qt.TextElideMode.ElideRight if cell.spills else view.textElideMode()
            text = metrics.elidedText(" ".join(cell.text[:500].split()), elision, box.width())
            painter.setPen(pen(look.tone(cell.tone)))
            painter.drawText(box, int(ALIGNMENT[kind]), text)
