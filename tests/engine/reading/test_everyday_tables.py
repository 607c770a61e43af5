"""Invented tables in shapes that factories keep. Each is read as expected.json says, or draws a question."""

import json

import pytest

import binomscope as bs
from binomscope._reading.options import Options
from binomscope._reading.reading import read
from support.files import DATA

FOLDER = DATA / "everyday"
EXPECTED = json.loads((FOLDER / "expected.json").read_text("utf-8"))
FOUR = [(3, 50), (0, 80), (14, 125), (2, 60)]
WITH_BLANKS = ["blank-is-zero.csv", "dash-is-zero.csv", "mostly-blank-rejects.csv", "total-after-bad-row.csv"]
# For each table that draws a question: an answer, and the counts that follow where expected.json has none.
ANSWERS = {
    "defect-types-one-keyword.csv": ({"defective": [3, 4, 5]}, [(7, 200), (7, 180), (10, 220)]),
    "formulas-uncached.xlsx": ({"passed": "Good", "size": "Inspected"}, FOUR),
    "formulas-zero-cached.xlsx": ({"passed": "Good", "size": "Inspected"}, FOUR),
    "fpy-whole-percent.csv": ({"pass_rate": "FPY"}, None),
    "long-defect-rows.csv": ({"repeats": "combine"}, [(5, 200), (6, 150)]),
    "lot-disposition-qty.csv": ({"result": "Disposition", "size": 0}, [(0, 1), (1, 1), (0, 1), (0, 1)]),
    "merged-header-major-minor.xlsx": ({"defective": "Critical+Major"}, [(2, 80), (4, 125), (1, 50)]),
    "more-defects-than-units.csv": ({"defective": 1, "size": 2}, []),
    "ok-ng-hold-total.csv": ({"defective": "NG+Rework", "size": 2}, [(20, 200), (20, 180), (20, 220)]),
    "part-size-as-size.csv": ({"size": "Output"}, None),
    "percent-in-units-row.csv": ({"defect_rate": 3}, None),
    "row-number-as-count.csv": ({"fixed_size": 50}, [(x, 50) for x in (3, 2, 4, 1, 0, 2, 5, 3, 1, 2, 4, 0, 3, 2)]),
    "sample-number-as-size.csv": ({"fixed_size": 20}, [(x, 20) for x in (1, 0, 2, 3, 1, 4, 2, 0, 5, 3, 2, 6)]),
}


def lots(found):
    return [[lot.label, lot.x, lot.n] for lot in found.lots]


@pytest.mark.parametrize("name", sorted(set(EXPECTED) - set(ANSWERS) - set(WITH_BLANKS)))
def test_read_with_no_option(name):
    found = bs.read_lots(FOLDER / name)
    assert lots(found) == EXPECTED[name]
    bad_lines = [problem.line for problem in found.problems if not problem.skipped]
    assert bad_lines == ([4, 5] if name == "error-cells.xlsx" else [])


@pytest.mark.parametrize("name", WITH_BLANKS)
def test_blanks_are_zero_only_on_the_users_word(name):
    found = bs.read_lots(FOLDER / name, skip_bad_rows=True)
    assert lots(found) == [lot for lot in EXPECTED[name] if lot[1]]
    assert "--blank-is-zero" in found.notes[-1]
    assert lots(bs.read_lots(FOLDER / name, blank_is_zero=True)) == EXPECTED[name]


@pytest.mark.parametrize("name", ANSWERS)
def test_the_options_that_a_question_names_settle_it(name):
    answer, counts = ANSWERS[name]
    question = read((FOLDER / name).read_bytes(), Options()).question
    assert set(answer) in [set(way.split()) for way in question.ways]
    found = bs.read_lots(FOLDER / name, **answer, skip_bad_rows=counts == [])
    if counts is None:
        assert lots(found) == EXPECTED[name]
    else:
        assert [(lot.x, lot.n) for lot in found.lots] == counts


def test_counts_of_defects_point_to_defects_per_unit():
    with pytest.raises(bs.InputError, match="use Defects per unit"):
        bs.read_lots(FOLDER / "more-defects-than-units.csv")
    options = {"defective": 1, "size": 2, "skip_bad_rows": True}
    assert "use Defects per unit" in bs.read_lots(FOLDER / "more-defects-than-units.csv", **options).notes[0]
