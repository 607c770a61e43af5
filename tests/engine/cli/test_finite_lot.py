from binomscope._cli import main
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
