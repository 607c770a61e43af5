"""Help, its search, and terms that explain themselves."""

import re

import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWhatsThis

from binomscope._wording import GLOSSARY
from binomscope_gui.shell import manual
from binomscope_gui.shell.help import HelpWindow

SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def window(user):
    QTest.keyClick(user.window, Qt.Key.Key_F1)
    return user.window.findChild(HelpWindow)


@pytest.fixture
def explained(monkeypatch):
    shown = []
    monkeypatch.setattr(QWhatsThis, "showText", lambda place, text, widget: shown.append(text))
    return shown


def heading_in_view(window):
    return window.browser.textCursor().block().text()


def test_help_shows_every_page_with_its_pictures(window):
    assert window.contents.count() == len(manual.pages()) > 10
    for row in range(window.contents.count()):
        window.contents.setCurrentRow(row)
        assert window.browser.toPlainText().startswith(window.contents.currentItem().text())
        for name in re.findall(r'<img src="([^"]+)"', window.browser.toHtml()):
            assert window.browser.document().resource(2, name).width() > 300


def test_every_passage_is_opened_at_its_heading(window):
    for page, text in manual.pages().items():
        for passage in manual.passages(page, text):
            window.browser.anchorClicked.emit(QUrl(f"{page}#{passage.anchor}"))
            assert heading_in_view(window).casefold() == passage.heading.casefold()


@pytest.mark.parametrize("word", ["group", "supplier", "Suppliers", "AQL", "melded", "Excel"])
def test_the_search_looks_through_all_pages(window, word):
    QTest.keyClicks(window.search, word)
    assert window.contents.count() > 1
    assert window.outcome.text().startswith("Found in")
    marked = [mark.cursor.selectedText().casefold() for mark in window.browser.extraSelections()]
    assert marked and all(text.startswith(word.casefold().rstrip("s")) for text in marked)
    QTest.keyClick(window.search, Qt.Key.Key_Return)
    assert (window.contents.currentRow(), window.isVisible()) == (1, True)


def test_a_search_that_finds_nothing_says_so_and_can_be_cleared(window):
    QTest.keyClicks(window.search, "(zebra*")
    QTest.keyClick(window.search, Qt.Key.Key_Return)
    assert (window.contents.count(), window.outcome.text()) == (0, "Not found. Try fewer words.")
    window.search.clear()
    assert window.contents.count() == len(manual.pages())


def test_the_glossary_is_in_help(user):
    text = user.menu("Glossary").window.findChild(HelpWindow).browser.toPlainText()
    assert all(f"{term.name}\n{term.meaning}" in text for term in GLOSSARY.values())


def test_the_keyboard_explains_a_control_a_column_the_plot_and_the_answer(user, explained):
    view = user.view
    column = list(user.rows[0]).index("Mean coverage")
    view.table.setCurrentIndex(view.table.model().index(0, column))
    for focus, term in (
        (user.control("Method"), "Clopper–Pearson"),
        (view.table, "Coverage"),
        (view.canvas, "Expected length"),
    ):
        focus.setFocus()
        QTest.keyClick(focus, Qt.Key.Key_F1, SHIFT)
        assert f"<b>{term}:</b>" in explained.pop()
    QTest.keyClick(user.window, Qt.Key.Key_F1, CONTROL)
    assert GLOSSARY["Confidence"].meaning in explained.pop()


def test_a_list_explains_its_chosen_entry(user):
    assert "<b>Wilson:</b>" not in user.control("Method").toolTip()
    assert "<b>Wilson:</b>" in user.set(selected="wilson").control("Method").toolTip()
