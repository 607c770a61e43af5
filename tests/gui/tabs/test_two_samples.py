"""The Two samples tab."""

import math

import pytest
from PySide6.QtWidgets import QApplication

from binomscope._two_samples import difference_interval
from support.files import records

MAP_AND_LINE = "Coverage map and a line through it"


@pytest.fixture
def tab(user):
    return user.tab("two-samples")


def given(user, *counts, **more):
    user.store.set(dict(zip(("first_x", "first_n", "second_x", "second_n"), counts, strict=True)) | more)
    return user.settle()


def test_typed_samples_get_an_answer_and_a_conclusion(tab):
    tab.type("First sample", "<b>Old").type("First sample size n", "34").type("First count x", "8")
    tab.type("Second sample size n", "34").type("Second count x", "1").click("Copy")
    copied = QApplication.clipboard().text()
    assert copied.startswith("<b>Old: 8 of 34 = 23.53%. Supplier B: 1 of 34 = 2.94%.")
    assert "“<b>Old” has a higher rate than “Supplier B”" in copied
    forest, heat = tab.panes
    assert (len(forest.bars), forest.rules[0].value, heat.heat.values.shape) == (7, 0, (200, 200))
    assert (heat.marks[0].x, heat.marks[0].y) == (8 / 34, 1 / 34)
    assert "lowest found" in heat.marks[1].text


def test_an_interval_alone_concludes_nothing(tab):
    given(tab, 7, 34, 1, 34)
    assert "Neither rate is shown to be higher: Fisher's exact test does not confirm" in tab.remarks[1]
    assert [row["First rate is"] for row in tab.rows[:2]] == ["Higher, unconfirmed", "Not shown to differ"]


@pytest.mark.slow
def test_a_withheld_finding_offers_the_melded_interval(tab):
    given(tab, 9, 10, 0, 10).pick("Compare by", "Ratio of rates").pick("Method", "Katz log")
    assert "it is 0 to ∞ (Katz log)" in tab.headline
    assert "has a higher rate" in tab.click("Use the melded interval").remarks[1]


def test_ticked_methods_are_drawn_along_the_line(tab):
    given(tab, 2, 12, 1, 15).pick("View", MAP_AND_LINE).click("Wald").click("Newcombe")
    assert tab.panes[1].names == ("Miettinen–Nurminen", "Melded", "Newcombe")
    tab.view.table.chosen.emit("agresti-caffo")
    tab.settle().pick("Rates on the map", "All rates")
    assert (tab.panes[0].title, tab.panes[0].y.span) == ("Coverage of Agresti–Caffo", (0, 1))
    assert [bool(row["Lowest found on the line"]) for row in tab.rows] == [True, True, False, False, True, True, False]


@pytest.mark.slow
@pytest.mark.parametrize("counts", [(0, 1, 0, 1), (20, 20, 30, 30), (2, 8, 0, 10**9), (0, 10**9, 10**9, 10**9)])
def test_awkward_samples_work_in_every_view(tab, counts):
    for measure, side, view in (
        ("ratio", "two-sided", "intervals"),
        ("ratio", "lower", "line"),
        ("difference", "upper", "map"),
        ("difference", "lower", "intervals"),
    ):
        given(tab, *counts, pair_measure=measure, side=side, pair_view=view)
        assert "nan" not in " ".join(tab.remarks) + str(tab.rows)
        assert "lowest found" in tab.remarks[-1]
        assert not any(pane.is_empty for pane in tab.panes)
        assert all(map(math.isfinite, (end for pane in tab.panes for end in (pane.x or pane.y).span)))


def test_limits_refuse_only_what_they_must(tab):
    given(tab, 10**8, 10**9, 10**8, 10**9)
    assert "Neither rate" in tab.remarks[1]
    assert "Whatever the method" in tab.panes[1].message
    assert "Melded (melded) works" in tab.pick("Method", "Chan–Zhang").headline
    assert "more than the sample size (5)" in tab.type("Second sample size n", "5").headline
    assert tab.panes == []


@pytest.mark.slow
def test_the_line_is_drawn_where_only_the_map_is_too_large(tab):
    given(tab, 20, 5000, 9, 5000, pair_view="map", pair_range="all", difference_ticks=[])
    assert tab.panes[0].message.endswith("A map around your rates is less work.")
    assert tab.panes[1].names == ("Miettinen–Nurminen",)


def test_exports_keep_names_as_text(tab, tmp_path):
    given(tab, 3, 10, 0, 12, first_name="=1+1")
    for name in ("intervals", "curves", "coverage map"):
        tab.answering(tmp_path / f"{name}.csv").menu(f"Export {name} as CSV…")
    first, *_ = records(tmp_path / "intervals.csv")
    assert (first["first"], first["conclusion"]) == ("'=1+1", "not shown")
    assert float(first["upper"]) == difference_interval(3, 10, 0, 12).upper
    assert {row["quantity"] for row in records(tmp_path / "curves.csv")} == {"coverage", "expected_length"}
    assert len(records(tmp_path / "coverage map.csv")) == 200


@pytest.mark.slow
def test_a_study_keeps_the_samples(tab, tmp_path):
    given(tab, 3, 10, 1, 12, second_name="Nach", pair_measure="ratio")
    before = tab.remarks
    tab.answering(tmp_path / "a.binomscope").menu("Save study")
    given(tab, 1, 2, 1, 2, second_name="x", pair_measure="difference")
    tab.window.documents.open(tmp_path / "a.binomscope")
    assert tab.settle().remarks == before
