"""`binomscope-cli acceptance`."""

import csv

import pytest

from binomscope._cli import main

DOUBLE = "--sizes 50 100 --accept 1 3 --reject 4 4"


@pytest.fixture
def run(capsys):
    def running(arguments):
        status = main(["acceptance", *arguments.split()])
        out, told = capsys.readouterr()
        return status, next(csv.DictReader(out.splitlines()), None), told

    return running


def test_finding_a_plan(run):
    status, row, told = run("--aql 1% --rql 0.05")
    assert (status, row["sizes"], row["accept"], row["reject"], row["lot_size"]) == (0, "132", "3", "4", "")
    assert float(row["consumer_risk"]) == pytest.approx(0.099228, abs=1e-6)
    assert told.startswith("Draw 132 units at random. Accept the lot with at most 3 defectives")
    assert run("--aql 0.5% --rql 3% --consumer-risk 5% --lot-size 1,000")[1]["sizes"] == "237"


def test_judging_a_lot(run):
    _, row, told = run(f"{DOUBLE} --found 2 0")
    assert (row["decision"], float(row["upper"])) == ("accept", pytest.approx(0.106470232928844))
    assert "0.488% to 10.65%" in told and "does not show that it meets the AQL" in told
    _, going, told = run(f"{DOUBLE} --found 2")
    assert (list(going), going["decision"], going["upper"]) == (list(row), "go on", "")
    assert "Draw 100 more units for stage 2" in told
    assert run("--sizes 10 19 --accept 1 5 --reject none 6 --found 6 0")[1]["reject"] == "none 6"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("", "Give --aql and --rql"),
        ("--aql 1%", "go together"),
        ("--aql x --rql 5%", "--aql must be a rate"),
        ("--sizes 50 100 --accept 1 3", "Stage 2 needs"),
        (f"{DOUBLE} --producer-risk 5%", "risks of its own"),
        (f"{DOUBLE} --lot-size 100", "Stage 2: the plan has drawn"),
        (f"{DOUBLE} --found 0 1", "Stage 2 is not drawn"),
    ],
)
def test_bad_input_prints_no_row(run, arguments, words):
    status, row, told = run(arguments)
    assert (status, row, words in told) == (2, None, True)


def test_a_stop_too_rare_for_any_count_claims_only_what_is_certain(run):
    assert "held 30 to 40 defectives" in run(f"{DOUBLE} --lot-size 160 --found 3 27")[2]


def test_stages_that_disagree_are_warned_of_and_coverage_is_given(run):
    assert "28.00% that you found lies outside" in run(f"{DOUBLE} --found 2 40")[2]
    _, row, told = run(f"{DOUBLE} --found 2 0")
    assert (float(row["usual_lowest_coverage"]) < 0.95 <= float(row["lowest_coverage"]), "outside" in told) == (
        True,
        False,
    )


def test_a_risk_never_rounds_onto_certainty(run):
    assert "is rejected over 99.99%" in run("--sizes 2000 --accept 0 --aql 5% --rql 40%")[2]


@pytest.mark.parametrize("second", [20, 21, 22])
def test_limits_that_are_only_certain_say_so(run, second):
    told = run(f"--sizes 32 32 --accept 0 1 --reject 2 2 --lot-size 151 --found 1 {second}")[2]
    assert f"only certain that the lot of 151, sample included, held {second + 1} to {second + 88} defectives" in told
    assert "disagree too sharply" in told and "exactly" not in told


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--sizes 132 --accept 3 --found 30", "shows that it is at least as bad as the RQL of 5%."),
        ("--sizes 132 --accept 3 --found 7", "That shows that it is worse than the AQL of 1%."),
        ("--sizes 132 --accept 3 --found 4", "does not show that it is worse than the AQL"),
        ("--sizes 132 --accept 3 --found 0", "does not show that it meets the AQL"),
        ("--sizes 500 --accept 3 --found 0", "That shows that it meets the AQL of 1%."),
        ("--sizes 2000 --accept 0 --found 1", "meets the AQL of 1%, though the plan rejects it"),
        ("--sizes 50 --accept 1 --lot-size 50 --found 1 --side upper", "worse than the AQL of 1%, though the plan acc"),
    ],
)
def test_what_a_stop_shows_follows_its_interval(run, arguments, words):
    assert words in run(f"{arguments} --aql 1% --rql 5%")[2]
    assert "RQL" not in run(arguments)[2]


STANDARD = "--standard --lot-size"


def test_the_contracts_plan(run):
    status, row, told = run(f"{STANDARD} 3000 --aql 1%")
    assert (status, row["sizes"], row["accept"], row["code_letter"], row["risks_for"]) == (
        0,
        "125",
        "3",
        "K",
        "process",
    )
    assert (float(row["passing_shows"]), row["zero_size"]) == (pytest.approx(0.0608586, abs=1e-7), "43")
    assert (
        "Passing with 3 of 125 shows at most 6.09% defective, with 95% confidence.\n"
        "A process at 1% is rejected 3.75% of the time.\n"
        "Lots pass 95% of the time at 1.10% defective, half the time at 2.93%, and 10% at 5.27%."
    ) in told
    assert "43 units would protect the consumer as well against 5.27%" in told and "35.09% of the time" in told
    assert "the contract's own table rules" in told and "arrow" not in told and "Warning" not in told


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("50 --aql 1%", "Code letter D: its arrow leads to E (Ac 0, Re 1), and so changes the sample from 8 to 13."),
        ("20 --aql 4% --inspection reduced", "Code letter C: its arrow leads to B (Ac 0, Re 1)."),
        ("5 --aql 2.5% --inspection reduced", "Code letter A: its arrow leads to C (Ac 0, Re 1)."),
        ("8 --aql 1%", "Inspect the whole lot of 8 units."),
        ("8 --aql 1% --found 1", "known to be 12.50% defective.\nThat shows that it is worse than the AQL"),
        ("3000 --aql 1% --inspection reduced", "With 2 or 3, accept the lot but go back to normal inspection."),
        (
            "3000 --aql 1% --inspection reduced --found 2",
            "Accept the lot: 2 defectives in 50 units.\nA count above Ac 1",
        ),
        ("3000 --aql 1% --inspection reduced --found 4", "A rejection ends reduced inspection"),
        ("3000 --aql 1% --level s4 --rql 10%", "A process at 10% is accepted 3.38% of the time."),
        ("3000 --aql 0.10", "was read as 10%. For the table's AQL 0.10, write 0.10%."),
        ("50 --aql 1% --risks-for lot", "For the process the risk differs. A process at 1% is rejected 12.25%"),
    ],
)
def test_what_the_table_needs_said(run, arguments, words):
    assert words in run(f"{STANDARD} {arguments}")[2]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (f"{STANDARD} 3000 --aql 1.2%", "Its neighbours are 1.0% and 1.5%"),
        (f"{STANDARD} 3000 --aql 2.5", "The table's 2.5 is 2.5%, or 0.025."),
        (f"{STANDARD} 3000 --aql 1% --sizes 50", "Leave out --sizes."),
        (f"{STANDARD} 3000", "needs --lot-size and --aql"),
        ("--aql 1% --rql 5% --level II", "Leave out --level."),
        ("--aql 1% --rql 5% --risks-for lot", "needs --lot-size"),
        ("--aql 1% --rql 5% --lot-size 50 --risks-for process", "need 132 units, but the lot holds only 50"),
    ],
)
def test_options_that_do_not_fit_print_no_row(run, arguments, words):
    status, row, told = run(arguments)
    assert (status, row, words in told) == (2, None, True)


def test_a_lot_size_keeps_its_meaning_and_the_process_is_told_too(run):
    _, row, told = run("--aql 1% --rql 5% --lot-size 50")
    assert (row["sizes"], row["producer_risk"], list(row)[-1]) == ("27", "0", "aoql")
    assert "A process at 1% is rejected 23.77% of the time" in told
    _, row, told = run("--aql 1% --rql 5% --lot-size 50000 --risks-for process")
    assert (row["sizes"], row["lot_size"], row["risks_for"], "differs" in told) == ("132", "50000", "process", False)
