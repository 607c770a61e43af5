"""Acceptance plan."""

import pytest

from binomscope import InputError
from binomscope_gui.study.study_file import load_study
from binomscope_gui.tabs.acceptance.settings import AcceptanceSettings
from binomscope_gui.tabs.registry import SETTINGS
from support.files import DATA, records
from support.formats import system_locale
from support.printed import needs_poppler, report

SEVEN_STAGES = {
    "plan_stages": 7,
    **{f"stage_{k}": (30, c, c + 4) for k, c in enumerate([0, 1, 2, 3, 4, 5], 1)},
    "stage_7": (30, 8, 9),
    **{f"found_{k}": 1 for k in range(1, 8)},
}
ALL_THREE, ZERO = "Normal, tightened and reduced", "Plan with no defective allowed (c = 0)"


@pytest.fixture
def contract(user):
    return user.new("acceptance").type("Lot size", "3000").type("AQL", "1.0")


@pytest.fixture
def own(user):
    return user.new("acceptance").pick("Source of the plan", "Typed by me").type("Lot size", "")


def said(user):
    return " ".join(user.remarks)


def test_the_contracts_plan_and_what_passing_it_shows(contract, tmp_path):
    assert contract.answer.heading == "Inspect 125, accept up to 3: MIL-STD-105E, level II, normal, AQL 1.0"
    assert contract.headline.endswith("Code letter K: Ac 3, Re 4.") and not contract.answer.cautions
    assert contract.remarks[-1] == (
        "Passing with 3 of 125 shows at most 6.09% defective, with 95% confidence. "
        "A process at 1% is rejected 3.75% of the time."
    )
    assert [contract.rows[0][f"{share}% pass at"] for share in (95, 50, 10)] == ["1.10%", "2.93%", "5.27%"]
    assert [pane.title[-5:] for pane in contract.panes] == [" (OC)", "(AOQ)"]
    assert "the contract's own table rules" in contract.details[-1]
    contract.answering(tmp_path / "plans.csv").menu("Export plans as CSV…")
    (row,) = records(tmp_path / "plans.csv")
    assert [row[key] for key in ("sizes", "lot_size", "code_letter", "risks_for")] == ["125", "3000", "K", "process"]
    assert contract.pick("Inspection level", "Special S-4").conclusion == "Inspect 50, accept up to 1"
    assert "changes the sample from 32 to 50" in contract.view.answer()
    assert contract.type("Lot size", "8").conclusion == "Inspect all 8, accept 0"
    assert "Fill in “Lot size”" in contract.type("Lot size", "").headline and not contract.panes


@pytest.mark.parametrize(
    ("source", "change"),
    [
        ("standard", {"aql": 0.0065}),
        ("standard", {"plan_lot_size": 4000}),
        ("standard", {"plan_level": "III"}),
        ("standard", {"plan_inspection": "reduced"}),
        ("standard", {"plan_kind": "acceptance"}),
        *(("acceptance", {key: 0.03}) for key in ("aql", "rql", "producer_risk", "consumer_risk")),
        ("acceptance", {"plan_lot_size": 300}),
        ("acceptance", {"risks_for": "lot"}),
    ],
)
def test_a_count_is_not_judged_by_a_plan_that_it_was_not_found_under(user, source, change):
    user.new("acceptance", plan_kind=source, plan_lot_size=400, aql=0.004, rql=0.08, plan_inspection="tightened")
    decided = user.type("Defectives found", "1").set(alpha=0.1).answer
    assert decided.is_verdict
    assert user.set(**change).conclusion.startswith("Inspect") and user.control("Defectives found").text() == ""
    user.window.workspace.history.undo()
    assert user.settle().answer == decided


@needs_poppler
def test_the_record_of_a_lot_names_the_standard_and_what_the_pass_shows(contract, tmp_path):
    first = report(contract.type("Defectives found", "3"), tmp_path)[0]
    assert "Accept: by MIL-STD-105E, level II, normal, AQL 1.0" in first and "Risks for The process" in first
    assert "shows at most 6.09% defective" in first and "contract's own table rules" in first


def test_the_systems_format(launch):
    with system_locale("de_DE"):
        user = launch().new("acceptance").type("Lot size", "3.000").type("AQL", "0,65")
        assert user.answer.heading == "Inspect 125, accept up to 2: MIL-STD-105E, level II, normal, AQL 0,65"
        assert "lot of 3.000" in user.headline and user.set(aql=0.015).control("AQL").text() == "1,5%"


def test_an_aql_that_the_table_lacks_is_never_rounded(contract):
    contract.type("AQL", "1.2")
    assert (contract.conclusion, [offer.label for offer in contract.answer.offers]) == (
        "",
        ["Use AQL 1.0", "Use AQL 1.5"],
    )
    assert contract.click("Use AQL 1.5").conclusion == "Inspect 125, accept up to 5"
    assert contract.pick("Show as", "Proportion").type("AQL", "6.5").conclusion == "Inspect 125, accept up to 14"


def test_a_count_in_the_gap_accepts_and_ends_reduced_inspection(contract):
    assert "With 2 or 3, accept the lot but go back" in contract.pick("Kind of inspection", "Reduced").view.answer()
    assert "ends reduced" not in contract.type("Defectives found", "1").view.answer()
    text = contract.type("Defectives found", "2").view.answer()
    assert text.startswith("Accept: ") and "ends reduced inspection" in text and "does not show that it meets" in text
    assert contract.click("Next lot, normal").conclusion == "Inspect 125, accept up to 3"


def test_one_click_for_the_three_inspections_and_one_for_no_defective(contract):
    names = ["Normal: n = 125, Ac 3", "Tightened: n = 125, Ac 2", "Reduced: n = 50, Ac 1, Re 4"]
    assert [series.name for series in contract.click(ALL_THREE).panes[0].series] == names
    assert "43 units would protect the consumer as well" in said(contract.click(ZERO))
    assert (contract.rows[-1]["Plan"], contract.rows[-1]["Rejected at AQL"]) == ("n = 43, Ac 0", "35.09%")
    assert contract.click("Open that plan").answer.heading == "Inspect 43, accept 0: your own plan"
    assert "allows no defective already" in said(contract.click(ZERO)) and len(contract.rows) == 1


def test_the_process_or_the_lot_is_a_choice_and_both_risks_are_told(contract):
    assert "For this one lot the risk differs" in said(contract.type("Lot size", "50"))
    assert "Fill in “RQL”" in contract.pick("Source of the plan", "From two risks").headline
    assert "lot holds only 50" in contract.type("RQL", "5").headline
    assert contract.click("Use this one lot").conclusion == "Inspect 27, accept 0"
    assert "is rejected 0% of the time" in said(contract) and "rejected 23.77%" in contract.view.answer()


def test_a_stored_plan_with_a_lot_size_is_still_for_that_lot():
    study = load_study(DATA / "version-2-plain.binomscope", SETTINGS)
    (settings,) = (own.settings for own in study.analyses if own.settings.kind == "acceptance")
    assert (settings.plan_kind, settings.lot_size, settings.is_for_lot) == ("acceptance", 500, True)


def test_finding_a_plan_and_judging_a_lot(own):
    user = own.pick("Source of the plan", "From two risks").type("RQL", "5")
    assert (user.conclusion, "not from a standard" in user.answer.about) == ("Inspect 132, accept up to 3", True)
    assert [user.rows[0][key] for key in ("Rejected at AQL", "Accepted at RQL", "AOQL")] == ["4.43%", "9.93%", "1.48%"]
    text = user.type("Defectives found", "3").view.answer()
    assert user.answer.is_verdict and "0.471% to 6.50%" in text and "does not show that it meets the AQL" in text
    text = user.type("Defectives found", "30").view.answer()
    assert text.startswith("Reject") and "shows that it is at least as bad as the RQL" in text
    assert ("133 defectives cannot be" in user.type("Defectives found", "133").headline, user.conclusion) == (True, "")
    assert "must be above the AQL" in user.type("Defectives found", "").type("RQL", "1").headline
    assert "more than 10,000,000" in user.type("RQL", "1.0001").headline


def test_an_inspection_stage_by_stage(own, tmp_path):
    assert own.conclusion == "Inspect 50 first" and "accept at 1 or fewer, reject at 4 or more" in own.headline
    assert own.panes[2].title.endswith("(ASN)")
    assert own.type("Found at stage 1", "2").conclusion == "Inspect 100 more units"
    assert own.type("Found at stage 2", "0").headline.startswith(
        "Accept the lot at stage 2: 2 defectives in 150 units."
    )
    details = " ".join(own.details)
    assert "0.488% to 10.65%" in own.headline and "would say 0.161% to 4.74%" in details and "only 94.41%" in details
    assert [series.name for series in own.panes[2].series] == ["Allowing for the stages", "Usual interval"]
    own.answering(tmp_path / "stop.csv").menu("Export decision as CSV…")
    (row,) = records(tmp_path / "stop.csv")
    assert (row["sizes"], row["decision"], float(row["upper"])) == ("50 100", "accept", pytest.approx(0.106470232929))
    assert "known to be 1.33% defective" in own.type("Lot size", "150").headline
    # The count of a stage that is no longer reached has no say.
    assert own.type("Found at stage 1", "4").headline.startswith("Reject the lot at stage 1: 4 defectives in 50 units.")
    assert [row["Decision"] for row in own.rows] == ["Reject", ""]
    assert (own.click("Next lot").conclusion, own.store.settings.found_2) == ("Inspect 50 first", None)


def test_stages_that_fit_no_count_give_a_warning_and_no_picture(own):
    own.set(plan_lot_size=151, risks_for="lot", stage_1=(32, 0, 2), stage_2=(32, 1, 2), found_1=1, found_2=21)
    assert "only certain" in own.headline and "disagree too sharply" in own.remarks[1] and own.answer.gauge is None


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
    assert [row["Plan"][4:6] for row in own.rows] == ["80", "50", "60", "70"]
    assert [len({series.style for series in pane.series}) for pane in own.panes] == [4, 4, 4]
    assert [offer.label for offer in own.answer.offers] == ["Drop kept plans"]
    own.type("Stage 1 sample", "20").type("Lot size", "165")
    assert (len(own.rows), "left out. Stage 2" in said(own)) == (3, True)
    assert len(own.click("Drop kept plans").panes[0].series) == 1


def test_seven_stages_fit_the_window_and_are_stored(own, launch, tmp_path):
    answer = own.click("Keep to compare").set(**SEVEN_STAGES, plan_lot_size=1000).view.answer()
    assert "Accept the lot at stage 7: 7 defectives in 210 units." in answer
    content, room = own.view.sidebar.widget().size(), own.view.sidebar.viewport().size()
    assert (content.boundedTo(room), own.window.height()) == (content, 720)
    assert dict(own.view.stated_inputs())["Stage 7 sample"] == "30 (Ac 8, Re 9)"
    own.answering(tmp_path / "plan.binomscope").menu("Save study")
    other = launch()
    other.window.documents.open(tmp_path / "plan.binomscope")
    assert (other.settle().view.answer(), other.rows) == (answer, own.rows)


@pytest.mark.parametrize(
    "values",
    [{"stage_1": [50, 1]}, {"stage_1": [50, -1, 4]}, {"found_1": "2"}, {"kept_plans": [[]]}, {"plan_level": "IV"}],
)
def test_damaged_settings_are_refused(values):
    with pytest.raises(InputError):
        AcceptanceSettings().changed(values)
