"""The Defect rate tab."""


def test_defect_rates(user):
    user.tab("defects-per-unit").type("Exposure", "1").type("Unit of exposure", "<b>roll")
    assert "7.653 to 23.49 per <b>roll (Garwood)" in user.headline
    assert "8.339 to 23.51" in user.pick("Poisson method", "Score").headline
    assert "at least 0" in user.type("Defects found", "0").pick("Side", "Lower bound").headline
    assert [len(pane.series) for pane in user.panes] == [5, 5]


def test_the_panes_follow_the_count_and_mark_it(user):
    user.tab("defects-per-unit").type("Defects found", "500")
    assert [panel.span for panel in user.view.canvas.panels] == [(440, 580)] * 2
    assert [pane.rules[-1].value for pane in user.panes] == [500, 500]
    assert "plausible for this result (440 to 580)" in user.remarks[1]
    user.pick("Mean counts judged", "From 0 to a mean I type").pick("Poisson method", "Wald")
    assert user.remarks[1].startswith("For the mean counts in view, its lowest coverage is 0%")


def test_a_huge_count_has_its_interval_and_says_why_there_is_no_curve(user):
    user.tab("defects-per-unit").type("Defects found", "1e9")
    assert user.headline.startswith("1,000,000,000 in an exposure")
    assert ["up to 100,000" in pane.message for pane in user.panes] == [True, True]
