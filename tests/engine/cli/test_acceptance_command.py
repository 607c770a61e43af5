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
