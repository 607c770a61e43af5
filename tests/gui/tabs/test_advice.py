"""The Which method? tab."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import binomscope as bs
from binomscope_gui.content.figure import OWN_CASE, Point
from binomscope_gui.tabs.which_method.figure import unbeaten


def test_advice_is_computed_never_reads_x_and_can_be_applied(user):
    user.type("Failures x", "oops").tab("which-method")
    assert "use Blyth–Still–Casella" in user.headline
    assert "Casella, and Corcoran and Mehta" in user.remarks[1]
    assert "use Clopper–Pearson" in user.click("Equal tails").headline
    user.pick("Coverage must be", "right on average").type("Lowest coverage accepted", "99.9")
    assert ("No method qualifies" in user.headline, user.view.apply.isEnabled()) == (True, False)
    best = user.type("Lowest coverage accepted", "92").type("Highest p", "20").rows[0]
    assert float(best["Min. coverage"][:-1]) >= 92
    assert user.click("Use this method").type("Failures x", "3").headline.endswith(f"({best['Method']}).")


def test_advice_applies_the_row_that_is_chosen(user):
    user.tab("which-method")
    QTest.keyClick(user.view.table, Qt.Key.Key_Down)
    second = user.rows[1]["Method"]
    assert user.click("Use this method").headline.endswith(f"({second}).")


def test_a_click_on_a_point_chooses_its_method(user):
    canvas = user.tab("which-method").view.canvas
    panel, exact = canvas.panels[0], bs.limits(50, "clopper-pearson")
    spot = panel.pos() + panel.frame.spot(exact.mean_length(), exact.min_coverage().value)
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=spot.toPoint())
    assert user.view.apply.text() == "Use Clopper–Pearson"
    points = user.pick("Coverage plotted", "Mean coverage in the range").panes[0].points
    assert [(point.id, point.y) for point in points if point.emphasised] == [
        ("clopper-pearson", pytest.approx(exact.mean_coverage()))
    ]
    assert user.type("Sample size n", "20").view.apply.text() == f"Use {user.rows[0]['Method']}"


def test_coverage_past_the_level_does_not_save_a_longer_method():
    found = {"short": (1, 0.9), "twin": (1, 0.9), "worse": (2, 0.89), "enough": (3, 0.95), "more": (4, 0.99)}
    points = [Point(name, name, OWN_CASE, *place) for name, place in found.items()]
    assert unbeaten(points, 0.95) == {"short", "twin", "enough"}


@pytest.mark.parametrize("tab", ["advice", "across-n"])
def test_the_plausible_range_is_not_used_to_choose_a_method(user, tab):
    assert user.tab(tab).view.inputs(user.view.settings).isdisjoint({"x", "range_kind"})
    before = user.view.request.tasks
    user.store.set({"x": 40, "range_kind": "all"})
    assert user.settle().view.request.tasks == before
