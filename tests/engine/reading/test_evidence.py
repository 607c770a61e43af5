"""A column is taken, and a row is skipped, only on evidence. In these tables a bar ends a line."""

import pytest

from binomscope._reading import Options, read

FOUR = [(3, 50), (0, 80), (14, 125), (2, 60)]
HEAD, TOP, REST = "Lot,Inspected,Defective|", "A1,50,3|A2,80,0|", "A3,125,14|A4,60,2|"
BODY = TOP + REST
LOTS, N, X, GOOD = ["A1", "A2", "A3", "A4"], [50, 80, 125, 60], [3, 0, 14, 2], [47, 80, 111, 58]
WHOLE_LOTS = [500, 900, 1500, 600]


def table(columns):
    rows = [["Lot", *columns], *zip(LOTS, *columns.values(), strict=True)]
    return "|".join(",".join(map(str, row)) for row in rows)


def reading(text, **options):
    return read(text.replace("|", "\n").encode(), Options(**options))


def counts(text, **options):
    found = reading(text, **options)
    assert found.question is None
    assert [fault for fault in found.rows.faults.values() if not fault.skipped] == []
    return [content for _, _, content in found.rows if isinstance(content, tuple)]


SAME_FOUR = {
    "a total on top": HEAD + "Total,315,19|" + BODY,
    "a total in an unknown word": HEAD + BODY + "4 lots,315,19",
    "a total of a longer time": HEAD + BODY + "YTD total,4000,190",
    "totals without names": HEAD + TOP + ",130,3|" + REST + ",185,16|,315,19",
    "a total beside a repeated name": "Date,Shift,n,x|Mon,1,50,3|Mon,Total,50,3|Tue,1,80,0|Tue,2,125,14|Tue,3,60,2",
    "names that speak of totals": "Firm,n,x|Total Plastics,50,3|All Metals,80,0|Summa Inc,125,14|Mean Well,60,2",
    "a summary by shift": HEAD + BODY + "|Shift,Inspected,Defective|Day,130,3|Night,185,16",
    "a summary by lot": "Lot,Shift,n,x|A,1,50,3|A,2,80,0|B,1,125,14|B,2,60,2||Lot,n,x|A,130,3|B,185,16",
    "a list of causes below": HEAD + BODY + "|Defect,Count|Dent,10|Burr,9",
    "a summary beside": "Lot,n,x,,Summary,|A1,50,3,,Total inspected,315|A2,80,0,,Total defective,19|" + REST,
    "subtotals named by the day": HEAD + TOP + "Mon,130,3|" + REST + "Tue,185,16",
    "a pivot table's own word": HEAD
    + "".join(f"{row}|{row.replace(',', ' Ergebnis,', 1)}|" for row in BODY.split("|")[:4]),
    "parts under titles": "Day 1,,,Day 2,,|Lot,n,x,Lot,n,x|A1,50,3,A3,125,14|A2,80,0,A4,60,2",
    "two bands across": "Week 1,Mon,Tue|Inspected,50,80|Defective,3,0||Week 2,Mon,Tue|Inspected,125,60|Defective,14,2",
    "a lot's N and a sample's n": table({"N": WHOLE_LOTS, "n": N, "d": X}),
    "a target beside the count": table({"Inspected": N, "Target rejects": [2, 3, 5, 2], "Leaks": X}),
    "in and out": table({"Qty in": N, "Qty out": GOOD}),
    "threads that look like counts": table({"Thread": ["1/4", "1/2", "3/8", "1/8"], "Tested": N, "Leaks": X}),
    "titles between": HEAD + "Monday|" + TOP + "Tuesday|" + REST,
    "a second block in other words": HEAD + TOP + "Los,Geprüft,Gut|A3,125,111|A4,60,58",
    "a sampling plan above": "Lot size,Sample size,Accept,Reject|1200,80,2,3||" + HEAD + BODY,
    "the number of rows above": "N = 4|Lot,Total,Defective|" + BODY,
    "a wordy title": "Report,Line two,Nights|Erä,Otos,Viat|" + BODY,
    "a header in two languages": "批号,检验数,不良数|" + HEAD + BODY,
    "numbered rows across": "No,Item,W1,W2,W3,W4|1,Inspected,50,80,125,60|2,Defective,3,0,14,2",
    "R's names of rows": "rownames,herd,incidence,size,period|1,1,3,50,1|2,1,0,80,2|3,1,14,125,3|4,2,2,60,1",
    "a total of the defects": table({"Inspected": N, "Scratch": [2, 0, 10, 1], "Dent": [1, 0, 4, 1], "Total": X}),
    "defects that the good prove": table({"n": N, "Good": GOOD, "Scrap": [2, 0, 10, 1], "Rejects": [1, 0, 4, 1]}),
    "defects beside defectives": table({"n": N, "Defects": [5, 0, 20, 2], "Defective": X}),
    "three unknown counts": table({"Hyvät": GOOD, "Viat": X, "Yht": N}),
    "an acceptance number": table({"Qty": N, "Rejects": X, "Accept no": [3, 5, 7, 3]}),
    "a number that is no sample size": table({"Qty": N, "Rejects": X, "Oven": [21, 22, 21, 24]}),
    "good and bad of a larger lot": table({"Qty": WHOLE_LOTS, "OK": GOOD, "NG": X}),
    "a yield that fixes the count": table({"Inspected": N, "Yield": ["94.0%", "100.0%", "88.8%", "96.7%"]}),
    "a share behind the count": table({"Qty": N, "Defects": ["3 (6%)", "0 (0%)", "14 (11%)", "2 (3%)"]}),
    "good and bad in one cell": table({"Pass/Fail": ["47/3", "80/0", "111/14", "58/2"]}),
    **{name: table({"n": N, name: GOOD}) for name in ("Defect-free", "Not rejected", "Sin defectos", "Without errors")},
    **{name: table({"n": N, name: X}) for name in ("No good", "Did not pass", "Under weight rejects", "No conformes")},
}


@pytest.mark.parametrize("name", SAME_FOUR)
def test_read_without_a_question(name):
    assert counts(SAME_FOUR[name]) == FOUR


DOUBTS = {
    "a target below the lots": (HEAD + BODY + "Target,100,2", {"sums": "totals"}),
    "a supplier called Total": ("Firm,n,x|Shell,50,3|Total,80,0|BP,125,14|Esso,60,2", {"sums": "lots"}),
    "a sum without a name": ("n,x|50,3|80,0|125,14|60,2|315,19", {"sums": "totals"}),
    "a sample in an unknown word": (table({"Qty": WHOLE_LOTS, "Otos": N, "Rejects": X}), {"size": "Otos"}),
    "good units in an unknown word": (table({"Hyvät": GOOD, "Defective": X}), {"passed": 2}),
    "most units in an unknown word": (table({"Inspected": N, "Hyvät": GOOD}), {"passed": 3}),
    "no or number": (table({"Inspected": N, "No defects": GOOD}), {"passed": 3}),
    "a negation in an unknown word": (table({"Total": N, "Tidak OK": X}), {"defective": 3}),
    "lots or units": (table({"Units": N, "Lots inspected": [4, 2, 15, 3], "Rejects": X}), {"size": 2}),
    "a comparison below the total": (HEAD + BODY + "Total,315,19|Last week,290,22", {"sums": "totals"}),
    "unknown words across": ("Erä,A1,A2,A3,A4|Otos,50,80,125,60|Viat,3,0,14,2", {"lots_in": "columns"}),
    "two unknown counts that are close": (table({"Sown": N, "Germinated": GOOD}), {"passed": 3}),
    "successes": (table({"Trials": N, "Successes": GOOD}), {"passed": 3}),
    "a rate of what": (table({"n": N, "p": [0.06, 0, 0.112, 0.0333]}), {"defect_rate": "p"}),
    "most of a fraction": (table({"Score": ["47/50", "80/80", "111/125", "58/60"]}), {"passed": 2}),
    "a stated size and a quantity": ("Sample size:,20|" + table({"Qty": N, "Defective": X}), {"size": "Qty"}),
    "one defect among several": (table({"n": N, "Missing part": X, "Bad weld": [0, 0, 0, 0]}), {"defective": "3+4"}),
}


@pytest.mark.parametrize("name", DOUBTS)
def test_a_doubt_draws_a_question_that_its_options_settle(name):
    text, answer = DOUBTS[name]
    assert set(answer) <= set(reading(text).question.options)
    assert counts(text, **answer) == FOUR


@pytest.mark.parametrize(
    "text",
    [
        "Lot,Defective,Pvm|A,3,45301|B,0,45302",
        "Vk,Viat|10,3|12,0|15,2|16,1",
        "Day,Rejects|Mon,0|Tue,1|Wed,0",
        "Lot,Inspected,Defects per 100|A,200,3|B,400,1",
        "Lot,Inspected,Scrap $|A,200,30|B,400,10",
        "Lot,Inspected,Scrap,Rework|A,200,3,4|B,400,1,0",
        "Lot,Sample size,Accept number|A,80,2|B,125,3",
        "Lot,Qty,Sample size,Rejected qty|A,1200,80,0|B,500,50,500|C,900,80,0",
        "Lot,Quantity,Quantity|,Tested,Scrap|,pcs,%|A,200,3|B,400,1",
        "Lot,Result|A,PASS|A,PASS|A,Leak",
    ],
)
def test_what_is_no_count_is_not_taken_for_one(text):
    assert reading(text).question is not None


@pytest.mark.parametrize(
    "text",
    [
        "SN,Count,Result|1,5,Pass|2,6,Fail|3,5,Pass",
        "Serial,Result|a,Non-defective|b,Defective|c,Non-defective",
        "Serial,Result|a,PASS|b,Failed: leak at 3 bar|c,PASS",
        "Serial,Result|a,PASS|b,FAIL|c,PASS|Overall,FAIL",
        "Serial,Result|a,PASS|b,FAIL|c,PASS||Result,Count|PASS,2|FAIL,1",
        "Serial,Pass,Fail|a,1,|b,,1|c,1,",
    ],
)
def test_one_of_three_units(text):
    assert counts(text) == [(1, 3)]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("Hour,Leaks (n = 40)|6:00,3|7:00,1", {}, [(3, 40), (1, 40)]),
        ("Lot,n,x|A,50,0|B,50,0|C,100,0", {}, [(0, 50), (0, 50), (0, 100)]),
        ("n,x|10,1|11,0|12,1", {}, [(1, 10), (0, 11), (1, 12)]),
        ("Lot,n,Reject %|A,10000,0.05|B,20000,0.1", {"defect_rate": 3, "rate_scale": 100}, [(5, 10000), (20, 20000)]),
        ("Erä,A,B|Otos,50,80|Viat,3,0", {"lots_in": "columns"}, FOUR[:2]),
        (HEAD + BODY + "|Cell,Tested,Failed|C1,10,1|C2,20,0", {"header_row": 7}, [(1, 10), (0, 20)]),
        ("Lot,Result|A,ok|A,Leak|A,Crack|A,ok", {"fail_value": "Leak+Crack"}, [(2, 4)]),
        ("Serial,Defective|a,|b,x|c,", {"blank_is_zero": True}, [(1, 3)]),
    ],
)
def test_other_shapes_and_options(text, options, expected):
    assert counts(text, **options) == expected


def test_the_rows_of_another_table_are_bad_rows_and_do_not_vanish():
    faults = reading(HEAD + BODY + "|Cell,Tested,Failed|C1,10,1|C2,20,0").rows.faults.values()
    assert [(fault.skipped, "header is on line 7" in fault.reason) for fault in faults] == [(False, True)] * 2


def test_a_contradiction_beyond_the_sampled_rows_makes_a_bad_row():
    rows = [f"L{i},50,47,3" for i in range(5000)]
    rows[4001] = "L,50,40,3"
    (fault,) = reading("Lot,Inspected,Good,Bad|" + "|".join(rows)).rows.faults.values()
    assert "do not add up" in fault.reason


def test_a_lots_quantity_is_not_the_size_of_its_sample():
    text = table({"Lot size": WHOLE_LOTS, "Defects in sample": X})
    assert "fixed_size" in reading(text).question.options
    assert counts(text, fixed_size=50) == [(x, 50) for x in X]
