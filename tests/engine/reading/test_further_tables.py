"""Thirty invented tables in other shapes and languages. The readings in expected.json are model-labelled."""

import json

import pytest

import binomscope as bs
from support.files import DATA
from support.questions import settled

FOLDER = DATA / "further"
EXPECTED = json.loads((FOLDER / "expected.json").read_text("utf-8"))
ANSWERS = {
    "two-stages.csv": ({"defective": "FCT failed", "size": "FCT tested"}, [(2, 195), (4, 177)]),
    "hospital-infections.csv": ({"defective": "Infections", "size": "Procedures"}, [(4, 210), (2, 198), (7, 225)]),
    "greek-lot-and-sample.csv": ({"defective": 4, "size": 3}, [(2, 80), (3, 125), (1, 50)]),
    "shifts-under-merged-header.xlsx": ({"defective": "Night shift NG", "size": 4}, [(4, 90), (1, 95)]),
}


@pytest.mark.parametrize("name", [name for name, lots in EXPECTED.items() if lots != "question"])
def test_read_with_no_option(name):
    found = bs.read_lots(FOLDER / name)
    assert [[lot.label, lot.x, lot.n] for lot in found.lots] == EXPECTED[name]
    assert [problem for problem in found.problems if not problem.skipped] == []


@pytest.mark.parametrize("name", [name for name, lots in EXPECTED.items() if lots == "question"])
def test_answering_each_question_in_turn_leads_to_the_lots(name):
    answers, counts = ANSWERS[name]
    found, asked = settled((FOLDER / name).read_bytes(), answers)
    assert asked
    assert [content for _, _, content in found.rows if isinstance(content, tuple)] == counts


def test_a_serial_number_that_repeats_and_a_hidden_row_are_noted():
    assert "1 row repeats a serial number" in bs.read_lots(FOLDER / "retest-log.tsv").notes[0]
    note = bs.read_lots(FOLDER / "percent-format-and-hidden.xlsx").notes[0]
    assert "1 row hidden or filtered out in the sheet, from line 4" in note
