"""Defects per unit, in the window."""

import pytest


def test_defect_rates(user):
    user.tab("defects-per-unit").type("Exposure", "1").type("Unit of exposure", "<b>roll")
    assert "7.653 to 23.49 per <b>roll (Garwood)" in user.headline
    assert (user.answer.heading, user.answer.cautions) == ("7.653 to 23.49: defects per <b>roll", [])
    assert {len(row[end].split(".")[1]) for row in user.rows for end in ("Lower", "Upper")} == {1}
    assert "8.339 to 23.51" in user.pick("Poisson method", "Score").headline
    assert "at least 0" in user.type("Defects found", "0").pick("Side", "Lower bound").headline
    assert [len(pane.series) for pane in user.panes] == [5, 5]


def test_the_panes_follow_the_count_and_mark_it(user):
    user.tab("defects-per-unit").type("Defects found", "500")
    assert [panel.span for panel in user.view.canvas.panels] == [(440, 580)] * 2
    assert [pane.rules[-1].value for pane in user.panes] == [500, 500]
    assert "plausible for this result (440 to 580)" in user.pick("Poisson method", "Score").answer.trust.text
    user.pick("Mean counts judged", "From 0 to a mean I type").pick("Poisson method", "Wald")
    assert user.answer.trust.text.startswith("For the mean counts in view, its lowest coverage is 0%")


def test_a_huge_count_has_its_interval_and_says_why_there_is_no_curve(user):
    user.tab("defects-per-unit").type("Defects found", "1e9")
    assert user.headline.startswith("1,000,000,000 defects in 200 m²")
    assert ["up to 100,000" in pane.message for pane in user.panes] == [True, True]


def test_wald_is_flagged_and_only_its_own_control_chooses_it(user):
    user.new("defects-per-unit", events=0).view.table.chosen.emit("wald")
    assert "(Garwood)" in user.settle().headline
    assert "Wald (avoid)" in [row["Method"] for row in user.rows]
    assert "Avoid Wald" in user.pick("Poisson method", "Wald").answer.text
    assert user.click("Use Garwood").conclusion == "0 to 0.01845"


def test_the_comparison_can_be_left_out(user):
    page = user.new("defects-per-unit").click("Compare methods").view.finished_page()
    assert [row["Method"] for row in user.rows] == [source.name for source in page.sources] == ["Garwood"]
    assert user.panes[0].names == ("Garwood",)


@pytest.mark.parametrize(("events", "exposure"), [(0, 1e100), (3, 1e-100), (0, 1), (200, 200), (10**9, 1e-2)])
@pytest.mark.parametrize("side", ["two-sided", "lower", "upper"])
def test_odd_counts_get_an_answer(user, events, exposure, side):
    user.new("defects-per-unit", events=events, exposure=exposure, side=side)
    assert user.conclusion
    assert "nan" not in user.answer.text + str(user.rows)
