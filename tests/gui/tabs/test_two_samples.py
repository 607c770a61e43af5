"""Two samples, in the window."""

import math

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from binomscope import InputError
from binomscope._two_samples import difference_interval
from binomscope_gui.tabs.two_samples.settings import TwoSamplesSettings
from support.files import records
from support.printed import needs_poppler, report

MAP_AND_LINE = "Coverage map and a line through it"


@pytest.fixture
def tab(user):
    return user.new("two-samples", first_n=12, second_n=12)


def given(user, *counts, **more):
    return user.set(**dict(zip(("first_x", "first_n", "second_x", "second_n"), counts, strict=True)), **more)


def test_did_the_fix_work(tab):
    tab.type("First sample", "<b>Before").type("Second sample", "After")
    given(tab, 18, 400, 6, 380).click("Copy")
    assert QApplication.clipboard().text() == (
        "“After” has the lower rate: Fisher's two-sided p-value 0.0287 (twice the smaller tail). "
        "“After” (6 of 380 = 1.58%) has a lower rate than “<b>Before” (18 of 400 = 4.50%): "
        "it is lower by 0.281 to 5.70 percentage points, with nominal 95% confidence (Melded). "
        "Melded covers 97.07% at your rates; the lowest found around them is 96.41%."
    )
    forest, heat = tab.panes
    assert (len(forest.bars), len(tab.rows), tab.answer.gauge.texts) == (1, 1, ("+0.281", "+5.70"))
    assert forest.x.label == "“<b>Before” minus “After” (points)"
    assert (heat.marks[0].x, heat.marks[0].y, heat.heat.values.shape) == (18 / 400, 6 / 380, (200, 200))
    assert (tab.answer.cautions, tab.answer.trust.tone) == ([], "faint")


def test_a_question_the_wrong_way_round_says_so(tab):
    given(tab, 20, 40, 2, 40, first_name="Before", second_name="After").pick("Question", "Is Before lower?")
    assert tab.conclusion.endswith("“Before” is not shown lower")
    caution = "The samples point the other way: it is “After” that is lower."
    assert tab.answer.text.endswith(f"{caution} {tab.answer.trust.text}")
    assert "any amount" not in " ".join(tab.details)
    assert tab.click("Ask whether they differ").conclusion == "“After” has the lower rate"
    assert "it is lower by at least" in tab.pick("Question", "Is After lower?").headline


def test_is_the_cheaper_supplier_at_most_a_point_worse(tab):
    given(tab, 4, 600, 5, 600, first_name="Ours", second_name="Cheap")
    assert (tab.conclusion, "does not show them alike" in tab.remarks[1]) == ("Not shown to differ", True)
    tab.pick("Question", "Is Cheap at most so much worse?")
    assert (tab.control("Margin").text(), tab.conclusion, tab.rows) == ("", "", [])
    assert tab.headline.startswith("Type the margin")
    with pytest.raises(InputError, match="no result"):
        tab.view.finished_page()
    tab.type("Margin", "1").control("Margin").editingFinished.emit()
    assert (
        tab.answer.heading == "Not demonstrated: the claim that “Cheap” is at most 1 percentage point worse than “Ours”"
    )
    assert ("up to 1.21 percentage points higher" in tab.headline, tab.control("Margin").text()) == (True, "1 point")
    assert (tab.answer.gauge.limit, tab.panes[0].rules[1].value) == (0.01, 0.01)
    assert ("Question", "Is Cheap at most so much worse?") in tab.view.stated_inputs()
    assert tab.type("Margin", "1.25 points").answer.conclusion == "Demonstrated"
    assert tab.pick("Compare by", "Ratio of rates").headline.startswith("Type the margin")


def test_a_failed_margin_shows_the_bound_that_fails_it(tab):
    given(tab, 11, 12, 1, 12, side="upper", with_margin=True, difference_margin=0.1)
    least = difference_interval(11, 12, 1, 12, "melded", side="lower").lower
    assert (tab.answer.conclusion, tab.panes[0].bars[0].lower) == ("Shown to fail", least)
    assert list(tab.rows[0]) == ["Method", "Lower (points)", "Conclusion"]
    assert "under 100%" in tab.type("Margin", "100").headline


def test_an_interval_alone_concludes_nothing(tab):
    given(tab, 7, 34, 1, 34).pick("Method", "Miettinen–Nurminen").click("Compare methods")
    assert (tab.conclusion, "does not confirm it" in tab.answer.text) == ("Not shown to differ", True)
    assert [row["Conclusion"].split(":")[0] for row in tab.rows] == ["Not shown to differ"] * 7
    assert {len(row["Lower (points)"].split(".")[1]) for row in tab.rows} == {2}
    tab.view.table.chosen.emit("wald")
    assert "(Miettinen–Nurminen)" in tab.settle().headline


def test_a_method_to_avoid_is_flagged_with_a_way_out(tab):
    given(tab, 0, 12, 0, 12).pick("Method", "Wald")
    assert "Avoid Wald" in tab.answer.text
    assert tab.click("Use melded").answer.cautions == []


def test_a_ratio_with_a_count_of_zero_offers_the_difference(tab):
    given(tab, 9, 10, 0, 10).pick("Compare by", "Ratio of rates")
    assert "is at least" in tab.headline
    assert "it is lower by" in tab.click("Compare by difference").headline


def test_effective_counts_keep_their_note_until_they_are_changed(tab):
    note = "These are effective counts."
    given(tab, 3, 12, 1, 12, counts_note=note, noted_counts=[3, 12, 1, 12])
    ending = f"{note} {tab.answer.next_step.text} {tab.answer.trust.text}"
    assert (tab.remarks[1], tab.answer.text.endswith(ending)) == (note, True)
    assert "overstate the evidence" in tab.type("First count x", "9").answer.text
    assert tab.undo().remarks[1] == note


def test_a_new_test_is_planned_for_a_change_that_the_user_names(tab):
    given(tab, 3, 12, 1, 12, alpha=0.1).click("Plan a new test")
    assert (tab.store.settings.kind, tab.store.settings.power_from, tab.store.settings.alpha) == ("change", 0.25, 0.1)
    assert (tab.control("Rate after").text(), tab.conclusion) == ("", "")


def test_the_plots_do_not_jump(tab):
    tops = set()
    for counts, side in (((3, 12, 1, 12), "two-sided"), ((11, 12, 1, 12), "lower"), ((11, 12, 1, 12), "upper")):
        tops.add(given(tab, *counts, side=side).view.canvas.mapTo(tab.window, QPoint()).y())
    assert len(tops) == 1


def test_a_stored_analysis_keeps_its_comparison_and_gains_no_margin():
    stored = {"side": "upper", "difference_method": "miettinen-nurminen"}
    settings = TwoSamplesSettings().changed(TwoSamplesSettings.migrations[0](stored))
    assert (settings.pair_method, settings.margin, len(settings.shown_methods)) == ("miettinen-nurminen", None, 7)


def test_ticked_methods_are_drawn_along_the_line(tab):
    given(tab, 2, 12, 1, 15).pick("View", MAP_AND_LINE)
    assert tab.panes[1].names == ("Melded",)
    tab.click("Compare methods").click("Wald").click("Newcombe")
    assert tab.panes[1].names == ("Melded", "Miettinen–Nurminen", "Newcombe")
    tab.pick("Method", "Agresti–Caffo").pick("Rates on the map", "All rates")
    assert (tab.panes[0].title, tab.panes[0].y.span) == ("Coverage of Agresti–Caffo", (0, 1))
    assert [bool(row["Lowest found on the line"]) for row in tab.rows] == [True, True, False, False, True, True, False]


@pytest.mark.slow
@pytest.mark.parametrize("counts", [(0, 1, 0, 1), (20, 20, 30, 30), (2, 8, 0, 10**9), (0, 10**9, 10**9, 10**9)])
def test_awkward_samples_work_in_every_view(tab, counts):
    for measure, side, view, with_margin in (
        ("ratio", "two-sided", "intervals", False),
        ("ratio", "lower", "line", False),
        ("ratio", "upper", "intervals", True),
        ("difference", "upper", "map", False),
        ("difference", "lower", "intervals", False),
        ("difference", "lower", "intervals", True),
    ):
        margins = {"with_margin": with_margin, "difference_margin": 0.01, "ratio_margin": 2, "compare_methods": True}
        given(tab, *counts, pair_measure=measure, side=side, pair_view=view, **margins)
        assert "nan" not in " ".join(tab.remarks) + str(tab.rows)
        assert "lowest found" in tab.answer.trust.text
        assert not any(pane.is_empty for pane in tab.panes)
        assert all(map(math.isfinite, (end for pane in tab.panes for end in (pane.x or pane.y).span)))


def test_limits_refuse_only_what_they_must(tab):
    given(tab, 10**8, 10**9, 10**8, 10**9)
    assert (tab.conclusion, "not computed" in tab.answer.trust.text) == ("Not shown to differ", True)
    assert "Whatever the method" in tab.panes[1].message
    assert "Melded (melded) works" in tab.pick("Method", "Chan–Zhang").headline
    assert "more than the sample size (5)" in tab.type("Second sample size n", "5").headline
    assert tab.panes == []


@pytest.mark.slow
def test_the_line_is_drawn_where_only_the_map_is_too_large(tab):
    given(tab, 20, 5000, 9, 5000, pair_view="map", pair_range="all", difference_method="miettinen-nurminen")
    assert tab.panes[0].message.endswith("A map around your rates is less work.")
    assert tab.panes[1].names == ("Miettinen–Nurminen",)


def test_a_report_does_not_wait_for_a_slow_map_that_nobody_asked_for(tab):
    page = given(tab, 200, 10_000, 150, 10_000).view.finished_page()
    assert (page.answer.conclusion, tab.panes[1].heat) == ("“Supplier B” has the lower rate", None)
    tab.control("Compute it").click()
    assert (tab.store.settings.pair_view, tab.view.job.busy) == ("map", True)


@needs_poppler
def test_the_report_is_about_the_chosen_method(tab, tmp_path):
    given(tab, 5, 60, 4, 60, side="upper", with_margin=True, difference_margin=0.01)
    text = " ".join(" ".join(report(tab, tmp_path)).split())
    assert ("Not demonstrated" in text, "1 point" in text, "Wald" in text) == (True, True, False)


def test_exports_keep_names_as_text(tab, tmp_path):
    given(tab, 3, 10, 0, 12, first_name="=1+1")
    for name in ("intervals", "curves", "coverage map"):
        tab.answering(tmp_path / f"{name}.csv").menu(f"Export {name} as CSV…")
    first, *_ = records(tmp_path / "intervals.csv")
    assert (first["first"], first["conclusion"]) == ("'=1+1", "not shown")
    assert float(first["upper"]) == difference_interval(3, 10, 0, 12, "melded").upper
    assert {row["quantity"] for row in records(tmp_path / "curves.csv")} == {"coverage", "expected_length"}
    assert len(records(tmp_path / "coverage map.csv")) == 200


@pytest.mark.slow
def test_a_study_keeps_the_samples(tab, tmp_path):
    given(tab, 3, 10, 1, 12, second_name="Nach", pair_measure="ratio", side="lower", with_margin=True, ratio_margin=2)
    saved, before = tab.store, tab.remarks
    tab.answering(tmp_path / "a.binomscope").menu("Save study")
    tab.window.documents.open(tmp_path / "a.binomscope")
    assert (tab.settle().store is not saved, tab.remarks) == (True, before)
