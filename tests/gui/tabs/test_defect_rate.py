"""The Defect rate tab."""


def test_defect_rates(user):
    user.tab("defect-rate").type("Exposure", "1").type("Unit of exposure", "<b>roll")
    assert "7.653 to 23.49 per <b>roll (Garwood)" in user.headline
    assert "8.339 to 23.51" in user.pick("Poisson method", "Score").headline
    assert "at least 0" in user.type("Defects found", "0").pick("Side", "Lower bound").headline
    assert [len(pane.series) for pane in user.panes] == [5, 5]
