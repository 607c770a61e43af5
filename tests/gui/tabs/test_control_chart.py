"""The control chart and the lot sizes in Lots."""

from datetime import date, timedelta

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

import binomscope as bs
from binomscope._lots import parse_day
from binomscope_gui.content.traces import one_to_a_cell
from binomscope_gui.plots.theme import current_look
from support.files import records
from support.formats import system_locale
from support.lots_tab import opened, pasted
from support.printed import needs_poppler, report

TABLE = """Lot,Supplier,Lot size,Inspected,Defective
A,Acme,200,50,3
B,Bolt,100,50,1
C,Acme,40,50,22
D,Bolt,500,50,2
E,Acme,200,50,2
F,Bolt,200,50,0
"""
# Newest first, as many systems list them. Bolt gets worse in March.
DATED = "Lot,Date,Supplier,Inspected,Defective\n" + "".join(
    f"L{i},{date(2026, 1, 1) + timedelta(3 * i)},{'Bolt' if i % 2 else 'Acme'},500,"
    f"{30 if i % 2 and i > 19 else 9 + i % 3}\n"
    for i in range(29, -1, -1)
)


def charted(user, text=TABLE):
    return pasted(user, text).pick("Plot of the lots", "Control chart")


def traces(user):
    return user.panes[0].traces


def column(user, title):
    return [row[title] for row in user.rows]


def retype(user, row, title, text):
    model = user.view.table.lots
    assert model.setData(model.index(row, list(user.rows[0]).index(title)), text)
    return user.settle()


def click_at(user, panel, x):
    canvas = user.view.canvas
    spot = canvas.panels[panel].pos() + canvas.panels[panel].frame.spot(x, 0.03)
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=spot.toPoint())
    return user.view.readout.text()


def with_baseline(user):
    user.pick("Group by", "Supplier").pick("Limits from", "A baseline of lots")
    return user.type("Last day of the baseline", "Feb 2026")


def test_signals_are_marked_listed_and_keep_their_place_when_the_table_is_sorted(user):
    charted(user)
    assert user.answer.text.startswith("1 signal above: control chart with exact limits. 1 of 6 lots is beyond the")
    assert user.remarks[1].startswith("Look for a cause of C (row 3, above).")
    table = user.view.table
    for place in range(len(user.rows[0])):
        table.horizontalHeader().setSortIndicator(place, Qt.SortOrder.AscendingOrder)
        assert traces(user.settle()).parts[0].rate.tolist() == [0.06, 0.02, 0.44, 0.04, 0.04, 0]
    assert column(user, "Lot")[0] == "C"
    assert [(own.shape, own.x.tolist()) for own in traces(user).signals] == [("triangle", [3]), ("down", [])]
    (row,) = user.click("Only rows that need attention").rows
    assert (row["Lot"], row["Signal"], row["Upper control limit"]) == ("C", "▲ above", "24.00%")
    assert user.window.size().toTuple() == (1280, 720)


def selected_lots(user):
    return [column(user, "Lot")[row] for row in {index.row() for index in user.view.table.selectedIndexes()}]


def test_pointing_reads_a_lot_and_a_click_finds_it(user):
    assert click_at(charted(user), 0, 3).startswith(
        "C, row 3: 22 of 50 = 44.00%    signal above    lower control limit"
    )
    assert selected_lots(user) == ["C"]


def test_each_group_has_a_panel_along_the_dates(user):
    charted(user, DATED).click("By Supplier")
    assert [pane.title.split(":")[0] for pane in user.panes] == ["Bolt", "Acme"]
    assert user.answer.about == "each group against its own centre, by exact limits"
    assert (user.view.page.figure.x.is_dated, user.panes[1].traces.stops[0]) == (True, parse_day("2026-01-01"))
    assert click_at(user, 1, parse_day("2026-01-08")).startswith("L2, 2026-01-07: 11 of 500")
    assert selected_lots(user) == ["L2"]
    canvas = user.view.canvas
    QTest.keyClick(canvas, Qt.Key.Key_Up)
    assert user.view.readout.text().startswith("L3, ")
    QTest.keyClick(canvas, Qt.Key.Key_Down)
    assert user.view.readout.text().startswith("L4, ")


def test_many_groups_scroll(user):
    charted(user, "Lot,Line,Defective,Inspected\n" + "".join(f"L{i},Line {i % 30},{i % 4},90\n" for i in range(90)))
    canvas, seen = user.pick("Group by", "Line").view.canvas, set()
    for row in range(canvas.scroll_bar.maximum() + 1):
        canvas.scroll_bar.setValue(row)
        assert min(panel.width() for panel in canvas.panels) > 300
        seen |= {pane.title.split(":")[0] for pane in user.panes}
    assert len(seen) == 30
    assert "more than 30 values" in user.pick("Group by", "Lot name").headline


def test_a_baseline_waits_for_its_date_and_then_sets_each_groups_limits(user):
    charted(user, DATED).pick("Limits from", "A baseline of lots")
    assert (user.conclusion, user.headline[:28], len(user.panes)) == ("", "Type the baseline's last day", 1)
    with_baseline(user)
    assert (user.store.settings.baseline_date, user.answer.conclusion) == ("2026-02-28", "5 signals above")
    bolt = bs.control_limits([9 + i % 3 for i in range(1, 20, 2)] + [30] * 5, 500, baseline=10)
    assert traces(user).parts[0].upper.tolist() == bolt.upper.tolist()
    assert len({pane.bands[0].span for pane in user.panes}) == 1
    assert "has no whole lot in it" in user.type("Last day of the baseline", "2025-12-31").headline
    assert "is not a date" in user.type("Last day of the baseline", "soon").headline
    assert user.undo().undo().answer.conclusion == "5 signals above"


def test_a_typed_rate(user):
    charted(user, "Lot,Defective,Inspected\nA,5,50")
    assert user.answer.conclusion == "Nothing can signal"
    user.click("Type a rate").type("Rate that sets the limits", "1")
    assert (user.answer.conclusion, user.rows[0]["Centre"]) == ("1 signal above", "1.00%")


def test_months_are_sums_that_cannot_be_typed_over(user):
    charted(user, DATED).pick("Group by", "Supplier").pick("Points of the chart", "Each month")
    assert [(row["Period"], row["Supplier"], row["Defective"]) for row in user.rows[-2:]] == [
        ("2026-03", "Bolt", "150"),
        ("2026-03", "Acme", "51"),
    ]
    assert not user.view.page.table.is_editable
    for place in range(len(user.rows[0])):
        user.view.table.horizontalHeader().setSortIndicator(place, Qt.SortOrder.DescendingOrder)
        assert len(user.settle().rows) == 6
    assert len(retype(user.pick("Points of the chart", "By date"), 0, "Defective", "3").rows) == 30


def test_a_log_of_units_is_charted_by_day_or_week(user):
    lines = (
        f"S{i},2026-03-{2 + i // 60:02} 08:{i % 60:02},{'FAIL' if i % 30 == 0 or i > 800 else 'PASS'}"
        for i in range(840)
    )
    charted(user, "Serial,Time,Result\n" + "\n".join(lines))
    assert user.headline.startswith("1 of 14 days is beyond")
    assert "2026-03-15 (above)" in user.answer.next_step.text
    assert column(user.pick("Points of the chart", "Each week"), "Period") == ["2026-W10", "2026-W11"]


def test_doubtful_dates_are_asked_about_and_missing_ones_are_reported(user):
    charted(user, "Lot,Date,Defective,Inspected\nA,03/04/2026,1,50\nB,04/04/2026,2,50\nC,,9,50")
    assert (user.headline, len(user.rows)) == ("⚠ In “Date”, is 03/04/2026 3 April 2026 or 4 March 2026?", 3)
    assert "for want of a date: 50 units in 1 lot" in user.click("3 April 2026").answer.text
    assert user.rows[2]["Rate"] == "It has no date."
    assert traces(user.click("Chart as listed")).stops.tolist() == [1, 2, 3]


def test_a_filter_applies_and_is_stated(user):
    charted(user, DATED).type("First day", "2026-03-01")
    assert (traces(user).stops.size, len(user.rows)) == (10, 10)
    assert "20 of 30 lots" in user.answer.text
    assert "20 of 30 lots" in user.view.page.figure.caption


def test_three_sigma_is_warned_of_where_it_cries_wolf(user):
    charted(user, "Lot,Defective,Inspected\nA,0,50\nB,1,50").pick("Control limits", "3σ, the usual p chart")
    assert user.remarks[1].startswith("⚠ Here the usual 3σ limits give a false alarm for 1.38% of lots")
    assert user.click("Use exact limits").answer.heading == "No signal: control chart with exact limits"


def test_laneys_limits_are_offered_for_scatter(user):
    x = [10, 45, 20, 38, 8, 50, 30, 12, 44, 18]
    charted(user, "Lot,Defective,Inspected\n" + "".join(f"L{i},{own},1000\n" for i, own in enumerate(x)))
    assert user.click("Use Laney's limits").answer.heading == "No signal: control chart with Laney's limits"


@pytest.mark.parametrize(
    ("centre", "field", "row"),
    [("Before and after", "First row after the change", 4), ("A baseline of lots", "Last row of the baseline", 3)],
)
def test_a_typed_row_stays_with_its_lot_through_deleting_and_undo(user, centre, field, row):
    charted(user).pick("Limits from", centre).type(field, str(row))
    user.view.table.selectRow(0)
    QTest.keyClick(user.view.table, Qt.Key.Key_Delete)
    assert (user.settle().control(field).text(), traces(user).parts[0].centre) == (str(row - 1), 0.23)
    assert (user.undo().control(field).text(), len(user.rows)) == (str(row), 6)


def test_a_lot_can_be_moved_to_another_group(user):
    retype(charted(user).pick("Group by", "Supplier"), 1, "Supplier", "Acme")
    assert [pane.traces.stops.tolist() for pane in user.panes] == [[1, 2, 3, 5], [4, 6]]


def test_a_chart_that_cannot_be_made_says_why_and_keeps_the_rows(user):
    charted(user).pick("Control limits", "Laney's p′").pick("Group by", "Lot name")
    assert "“A” has one" in user.headline
    assert (len(user.rows), user.view.page.figure, user.view.canvas.isVisible()) == (6, None, False)


def test_before_and_after_go_to_two_samples_as_no_surer_than_the_lots_allow(user):
    charted(user, DATED).pick("Limits from", "Before and after").type("First day after the change", "2026-03-01")
    settings = user.click("Compare before and after").store.settings
    assert (settings.kind, settings.second_name) == ("two-samples", "2026-03-02 to 2026-03-29")
    assert settings.second_n < 5000 / 4


def test_lot_sizes_are_used_only_when_asked_and_a_bad_one_can_be_mended(user):
    assert "Lot holds" not in pasted(user, TABLE).rows[0]
    user.pick("Requirement", "Defective at most").type("Highest defect rate", "5%")
    user.pick("Side", "Two-sided").pick("Lot sizes", "From “Lot size”")
    assert [user.rows[0][title] for title in ("Lot holds", "Lower", "Upper")] == ["4 to 30", "2.00%", "15.00%"]
    assert user.rows[2]["Rate"] == "The lot size (40) is less than the 50 units inspected."
    assert "8 of 250" in user.headline
    for place in range(len(user.rows[0])):
        user.view.table.horizontalHeader().setSortIndicator(place, Qt.SortOrder.AscendingOrder)
        assert dict(zip(column(user.settle(), "Lot"), column(user, "Lot size"), strict=True))["D"] == "500"
    row = column(user, "Lot").index("C")
    assert [retype(user, row, "Lot size", "50").rows[row][key] for key in ("Lot holds", "Verdict")] == [
        "22",
        "Shown to fail",
    ]
    user.pick("Plot of the lots", "Control chart")
    assert any("do not use the lot sizes" in remark for remark in user.details)


def test_a_study_keeps_the_chart(launch, tmp_path):
    user, path = launch(), tmp_path / "chart.binomscope"
    with_baseline(charted(user, DATED)).pick("Points of the chart", "Each week").answering(path).menu("Save study as…")
    other = opened(launch(), path)
    assert (other.answer, other.rows) == (user.answer, user.rows)
    assert "weekly rates" in other.headline


def test_exports(user, tmp_path):
    with_baseline(charted(user, DATED))
    for name in ("chart", "signals", "parts"):
        user.answering(tmp_path / f"{name}.csv").menu(f"Export {name} as CSV…")
    first = records(tmp_path / "chart.csv")[0]
    assert [first[key] for key in ("part", "date", "in_baseline", "signal")] == ["Bolt", "2026-03-29", "no", "above"]
    assert [row["lot"] for row in records(tmp_path / "signals.csv")] == ["L29", "L27", "L25", "L23", "L21"]
    assert [(row["x"], row["baseline_lots"]) for row in records(tmp_path / "parts.csv")] == [
        ("100", "10"),
        ("99", "10"),
    ]


def test_an_export_does_not_follow_the_systems_number_format(user):
    text = "Lot,Defective,Inspected\n" + "".join(f"L{i},{i % 3},90\n" for i in range(1200))
    with system_locale("de_DE"):
        charted(user, text).pick("Limits from", "Before and after").type("First row after the change", "1001")
        assert "Rows 1.001 to 1.200" in user.headline
        assert list(user.view.page.sheets[0].rows())[-1][2] == "Rows 1,001 to 1,200"


@needs_poppler
def test_the_report_has_the_conclusion_the_baseline_and_every_panel(user, tmp_path):
    text = " ".join(report(with_baseline(charted(user, DATED)), tmp_path))
    for words in (
        "5 signals above",
        "Last day of the baseline Feb 2026",
        "Bolt: centre 2.00%, 5 signals",
        "Acme: centre",
        "Fisher's one-sided",
    ):
        assert words in text


def test_one_signal_shows_among_many_more_lots_than_pixels_and_is_in_the_report(user):
    lines = [f"L{i},{30 if i == 12_345 else 0 if i == 777 else 9 + i % 3},100\n" for i in range(1, 20_001)]
    canvas = charted(user, "Lot,Defective,Inspected\n" + "".join(lines)).view.canvas
    image, panel = canvas.grab().toImage(), canvas.panels[0]
    for spot in ((12_345, 0.3), (777, 0)):
        assert image.pixelColor((panel.pos() + panel.frame.spot(*spot)).toPoint()) == QColor(current_look().tone("bad"))
    assert user.view.page.printed_table.indices.tolist() == [776, 12_344]


@pytest.mark.parametrize("count", [50, 200_000])
def test_thinning_leaves_a_mark_at_every_signals_place(count):
    random = np.random.default_rng(count)
    x, y = np.sort(random.uniform(0, 900, count)), random.uniform(0, 300, count)
    drawn = one_to_a_cell(x, y, 800)
    after = np.minimum(x[drawn].searchsorted(x), drawn.size - 1)
    assert np.minimum(abs(x[drawn][after] - x), abs(x[drawn][after - 1] - x)).max() < 3
    assert drawn.size <= 802
    assert (y[drawn].min(), y[drawn].max()) == (y.min(), y.max())
