"""Which method?"""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import binomscope as bs
from binomscope_gui.content.figure import OWN_CASE, Point
from binomscope_gui.tabs.which_method.figure import unbeaten


def test_advice_is_computed_and_can_be_applied(user):
    user.tab("which-method")
    assert user.conclusion == "Use Blyth–Still–Casella"
    assert user.headline.endswith("Clopper–Pearson will do too.")
    assert "Casella, and Corcoran and Mehta" in user.details[-1]
    assert user.click("Equal tails").conclusion == "Use Clopper–Pearson" and "too." not in user.headline
    user.pick("Coverage must be", "right on average").type("Lowest coverage accepted", "99.9")
    assert ("No method qualifies" in user.conclusion, user.view.apply.isEnabled()) == (True, False)
    best = user.type("Lowest coverage accepted", "92").type("Highest p", "20").rows[0]
    assert float(best["Min. coverage"][:-1]) >= 92
    assert user.click("Use this method").type("Failures x", "3").headline.endswith(f"({best['Method']}).")


def test_advice_applies_the_row_that_is_chosen(user):
    user.tab("which-method")
    QTest.keyClick(user.view.table, Qt.Key.Key_Down)
    second = user.rows[1]["Method"]
    assert user.click("Use this method").type("Failures x", "3").headline.endswith(f"({second}).")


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


def test_the_textbook_formula_is_named_with_what_it_does_at_this_n(user):
    user.tab("which-method").type("Sample size n", "80")
    assert user.remarks[-1].startswith("Avoid the textbook p ± z·√(pq/n) (Wald): at a true rate of 1%")
    assert f"{100 * bs.limits(80, 'wald').coverage(0.01):.2f}% of samples" in user.remarks[-1]


def test_one_sample_goes_there_and_comes_back_as_a_new_analysis_with_the_chosen_method(user):
    user.set(x=1, n=30, alpha=0.1, spec_kind="at-most", spec_at_most=0.2, side="upper")
    first, answer = user.store, user.answer
    tasks = user.menu("Which method?").view.request.tasks
    best = user.view.page.table.selected
    assert user.click("Use this method").store.settings == first.settings.changed({"selected": best})
    assert user.tab("one-sample").answer == answer
    # The ranking never looks at the count.
    assert user.set(x=20).menu("Which method?").view.request.tasks == tasks
    user.type("Sample size n", "31").click("Use this method")
    assert (user.control("Failures x").text(), user.conclusion, user.rows) == ("", "", [])


def test_a_slide_names_the_textbook_formula_and_carries_the_answer(user):
    figure = user.new("which-method", n=80, p_low=0.01, p_high=0.1).view.page.figure
    labels = [own.label for own in figure.panes[0].points if own.label]
    assert labels == ["Wald, the textbook formula: 0%, off the scale"]
    assert figure.caption.startswith("Use Exact likelihood ratio. Avoid the textbook") and "55.23%" in figure.caption


def test_the_textbook_formula_is_off_the_scale_only_where_it_is_drawn_so(user):
    user.new("which-method", plotted_coverage="mean_coverage")
    seen = set()
    for n in (5, 11, 12, 40):
        (pane,) = user.set(n=n).panes
        (wald,) = [own for own in pane.points if own.label]
        assert wald.label.endswith("off the scale") == (wald.y < pane.y.span[0])
        seen.add((wald.y < 0.8, wald.y < pane.y.span[0]))
    assert seen == {(True, True), (True, False), (False, False)}
