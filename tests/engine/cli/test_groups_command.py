import pytest

import binomscope as bs
from binomscope._cli import main
from support.files import LOTS, records
from support.lot_tables import INCOMING, incoming


@pytest.fixture
def run(capsys):
    def with_arguments(*arguments):
        status, (out, err) = main([str(argument) for argument in arguments]), capsys.readouterr()
        return status, records(out), err

    return with_arguments


def test_groups_by_supplier(run):
    status, rows, err = run("groups", INCOMING, "--by", "supplier")
    assert list(rows[0])[:8] == ["group", "lots", "x", "n", "estimate", "lower", "upper", "conclusion"]
    expected = [(own.name, own.upper, own.conclusion) for own in bs.compare_groups(*incoming())]
    assert [(row["group"], float(row["upper"]), row["conclusion"]) for row in rows] == expected
    assert (status, "Corex has a higher defect rate" in err) == (0, True)


def test_a_reference_and_a_filter(run):
    only = ("--only", "Supplier=Acme", "--only", "3=corex")
    _, rows, err = run("groups", INCOMING, "--by", 3, "--reference", "acme", *only)
    assert [(row["group"], row["conclusion"], row["reference"]) for row in rows] == [
        ("Corex", "higher", "Acme"),
        ("Acme", "not shown", "Acme"),
    ]
    assert "64 of 120 lots (12,245 of 22,510 units) left out" in err


def test_each_row_can_be_a_group(run):
    _, rows, err = run("groups", LOTS / "clean.csv", "--by", "Lot name")
    assert ({row["lots"] for row in rows}, "Fisher's exact test" in err) == ({"1"}, True)


def test_the_process_row(run):
    status, rows, err = run("lots", INCOMING, "--process", "--at-most", "2.5%", "--side", "upper")
    assert (status, len(rows), rows[-1]["lot"], rows[-1]["verdict"]) == (0, 121, "Process", "")
    assert float(rows[-1]["upper"]) == bs.process_interval(*incoming()[:2], side="upper").upper
    assert "These lots pass, but the process is not shown to" in err


def test_a_filter_leaves_lots_out_without_an_error(run):
    status, rows, _ = run("lots", INCOMING, "--process", "--only", "Supplier=Corex")
    assert (status, len(rows), rows[-1]["n"]) == (0, 34, "5910")


def test_too_few_lots_for_a_process(run):
    status, rows, err = run("lots", LOTS / "clean.csv", "--process")
    assert (status, len(rows), "at least 5 lots" in err) == (1, 4, True)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--by", "Plant"), "Supplier, Line"),
        (("--by", "Supplier", "--period", "month"), "holds no dates"),
        (("--by", "Line", "--reference", "C"), "no group “C”"),
        (("--by", "Line", "--only", "Acme"), "Supplier=Acme"),
        (("--by", "Line", "--lots-from", "Line"), "each row is a lot already"),
    ],
)
def test_refusals(run, options, cause):
    status, rows, err = run("groups", INCOMING, *options)
    assert (status, rows, cause in err) == (2, [], True)


def test_months_within_a_range_of_dates(run):
    _, rows, err = run(
        "groups",
        INCOMING,
        "--by",
        "Date",
        "--period",
        "month",
        "--from",
        "1.3.2026",
        "--date-order",
        "dmy",
        "--to",
        "2026-05",
    )
    assert [(row["group"], row["n"]) for row in rows] == [("2026-03", "2640"), ("2026-04", "2750"), ("2026-05", "2730")]
    assert "Date is from 2026-03-01 up to 2026-05-31" in err


def test_a_log_is_grouped_by_period_once_the_order_of_its_dates_is_settled(run, tmp_path):
    units = (
        f"0{day}/0{month}/2026 08:{unit:02},{'PASS' if unit else 'FAIL'}\n"
        for month in (1, 2)
        for day in range(1, 7)
        for unit in range(9)
    )
    (path := tmp_path / "log.csv").write_text("Time,Result\n" + "".join(units))
    by_month = ("groups", path, "--by", "Time", "--period", "month")
    status, _, err = run(*by_month)
    assert (status, "--date-order" in err) == (2, True)
    assert [(row["lots"], row["x"], row["n"]) for row in run(*by_month, "--date-order", "dmy")[1]] == [
        ("6", "6", "54")
    ] * 2
    assert [row["lots"] for row in run(*by_month, "--date-order", "mdy", "--lots-from", "none")[1]] == ["1"] * 6
    assert [row["lot"] for row in run("lots", path)[1]] == ["All units"]
