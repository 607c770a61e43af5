from dataclasses import replace

import numpy as np
import pytest

import binomscope as bs
from binomscope._lots import LOT_NAME, DayOrMonth, Further, LotRows, Scope, day_text, grouped, scoped
from support.lot_tables import log, table

DATES = ["2026-02-01", "2026-01-31 23:59", "", "2026-01-05", "soon"]
LOTS = table([1, 2, 3, 4, 5], [10, 20, 30, 40, 50], Supplier=["Acme", "", " acme", "B", "Acme"], Date=DATES)
TIMES = [f"2026-03-{day:02} {hour}:15" for day in range(1, 7) for hour in range(8, 18)]
FAILED, LINES = [int(unit % 7 == 0) for unit in range(60)], ["A", "B"] * 30


def totals(rows, by, period="", **scope):
    return {name: counts for _, name, counts in grouped(scoped(rows, Scope(**scope)), by, period).totals()}


def test_groups_by_value_and_period_with_one_for_the_rows_without():
    assert totals(LOTS, "Supplier") == {"Acme": (9, 90), "Supplier B": (4, 40), "(no Supplier)": (2, 20)}
    assert list(totals(LOTS, "Date", "month").items()) == [
        ("2026-01", (6, 60)),
        ("2026-02", (1, 10)),
        ("(no date)", (8, 80)),
    ]
    assert list(totals(LOTS, "Date", "week")) == ["2026-W02", "2026-W05", "(no date)"]
    assert len(totals(LOTS, LOT_NAME)) == 5


def test_a_bad_row_is_in_no_group_and_names_never_clash():
    assert "Supplier B" not in totals(LOTS.edited(3, 1, "many"), "Supplier")
    assert len(totals(table([1] * 4, [9] * 4, Line=["A", "Line A", "", "(no Line)"]), "Line")) == 4


def test_filters_say_what_they_left_out():
    found = scoped(LOTS, Scope(only=(("Supplier", ("ACME", "")),), last_day="31.1.2026"))
    assert (found.rows.n.tolist(), found.kept.sum()) == ([0, 20, 0, 0, 0], 1)
    assert found.left_out == (
        "Only where Supplier is ACME or empty and Date is up to 2026-01-31 (which drops 2 rows with no date): "
        "4 of 5 lots (130 of 150 units) left out."
    )


@pytest.mark.parametrize(
    ("scope", "cause"),
    [
        (Scope(only=(("Supplier", ("Acne",)),)), "No row has Acne"),
        (Scope(only=(("Line", ("A",)),)), "no column “Line”"),
        (Scope(first_day="2027-01-01"), "No row is left"),
        (Scope(first_day="2026-02-01", last_day="2026-01-01"), "is after the last"),
        (Scope(first_day="2026-02-01", date_column="Supplier"), "holds no dates"),
    ],
)
def test_refused_filters(scope, cause):
    with pytest.raises(bs.InputError, match=cause):
        scoped(LOTS, scope)


def test_doubtful_dates_are_asked_about_only_when_they_are_needed():
    rows = table([1, 2], [9, 9], Date=["01/02/2026", "01/03/2026"], Line=["A", "B"])
    found = scoped(rows, Scope())
    assert (found.days, len(found.question.readings), len(totals(rows, "Line"))) == (None, 2, 2)
    with pytest.raises(DayOrMonth):
        totals(rows, "Date", "month")
    assert [len(totals(rows, "Date", "month", date_order=order)) for order in ("dmy", "mdy")] == [2, 1]


def test_the_lots_names_can_be_the_dates():
    rows = LotRows.of([(2, "31.01.2026", (1, 9)), (3, "01.02.2026", (2, 9))])
    assert [day_text(day) for day in scoped(rows, Scope()).days] == ["2026-01-31", "2026-02-01"]
    assert scoped(LotRows.of((0, f"2026-{number:02}", (1, 9)) for number in range(1, 15)), Scope()).days is None


def test_the_lots_names_go_by_their_header_unless_that_says_lot():
    rows = LotRows.of([(2, "46023", (1, 9)), (3, "46054", (2, 9))])
    dated, numbered = (replace(rows, further=Further(label_header=header)) for header in ("Date", "Lot No"))
    assert scoped(dated, Scope(first_day="2026-02")).left_out.startswith("Only where Date is from 2026-02-01: 1 of 2")
    assert (numbered.further.title(LOT_NAME), scoped(numbered, Scope()).days) == (LOT_NAME, None)


def test_days_form_the_lots_of_a_log_that_names_none():
    rows = log(FAILED, Time=TIMES, Line=LINES)
    found = scoped(rows, Scope())
    assert (found.rows.labels[0], found.rows.n.tolist(), found.formed_by) == (
        "2026-03-01",
        [10] * 6,
        "each day of “Time”",
    )
    by_day = np.reshape(FAILED, (6, 5, 2)).sum(axis=1)
    expected = bs.compare_groups(by_day.ravel(), 5, ["Line A", "Line B"] * 6)
    assert set(grouped(found, "Line").compared(0.05).groups) == set(expected)
    assert not grouped(scoped(rows, Scope(lots_from=LOT_NAME)), "Line").compared(0.05).lots_vary
    assert scoped(rows, Scope(lots_from="Line")).rows.n.tolist() == [30, 30]


def test_a_filter_takes_units_out_of_their_lots():
    found = scoped(log(FAILED, ["P"] * 20 + ["Q"] * 40, Line=LINES), Scope(only=(("Line", ("a",)),)))
    assert (found.rows.n.tolist(), found.left_out) == ([10, 20], "Only where Line is a: 30 of 60 units left out.")


def test_the_units_follow_edits_of_their_lots():
    rows = log(FAILED, ["P"] * 20 + ["Q"] * 40, Line=LINES, Site=["Oslo"] * 60)
    assert totals(rows.edited(0, 0, "renamed"), "Line") == totals(rows, "Line")
    assert totals(rows.without(np.array([0])), "Line") == {"Line A": (3, 20), "Line B": (3, 20)}
    assert totals(rows.edited(0, 1, "9"), "Line")["(no Line)"] == (9, 20)
    assert totals(rows.edited(0, 1, "9"), "Site") == {"Oslo": (15, 60)}


def test_too_many_groups_are_refused():
    days = [day_text(day) for day in range(1001)]
    rows = table([0] * 1001, [9] * 1001, Date=days)
    for period in ("", "day"):
        with pytest.raises(bs.InputError, match="1,000"):
            totals(rows, "Date", period)
