"""The Lots tab."""

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from binomscope_gui.widgets.dialogs import Button
from support.driving import pause, wait_until
from support.files import FOUR_LOTS, LOTS, ROWS, records, workbook
from support.lots_tab import counts, opened, pasted


def type_cells(user, *texts):
    # Without a window manager, nothing gives the focus back after a dialog.
    user.window.activateWindow()
    wait_until(user.window.isActiveWindow)
    for text in texts:
        for letter in text:
            QTest.keyClick(user.window.focusWidget(), letter)
        QTest.keyClick(user.window.focusWidget(), Qt.Key.Key_Tab)
    return user.settle()


def test_a_file_gives_intervals_verdicts_and_a_forest_plot(user):
    opened(user, LOTS / "semicolon-cp1252.csv").pick("Specification", "Defective at most")
    assert counts(user) == FOUR_LOTS
    assert user.headline.startswith("Pooled: 19 of 1,430")
    assert [row["Verdict"] for row in user.rows] == [
        "Not demonstrated",
        "Demonstrated",
        "Demonstrated",
        "Not demonstrated",
    ]
    (pane,) = user.panes
    assert ([name for _, name in pane.y.ticks][2:], pane.rules[0].value) == (["Düse 7", "A-104", "Pooled"], 0.05)
    assert user.control("Defective column").currentText() == "Fehlerhaft"
    assert [row["Lot"] for row in user.click("Only rows that need attention").rows] == ["A-101", "A-104"]


def test_bad_rows_stay_in_view_can_be_mended_and_export_as_text(user, tmp_path):
    opened(user, LOTS / "bad-rows.csv")
    assert (user.rows[1]["Line"], "more defectives" in user.rows[1]["Rate"]) == ("3", True)
    assert ("5 of 100" in user.headline, "6 bad rows" in user.remarks[-1]) == (True, True)
    user.answering(tmp_path / "out.csv").menu("Export lots as CSV…")
    exported = records(tmp_path / "out.csv")
    assert ([row["lot"] for row in exported][-2:], exported[2]["x"], exported[2]["line"]) == (
        ["'=1+1", "Pooled"],
        "'-1",
        "4",
    )
    user.view.table.setFocus()
    user.view.table.setCurrentIndex(user.view.table.model().index(1, 2))
    assert "14 of 150" in type_cells(user, "9").headline
    assert "5 of 100" in user.menu("Undo change to lots").headline


def test_typing_a_table_and_deleting_a_row(user):
    user.tab("lots").click("New table")
    assert "no lots yet" in user.headline
    type_cells(user, "A", "3", "50", "<b>B", "1", "20")
    assert [(row["Lot"], row["Upper"]) for row in user.rows] == [("A", "16.22%"), ("<b>B", "23.62%")]
    user.view.table.selectRow(0)
    QTest.keyClick(user.view.table, Qt.Key.Key_Delete)
    assert counts(user.settle()) == [(1, 20)]


def test_pasting_from_excel_and_lots_that_differ(user):
    QApplication.clipboard().setText("Lot\tRejects\tTested\r\nA\t1\t200\r\nB\t40\t200\r\n")
    # A table goes to the lots even while a field has the focus.
    QTest.keyClick(user.control("Count x"), Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert user.settle().window.store.problems == {}
    assert counts(user) == [(1, 200), (40, 200)]
    assert "plainly differ" in user.remarks[1]


def test_dropping_a_workbook_asks_for_the_sheet(user, tmp_path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(workbook(tmp_path / "a.xlsx", May=ROWS[:2], June=ROWS))])
    how = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(user.window, QDragEnterEvent(QPointF(600, 300), *how))
    QApplication.sendEvent(user.window, QDropEvent(QPointF(600, 300), *how))
    pause(10)
    assert "Which sheet" in user.settle().headline
    assert counts(user.pick("Sheet", "June")) == FOUR_LOTS


def test_unclear_columns_are_asked_for_and_a_guess_can_be_changed(user):
    pasted(user, "name\ta\tb\tc\nL\t1\t20\t3\nM\t2\t30\t4")
    assert ("not clear" in user.headline, user.rows[0]["b"]) == (True, "20")
    assert counts(user.pick("Inspected column", "b").pick("Defective column", "c")) == [(3, 20), (4, 30)]
    assert counts(user.pick("Defective column", "a")) == [(1, 20), (2, 30)]
    assert counts(user.pick("Passed column", "c")) == [(1, 4), (2, 6)]


def test_other_questions_and_giving_up(user):
    assert "means that a unit failed" in pasted(user, "lot,result\nA,1\nA,0\nA,0").headline
    assert user.click("Keep the earlier lots").headline.startswith("Pooled: 46 of 3,310")
    assert counts(pasted(user, "lot,result\nA,1\nA,0\nA,0").pick("Failed is", "0")) == [(2, 3)]
    user.answering(Button.Discard)
    assert counts(pasted(user, "lot;x;n\nA;3.000;50.000").pick("Decimal mark", "Point: 1,000.5")) == [(3, 50)]


def test_a_file_that_cannot_be_read_changes_nothing(user, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(b"PK\x03\x04 cut short")
    opened(user, tmp_path / "a.xlsx")
    assert ("damaged" in user.complaint, len(user.rows)) == (True, 10)


def test_the_forest_plot_follows_a_long_table(user):
    pasted(user, "lot,x,n\n" + "".join(f"L{i},{i % 3},100\n" for i in range(20_000)))
    user.view.table.scrollToBottom()
    wait_until(lambda: user.panes and "to 20,000 of 20,000" in user.panes[0].title)
    assert user.panes[0].y.ticks[-2][1] == "L19999"
