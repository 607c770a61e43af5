import subprocess
import sys

import pytest

import binomscope as bs
from binomscope import _verify
from binomscope._cli import main
from binomscope._methods import formula
from support.files import FOUR_LOTS, LOTS, records


@pytest.fixture
def run(capsys):
    def with_arguments(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return with_arguments


def test_interval(run):
    status, out, err = run("interval", 58, 58, "--method", "clopper-pearson", "--side", "lower", "--at-least", "95%")
    (row,) = records(out)
    assert (status, row["verdict"], row["alpha"]) == (0, "not demonstrated", "0.05")
    assert (err.count("\n"), "A new test needs 59 units with no failure" in err) == (1, True)
    assert float(row["lower"]) == pytest.approx(0.05 ** (1 / 58), rel=1e-15)
    assert (
        float(records(run("interval", 3, 50, "--confidence", "0.99")[1])[0]["upper"])
        == bs.interval(3, 50, alpha=0.01).upper
    )


def test_a_verdict_needs_the_exact_test_and_poor_coverage_is_told(run):
    _, out, err = run("interval", 0, 5, "--method", "wald", "--side", "upper", "--at-most", "1ppm")
    assert out.splitlines()[1] == "0,5,0,0,0,wald,0.05,upper,not demonstrated"
    assert ("exact test attains under 0.01%" in err, "Wald covers only 0%" in err) == (True, True)
    assert run("interval", 3, 50, "--method", "blaker")[2] == ""


def test_details_add_the_evidence(run):
    (row,) = records(run("interval", 20, 50, "--side", "upper", "--at-most", "5%", "--details")[1])
    assert (row["verdict"], row["exact_verdict"], row["more_units"]) == ("not demonstrated", "shown to fail", "")
    assert float(row["p_value"]) == bs.verdict(20, 50, at_most=0.05).p_value < 1e-12
    _, out, err = run("lots", LOTS / "clean.csv", "--at-most", "5%", "--pooled", "--details")
    assert [row["more_units"] for row in records(out)] == ["", "0", "0", "74", "0"]
    assert float(records(out)[1]["p_value"]) == pytest.approx(0.95**80)
    assert all(words in err for words in ("“A-104”: The spec", "Pooled, which says", "At n = 50, Wilson covers only"))
    assert run("interval", 3, 50, "--details")[0] == 2


def test_lots(run):
    status, out, err = run("lots", LOTS / "title-and-total.csv", "--pooled")
    assert [(int(row["x"]), int(row["n"])) for row in records(out)] == [*FOUR_LOTS, (19, 1430)]
    assert (status, "Line 13" in err) == (0, True)


def test_bad_rows_are_reported_and_the_good_ones_go_on(run):
    status, out, err = run("lots", LOTS / "bad-rows.csv")
    assert (status, [row["lot"] for row in records(out)], err.count("Line ")) == (1, ["A-101", "'=1+1"], 6)


@pytest.mark.parametrize(
    "arguments",
    [("interval", 6, 5), ("interval", "a", 5), ("interval", 1, 5, "--confidence", 5), ("lots", "absent.csv")],
)
def test_bad_input_exits_with_2(run, arguments):
    status, out, err = run(*arguments)
    assert (status, out, err.startswith("binomscope-cli: ")) == (2, "", True)


def test_no_qt_is_imported():
    code = "import sys, binomscope._cli; print([m for m in sys.modules if 'Side' in m or 'qt' in m.lower()])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_verify_writes_a_full_report(run, tmp_path):
    status, out, _ = run("verify", "--output", tmp_path / "report.txt")
    report = (tmp_path / "report.txt").read_text("utf-8")
    assert (status, out.startswith("PASSED")) == (0, True)
    assert all(text in report for text in (bs.__version__, "Platform:", "scipy 1.", "Wang 2007 Table 1", "Tolerance"))
    assert report.count("\npass ") == len(list(_verify.known_values()))


@pytest.mark.parametrize("wrong_z", [lambda level: 1.96, lambda level: float("nan"), lambda level: 1 / 0])
def test_a_wrong_engine_fails_the_self_check(run, tmp_path, monkeypatch, wrong_z):
    known = list(_verify.known_values())
    monkeypatch.setattr(_verify, "known_values", lambda: known[:20] + known[703:743])
    monkeypatch.setattr(formula.Level, "z", property(wrong_z))
    status, out, _ = run("verify", "--output", tmp_path / "report.txt")
    assert (status, out.startswith("FAILED")) == (1, True)
    assert "\nFAIL " in (tmp_path / "report.txt").read_text("utf-8")


def test_the_columns_read_are_told_and_file_options_reach_the_reader(run, tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("Erä,Viat,Otos\nA,3,50\nB,,80\nC,0,60", "utf-8")
    status, _, err = run("lots", path)
    assert (status, "--blank-is-zero" in err) == (1, True)
    assert err.startswith("Columns read: lots from “Erä”, defective from “Viat”, inspected from “Otos”.\n")
    assert run("lots", path, "--strict")[0] == 2
    status, out, _ = run("lots", path, "--strict", "--blank-is-zero", "--defective", "2", "--fixed-size", "40")
    assert (status, [(row["x"], row["n"]) for row in records(out)]) == (0, [("3", "40"), ("0", "40"), ("0", "40")])
