"""The further columns of a table, and results for finite lots."""

from dataclasses import replace

import numpy as np
import pytest

import binomscope as bs
from binomscope._cli import main
from binomscope._lots import evaluate, sized
from binomscope._methods import Procedure
from binomscope._reading import Options, read
from binomscope._verdicts import Specification
from support.files import records

TABLE = """Lot,Supplier,Lot size,Inspected,Defective,Rate
A,Acme,200,50,3,6.5%
B,Bolt,50,50,2,4.5%
C,Acme,40,50,1,2.5%
D,Bolt,,50,0,0.5%
E,Acme,"1,200",50,3,6.5%
F,Acme,many,50,3,6.5%
"""


def rows_of(text, lot_size="", **options):
    rows = read(text.encode(), Options(**options)).rows
    return replace(rows, further=replace(rows.further, lot_size=lot_size))


def further(rows):
    return {name: [column[i] for i in range(len(rows))] for name, column in rows.further.columns.items()}


def test_columns_that_can_group_or_size_are_kept_and_none_is_used_unasked():
    rows = read(TABLE.encode(), Options()).rows
    assert further(rows) == {
        "Supplier": ["Acme", "Bolt", "Acme", "Bolt", "Acme", "Acme"],
        "Lot size": ["200", "50", "40", "", "1,200", "many"],
    }
    found = evaluate(rows, Procedure("wilson"), None)
    assert (found.finite, found.rows.faults, found.upper[0]) == (None, {}, bs.interval(3, 50).upper)


def test_a_later_block_may_hold_the_column_elsewhere():
    text = "Lot,Supplier,Inspected,Defective\nA,Acme,50,1\nB,Bolt,50,2\nLot,Inspected,Defective,Supplier\nC,50,4,Cog\n"
    assert further(rows_of(text)) == {"Supplier": ["Acme", "Bolt", "Cog"]}


def test_a_log_of_units_keeps_what_is_the_same_throughout_each_lot():
    units = ["A,Acme,day,pass", "B,Bolt,day,fail", "a,,night,pass", "B,Bolt,day,pass", "A,Acme,day,fail"]
    rows = rows_of("\n".join(["Lot,Supplier,Shift,Result", *units]))
    assert (rows.labels, further(rows)) == (["A", "B"], {"Supplier": ["Acme", "Bolt"]})


def test_edits_keep_the_columns_in_step():
    rows = rows_of(TABLE)
    changed = rows.without(np.array([0, 4])).edited(4, 0, "G").edited_further(5, "Supplier", " Cog ")
    assert further(changed)["Supplier"] == ["Bolt", "Acme", "Bolt", "Acme", "", "Cog"]
    assert further(changed)["Lot size"] == ["50", "40", "", "many", "", ""]
    assert further(rows)["Supplier"][5] == "Acme"


def test_a_lot_without_a_usable_size_is_a_bad_row_with_its_cause():
    found = evaluate(rows_of(TABLE, "Lot size"), Procedure("wilson"), None)
    assert {index: fault.reason for index, fault in found.rows.faults.items()} == {
        2: "The lot size (40) is less than the 50 units inspected.",
        3: "The lot size is empty.",
        5: "The lot size is not a number: “many”.",
    }
    assert [(found.finite.lower[i], found.finite.upper[i]) for i in (0, 1)] == [(4, 30), (2, 2)]
    assert (found.upper[0], found.finite.sizes[4], found.pooled.interval) == (0.15, 1200, bs.interval(8, 150))


def test_no_lot_may_be_left():
    rows = rows_of("Lot,Lot size,Inspected,Defective\nA,5,50,1\nB,7,50,2\n", "Lot size")
    for own in (rows, rows.without(np.arange(2))):
        assert evaluate(own, Procedure("wilson"), Specification(0.1)).pooled == "There is no good row to pool."


def test_a_mark_that_could_be_decimal_is_not_guessed():
    text = "Lot;Lot size;Inspected;Defective\nA;200.000;50;1\nB;300.000;50;2\n"
    assert "decimal mark" in sized(rows_of(text, "Lot size"))[0].faults[0].reason
    assert [sized(rows_of(text, "Lot size", decimal=mark))[1][0] for mark in ".,"] == [200, 200_000]


@pytest.mark.parametrize(
    ("side", "spec"), [("upper", Specification(0.1)), ("lower", Specification(0.9, at_least=True))]
)
def test_every_lot_gets_what_it_would_get_alone(side, spec):
    random = np.random.default_rng(14)
    n = random.choice([10, 20, 40], 40)
    x, sizes = random.binomial(n, 0.1), n * random.choice([1, 2, 5, 10**6], 40)
    lines = [f"L{i},{size},{own},{found}" for i, (size, own, found) in enumerate(zip(sizes, n, x, strict=True))]
    rows = rows_of("\n".join(["Lot,Lot size,Inspected,Defective", *lines]), "Lot size")
    found, counted = evaluate(rows, Procedure("wald", 0.1, side), spec), n - x if spec.at_least else x
    alone = bs.lot_interval(counted, n, sizes, alpha=0.1, side=side)
    assert (found.finite.lower.tolist(), found.finite.upper.tolist()) == (alone.lower.tolist(), alone.upper.tolist())
    limit = {"at_least" if spec.at_least else "at_most": spec.limit}
    expected = [bs.verdict(counted[i], n[i], alpha=0.1, lot_size=sizes[i], **limit).outcome for i in range(40)]
    assert [found.judgement(i).verdict.words for i in range(40)] == expected
    assert len(set(expected)) == 3


def test_the_command(tmp_path, capsys):
    path = tmp_path / "lots.csv"
    path.write_text(TABLE)
    assert main(["lots", str(path), "--lot-size", "lot size", "--pooled", "--at-most", "20%"]) == 1
    out, err = capsys.readouterr()
    first, *_, pooled = records(out)
    keys = ("method", "lot_size", "lower_count", "upper_count", "upper", "verdict")
    assert [first[key] for key in keys] == ["equal-tailed", "200", "4", "30", "0.15", "demonstrated"]
    assert [pooled[key] for key in ("n", *keys[:2])] == ["150", "wilson", ""]
    assert "Line 4: The lot size (40) is less" in err
    assert "does not use their sizes" in err
    assert main(["lots", str(path)]) == 0
    assert "lot_size" not in capsys.readouterr().out
