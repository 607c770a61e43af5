"""The answer of a Lots analysis: the process, and these lots."""

import pytest

from support.files import records
from support.lot_tables import INCOMING
from support.lots_tab import opened, pasted


@pytest.fixture
def lots(user):
    return opened(user, INCOMING)


def test_the_process_leads_with_the_pooled_interval_beside_it(lots):
    assert (lots.answer.conclusion, "approximate" in lots.answer.about) == ("1.50% to 2.76%", True)
    assert "so 1.88% to 2.27% (Clopper–Pearson)" in lots.headline
    assert "22,510 units tell as much as 2,168 independent ones" in lots.headline
    assert [own.name for own in lots.view.table.scale.summaries] == ["Process", "Pooled"]


def test_where_the_pooled_interval_leads_varying_lots_are_a_caution_with_a_way_out(lots):
    assert lots.pick("Answer for", "These lots, pooled").answer.conclusion == "1.88% to 2.27%"
    assert "plainly differ" in lots.answer.text
    assert lots.click("Answer for the process").answer.conclusion == "1.50% to 2.76%"


def test_demonstrated_names_these_lots_and_the_process_can_disagree(lots):
    lots.pick("Requirement", "Defective at most")
    assert (lots.answer.is_verdict, "Type the limit" in lots.remarks[1]) == (False, True)
    answer = lots.type("Highest defect rate", "2.5").answer
    assert (answer.conclusion, answer.tone) == ("Demonstrated for these lots", "warning")
    assert "the process is not shown to" in answer.text
    assert "2.65%, meets" in lots.type("Highest defect rate", "3").answer.next_step.text
    assert "at least 1.91%" in lots.type("Highest defect rate", "1").headline


def test_the_simulated_coverage_is_labelled_marked_and_exported(lots, tmp_path):
    (pane,) = lots.click("Plot it").panes
    process, pooled = (mark.y for mark in pane.marks)
    assert ("Simulated" in pane.title, "Standard error" in pane.note, process > 0.9 > 0.6 > pooled) == (True,) * 3
    assert f"about {process:.0%} of the time" in lots.answer.trust.text
    lots.answering(tmp_path / "out.csv").menu("Export simulated coverage as CSV…")
    (seen,) = [row for row in records(tmp_path / "out.csv") if row["is_seen"] == "yes"]
    assert (float(seen["variation"]), float(seen["pooled_coverage"])) == (pane.marks[0].x, pooled)


def test_under_five_lots_say_nothing_of_a_process_and_wald_is_flagged(user):
    pasted(
        user,
        "Lot,Defective,Inspected\nA,0,80\nB,2,80\nTotal,2,160\nChecked by the night shift and found to be in order.",
    )
    assert "It takes 5 lots" in user.answer.trust.text
    assert "2 lots, 1 total row and 1 note skipped" in user.details[-1]
    assert ("Avoid Wald" in user.set(selected="wald").answer.text, "single point" in user.answer.text) == (True, True)
    assert not user.click("Use Clopper–Pearson").answer.cautions


def test_a_column_has_one_number_of_decimals(lots):
    assert len({len(row[key].split(".")[1]) for row in lots.rows for key in ("Rate", "Lower", "Upper")}) == 1
