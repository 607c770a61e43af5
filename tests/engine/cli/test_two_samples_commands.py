import pytest

from binomscope._cli import main
from support.files import records


def test_two_samples(capsys):
    assert main(["two-samples", "0", "299", "4", "120", "--measure", "ratio", "--method", "mover-wilson"]) == 0
    out, err = capsys.readouterr()
    (row,) = records(out)
    assert (row["lower"], row["measure"], row["conclusion"]) == ("0", "ratio", "lower")
    assert float(row["upper"]) == pytest.approx(0.479714143779387)
    assert "“Sample 1” (0 of 299 = 0%) has a lower rate" in err


def row_of(capsys, given):
    assert main(["two-samples", *given.split()]) == 0
    return records(capsys.readouterr().out)[0]


@pytest.mark.parametrize(
    ("counts", "margin", "verdict"),
    [
        ("5 600 4 600", "1%", "not demonstrated"),
        ("5 600 4 600", "0.0125", "demonstrated"),
        ("50 600 4 600 --side upper", "1%", "shown to fail"),
        ("25 3000 20 3000 --measure ratio", "2.2", "demonstrated"),
    ],
)
def test_a_margin_only_adds_a_verdict(capsys, counts, margin, verdict):
    plain, judged = row_of(capsys, counts), row_of(capsys, f"{counts} --margin {margin}")
    assert list(judged.items()) == [*plain.items(), ("verdict", verdict)]


def test_details_add_the_two_sided_p_value_and_the_bounds(capsys):
    row = row_of(capsys, "18 400 6 380 --details")
    assert (list(row)[-1], float(row["two_sided_p_value"])) == ("two_sided_p_value", pytest.approx(0.02868356))
    row = row_of(capsys, "5 600 4 600 --method melded --margin 1% --details")
    assert float(row["one_sided_upper"]) == pytest.approx(0.0120962323)


def test_power(capsys):
    assert main(["power", "4%", "0.02", "--power", "80%"]) == 0
    out, err = capsys.readouterr()
    assert (records(out)[0]["n"], "the least n" in err) == ("1202", True)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ("two-samples 1 5 x 5", "X2 must be a number"),
        ("two-samples 1.5 5 1 5", "X1 must be a whole number"),
        ("two-samples 1 5 1 1e30", "whatever the method"),
        ("two-samples 1 5 6 5", "Second sample"),
        ("two-samples 1 5 1 5 --margin 1", "one percentage point as 1%"),
        ("two-samples 1 5 1 5 --margin=-1%", "at least 0%"),
        ("two-samples 1 5 1 5 --margin 0.5 --measure ratio", "a factor from 1"),
        ("power 4 2", "from 0 to 1"),
    ],
)
def test_bad_input_names_its_cause(capsys, given, cause):
    assert main(given.split()) == 2
    out, err = capsys.readouterr()
    assert (out, cause in err) == ("", True)
