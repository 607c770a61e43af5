"""Invented tables in the shapes of machines' logs and bookings. In those written here, a bar ends a line."""

import json

import pytest

import binomscope as bs
from binomscope._reading import Options, RowKind, read
from support.files import DATA, workbook
from support.questions import settled

FOLDER = DATA / "logs"
EXPECTED = json.loads((FOLDER / "expected.json").read_text("utf-8"))
ANSWERS = {
    "defect-type-none-with-count.csv": {"result": "defect_type", "pass_value": "none"},
    "fail-succ-as-size.csv": {"passed": "succ"},
    "good-and-scrap-on-own-rows.csv": {"repeats": "sum"},
    "per-defective-is-a-rate.csv": {"defective": "No. Defective"},
    "planned-or-produced-pt.csv": {"size": "pecas_produzidas"},
    "result-column-for-each-line.csv": {"result": "North+South+West"},
}


def reading(text, **options):
    return read(text.replace("|", "\n").encode(), Options(**options))


def lots(text, **options):
    found = reading(text, **options)
    assert found.question is None
    return [(label, *content) for _, label, content in found.rows if isinstance(content, tuple)]


def counts(text, **options):
    return [lot[1:] for lot in lots(text, **options)]


def totals(rows):
    return {"x": rows.x.sum(), "n": rows.n.sum(), "lots": len(rows)}


@pytest.mark.parametrize("name", EXPECTED)
def test_each_is_read_or_its_question_is_settled(name):
    found, asked = settled((FOLDER / name).read_bytes(), ANSWERS.get(name, {}))
    assert (totals(found.rows), bool(asked)) == (EXPECTED[name], name in ANSWERS)


@pytest.mark.parametrize("form", [[("OK", 0, 0), ("NG", 0, 0)], [("OK", 50, 0), ("NG", 50, 0)]])
def test_a_sheet_of_zeros_does_not_win_over_the_data(tmp_path, form):
    units = [(serial, bin, 1.7) for serial, bin in enumerate([1, 1, 2, 1, 1, 2, 1], 1)]
    log = [("Lot", "T1"), ("Pass", 5), ("Fail", 2), (), ("Serial#", "Bin#", "Vth"), *units]
    data = workbook(tmp_path / "a.xlsx", Log=log, Bins=[("Name", "Pass", "Fail"), *form]).read_bytes()
    found, _ = settled(data, {"result": "Bin#", "fail_value": 2, "sheet": "Log"})
    assert (found.sheet, totals(found.rows)) == ("Log", {"x": 2, "n": 7, "lots": 1})


@pytest.mark.parametrize(
    "text",
    [
        "Delay,OK|3,OK|0,NOK|2,OK",
        "Line,OK|A,OK|A,NOK|A,OK",
        "PASS|True|False|True",
        "PASS|Pass|Fail|Pass",
        "OK|OK|NOK|OK",
        "Tester,OK|T1,OK|T1,NG|T1,OK",
        "Gerät,3.3,PASS|a1,3.2,PASS|a2,3.0,FAIL|a3,3.3,PASS",
        "Final test|Delay,PASS|3,Pass|0,Fail|2,Pass",
        "Delay,PASS|3,Pass|0,Fail|2,Pass|Delay,PASS",
    ],
)
def test_a_header_is_never_a_unit(text):
    found, _ = settled(text.replace("|", "\n").encode(), {"header_row": 1})
    assert totals(found.rows) == {"x": 1, "n": 3, "lots": 1}


def test_a_first_row_in_doubt_can_be_a_unit():
    assert counts("bolt,OK|nut,NG|pin,OK", header_row=0) == [(1, 3)]


@pytest.mark.parametrize(
    "text",
    [
        "Serial,Result,V1|1,Pass,5,3,3|2,Fail,4|3,Pass,5",
        "Serial,Result,V1|1,Pass,5,3|2,Fail,4,3|3,Pass,5,3",
        "SN,Failed|a,0|b,1,leak|c,0",
    ],
)
def test_a_row_longer_than_the_header_keeps_its_result(text):
    found = reading(text)
    assert (totals(found.rows), found.roles[:2]) == ({"x": 1, "n": 3, "lots": 1}, ("serial", "result"))
    assert "more cells than the header" in found.notes[0]


MIXED = "SN,Code|a,none|b,None|c,crack|d,stain|e,aborted|f,|g,n/a"


@pytest.mark.parametrize(
    ("marks", "expected"),
    [
        ({"pass_value": "none", "ignore_value": ["aborted", "", "n/a"]}, (2, 4)),
        ({"pass_value": ["none", ""], "fail_value": "crack+stain+n/a", "ignore_value": "aborted"}, (3, 6)),
        ({"fail_value": ["crack", "aborted"], "ignore_value": ["stain", "n/a"], "blank_is_zero": True}, (2, 5)),
    ],
)
def test_each_result_can_be_marked(marks, expected):
    found = reading(MIXED, result="Code", **marks)
    assert ([row[2] for row in found.rows], found.kinds[RowKind.IGNORED]) == ([expected], 7 - expected[1])
    assert found.notes[0].startswith(f"Ignored: {7 - expected[1]} row")


def test_a_mark_that_is_mistyped_or_given_twice_is_refused():
    with pytest.raises(bs.InputError, match="No unit has the result “nome”"):
        reading(MIXED, result=2, pass_value="nome")
    with pytest.raises(bs.InputError, match="two meanings"):
        reading(MIXED, result=2, pass_value="none", ignore_value="None")


def test_true_may_be_either_and_a_blank_may_be_the_pass():
    assert counts("Result|True|False|True", pass_value=True) == [(1, 3)]
    assert counts("Result|True|False|True", fail_value=True) == [(2, 3)]
    assert counts("SN,Cause|a,|b,dent|c,|Checked by: QA", result=2, pass_value="") == [(1, 3)]


def test_columns_of_results_may_differ_in_length():
    assert lots("North,South|OK,NG|NG,OK|OK,", result=[1, 2]) == [("North", 1, 3), ("South", 1, 2)]


RUNS = ["05.01.2026 08:00,T1,a,Fail", "05.01.2026 09:00,T1,b,Pass", "05.01.2026 10:00,T1,,Fail"]
RUNS += ["13.01.2026 08:00,T2,a,Fail", "13.01.2026 08:00,T2,a,Pass", "13.01.2026 09:00,T1,,Pass"]


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    ("retests", "expected"),
    [("first", [("T1", 2, 4)]), ("last", [("T1", 1, 3), ("T2", 0, 1)]), ("every", [("T1", 2, 4), ("T2", 1, 2)])],
)
def test_retests_go_by_time_and_across_stations(retests, expected, step):
    text = "|".join(["Time,Station,Serial,Result", *RUNS[::step]])
    assert "retests" in reading(text).question.ways
    assert lots(text, retests=retests) == expected


def test_each_lot_may_number_its_units_afresh_and_any_column_can_hold_the_numbers():
    assert counts("Lot,Serial,Result|A,1,Pass|A,2,Fail|B,1,Pass") == [(1, 2), (0, 1)]
    assert counts("DUT,Result|p1,Fail|p1,Pass|p2,Pass", serial="DUT", retests="last") == [(0, 2)]
    assert counts("Serial,Result|p1,Fail|p1,Pass|p2,Pass", serial=0) == [(1, 3)]


def test_a_script_counts_every_run_unless_it_is_strict(tmp_path):
    (path := tmp_path / "a.csv").write_text("Serial,Result\na,Fail\na,Pass")
    found = bs.read_lots(path)
    assert (found.lots[0].n, "--retests" in found.notes[-1]) == (2, True)
    with pytest.raises(bs.InputError, match="--retests"):
        bs.read_lots(path, strict=True)


def test_a_logs_units_keep_their_columns():
    rows = reading("Start,Lot,Serial,Line,Result|2026-01-05 08:00,A,s1,L1,?|2026-01-05 09:00,B,s2,L2,Fail|"
                   "2026-01-06 09:00,A,s3,L1,Pass|2026-01-07 09:00,B,s4,,Pass").rows  # fmt: skip
    units = rows.units
    assert ([rows.labels[lot] for lot in units.lot], units.x.tolist(), units.has_lots) == ([*"BAB"], [1, 0, 0], True)
    assert {name: own[2] for name, own in units.columns.items()} == {
        "Start": "2026-01-07 09:00",
        "Serial": "s4",
        "Line": "",
    }
    assert {name: [own[at] for at in range(3)] for name, own in rows.further.columns.items()} == {
        "Line": ["L1", "L2", "L1"]
    }


def test_dates_and_many_names_outlast_a_crowd_of_numbers():
    header = ",".join(["Lot,Inspected,Defective", *(f"Weight {i}" for i in range(30)), "Date,Supplier,Comment"])
    rows = [f"L{i},50,1,{'7,' * 30}{1 + i % 28}.1.{2000 + i // 28},S{i % 500},no {i}" for i in range(1200)]
    kept = list(reading("|".join([header, *rows])).rows.further.columns)
    assert (kept[-2:], len(kept)) == (["Date", "Supplier"], 20)


@pytest.mark.parametrize("nothing", ["", "0"])
def test_bookings_are_summed_by_any_column(nothing):
    text = "Date,Line,Good,Scrap|Mo,A,120,_|Mo,B,_,4|Tu,B,80,_|Tu,A,_,2".replace("_", nothing)
    assert "repeats" in reading(text).question.ways
    assert lots(text, repeats="sum") == [("Mo", 4, 124), ("Tu", 2, 82)]
    assert lots(text, repeats="sum", label="Line") == [("A", 2, 122), ("B", 4, 84)]
    assert lots(text, repeats="sum", label=0) == [("All units", 6, 206)]


@pytest.mark.parametrize("nothing", ["", "0"])
def test_scrap_may_be_booked_beside_all_that_was_made_or_under_numbers_of_its_own(nothing):
    text = "Date,Produced,Scrap|Mo,_,4|Mo,120,_|Tu,80,_|Tu,_,2|We,_,1".replace("_", nothing)
    assert reading(text).question.ways[0] == "repeats"
    assert lots(text, repeats="sum") == [("Mo", 4, 120), ("Tu", 2, 80)]
    assert [fault.defective for fault in reading(text, repeats="sum").rows.faults.values()] == ["1"]
    text = "Id,Date,Good,Scrap|1,Mo,120,_|2,Mo,_,4|3,Tu,80,1|4,Tu,_,2".replace("_", nothing)
    assert "label repeats" in reading(text).question.ways
    assert lots(text, label="Date", repeats="sum") == [("Mo", 4, 124), ("Tu", 3, 83)]


def test_a_reading_that_leaves_out_many_rows_is_a_question():
    data, wrong = (FOLDER / "incoming.csv").read_bytes(), {"label": "Supplier", "repeats": "combine"}
    found = read(data, Options(**wrong))
    assert (found.rows, found.question.ways) == (None, ("repeats", "label", "skip_bad_rows"))
    assert found.question.question.startswith("91 of 120 rows would be left out")
    assert totals(read(data, Options(label="Supplier", repeats="sum")).rows) == {"x": 465, "n": 22510, "lots": 4}
    assert len(read(data, Options(**wrong, skip_bad_rows=True)).rows.faults) == 91


@pytest.mark.parametrize(
    ("row", "way"),
    [
        ("L,50,", "blank_is_zero"),
        ("L,5,9", "defective size"),
        ("L,0,9", "defective"),
        ("L,50,#N/A", "defective"),
        ("L,,", None),
        ("L,0,0", None),
    ],
)
def test_only_rows_that_hold_units_count_as_left_out(row, way):
    question = reading("Lot,Inspected,Defective" + "|L,50,1" * 40 + f"|{row}" * 12).question
    assert (question and question.ways[0]) == way


def test_a_reading_that_leaves_nothing_is_a_question():
    assert "result" in reading("Part,OK,particle_count|a,hyvä,8|b,hyvä,3|c,huono,26").question.ways


@pytest.mark.parametrize("supplier", ["Total Seal", "All Metals", "Summa Inc"])
def test_a_supplier_that_equals_the_row_above_is_no_total(supplier):
    assert counts(f"Supplier,n,x|Acme,50,3|{supplier},50,3|Borg,80,0|Total,180,6") == [(3, 50), (3, 50), (0, 80)]
    text = f"Supplier,n,x|Acme,50,0|Borg,50,0|{supplier},100,0|Corex,80,1"
    assert (reading(text).question.ways, len(counts(text, sums="lots"))) == (("sums",), 4)


def test_a_supplier_whose_words_could_name_a_total_is_a_question():
    assert reading("Supplier,n,x|Acme,50,3|Total Parts,50,3|Borg,80,0").question.ways == ("sums",)


def test_the_subtotal_of_one_lot_is_still_a_total():
    assert counts("Lot,n,x|L1,50,3|L2,60,1|Monday total,110,4|L3,80,2|Tuesday total,80,2") == [
        (3, 50),
        (1, 60),
        (2, 80),
    ]
    assert counts("Lot,n,x|Acme,50,3|Acme total,50,3|Borg,80,2") == [(3, 50), (2, 80)]


def test_a_note_is_not_a_total():
    faults = reading("Lot,n,x|A,50,3|Signed: night shift|B,50,1|Total,100,4").rows.faults.values()
    assert [(fault.skipped, fault.is_note) for fault in faults] == [(True, True), (True, False)]
