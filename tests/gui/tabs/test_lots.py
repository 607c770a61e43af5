"""The table of a Lots analysis."""

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import binomscope as bs
from binomscope_gui.tabs.lots import sorting
from support.driving import pause, wait_until
from support.files import FOUR_LOTS, LOTS, ROWS, records, workbook
from support.lots_tab import counts, opened, pasted, used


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
    opened(user, LOTS / "semicolon-cp1252.csv").pick("Requirement", "Defective at most").type(
        "Highest defect rate", "5"
    )
    assert counts(user) == FOUR_LOTS
    assert user.headline.startswith("Pooled: 19 of 1,430")
    assert [row["Verdict"] for row in user.rows] == [
        "Not demonstrated",
        "Demonstrated",
        "Demonstrated",
        "Not demonstrated",
    ]
    (pane,) = user.view.page.printed_figure.panes
    assert ([name for _, name in pane.y.ticks][2:], pane.rules[0].value) == (["Düse 7", "A-104", "Pooled"], 0.05)
    assert [row["Lot"] for row in user.click("Only rows that need attention").rows] == ["A-101", "A-104"]


def test_bad_rows_stay_in_view_can_be_mended_and_export_as_text(user, tmp_path):
    used(opened(user, LOTS / "bad-rows.csv"))
    assert (user.rows[1]["File row"], "more defectives" in user.rows[1]["Rate"]) == ("3", True)
    assert ("5 of 100" in user.headline, "6 bad rows" in user.remarks[1]) == (True, True)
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
    assert "5 of 100" in user.menu("Undo").headline


def test_typing_a_table_and_deleting_a_row(user):
    user.tab("lots").click("New table")
    assert "no lots yet" in user.headline
    type_cells(user, "A", "3", "50", "<b>B", "1", "20")
    assert [(row["Lot"], row["Upper"]) for row in user.rows] == [("A", "16.55%"), ("<b>B", "24.88%")]
    user.view.table.selectRow(0)
    QTest.keyClick(user.view.table, Qt.Key.Key_Delete)
    assert counts(user.settle()) == [(1, 20)]


def test_pasting_from_excel_and_lots_that_differ(user):
    QApplication.clipboard().setText("Lot\tRejects\tTested\r\nA\t1\t200\r\nB\t40\t200\r\n")
    # A table goes to the lots even while a field has the focus.
    QTest.keyClick(user.control("Failures x"), Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert user.settle().store.problems == {}
    assert counts(used(user)) == [(1, 200), (40, 200)]
    assert "plainly differ" in user.remarks[1]


def test_dropping_a_workbook_asks_for_the_sheet(user, tmp_path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(workbook(tmp_path / "a.xlsx", May=ROWS[:2], June=ROWS))])
    how = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    QApplication.sendEvent(user.window, QDragEnterEvent(QPointF(600, 300), *how))
    QApplication.sendEvent(user.window, QDropEvent(QPointF(600, 300), *how))
    pause(10)
    assert "Which sheet" in user.settle().headline
    assert counts(used(user.pick("Sheet", "June"))) == FOUR_LOTS


def test_a_file_that_cannot_be_read_changes_nothing(user, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(b"PK\x03\x04 cut short")
    opened(user.tab("lots"), tmp_path / "a.xlsx")
    assert ("damaged" in user.complaint, len(user.rows)) == (True, 10)


@pytest.mark.parametrize("key", [Qt.Key.Key_Delete, Qt.Key.Key_Backspace])
def test_either_key_removes_the_selected_rows(user, key):
    table = user.tab("lots").view.table
    QTest.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=table.visualRect(table.lots.index(1, 1)).center())
    QTest.keyClick(user.view.table, key)
    assert [row["Lot"] for row in user.settle().rows][:2] == ["2401", "2403"]


def test_one_copied_cell_goes_into_the_current_cell(user):
    assert "holds one cell" in pasted(user.tab("lots"), "Lot 7").complaint
    table = user.view.table
    for column, text in ((1, "Lot 7, night\r\n"), (3, "1,250\n")):
        table.setCurrentIndex(table.model().index(2, column))
        pasted(user, text)
    assert (len(user.rows), user.rows[2]["Lot"], user.rows[2]["Inspected"]) == (10, "Lot 7, night", "1250")


def test_results_that_arrive_are_announced_and_leave_an_open_editor_alone(user):
    table, announced = user.tab("lots").view.table, []
    table.model().dataChanged.connect(lambda first, last: announced.append((first.row(), last.row())))
    table.setFocus()
    table.setCurrentIndex(table.model().index(0, 1))
    QTest.keyClick(table, "Z")
    user.store.set({"alpha": 0.1})
    assert (user.settle().window.focusWidget().text(), announced[-1]) == ("Z", (0, 10))
    QTest.keyClick(user.window.focusWidget(), Qt.Key.Key_Escape)


def test_every_column_sorts_both_ways_with_empty_cells_last(user):
    lines = [f"Lot {i},{i * 7 % 11},{60 + i * 37 % 200}" for i in (10, 2, 33, 1, 9, 11, 22, 8, 19)]
    pasted(user, "\n".join(["Lot,Defective,Inspected", "Lot 5,x,50", *lines]))
    user.set(spec_kind="at-most", spec_at_most=0.05)
    words = {"Demonstrated": 0, "Not demonstrated": 1, "Shown to fail": 2}
    for column, title in enumerate(list(user.rows[0])):
        for order in Qt.SortOrder:
            user.view.table.sortByColumn(column, order)
            rows = user.settle().rows
            if column > 1:
                place = [row["Lot"] for row in rows].index("Lot 5")
                assert not any(row[title] for row in rows[place + 1 :]), title
                del rows[place]
            texts = [row["Rate" if title == "Interval" else title] for row in rows]
            values = [words[text] if text in words else float(text.strip("Lot <>%")) for text in texts if text]
            assert values == sorted(values, reverse=order == Qt.SortOrder.DescendingOrder), title
            assert (len(set(values)) > 1, any(texts[len(values) :])) == (True, False), title


def test_names_are_sorted_across_runs(monkeypatch):
    monkeypatch.setattr(sorting, "_RUN", 2)
    labels = ["b", "A10", "a2", "B", "a02"]
    assert sorting._by_name(labels, descending=False).tolist() == [2, 4, 1, 0, 3]
    assert sorting._by_name(labels, descending=True).tolist() == [0, 3, 1, 2, 4]


def test_sorted_rows_stay_in_place_while_they_are_edited(user):
    table = pasted(user, "Lot,Defective,Inspected\nA,1,50\nB,3,50\nC,2,50").view.table
    header = table.horizontalHeader()
    for _ in range(2):
        QTest.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(header.sectionPosition(2) + 20, 9))
    assert counts(user.settle()) == [(3, 50), (2, 50), (1, 50)]
    table.setFocus()
    table.setCurrentIndex(table.model().index(0, 2))
    assert counts(type_cells(user, "0", "60")) == [(0, 60), (2, 50), (1, 50)]
    table.selectRow(2)
    QTest.keyClick(table, Qt.Key.Key_Delete)
    assert [row["Lot"] for row in user.settle().rows] == ["B", "C"]
    assert [row["Lot"] for row in user.menu("Undo").rows] == ["C", "A", "B"]


def test_each_row_has_its_own_bar_and_every_column_fits(user):
    name = "Housing 4711, supplier Müller, delivery "
    pasted(user, "Lot\tDefective\tInspected\n" + "".join(f"{name}{i}\t{i % 9}\t100\n" for i in range(200)))
    user.set(spec_kind="at-most", spec_at_most=0.05)
    table = user.view.table
    assert table.horizontalHeader().length() <= table.viewport().width()
    low, high = table.scale.axis.span
    for position in (0, 199):
        found, (bar,) = (
            bs.interval(position % 9, 100, "clopper-pearson"),
            filter(None, (cell.bar for cell in table.lots.row(position).cells)),
        )
        assert [low + share * (high - low) for share in bar] == pytest.approx(
            [found.lower, found.estimate, found.upper]
        )
    assert [rule.value for rule in table.scale.rules] == [0.05]


def test_a_column_widens_for_rows_that_scroll_into_view(user):
    sizes = [1_000_000_000 if i == 150 else 50 for i in range(300)]
    pasted(user, "Lot,Defective,n\n" + "".join(f"L{i},1,{n}\n" for i, n in enumerate(sizes)))
    table = user.view.table
    needed = table.fontMetrics().horizontalAdvance("1000000000") + 12
    assert table.columnWidth(3) < needed
    table.verticalScrollBar().setValue(145)
    wait_until(lambda: table.columnWidth(3) >= needed, seconds=10)


def test_each_lot_has_its_evidence_and_a_bad_lot_still_fails(user):
    pasted(user, "Lot\tDefective\tInspected\nA\t0\t52\nB\t20\t50\nC\t0\t5000\nD\t3\t50")
    user.set(spec_kind="at-most", spec_at_most=0.05, side="upper")
    assert [[row[key] for key in ("Verdict", "Confidence", "p-value")] for row in user.rows] == [
        ["Not demonstrated", "93.06%", "0.0694"],
        ["Shown to fail", ">99.99%", "<0.0001"],
        ["Demonstrated", ">99.99%", "<0.0001"],
        ["Not demonstrated", "23.96%", "0.7604"],
    ]
    assert (user.answer.conclusion, user.answer.tone) == ("Demonstrated for these lots", "warning")
    assert "1 shown to fail" in user.answer.text
