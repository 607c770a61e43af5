"""The Across n tab."""

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

import binomscope as bs
from binomscope._methods.lookup import BY_ID
from binomscope._verify import reference_rows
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
