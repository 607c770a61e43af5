"""Across n."""

import math

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

import binomscope as bs
from binomscope._methods.lookup import BY_ID
from binomscope._verify import reference_rows
from support.driving import wait_until


def test_wald_drops_at_592(user):
    user.menu("Figure 2: Wald against n, at p = 0.005")
    assert any("from 94.49% to 79.22% at n = 592" in line for line in user.details)
    assert user.rows[0]["Unlucky n"] == "592, 954, 1279, 1583, 1876"
    assert "592" in [mark.text for mark in user.panes[0].marks]
    assert "One more unit" in " ".join(user.remarks)
    assert "One more unit" not in " ".join(user.type("True rate p", "1").details)


@pytest.mark.parametrize(
    ("view", "left", "right"),
    [
        ("Coverage and length at one p", lambda t: t.coverage(0.2), lambda t: t.expected_length(0.2)),
        ("Minimum and mean coverage", lambda t: t.min_coverage().value, lambda t: t.mean_coverage()),
        ("Coverage error and mean length", lambda t: t.coverage_mae(), lambda t: t.mean_length()),
    ],
)
def test_curves_against_n(user, view, left, right):
    user.tab("across-n").methods("wilson").type("Last n", "30").type("Step of n", "10").pick("View", view)
    for pane, measure in zip(user.panes, (left, right), strict=True):
        assert list(pane.series[0].curve.line.y) == pytest.approx([measure(bs.limits(n)) for n in (10, 20, 30)])


def test_it_leads_with_the_worst_that_the_chosen_method_does(user):
    assert user.tab("across-n").conclusion == "Keeps its 95%"
    least = min(bs.limits(n, "wald").coverage(0.2) for n in range(10, 101))
    assert user.set(selected="wald").conclusion == f"Falls to {math.floor(1e4 * least) / 100}%"


def test_one_sample_sends_its_methods_and_sizes_around_its_own(user):
    settings = user.set(x=2, n=400, alpha=0.1, selected="blaker").menu("Across n").store.settings
    assert (settings.sizes[0], settings.sweep_to, settings.sweep_p) == (200, 800, 0.005)
    assert (settings.alpha, settings.selected, user.answer.is_example) == (0.1, "blaker", False)


def test_a_click_on_the_heat_map_opens_that_n(user):
    user.tab("across-n").pick("View", "Heat map over n and p")
    panel = user.view.canvas.panels[0]
    heat = panel.pane.heat
    assert sum(heat.scale.span) / 2 == pytest.approx(0.95)
    assert heat.values[27, 100] == pytest.approx(bs.limits(37, "clopper-pearson").coverage(heat.y[100]))
    spot = (panel.pos() + QPointF(panel.pixel_x(37), 80)).toPoint()
    QTest.mouseClick(user.view.canvas.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    assert (user.settle().store.settings.n, user.answer.is_example, len(user.titles)) == (37, True, 3)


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
    assert [(row["Group"][0], row["Min. coverage"]) for row in user.rows][1:] == [("2", "83.49%"), ("3", "0%")]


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
