"""Acceptance plans on the Plan tab."""

import pytest
from binomscope_gui.study.migration import migrated

from binomscope import InputError
from binomscope_gui.tabs.registry import DEFAULTS
from support.files import records

SEVEN_STAGES = {
    "plan_stages": 7,
    **{f"stage_{k}": (30, c, c + 4) for k, c in enumerate([0, 1, 2, 3, 4, 5], 1)},
    "stage_7": (30, 8, 9),
    **{f"found_{k}": 1 for k in range(1, 8)},
}


@pytest.fixture
def own(user):
    return user.tab("plan").pick("Aim of the plan", "Use my acceptance plan")


def test_finding_a_plan_and_judging_a_lot(user):
    user.tab("plan").pick("Aim of the plan", "Find an acceptance plan")
    assert (
        user.headline == "Draw 132 units at random. Accept the lot with at most 3 defectives; reject it with 4 or more."
    )
    assert "4.43%" in user.remarks[1] and "9.93%" in user.remarks[1] and "1.48%" in user.remarks[2]
    assert [pane.title[-5:] for pane in user.panes] == [" (OC)", "(AOQ)", "(ASN)"]
    assert user.type("Defectives found", "3").headline == "Accept the lot: 3 defectives in 132 units."
    assert "0.471% to 6.50%" in user.view.answer() and "does not show that it meets the AQL" in user.view.answer()
    assert "133 defectives cannot be" in user.type("Defectives found", "133").headline
    assert user.type("Defectives found", "").type("Lot size", "100").headline.startswith("Draw 58 units")
    assert "must be above the AQL" in user.type("RQL", "1").headline
    assert "more than 10,000,000" in user.type("Lot size", "").type("RQL", "1.0001").headline


def test_an_inspection_stage_by_stage(own, tmp_path):
    assert own.remarks[1].startswith("Stage 1: draw 50; accept at 1 or fewer, reject at 4 or more. Stage 2: draw 100")
    assert own.type("Found at stage 1", "2").headline.endswith("Draw 100 more units for stage 2.")
    assert own.type("Found at stage 2", "0").headline == "Accept the lot at stage 2: 2 defectives in 150 units."
    assert "0.488% to 10.65%" in own.remarks[1]
    assert "would say 0.161% to 4.74%" in own.remarks[3] and "only 94.41% for the usual" in own.remarks[3]
    assert [series.name for series in own.panes[2].series] == ["Allowing for the stages", "Usual interval"]
    own.answering(tmp_path / "stop.csv").menu("Export decision as CSV…")
    (row,) = records(tmp_path / "stop.csv")
    assert (row["sizes"], row["decision"], float(row["upper"])) == ("50 100", "accept", pytest.approx(0.106470232929))
    assert "known to be 1.33% defective" in own.type("Lot size", "150").remarks[1]
    # The count of a stage that is no longer reached has no say.
    assert own.type("Found at stage 1", "4").headline == "Reject the lot at stage 1: 4 defectives in 50 units."
    assert [row["Decision"] for row in own.rows] == ["Reject", ""]
    assert own.click("Next lot").headline.startswith("Draw at random")
    assert own.window.store.settings["found_2"] is None


def test_an_impossible_plan_names_its_stage_and_keeps_what_was_typed(own):
    assert "Stage 2 is the last and must decide" in own.type("Stage 2 reject", "6").headline
    assert "Stage 3 needs a sample size" in own.pick("Stages", "3").headline and not own.panes
    own.type("Stage 3 sample", "5o").type("Stage 3 accept", "7")
    assert (own.control("Stage 3 sample").text(), "not a number" in own.headline) == ("5o", True)
    assert [bool(own.control(f"Stage 3 {part}").styleSheet()) for part in ("sample", "accept")] == [True, False]
    own.type("Stage 3 sample", "50").type("Stage 1 accept", "#")
    assert [(row["Accept at most"], row["Reject from"]) for row in own.rows] == [("#", "4"), ("3", "6"), ("7", "8")]


def test_up_to_four_plans_lie_over_each_other(own):
    for size in ("60", "70", "80"):
        own.click("Keep to compare").type("Stage 1 sample", size)
    assert [row["Units at most"] for row in own.rows] == ["180", "150", "160", "170"]
    assert [len({series.style for series in pane.series}) for pane in own.panes] == [4, 4, 4]
    assert not any(remark.offer and remark.offer.label == "Keep to compare" for remark in own.view.page.remarks)
    own.type("Stage 1 sample", "20").type("Lot size", "165")
    assert (len(own.rows), "left out. Stage 2" in own.remarks[-2]) == (3, True)
    assert len(own.click("Drop kept plans").panes[0].series) == 1


def test_seven_stages_fit_the_window_and_are_stored_and_reported(own, launch, tmp_path):
    own.click("Keep to compare").store.set(SEVEN_STAGES | {"plan_lot_size": 1000})
    window, answer = own.settle().window, own.view.answer()
    assert answer.startswith("Accept the lot at stage 7: 7 defectives in 210 units.")
    content, room = window.view.sidebar.widget().size(), window.view.sidebar.viewport().size()
    assert (content.boundedTo(room), window.height()) == (content, 720)
    title, inputs = window.report_heading()
    assert (title, dict(inputs)["Stage 7 sample"]) == ("Acceptance sampling plan", "30 (Ac 8, Re 9)")
    assert not own.answering(tmp_path / "plan.pdf").menu("PDF report…").complaint
    own.answering(tmp_path / "plan.binomscope").menu("Save study")
    other = launch()
    other.window.documents.open(tmp_path / "plan.binomscope")
    assert (other.settle().view.answer(), other.rows) == (answer, own.rows)


@pytest.mark.parametrize(
    "values",
    [{"stage_1": [50, 1]}, {"stage_1": "501"}, {"stage_1": [50, -1, 4]}, {"found_1": "2"}, {"kept_plans": [[]]}],
)
def test_damaged_settings_are_refused(values):
    with pytest.raises(InputError):
        DEFAULTS.changed(values)


def test_an_older_study_has_no_lot_size():
    values = migrated({"version": 1, "settings": {"reliability": 0.9}}, DEFAULTS)
    assert (values["plan_lot_size"], values["kept_plans"], values["reliability"]) == (0, (), 0.9)
