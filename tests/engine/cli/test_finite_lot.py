import pytest

from binomscope._cli import main
from binomscope._finite import LotProcedure
from binomscope._verdicts import Specification, judge_lot
from support.files import records


def test_a_finite_lot(capsys):
    assert main(["finite-lot", "3", "50", "200", "--at-most", "14%", "--details"]) == 0
    out, err = capsys.readouterr()
    (row,) = records(out)
    assert [row[key] for key in ("lower_count", "upper_count", "upper", "verdict", "exact_verdict")] == [
        "4",
        "30",
        "0.15",
        "not demonstrated",
        "demonstrated",
    ]
    assert "is two-sided" in err
    assert (main(["finite-lot", "3", "50", "20"]), "more than the lot size" in capsys.readouterr().err) == (2, True)


def test_a_demonstration_plan(capsys):
    for more, n in ((["--lot-size", "50"], "18"), ([], "22"), (["--failures", "1"], "38")):
        assert main(["demonstrate", "90%", "--confidence", "90", *more]) == 0
        assert records(capsys.readouterr().out)[0]["n"] == n


@pytest.mark.parametrize(
    ("x", "n", "side", "verdict", "words"),
    [
        (15, 100, "upper", "shown to fail", "fails the specification “at most 10% defective” for certain: the whole"),
        (11, 60, "upper", "shown to fail", "the sample alone holds 11 defectives, and the limit allows 10."),
        (10, 100, "lower", "demonstrated", "meets the specification"),
        (5, 95, "lower", "demonstrated", "cannot hold more than 10 defectives"),
        (5, 94, "lower", "not demonstrated", "is not demonstrated"),
    ],
)
def test_a_verdict_that_is_certain_is_told_whatever_the_column_must_say(capsys, x, n, side, verdict, words):
    assert main(["finite-lot", str(x), str(n), "100", "--at-most", "10%", "--side", side]) == 0
    out, err = capsys.readouterr()
    assert (records(out)[0]["verdict"], words in err) == ("not demonstrated", True)
    assert judge_lot(LotProcedure("equal-tailed", side=side), Specification(0.1), x, n, 100).verdict.words == verdict


def test_a_whole_lot_against_a_reliability(capsys):
    main(["finite-lot", "85", "100", "100", "--at-least", "90%", "--side", "lower"])
    assert "fails the specification “reliability at least 90%” for certain" in capsys.readouterr().err
