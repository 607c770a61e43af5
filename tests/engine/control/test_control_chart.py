from dataclasses import replace

import numpy as np
import pytest

from binomscope import InputError
from binomscope._cli import main
from binomscope._control import (
    BASELINE,
    DATES,
    RATE,
    SPLIT,
    ChartPlan,
    asides,
    can_signal,
    case_for_exact,
    case_for_laney,
    cautions,
    control_chart,
    control_limits,
    false_alarm_text,
    signals_text,
    summary_text,
)
from binomscope._lots import LOT_NAME, Fault, Further, LotRows, Scope, TextColumn, Units, parse_day, scoped
from binomscope._wording import PERCENT
from support.files import records

# Montgomery's cans of orange juice: 30 samples of 50, and 24 more after the machine was adjusted.
CANS = [12, 15, 8, 10, 4, 7, 16, 9, 14, 10, 5, 6, 17, 12, 22, 8, 10, 5, 13, 11, 20, 18, 24, 15, 9, 12, 7, 13, 9, 6]
ADJUSTED = [9, 6, 12, 5, 6, 4, 6, 3, 7, 6, 2, 4, 3, 6, 5, 4, 8, 5, 6, 7, 5, 6, 3, 5]
DAYS = ["2026-03-02", "2026-01-20", "", "2026-01-05", "2026-02-28", "2026-02-01"]


def lots(x, n, **columns):
    rows = LotRows.of((0, f"L{i}", (own, n) if own >= 0 else Fault("bad")) for i, own in enumerate(x, 1))
    return replace(rows, further=Further({name: TextColumn.of(cells) for name, cells in columns.items()}))


def chart_of(rows, kind="exact", only=(), **plan):
    return control_chart(scoped(rows, Scope(only=only)), ChartPlan(kind, **plan))


def test_the_textbook_chart_split_at_the_adjustment():
    chart = chart_of(lots(CANS + ADJUSTED, 50), "p", centre=SPLIT, change=31)
    assert [(part.name, part.x, part.n) for part in chart.parts] == [
        ("Rows 1 to 30", 347, 1500),
        ("Rows 31 to 54", 133, 1200),
    ]
    assert [chart.lower[0], chart.upper[0], chart.upper[30]] == pytest.approx([0.0524, 0.4102, 0.2440], abs=5e-5)
    assert signals_text(chart).startswith("Look for a cause of L15 (row 15, above), L23 (row 23, above).")
    assert summary_text(chart, PERCENT).startswith("2 of 54 lots are beyond the control limits around their own")
    assert "chosen by eye" in asides(chart)[0]


def test_the_textbook_baseline_shows_the_improvement():
    steady = [x for x in CANS if x not in (22, 24)]
    chart = chart_of(lots(steady + ADJUSTED, 50), "p", centre=BASELINE, change=29)
    assert [chart.lower[-1], chart.upper[-1]] == pytest.approx([0.0407, 0.3893], abs=5e-5)
    assert summary_text(chart, PERCENT) == (
        "2 of 52 lots are beyond the control limits that the baseline sets: rows 1 to 28, at 21.50% (301 of 1,400). "
        "What came later is at 11.08%."
    )
    assert chart.signals[chart.signalling].tolist() == [1, -1]
    assert cautions(chart) == ["The baseline itself has 1 signal, so it may not show a steady process."]
    assert "not known" in false_alarm_text(chart)


@pytest.mark.parametrize("kind", ["exact", "p", "laney"])
@pytest.mark.parametrize(("centre", "baseline"), [("all", None), (BASELINE, 2)])
def test_each_group_is_charted_as_if_alone_and_bad_rows_are_gaps(kind, centre, baseline):
    x, groups = [1, 40, -1, 2, 5, 30, 0, 35], ["Acme", "B", "C", "acme ", "b", "Acme", "ACME", "B"]
    chart = chart_of(lots(x, 100, Supplier=groups), kind, by="Supplier", centre=centre, change=6)
    assert [(part.name, part.lots.tolist()) for part in chart.parts] == [
        ("Acme", [0, 3, 5, 6]),
        ("Supplier B", [1, 4, 7]),
    ]
    for part in chart.parts:
        alone = control_limits(np.array(x)[part.lots], 100, kind, baseline=baseline)
        assert chart.upper[part.lots].tolist() == alone.upper.tolist()
        assert (chart.signals[part.lots] != 0).tolist() == alone.signals.tolist()
    assert (chart.part_of[2], np.isnan(chart.rate[2]), chart.signals[2]) == (-1, True, 0)


def test_a_group_that_starts_after_the_baseline_is_named():
    chart = chart_of(lots([1, 2, 9, 3], 100, Supplier="AABB"), by="Supplier", centre=BASELINE, change=2)
    assert [part.baseline for part in chart.parts] == [1, 0]
    assert cautions(chart) == ["There is no baseline for “Supplier B”, whose limits come from their own lots."]


def test_a_typed_rate_sets_the_limits_even_for_one_lot():
    chart = chart_of(lots([5], 50), centre=RATE, rate=0.01)
    assert (chart.upper[0], chart.signals[0], can_signal(chart)) == (4 / 50, 1, True)
    assert summary_text(chart, PERCENT).endswith("for a rate of 1.00%. The rate seen is 10.00%.")


def test_a_baseline_without_defectives_suits_only_exact_limits():
    rows = lots([0, 0, 0, 0, 0, 1], 50)
    exact, usual = (chart_of(rows, kind, centre=BASELINE, change=6) for kind in ("exact", "p"))
    assert (exact.signals.any(), case_for_exact(exact), usual.signals[-1]) == (False, "", 1)
    assert "any other unit signals" in case_for_exact(usual)


def test_dates_order_the_lots_and_a_lot_without_one_is_reported():
    x = [30, 4, 7, 2, 9, 5]
    chart = chart_of(lots(x, 100, Date=DAYS), "laney", along=DATES, centre=BASELINE, change=parse_day("2026-03-01"))
    assert (chart.parts[0].lots.tolist(), chart.parts[0].baseline) == ([3, 1, 5, 4, 0], 4)
    assert chart.upper[0] == control_limits([2, 4, 5, 9, 30], 100, "laney", baseline=4).upper[-1]
    assert chart.points.undated == "Left off the chart for want of a date: 100 units in 1 lot."
    assert "L1 (2026-03-02, above)" in signals_text(chart)


def test_periods_add_up_and_one_that_runs_past_the_baseline_is_not_in_it():
    chart = chart_of(
        lots([30, 4, 7, 2, 9, 5], 100, Date=DAYS), along="month", centre=BASELINE, change=parse_day("2026-02-15")
    )
    assert list(chart.rows) == [(0, "2026-01", (6, 200)), (0, "2026-02", (14, 200)), (0, "2026-03", (30, 100))]
    assert summary_text(chart, PERCENT).startswith(
        "1 of 3 months is beyond the control limits that the baseline sets: 2026-01, at"
    )
    assert chart.points.undated.endswith("100 units.")


def test_a_lot_of_a_log_that_spans_two_groups_is_a_point_in_each():
    units = Units(
        np.array([0, 0, 0, 1]), np.array([1, 0, 0, 1]), np.ones(4, int), {"Line": TextColumn.of("ABBA")}, True
    )
    rows = replace(LotRows.of([(2, "L1", (1, 3)), (5, "L2", (1, 1))]), units=units)
    chart = chart_of(rows, by="Line")
    assert [(part.name, part.x, part.n, chart.points.place[part.lots].tolist()) for part in chart.parts] == [
        ("Line A", 2, 2, [1, 2]),
        ("Line B", 0, 2, [1]),
    ]


@pytest.mark.parametrize(("lot_of_day", "noun"), [([0, 1] * 4, "day"), ([0] * 4 + [1] * 4, "lot")])
def test_lots_of_a_log_that_run_side_by_side_give_way_to_its_days(lot_of_day, noun):
    days = TextColumn.of(f"2026-01-{day}" for day in range(11, 19))
    units = Units(np.array(lot_of_day), np.zeros(8, int), np.ones(8, int), {"Date": days}, True)
    rows = replace(LotRows.of([(2, "A", (0, 4)), (3, "B", (0, 4))]), units=units)
    assert chart_of(rows, along=DATES).points.noun == noun


def test_filtered_lots_keep_their_rows():
    chart = chart_of(lots([1, 50, 3], 100, Supplier="ABA"), only=(("Supplier", ("A",)),))
    assert (chart.parts[0].lots.tolist(), chart.parts[0].limits.centre) == ([0, 2], 0.02)


def test_the_false_alarms_that_are_announced_do_come():
    rows = lots(np.random.default_rng(3).binomial(50, 0.01, 20_000).tolist(), 50)
    for kind in ("exact", "p"):
        chart = chart_of(rows, kind)
        expected = chart.parts[0].false_alarms
        assert abs(chart.signalling.size - expected) < 4 * expected**0.5 + 1
        assert f"give about {expected:.0f} false alarms" in false_alarm_text(chart) or expected < 10
    assert "may not need" in " ".join(asides(chart_of(rows, "laney")))


def test_laneys_limits_come_with_no_figure_for_false_alarms():
    text = false_alarm_text(chart_of(lots([100, 104, 101, 97], 1000), "laney"))
    assert (
        text == "Laney's limits lie 0.34 times as far from the centre as 3σ. Their rate of false alarms is not known."
    )


@pytest.mark.parametrize(
    ("rates", "least", "most"),
    [
        (lambda _: [0.02] * 10 + [0.06] * 10, 0, 0),
        (lambda _: [0.02] * 17 + [0.06] * 3, 0, 1),
        (lambda _: [0.02] * 3 + [0.06] * 3, 0, 1),
        (lambda _: np.linspace(0.02, 0.07, 20), 0, 1),
        (lambda _: [0.02] * 9 + [0.09] + [0.02] * 10, 0, 1),
        (lambda random: random.beta(4, 96, 20), 32, 40),
    ],
    ids=["step", "late step", "short step", "drift", "one lot", "scatter"],
)
def test_laneys_limits_are_suggested_only_for_scatter(rates, least, most):
    random = np.random.default_rng(20)
    charts = [chart_of(lots(random.binomial(1000, rates(random)).tolist(), 1000)) for _ in range(40)]
    assert least <= sum(bool(case_for_laney(chart)) for chart in charts) <= most


def test_a_step_is_named_and_laneys_limits_are_warned_of_there():
    rows = lots([20] * 10 + [60] * 10, 1000)
    assert "as after a step" in cautions(chart_of(rows))[0]
    assert "not meant for that" in case_for_exact(chart_of(rows, "laney"))
    assert cautions(chart_of(rows, centre=BASELINE, change=11)) == []


def test_lots_that_plainly_differ_without_a_signal_get_a_caution():
    chart = chart_of(lots([12, 10, 30, 31], 1000))
    assert (chart.signals.any(), cautions(chart)) == (False, ["The lots plainly differ."])


def test_many_groups_are_summed_up_by_their_extremes():
    chart = chart_of(lots([2, 1, 5, 3, 4], 100, Supplier="ABCDE"), by="Supplier")
    assert summary_text(chart, PERCENT).endswith("5 centres run from 1.00% (Supplier B) to 5.00% (Supplier C).")
    assert not can_signal(chart)


def test_what_is_said_of_quiet_lots():
    chart = chart_of(lots([0, 1], 50))
    assert summary_text(chart, PERCENT) == "None of 2 lots is beyond the control limits around 1.00% (1 of 100)."
    assert "does not prove" in signals_text(chart)
    assert "fewer than 20 lots" in asides(chart)[0]
    assert "would give a false alarm for 1.38% of lots" in asides(chart)[1]
    assert "Nothing can signal" in asides(chart_of(lots([0, 0], 50)))[0]


@pytest.mark.parametrize(
    ("rows", "plan", "cause"),
    [
        (lots([-1], 5), {}, "no good row"),
        (lots([-1, 1, 2], 5), {"centre": SPLIT, "change": 2}, "leaves one side without lots"),
        (lots([-1, 1, 2], 5), {"centre": BASELINE, "change": 2}, "up to row 1 has no whole lot"),
        (lots([1] * 31, 5), {"by": LOT_NAME}, "more than 30 values"),
        (lots([1, 2, 3], 5), {"kind": "laney", "centre": SPLIT, "change": 3}, "“Row 3” has one"),
        (lots([1, 2, 3], 5), {"kind": "laney", "centre": BASELINE, "change": 2}, "the baseline of “All lots” has one"),
        (lots([1, 2], 5), {"centre": RATE, "rate": 0.0}, "above 0%"),
        (lots([1, 2], 5), {"along": "week"}, "No column of the table holds dates"),
        (lots([1, 2], 5, Date=["03/04/2026", "04/04/2026"]), {"along": DATES}, "3 April 2026 or 4 March 2026"),
    ],
)
def test_refusals_name_their_cause(rows, plan, cause):
    with pytest.raises(InputError, match=cause):
        chart_of(rows, **plan)


@pytest.fixture
def command(tmp_path, capsys):
    def run(text, *options, status=0):
        (tmp_path / "lots.csv").write_text(text)
        assert main(["chart", str(tmp_path / "lots.csv"), *options]) == status
        out, err = capsys.readouterr()
        return records(out), err

    return run


def test_the_command_splits(command):
    lines = [f"S{i},{'before' if i <= 30 else 'after'},{x},50" for i, x in enumerate(CANS + ADJUSTED, 1)]
    text = "\n".join(["Lot,Phase,Defective,Inspected", *lines])
    for split in (["--split-by", "phase"], ["--split-by", "2"], ["--split-at", "31"]):
        rows, said = command(text, "--limits", "p", "--signals", *split)
        assert [(row["row"], row["lot"], row["signal"]) for row in rows] == [
            ("15", "S15", "above"),
            ("23", "S23", "above"),
        ]
        assert ("no proof" in said, "not a lot's confidence interval" in said) == (True, True)
        assert ",".join(rows[0]) == "row,lot,part,x,n,estimate,centre,lower,upper,limits,signal"
    assert "These can: Phase." in command(text, "--split-by", "Shift", status=2)[1]
    text = "Supplier,Defective,Inspected\nAcme,1,50\nBolt,2,50\nAcme,x,50\nAcme,3,50\n"
    rows, said = command(text, "--split-by", "Supplier", status=1)
    assert [(row["row"], row["centre"], row["limits"]) for row in rows] == [(row, "0.04", "exact") for row in "124"]
    assert "Line 4:" in said


def test_the_command_takes_a_baseline(command):
    text = "Lot,Date,Defective,Inspected\nA,2026-01-05,1,100\nB,2026-01-06,3,100\nC,2026-02-02,15,100\n"
    for baseline in (["--baseline", "2"], ["--baseline-to", "6 Jan 2026"]):
        rows, _ = command(text, *baseline)
        assert [(row["centre"], row["in_baseline"], row["signal"]) for row in rows[1:]] == [
            ("0.02", "yes", ""),
            ("0.02", "no", "above"),
        ]
    assert rows[2]["date"] == "2026-02-02"
    assert {row["centre"] for row in command(text, "--baseline-rate", "1%")[0]} == {"0.01"}
    assert [row["part"] for row in command(text, "--split-on", "2026-01-06")[0]][:2] == [
        "2026-01-05",
        "2026-01-06 to 2026-02-02",
    ]
    assert "Give a date with --baseline-to" in command(text, "--baseline", "2", "--period", "week", status=2)[1]


def test_the_command_charts_a_log_by_period_only_when_asked(command):
    lines = (f"2026-03-{2 + i // 9:02} 08:0{i % 9},{'PASS' if i % 5 else 'FAIL'}\n" for i in range(90))
    text = "Time,Result\n" + "".join(lines)
    rows, said = command(text)
    assert (len(rows), "add --period" in said) == (1, True)
    assert [(row["lot"], row["n"]) for row in command(text, "--period", "week")[0]] == [
        ("2026-W10", "63"),
        ("2026-W11", "27"),
    ]
