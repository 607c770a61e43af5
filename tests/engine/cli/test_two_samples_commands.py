import pytest

from binomscope._cli import main
from support.files import records


def test_two_samples(capsys):
    assert main(["two-samples", "0", "299", "4", "120", "--measure", "ratio", "--method", "mover-wilson"]) == 0
    out, err = capsys.readouterr()
    (row,) = records(out)
    assert (row["lower"], row["measure"], row["conclusion"]) == ("0", "ratio", "lower")
    assert float(row["upper"]) == pytest.approx(0.479714143779387)
    assert "“Sample 1” has a lower rate" in err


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
        ("power 4 2", "from 0 to 1"),
    ],
)
def test_bad_input_names_its_cause(capsys, given, cause):
    assert main(given.split()) == 2
    out, err = capsys.readouterr()
    assert (out, cause in err) == ("", True)
