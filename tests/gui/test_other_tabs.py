"""Across n, Which method?, Plan, Defect rate and the examples."""

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

import binomscope as bs
from binomscope._methods.lookup import BY_ID
from binomscope._verify import reference_rows
from binomscope_gui.examples import examples
from binomscope_gui.plots.spec import method_style
from support.driving import wait_until


def test_wald_drops_at_592(user):
    user.menu("Figure 2: Wald against n, at p = 0.005")
    assert "from 94.49% to 79.22% at n = 592" in user.remarks[1]
    assert user.rows[0]["Unlucky n"] == "592, 954, 1279, 1583, 1876"
    assert "592" in [mark.text for mark in user.panes[0].marks]
    assert "One more unit" in user.remarks[-1]
    assert "One more unit" not in user.type("True rate p", "1").remarks[-1]


@pytest.mark.parametrize(
    ("view", "left", "right"),
    [
        ("Coverage and length at one p", lambda t: t.coverage(0.2), lambda t: t.expected_length(0.2)),
        ("Minimum and mean coverage", lambda t: t.min_coverage().value, lambda t: t.mean_coverage()),
        ("Coverage error and mean length", lambda t: t.coverage_mae(), lambda t: t.mean_length()),
    ],
)
def test_curves_against_n(user, view, left, right):
    user.tab("across-n").type("Last n", "30").type("Step of n", "10").pick("View", view)
    for pane, measure in zip(user.panes, (left, right), strict=True):
        assert list(pane.series[0].curve.line.y) == pytest.approx([measure(bs.limits(n)) for n in (10, 20, 30)])


def test_a_click_on_the_heat_map_opens_that_n(user):
    user.tab("across-n").pick("View", "Heat map over n and p")
    panel = user.view.canvas.panels[0]
    heat = panel.pane.heat
    assert sum(heat.scale.span) / 2 == pytest.approx(0.95)
    assert heat.values[27, 100] == pytest.approx(bs.limits(37).coverage(heat.y[100]))
    spot = (panel.pos() + QPointF(panel.pixel_x(37), 80)).toPoint()
    QTest.mouseClick(user.view.canvas.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    assert user.settle().headline.startswith("3 of 37")


def test_a_sweep_fills_in_and_shows_the_time_left(user, held):
    held(1500)
    user.tab("across-n").methods("wilson").type("Last n", "1500", settle=False)
    wait_until(lambda: "left" in user.window.status.activity.text())
    assert 100 < user.panes[0].series[0].curve.line.x.max() < 1500
    assert "Cancelled" in user.menu("Cancel the work").remarks[-1]


@pytest.mark.parametrize(
    ("last", "step", "words"),
    [("20000", "1", "10,000 values"), ("1000000", "200", "the limit is"), ("5", "1", "cannot end below")],
)
def test_too_large_a_sweep_is_refused_at_once(user, last, step, words):
    user.tab("across-n").type("Step of n", step).type("Last n", last, settle=False)
    assert (user.view.job.busy, words in user.headline) == (False, True)


def test_the_group_table(user):
    user.tab("across-n").pick("View", "Pires and Amado's three groups")
    assert [(row["Group"][0], row["Min. coverage"]) for row in user.rows][::2] == [("2", "83.49%"), ("3", "0%")]


@pytest.mark.slow
@pytest.mark.parametrize("confidence", ["95", "99"])
def test_the_group_table_equals_table_3(user, confidence):
    expected = [row for row in reference_rows("classification") if row["alpha"] == f"0.0{100 - int(confidence)}"]
    user.tab("across-n").pick("View", "Pires and Amado's three groups").methods(*(row["method"] for row in expected))
    shown = {row["Method"]: row for row in user.type("Confidence", confidence).type("Last n", "1000").rows}
    assert len(shown) == 21
    for row in expected:
        own = shown[BY_ID[row["method"]].name]
        assert own["Group"][0] == row["exact_group"]
        # Rounded down, to four decimals or more.
        assert -1e-6 < float(row["exact_minimum"]) - float(own["Min. coverage"][:-1]) / 100 < 1.01e-4


def test_advice_is_computed_never_reads_x_and_can_be_applied(user):
    user.type("Count x", "oops").tab("advice")
    assert "use Blyth–Still–Casella" in user.headline
    assert "Casella, and Corcoran and Mehta" in user.remarks[1]
    assert "use Clopper–Pearson" in user.click("Equal tails").headline
    user.pick("Coverage must be", "right on average").type("Lowest coverage accepted", "99.9")
    assert ("No method qualifies" in user.headline, user.view.apply.isEnabled()) == (True, False)
    best = user.type("Lowest coverage accepted", "92").type("Highest p", "20").rows[0]
    assert float(best["Min. coverage"][:-1]) >= 92
    assert user.click("Use this method").type("Count x", "3").headline.endswith(f"({best['Method']}).")


def test_advice_applies_the_row_that_is_chosen(user):
    user.tab("advice")
    QTest.keyClick(user.view.table, Qt.Key.Key_Down)
    second = user.rows[1]["Method"]
    assert user.click("Use this method").headline.endswith(f"({second}).")


def test_a_demonstration_plan(user):
    assert user.tab("plan").headline.startswith("Test 59 units")
    assert user.type("Reliability", "99").type("Failures allowed", "2").headline.startswith("Test 628 units")
    user.type("Reliability", "0.95").type("Failures allowed", "0").pick("Method of the plan", "Wilson")
    assert (user.headline[:13], "52 units, but that gives only 93.06%" in user.remarks[2]) == ("Test 59 units", True)
    assert "more than 1,000,000,000" in user.type("Reliability", "99.9999999999").headline


def test_a_precision_plan(user):
    user.tab("plan").pick("Aim of the plan", "Reach a precision")
    assert [row["Units to inspect"] for row in user.rows][:2] == ["464", "503"]
    assert user.click("Assume the worst p").headline.startswith("Inspect 2,397 units")


def test_defect_rates(user):
    user.tab("defect-rate").type("Exposure", "1").type("Unit of exposure", "<b>roll")
    assert "7.653 to 23.49 per <b>roll (Garwood)" in user.headline
    assert "8.339 to 23.51" in user.pick("Poisson method", "Score").headline
    assert "at least 0" in user.type("Defects found", "0").pick("Side", "Lower bound").headline
    assert [len(pane.series) for pane in user.panes] == [3, 3]


@pytest.mark.parametrize(
    "example",
    [pytest.param(e, id=e.title, marks=[pytest.mark.slow] * (e.values.get("sweep_to") == 1000)) for e in examples()],
)
def test_each_example_draws_with_its_caption(user, example):
    user.window.show_example(example)
    assert user.settle().remarks[-1] == example.caption
    assert user.panes or len(user.rows) == 20
    for pane in user.panes:
        assert len({series.style.colour for series in pane.series}) == len(pane.series) > 0


def test_no_two_methods_look_alike():
    assert len({method_style(method) for method in BY_ID}) == len(BY_ID)
