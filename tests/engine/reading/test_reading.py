"""What a reading tells besides its lots, and that it accounts for every row."""

import hashlib
import random
from dataclasses import fields

import pytest

import binomscope as bs
from binomscope._reading import CODE_PAGES, MARKS, Options, Result, RowKind, read
from binomscope._reading.sources import decoding
from support.files import DATA, LOTS

HEADER = "Lot,Inspected,Defective"


def reading(text, **options):
    return read(text.encode(), Options(**options))


def made_table(chance):
    """Lines, each with what it is, and the lots among them."""
    lines, lots = [("Final audit", RowKind.NOTE)] * chance.randrange(3) + [(HEADER, RowKind.HEADER)], []
    for _ in range(chance.randrange(1, 5)):
        run = [(chance.randrange(9), chance.randrange(20, 400)) for _ in range(chance.randrange(2, 6))]
        for x, n in run:
            lots.append((x, n))
            lines.append((f"L{len(lots)},{n},{x}", RowKind.LOT))
            lines += chance.choices(
                [[], [("", None)], [("# checked", RowKind.NOTE)], [("L0,5,9", RowKind.BAD)], [("L0,?,1", RowKind.BAD)]],
                [12, 1, 1, 1, 1],
            )[0]
        name = chance.choice(["Total", "Shift 2 total", "小计", ""])
        lines.append((f"{name},{sum(n for _, n in run)},{sum(x for x, _ in run)}", RowKind.TOTAL))
        lines += chance.choice([[], [("", None), (HEADER, RowKind.HEADER)], [("Signed: night shift", RowKind.NOTE)]])
    return lines, lots


@pytest.mark.parametrize("seed", range(5))
def test_every_row_of_a_made_table_is_taken_for_what_it_is(seed):
    chance = random.Random(seed)
    for _ in range(40):
        lines, lots = made_table(chance)
        found = reading("\n".join(text for text, _ in lines), skip_bad_rows=True)
        assert [(row.line, row.kind) for row in found.preview] == [
            (i, kind) for i, (_, kind) in enumerate(lines, 1) if kind
        ]
        assert [content for _, _, content in found.rows if isinstance(content, tuple)] == lots


def test_every_row_of_a_jumbled_table_is_accounted_for():
    chance, checked = random.Random(1), 0
    tables = [path.read_text("utf-8").splitlines() for path in sorted((DATA / "everyday").glob("*.csv"))]
    for _ in range(400):
        lines = list(chance.choice(tables))
        for _ in range(chance.randrange(3)):
            other, at = chance.choice(tables), chance.randrange(len(lines) + 1)
            lines[at:at] = other[chance.randrange(2) : chance.randrange(5)]
        found = reading("\n".join(lines))
        if found.lots_in == "columns":
            continue
        assert [row.line for row in found.preview] == [i for i, line in enumerate(lines, 1) if line.strip(", ")]
        if found.rows is not None:
            checked += 1
            listed = set(found.rows.lines.tolist())
            assert RowKind.UNREAD not in found.kinds
            assert {row.line for row in found.preview if row.kind in (RowKind.BAD, RowKind.TOTAL)} <= listed
            lots = found.kinds.get(RowKind.LOT, 0)
            if "result" not in found.roles and "Pass" not in found.columns:
                assert (found.rows.n > 0).sum() == lots
            elif "size" not in found.roles:
                assert found.rows.n.sum() == lots
    assert checked > 150


def test_a_reading_says_what_it_took():
    data = (LOTS / "title-and-total.csv").read_bytes()
    found = read(data, Options())
    assert found.sentence == "Columns read: lots from “Lot”, defective from “Defective”, inspected from “Inspected”."
    assert (found.roles, found.header_row) == (("label", "defective", "size"), 4)
    assert found.kinds == {RowKind.NOTE: 2, RowKind.HEADER: 1, RowKind.LOT: 4, RowKind.TOTAL: 1}
    assert found.sha256 == hashlib.sha256(data).hexdigest()
    assert found.header_key == reading("LOT;defective;Inspected\nA;1;5").header_key != reading("n,x\n5,1").header_key


def test_a_question_comes_with_the_rows_and_the_possible_answers():
    found = reading("Log\nLot,Result\nA,1\nA,0")
    assert [row.kind for row in found.preview] == [RowKind.NOTE, RowKind.HEADER, RowKind.UNREAD, RowKind.UNREAD]
    assert found.question.options[:3] == MARKS
    assert found.results == (Result("1", 1, None), Result("0", 1, None))


def test_a_guess_is_flagged_and_strict_refuses_it(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("Erä,Viat,Otos\nA,3,50\nB,0,80", "utf-8")
    found = bs.read_lots(path)
    assert (found.guessed, found.columns) == (True, {"label": "Erä", "defective": "Viat", "size": "Otos"})
    with pytest.raises(bs.InputError, match="--defective and --size"):
        bs.read_lots(path, strict=True)
    settled = bs.read_lots(path, strict=True, **found.columns)
    assert (settled.lots, settled.guessed) == (found.lots, False)


def test_options_go_through_json():
    columns = (0, ("a", 3), "n", 4, 5, ("x", "y"), 6, 7)
    marks = (("p", ""), "i", 8, "last", True)
    options = Options(2, "cp1250", ",", *columns, 1, 50, 3, "columns", "combine", "lots", True, True, *marks)
    assert all(getattr(options, field.name) != field.default for field in fields(Options))
    assert Options.from_json(options.to_json()) == options


@pytest.mark.parametrize(
    "text", ["[", "[]", '{"fixed_size": 0}', '{"sums": "all"}', '{"strict": "no"}', '{"encoding": 1}']
)
def test_damaged_options_are_refused(text):
    with pytest.raises(bs.InputError):
        Options.from_json(text)


@pytest.mark.parametrize("page", CODE_PAGES)
def test_any_code_page_can_be_chosen(page):
    name = next(name for name in ("ロ", "批", "가", "Ж", "Ω", "ש", "ع", "ก", "ü") if name.encode(page, "ignore"))
    assert read(f"{HEADER}\n{name},5,1".encode(page), Options(encoding=page)).rows.labels == [name]


@pytest.mark.parametrize("end", ["\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp932"])
def test_where_the_blocks_of_a_long_file_end_makes_no_difference(monkeypatch, encoding, end):
    data = end.join([HEADER, *(f"ロット{i},50,{i % 3}" for i in range(30))]).encode(encoding)
    for size in range(60, 90):
        monkeypatch.setattr(decoding, "_BLOCK", size)
        assert list(read(data, Options()).rows) == [(i + 2, f"ロット{i}", (i % 3, 50)) for i in range(30)]
