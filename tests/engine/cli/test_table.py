"""`binomscope-cli table`."""

import csv

import pytest

from binomscope._cli import main


def run(capsys, command):
    status = main(command.split())
    printed = capsys.readouterr()
    return status, list(csv.DictReader(printed.out.splitlines())), printed.err


def numbers(row, read):
    return {key: read(cell) if cell[:1].isdigit() else cell for key, cell in row.items()}


@pytest.mark.parametrize(
    "options",
    [
        "",
        "--method blaker --at-most 30% --details",
        "--method clopper-pearson --side upper --at-most 0.3",
        "--method bayes-beta --prior 2 5 --side lower --confidence 90 --at-least 70%",
    ],
)
def test_each_row_is_what_interval_prints(capsys, options):
    status, rows, _ = run(capsys, f"table 14 {options}")
    assert (status, len(rows)) == (0, 15)
    for x, row in enumerate(rows):
        (single,) = run(capsys, f"interval {x} 14 {options}")[1]
        assert list(row) == list(single)
        assert numbers(row, float) == numbers(single, lambda cell: pytest.approx(float(cell), rel=1e-12))


def test_59_units_demonstrate_5_percent_only_with_no_defect(capsys):
    rows = run(capsys, "table 59 --method clopper-pearson --side upper --at-most 5%")[1]
    assert [row["x"] for row in rows if row["verdict"] == "demonstrated"] == ["0"]


def test_a_long_table_has_every_x_once(capsys):
    assert [int(row["x"]) for row in run(capsys, "table 17000")[1]] == list(range(17001))


def test_notes_and_warnings_go_to_the_error_stream(capsys):
    assert "Warning" in run(capsys, "table 20 --method wald")[2]
    assert "bound by Clopper–Pearson" in run(capsys, "table 20 --method sterne --side upper")[2]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("0", "at least 1"),
        ("2.5", "whole number"),
        ("many", "must be a number"),
        ("1000001", "N ≤ 1,000,000"),
        ("20000 --method santner", "N ≤ 10,000 by Santner"),
        ("5 --details", "needs --at-most"),
    ],
)
def test_bad_input_prints_no_table(capsys, arguments, cause):
    status, rows, message = run(capsys, f"table {arguments}")
    assert (status, rows) == (2, [])
    assert cause in message
