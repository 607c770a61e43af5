"""One sample with a lot size."""

import pytest

import binomscope as bs
from binomscope_gui.widgets.labels import PlainLabel
from support.files import records


def test_the_answer_becomes_a_count_and_goes_back(user):
    before = user.headline
    assert user.type("Lot size", "200").headline == (
        "3 failures in 50 show that the lot of 200 holds 4 to 30 defectives, or 2.00% to 15.00%, "
        "with 95% confidence (exact, equal-tailed)."
    )
    assert user.conclusion == "4 to 30 defectives"
    assert "For the process that made it" in user.remarks[-1]
    assert [row["Method"] for row in user.rows][1:] == [
        "Exact for the lot, shortest",
        "Clopper–Pearson",
        "Wilson",
        "Wald (avoid)",
    ]
    assert user.type("Lot size", "").headline == before


def test_the_panes_have_every_count_and_the_shortest_can_answer(user):
    user.type("Lot size", "200").pick("Rates judged", "All p")
    for pane in user.panes:
        assert [list(series.curve.line.x) for series in pane.series] == [list(range(201))] * 5
    exact, _, ignoring, _, _ = (float(row["Mean length"]) for row in user.rows)
    assert exact < ignoring
    user.pick("Method for the lot", "Shortest")
    shortest = bs.lot_interval(3, 50, 200, "shortest")
    assert f"holds {shortest.lower} to {shortest.upper} defectives" in user.settle().headline


def test_a_whole_lot_and_a_lot_smaller_than_its_sample(user):
    assert "that is the whole lot" in user.type("Lot size", "50").headline
    assert (user.rows[0]["At least"], user.rows[0]["At most"]) == ("3", "3")
    user.type("Lot size", "49")
    messages = [label.text() for label in user.view.sidebar.findChildren(PlainLabel) if label.isVisible()]
    assert (["less than the units tested" in text for text in messages], user.rows) == ([True], [])
    assert "at least 1" in user.type("Lot size", "0").headline


def test_a_verdict_takes_the_lot_size(user, tmp_path):
    user.type("Failures x", "0").type("Sample size n", "18").pick("Requirement", "Reliability at least")
    user.type("Lowest reliability", "90").type("Confidence", "90")
    assert user.answer.conclusion == "Not demonstrated"
    assert user.type("Lot size", "50").answer.conclusion == "Demonstrated"
    assert "holds at least 46 good units" in user.headline
    user.answering(tmp_path / "a.csv").menu("Export summary table as CSV…")
    exported = records(tmp_path / "a.csv")[0]
    assert (exported["lot_size"], exported["lower_count"], exported["verdict"]) == ("50", "46", "demonstrated")
    assert float(exported["p_value"]) == pytest.approx(bs.verdict(18, 18, at_least=0.9, alpha=0.1, lot_size=50).p_value)


def test_a_lot_that_is_inspected_whole_is_told_that_it_fails(user):
    user.set(x=15, n=100, lot_size=100, spec_kind="at-most", spec_at_most=0.1, side="upper")
    assert (user.answer.conclusion, "for certain" in user.headline) == ("Shown to fail", True)


def test_a_huge_lot_has_its_limits_and_says_why_there_is_no_curve(user):
    assert "holds 12,548,589 to 165,481,944 defectives" in user.type("Lot size", "1e9").headline
    assert all(pane.is_empty and "too many" in pane.message for pane in user.panes)
    assert "at most 100,000" in user.pick("Method for the lot", "Shortest").headline
    assert "holds" in user.click("Use equal tails").headline


def test_the_table_for_every_x(user, tmp_path):
    user.type("Lot size", "200").click("Table for every x")
    assert [user.rows[3][key] for key in ("Failures x", "At least", "At most", "Upper")] == ["3", "4", "30", "15.00%"]
    user.answering(tmp_path / "a.csv").menu("Export limits as CSV…")
    uppers = [int(row["upper_count"]) for row in records(tmp_path / "a.csv")]
    assert uppers == bs.lot_interval(range(51), 50, 200).upper.tolist()
