"""Groups, filters and dates in a Lots analysis."""

import json

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QPushButton

import binomscope as bs
from binomscope_gui.study.stored_lots import read_table, table_text
from support.files import records
from support.formats import system_locale
from support.lot_tables import INCOMING, incoming, log
from support.lots_tab import opened, pasted
from support.printed import needs_poppler, report

DOUBTFUL = "Lot,Date,Defective,Inspected\nA,01/02/2026,1,50\nB,01/03/2026,2,50\nC,,3,50"
LOG = "Time,Operator,Result\n" + "".join(
    f"2026-03-{day:02} 08:{unit:02}:00,{'North' if unit % 2 else 'South'},{'FAIL' if unit < day else 'PASS'}\n"
    for day in range(1, 8)
    for unit in range(40)
)


@pytest.fixture
def lots(user):
    return opened(user, INCOMING)


def groups(user):
    table = user.view.group_table.rows
    assert user.view.group_table.isVisible()
    titles = [column.title for column in table.table.columns]
    rows = (table.row(place).cells for place in range(table.table.length))
    return [dict(zip(titles, (cell.text for cell in cells), strict=True)) for cells in rows]


def keep(user, column, *values):
    def tick(dialog):
        dialog.column.setCurrentText(column)
        next(own for own in dialog.findChildren(QPushButton) if own.text() == "Tick none").click()
        for value in values:
            dialog.list.findItems(value, Qt.MatchFlag.MatchExactly)[0].setCheckState(Qt.CheckState.Checked)

    return user.answering(tick).click("Filter")


def test_which_supplier_is_worst_and_how_each_month_did(lots):
    assert lots.click("By Supplier").answer.conclusion == "Corex is higher"
    assert [[row[key] for key in ("Group", "Lots", "Lower", "Upper", "Conclusion")] for row in groups(lots)][:2] == [
        ["Corex", "33", "3.16%", "6.57%", "Higher"],
        ["Borg", "40", "1.08%", "2.33%", "Not shown to differ"],
    ]
    x, n, dates = incoming("Date")
    expected = sorted(bs.compare_groups(x, n, [date[:7] for date in dates]), key=lambda own: own.name)
    months = groups(lots.pick("Group by", "Month"))
    assert [(row["Month"], row["Rate"]) for row in months] == [(own.name, f"{own.estimate:.2%}") for own in expected]
    assert (lots.answer.conclusion, "not shown to be higher" in lots.remarks[1]) == ("No difference shown", True)
    assert lots.undo().answer.conclusion == "Corex is higher"


def test_the_offer_of_months_keeps_the_finding_on_suppliers(lots):
    lots.click("By Supplier").click("By month")
    suppliers, months = lots.window.workspace.stores[-2:]
    assert (suppliers.title, months.title) == ("incoming.csv by Supplier", "incoming.csv by month")
    assert (lots.answer.conclusion, months.lots is suppliers.lots) == ("No difference shown", True)
    assert lots.undo().answer.conclusion == "Corex is higher"


def test_a_reference_lasts_only_as_long_as_its_column(lots):
    lots.pick("Group by", "Supplier").pick("Reference group", "Acme")
    assert lots.headline.startswith("Corex has a higher defect rate than Acme,")
    assert groups(lots)[2]["Conclusion"] == "The reference"
    assert lots.pick("Group by", "Line").control("Reference group").currentText() == "All the others"


def test_findings_from_groups_of_few_lots_are_cautioned(lots):
    caution, *_ = lots.pick("Group by", "Week").answer.cautions
    assert ("about these units only" in caution.text, "in these units" in lots.answer.about) == (True, True)


def test_typed_samples_are_compared_and_can_be_edited_under_their_groups(user):
    pasted(user, "Lot,Defective,Inspected\nOld,30,200\nNew,5,200\nOther,14,200").click("Which differ?")
    assert (user.answer.conclusion, "at most 5% risk" in user.headline) == ("Old is higher", True)
    assert user.view.table.lots.setData(user.view.table.lots.index(0, 2), "9")
    assert user.settle().answer.conclusion == "No difference shown"


def test_filters_are_said_in_the_answer_and_reach_the_exports(lots, tmp_path):
    keep(lots, "Supplier", "Corex").type("Last day", "June 2026")
    assert "Only where Supplier is Corex and Date is up to 2026-06-30" in lots.answer.text
    expected = [row for row in records(INCOMING) if row["Supplier"] == "Corex" and row["Date"] < "2026-07"]
    assert [(row["Lot"], row["Date"]) for row in lots.rows] == [(row["Lot No"], row["Date"]) for row in expected]
    lots.answering(tmp_path / "out.csv").menu("Export lots as CSV…")
    exported = [(row["lot"], row["Date"]) for row in records(tmp_path / "out.csv")]
    assert exported == [*((row["Lot No"], row["Date"]) for row in expected), ("Pooled", ""), ("Process", "")]
    assert "No row is left" in lots.type("Last day", "").type("First day", "2030-01-01").headline


@needs_poppler
def test_the_report_of_groups(lots, tmp_path):
    text = " ".join(report(keep(lots, "Line", "A").pick("Group by", "Supplier"), tmp_path))
    for part in ("Corex is higher", "Only where Line is A", "Korn and Graubard (1998)", "Not shown to differ"):
        assert part in text


def test_two_groups_go_to_two_samples_as_effective_counts(lots):
    def choose(dialog):
        dialog.first.setCurrentText("Borg")
        dialog.second.setCurrentText("Acme")

    lots.pick("Group by", "Supplier").answering(choose).click("Two samples")
    sent = lots.store.settings
    assert (sent.kind, sent.first_name, sent.first_n < 2000) == ("two-samples", "Borg", True)
    assert "Borg has 122 of 7,545 in 40 lots" in lots.answer.text
    assert bs.difference_interval(sent.first_x, sent.first_n, sent.second_x, sent.second_n, "melded").lower < 0
    assert bs.difference_interval(122, 7545, 40, 4355, "melded").lower > 0


def test_day_or_month_is_asked_and_can_be_changed(user):
    pasted(user, DOUBTFUL).pick("Group by", "Month")
    assert (user.answer.conclusion, "1 February 2026 or 2 January 2026?" in user.headline) == ("", True)
    assert [row["Month"] for row in groups(user.click("1 February 2026"))] == ["2026-02", "2026-03", "(no date)"]
    assert [row["Month"] for row in groups(user.pick("Order in a date", "Month first"))] == ["2026-01", "(no date)"]


def test_further_columns_are_shown_sorted_and_typed_into(lots):
    table, titles = lots.view.table, list(lots.rows[0])
    assert {"Date", "Supplier", "Line", "Lot Qty"} < set(titles)
    for title, key in (("Date", str), ("Supplier", str), ("Lot Qty", int)):
        table.sortByColumn(titles.index(title), Qt.SortOrder.DescendingOrder)
        values = [key(row[title]) for row in lots.settle().rows]
        assert values == sorted(values, reverse=True)
    table.lots.setData(table.lots.index(0, titles.index("Supplier")), "Echo")
    assert (
        "Under 5 lots"
        in next(g for g in groups(lots.pick("Group by", "Supplier")) if g["Group"] == "Echo")["Conclusion"]
    )


def test_a_log_is_divided_by_day_and_its_sums_cannot_be_edited(user):
    pasted(user, LOG)
    assert [(row["Lot"], row["Defective"]) for row in user.rows][:2] == [("2026-03-01", "1"), ("2026-03-02", "2")]
    table = user.view.table
    table.setCurrentIndex(table.lots.index(0, 2))
    QTest.keyClick(table, Qt.Key.Key_Delete)
    assert (len(user.settle().rows), table.lots.editable_columns) == (7, range(0))
    assert [row["Lots"] for row in groups(user.pick("Group by", "Operator"))] == ["7", "7"]
    assert [row["Lots"] for row in groups(user.pick("Lots from", "Nothing: single units"))] == ["1", "1"]


def test_a_difference_in_a_logs_totals_can_be_checked_against_its_days(user):
    units = (
        f"2026-03-0{day},{lot},{'FAIL' if (day, lot) == (1, 'L1') else 'PASS'}"
        for day in range(1, 7)
        for lot in ("L1", "L2")
    )
    pasted(user, "Date,Lot,Result\n" + "\n".join([*units] * 20)).click("Which differ?")
    assert user.answer.conclusion == "L1 is higher"
    assert user.click("Make each day a lot").answer.conclusion == "No difference shown"


def test_a_study_keeps_the_groups_the_filter_and_a_logs_units(launch, tmp_path):
    user, path = launch(), tmp_path / "a.binomscope"
    keep(pasted(user, LOG), "Operator", "South").pick("Group by", "Week").type("First day", "2026-03-02")
    before = groups(user), user.answer
    user.answering(path).menu("Save study")
    other = opened(launch(), path)
    assert (groups(other), other.answer) == before


@pytest.mark.parametrize(
    ("key", "value"),
    [("lot", [0, 7]), ("x", [1, 1]), ("n", [1]), ("x", [0.5, 0]), ("further", [["A", 2]]), ("further", [])],
)
def test_damaged_units_are_refused(key, value):
    stored = json.loads("".join(table_text(log([1, 0], Line=["A", "B"]))))
    assert read_table(stored).units.columns["Line"].texts == ["A", "B"]
    stored["units"]["blocks"][0][key] = value
    with pytest.raises(bs.InputError):
        read_table(stored)


def test_groups_follow_the_systems_number_format(user):
    with system_locale("de_DE"):
        corex = groups(opened(user, INCOMING).pick("Group by", "Supplier"))[0]
        assert (corex["Inspected"], corex["Rate"], "4,65%" in user.remarks[1]) == ("5.910", "4,65%", True)
