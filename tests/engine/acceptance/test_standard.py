"""The tables of MIL-STD-105E."""

import pytest

import binomscope as bs
from binomscope._acceptance import AQLS, INSPECTIONS, LEVELS, table_entry
from binomscope._reference import reference_rows

LETTERS, PLANS = (reference_rows(f"mil-std-105e-{name}") for name in ("letters", "plans"))
ENDS = [int(row["lot_from"]) - 1 for row in LETTERS[1:]] + [10**9]
LOTS = {row[level]: (end, level) for row, end in zip(LETTERS, ENDS, strict=True) for level in LEVELS}


def test_the_code_letters_at_both_ends_of_each_range():
    for row, end in zip(LETTERS, ENDS, strict=True):
        for size in (int(row["lot_from"]), end):
            assert {
                level: table_entry(size, 0.01, level, "normal").code_letter for level in LEVELS
            }.items() < row.items()


def test_all_768_plans():
    assert len({(row["inspection"], row["code_letter"], row["aql_percent"]) for row in PLANS}) == 768
    for row in PLANS:
        size, level = LOTS[row["code_letter"]]
        asked = (size, float(row["aql_percent"]) / 100, level, row["inspection"])
        entry, (n, accept, reject) = table_entry(*asked), (int(row[key]) for key in ("n", "accept", "reject"))
        assert (entry.plan_letter, entry.size, entry.accept, entry.reject) == (row["plan_letter"], n, accept, reject)
        assert bs.standard_plan(*asked) == bs.SamplingPlan([min(n, size)], [reject - 1], [reject])


def test_the_smallest_lots_have_a_plan_in_every_column():
    plans = [bs.standard_plan(2, aql, level, kind) for aql in AQLS for level in LEVELS for kind in INSPECTIONS]
    assert {plan.sizes for plan in plans} == {(2,)}


def test_the_chances_are_those_of_a_process():
    assert bs.standard_plan(3000, 0.01).accept_probability(0.01) == pytest.approx(0.962551, abs=1e-6)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((3000, 0.012), "no AQL of 1.2%. Its neighbours are 1.0% and 1.5%"),
        ((3000, 0.0100001), "neighbours are 1.0% and 1.5%"),
        ((3000, 0), "Its least is 0.010%"),
        ((3000, 0.15), "defects per hundred units"),
        ((3000, 1.0), "The table's 1.0 is 1%, or 0.01"),
        ((3000, "1%"), "must be a number"),
        ((1, 0.01), "at least 2 units"),
        ((None, 0.01), "needs the lot size"),
        ((30.5, 0.01), "whole number"),
        ((3000, 0.01, 2), "level must be one of S-1"),
        ((3000, 0.01, "II", "strict"), "one of normal, tightened, reduced"),
    ],
)
def test_what_the_tables_lack_is_refused(arguments, words):
    with pytest.raises(bs.InputError, match=words):
        bs.standard_plan(*arguments)
