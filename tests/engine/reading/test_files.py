"""Files as people save them."""

import zipfile

import pytest

import binomscope as bs
from binomscope._reading import model, reading
from binomscope._reading.sources import workbook as workbook_module
from support.files import FOUR_LOTS, LOTS, ROWS, workbook

CLEAN = (LOTS / "clean.csv").read_text("utf-8")


def counts(found):
    return [(lot.x, lot.n) for lot in found.lots]


@pytest.fixture
def read(tmp_path):
    def from_content(content, **options):
        path = tmp_path / "lots.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return bs.read_lots(path, **options)

    return from_content


@pytest.mark.parametrize("path", sorted(set(LOTS.iterdir()) - {LOTS / "bad-rows.csv"}), ids=lambda path: path.name)
def test_sample_files(path):
    found = bs.read_lots(path)
    assert counts(found) == FOUR_LOTS
    assert [lot.label.replace("e-7", "e 7") for lot in found.lots] == ["A-101", "A-102", "Düse 7", "A-104"]
    skipped_total = [(13, True)] if "total" in path.name else []
    assert [(problem.line, problem.skipped) for problem in found.problems] == skipped_total


def test_bad_rows_keep_their_line_and_cause():
    found = bs.read_lots(LOTS / "bad-rows.csv")
    assert [(lot.label, lot.x, lot.n) for lot in found.lots] == [("A-101", 3, 50), ("=1+1", 2, 50)]
    causes = ["more defectives", "negative", "whole number", "empty", "No units", "not a number"]
    assert [problem.line for problem in found.problems] == [3, 4, 5, 6, 7, 8]
    assert all(cause in problem.reason for cause, problem in zip(causes, found.problems, strict=True))


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman"]
)
def test_encodings(read, encoding):
    assert [(lot.label, lot.x, lot.n) for lot in read(CLEAN.encode(encoding)).lots] == ROWS[1:]


@pytest.mark.parametrize(
    ("label", "encoding"), [("Партия 7", "cp1251"), ("Łódź część", "cp1250"), ("ロット七", "cp932")]
)
def test_other_code_pages_are_guessed_and_said_to_be(read, label, encoding):
    found = read(CLEAN.replace("Düse 7", label).encode(encoding))
    assert found.lots[2].label == label
    assert "encoding" in found.notes[0]


BODY = "A,3,50\nB,0,80\nC,14,1250\nD,2,50\n"
SAME_FOUR = {
    "no header": BODY,
    "no header or labels": "3,50\n0,80\n14,1250\n2,50",
    "numbered lots": "1,3,50\n2,0,80\n3,14,1250\n4,2,50",
    "unknown names": "Erä,Viat,Otos\n" + BODY,
    "carriage returns": CLEAN.replace("\n", "\r"),
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "spaces after commas": CLEAN.replace(",", " , "),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "leading empty column": "".join(f",{line}\n" for line in CLEAN.splitlines()),
    "markdown": "| Lot | Rejects | N |\n|---|--:|--:|\n|A|3|50|\n|B|0|80|\n|C|14|1250|\n|D|2|50|",
    "comments": "# line 2, nights\n" + CLEAN + "# checked\n",
    "title with a number": "Week,12\nInspected parts, defective ones marked\n\n" + CLEAN,
    "repeated header": CLEAN.replace("A-104", "lot,defective,inspected\nA-104"),
    "wordy header": 'Lot #,"No. of\ndefective units",Sample size (pcs)\n' + BODY,
    "camel case": "lotId,numFailed,sampleSize\n" + BODY,
    "lot size is not the sample": "Lot,Lot size,Sample size,Defects,% defective\n"
    "A,900,50,3,6\nB,900,80,0,0\nC,9000,1250,14,1\nD,900,50,2,4",
    "sample as the label": "sample,D,size,trial\n1,3,50,TRUE\n2,0,80,TRUE\n3,14,1250,TRUE\n4,2,50,FALSE",
    "passed and tested": "Lot,Passed,Tested\nA,47,50\nB,80,80\nC,1236,1250\nD,48,50",
    "ok and not ok": "Los;i.O.;n.i.O.\nA;47;3\nB;80;0\nC;1.236;14\nD;48;2",
    "a decision beside counts": "Lot,NC,n,Status\nA,3,50,Reject\nB,0,80,Accept\nC,14,1250,Accept\nD,2,50,Accept",
    "grouping by space": "lot;x;n\nA;3,0;50,0\nB;0,0;80,0\nC;14,0;1\xa0250,0\nD;2,0;50,0",
    "grouping by apostrophe": CLEAN.replace("1250", "1'250"),
    "exponent": CLEAN.replace("1250", "1.25E+03"),
    "three decimals": "lot,x,n\nA,3.000,50.000\nB,0.000,80.000\nC,14.000,1250.000\nD,2.000,50.000",
    "kept as text": CLEAN.replace("1250", '="1250"').replace(",80", ",'80"),
    "full-width digits": CLEAN.replace("1250", "１２５０"),
    "R's write.table": '"lot" "x" "n"\n"1" "A 1" 3 50\n"2" "B" 0 80\n"3" "C" 14 1250\n"4" "D" 2 50',
    "single spaces": "lot defective inspected\nA 3 50\nB 0 80\nDüse 7 14 1250\nD 2 50",
    "aligned with spaces in labels": "Lot name   Defective   Sample size\nLot 1          3      50\n"
    "Lot 2          0      80\nLot 3         14   1,250\nLot 4          2      50",
    "lots across": "Lot,A,B,C,D\nDefective,3,0,14,2\nInspected,50,80,1250,50",
    "tallies": "lot,result,count\nA,pass,47\nA,fail,3\nB,pass,80\nC,fail,14\nC,pass,1236\nD,pass,48\nD,fail,2",
    "a stray quote": CLEAN.replace("A-102", '"A-102'),
}  # fmt: skip


@pytest.mark.parametrize("name", SAME_FOUR)
def test_everyday_variations(read, name):
    found = read(SAME_FOUR[name])
    assert (counts(found), found.problems) == (FOUR_LOTS, [])


@pytest.mark.parametrize(
    "total", ["TOTAL:,19,1430", "Summe,19,1430", ",19,1430", "Week 12 total,19,1430", "Grand Total,,"]
)
def test_totals_are_skipped(read, total):
    found = read(CLEAN + total)
    assert (counts(found), [problem.skipped for problem in found.problems]) == (FOUR_LOTS, [True])


def test_a_lot_that_only_looks_like_a_total_is_kept(read):
    assert len(read(CLEAN + "Total Oil 7,1,50\nA-106,20,1480").lots) == 6


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (CLEAN.replace("1250", "1,250"), "more cells than the header"),
        (CLEAN.replace(",14,", ",1.1%,"), "percentage"),
        (CLEAN.replace("1250", "12\x0050"), "not a number"),
        (CLEAN.replace("1250", "2000000000"), "limit"),
        ("Lot      Defective   Size\nA-101        3        50\nA-102        0        80\n"
         "Düse 7              1250\nA-104        2        50", "empty"),
    ],
)  # fmt: skip
def test_a_damaged_row_is_never_misread(read, content, cause):
    found = read(content)
    assert counts(found) == [(3, 50), (0, 80), (2, 50)]
    assert [(problem.line, cause in problem.reason) for problem in found.problems] == [(4, True)]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("serial,result\n1,OK\n2,NOK\n3,ok", [(1, 3)]),
        ("lot,unit,defective\nA,1,0\nA,2,1\na,3,0\nB,4,0", [(1, 3), (0, 1)]),
        ("lot,passed\nA,yes\nA,no\nA,YES", [(1, 3)]),
        ("lot,result\nA,pass\n,fail\n,pass\nB,pass\n,pass", [(1, 3), (0, 2)]),
        ("Lot A,pass\nLot A,fail\nLot B,pass", [(1, 2), (0, 1)]),
        ("result\nP\nF\nP", [(1, 3)]),
    ],
)
def test_a_row_for_each_unit(read, content, expected):
    found = read(content)
    assert (counts(found), found.problems) == (expected, [])


@pytest.mark.parametrize(
    ("content", "flag", "options", "expected"),
    [
        ("name,a,b,c\nL,1,20,3\nM,2,30,4", "--defective", {"defective": "c", "size": 3}, [(3, 20), (4, 30)]),
        ("lot,rejects,scrap,n\nA,1,2,50", "--defective", {"defective": "Scrap"}, [(2, 50)]),
        ("A,47,3\nB,48,2", "--defective", {"defective": 3, "passed": 2}, [(3, 50), (2, 50)]),
        ("lot,result\nA,1\nA,0\nA,0", "--fail-value", {"fail_value": "1"}, [(1, 3)]),
        ("lot;x;n\nA;3.000;50.000", "--decimal", {"decimal": ","}, [(3000, 50000)]),
        ("lot,defective\nA,1\nB,0", "--size", {"result": "defective"}, [(1, 1), (0, 1)]),
    ],
)
def test_ambiguity_names_the_option_that_settles_it(read, content, flag, options, expected):
    with pytest.raises(bs.InputError, match=flag):
        read(content)
    assert counts(read(content, **options)) == expected


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        (b"", {}, "empty"),
        ("lot,defective,inspected\n", {}, "no lots"),
        (bytes(range(256)) * 9, {}, "not a text file"),
        (b"\xd0\xcf\x11\xe0 rest", {}, "damaged"),
        (b"PK\x03\x04 rest", {}, "damaged"),
        (CLEAN, {"size": "weight"}, "no single column"),
        (CLEAN, {"size": 2, "defective": 2}, "two roles"),
        (CLEAN, {"encoding": "klingon"}, "no text encoding"),
    ],
)
def test_refusals(read, content, options, words):
    with pytest.raises(bs.InputError, match=words):
        read(content, **options)


def test_a_missing_file_or_a_folder(tmp_path):
    for path in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(bs.InputError, match="Cannot read"):
            bs.read_lots(path)


def test_workbooks(tmp_path):
    offset = [(), (), *((None, *row) for row in ROWS), (None, "E", 1.125, 5000), (None, "Total", "=SUM(C4:C8)")]
    found = bs.read_lots(workbook(tmp_path / "a.xlsx", Notes=[("Read me",)], Empty=[], Data=offset))
    assert counts(found) == FOUR_LOTS
    assert [(problem.line, problem.skipped) for problem in found.problems] == [(8, False), (9, True)]

    two = workbook(tmp_path / "b.xlsx", May=ROWS, June=ROWS[:2])
    with pytest.raises(bs.InputError, match="--sheet"):
        bs.read_lots(two)
    assert counts(bs.read_lots(two, sheet="june")) == counts(bs.read_lots(two, sheet=2)) == [(3, 50)]


def test_limits_of_size(tmp_path, read, monkeypatch):
    path = workbook(tmp_path / "a.xlsx", Data=ROWS)
    far = tmp_path / "far.xlsx"
    with zipfile.ZipFile(path) as good, zipfile.ZipFile(far, "w") as changed:
        for name in good.namelist():
            changed.writestr(name, good.read(name).replace(b'r="C5"', b'r="XFD1048576"'))
    with pytest.raises(bs.InputError, match="20,000,000 cells"):
        bs.read_lots(far)
    with pytest.raises(bs.InputError, match="2,000,000 rows"):
        read("1,2\n" * (model.MAX_ROWS + 1))
    monkeypatch.setattr(workbook_module, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(bs.InputError, match="unpacks to more than"):
        bs.read_lots(path)
    monkeypatch.setattr(reading, "MAX_FILE_BYTES", 10)
    with pytest.raises(bs.InputError, match="larger than"):
        read(CLEAN)
