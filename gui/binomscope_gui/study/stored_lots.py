"""Tables of lots as a study file holds them."""

import json
from collections.abc import Iterator
from dataclasses import fields, replace
from typing import Any, NoReturn

import numpy as np

from binomscope import InputError
from binomscope._checks import MAX_N
from binomscope._lots import LOT_NAME, MAX_FURTHER, Fault, Further, LotRows, Row, TextColumn, Units, checked_counts
from binomscope._reading import MAX_ROWS
from binomscope._wording import whole_text
from binomscope._work import checkpoint, chunks
from binomscope_gui.study.entries import member, texts, wrong

_CHOICES = {own.name: own.default for own in fields(Further) if own.name != "columns"}
_UNIT_COUNTS, _UNITS_IN_A_BLOCK = ("lot", "x", "n"), 5000
_LOTS_IN_A_STEP = 1000
_quoted = json.JSONEncoder().encode


def table_identity(rows: LotRows) -> tuple[int, int]:
    """The same for duplicates of an analysis until one is edited, so that their table is stored once."""
    return id(rows.labels), id(rows.further.columns)


def table_text(rows: LotRows) -> Iterator[str]:
    """A lot to a line, so that the file can be read and compared by eye."""
    yield f'{{"columns": {json.dumps(list(rows.further.columns))}, "rows": ['
    for part in chunks(len(rows), _LOTS_IN_A_STEP):
        yield ("," if part.start else "") + ",".join(_lot_lines(rows, part))
    yield "\n  ]"
    if rows.units:
        yield from _units_text(rows.units)
    yield "}"


def _lot_lines(rows: LotRows, part: slice) -> Iterator[str]:
    """Without a dict for each lot, because the recovery copy of a million is written while the user works."""
    columns = [[_quoted(own.texts[code]) for code in own.codes[part].tolist()] for own in rows.further.columns.values()]
    numbers = (own[part].tolist() for own in (rows.lines, rows.x, rows.n))
    further = zip(*columns, strict=True)
    for index, (label, line, x, n) in enumerate(zip(rows.labels[part], *numbers, strict=True), part.start):
        content = json.dumps(vars(rows.faults[index]))[1:-1] if index in rows.faults else f'"x": {x}, "n": {n}'
        if columns:
            content += f', "further": [{", ".join(next(further))}]'
        yield f'\n   {{"line": {line}, "label": {_quoted(label)}, {content}}}'


def _units_text(units: Units) -> Iterator[str]:
    """In blocks, between which other threads can run while the file is parsed."""
    head = json.dumps({"has_lots": units.has_lots, "columns": list(units.columns)}).removesuffix("}")
    yield f', "units": {head}, "blocks": ['
    for part in chunks(units.n.size, _UNITS_IN_A_BLOCK):
        block = {key: getattr(units, key)[part].tolist() for key in _UNIT_COUNTS}
        block["further"] = [[own.texts[code] for code in own.codes[part].tolist()] for own in units.columns.values()]
        yield f"{',' if part.start else ''}\n   {json.dumps(block)}"
    yield "\n  ]}"


def read_table(table: Any) -> LotRows:
    lots, names = member(table, "rows", list), _column_names(table)
    if len(lots) > MAX_ROWS:
        raise InputError(f"It has more than {whole_text(MAX_ROWS)} lots.")
    rows, columns = LotRows.of(map(_row, lots)), {}
    for place, name in enumerate(names):
        column = TextColumn.of(_further_cell(lot, place, len(names)) for lot in lots)
        columns[name] = replace(column, texts=texts(column.texts))
    return replace(rows, further=Further(columns), units=_units(table["units"], rows) if "units" in table else None)


def _column_names(holder: Any) -> list[str]:
    names = texts(member(holder, "columns", list))
    if not len({"", LOT_NAME, *names}) == len(names) + 2 <= MAX_FURTHER + 2:
        raise wrong("columns")
    return names


def _units(stored: Any, rows: LotRows) -> Units:
    names, blocks = _column_names(stored), member(stored, "blocks", list)
    counts, cells = [np.empty((3, 0), np.int64)], []
    for block in blocks:
        checkpoint()
        numbers, further = [member(block, key, list) for key in _UNIT_COUNTS], member(block, "further", list)
        is_even = len(further) == len(names) and all(
            type(own) is list and len(own) == len(numbers[0]) for own in (*numbers, *further)
        )
        if not is_even or not all(type(count) is int and 0 <= count <= MAX_N for own in numbers for count in own):
            raise wrong("blocks")
        counts.append(np.array(numbers, np.int64))
        cells.append(further)
    lot, x, n = np.concatenate(counts, axis=1)
    if (lot >= len(rows)).any() or (x > n).any():
        raise wrong("blocks")
    # A lot that was struck out has no counts, whatever its units add up to.
    if any(
        ((np.bincount(lot, own, len(rows)) != total) & (rows.n > 0)).any() for own, total in ((x, rows.x), (n, rows.n))
    ):
        raise InputError("The units of a log do not add up to its lots.")
    columns = {}
    for place, name in enumerate(names):
        column = TextColumn.of(cell if type(cell) is str else _refuse_cell() for own in cells for cell in own[place])
        columns[name] = replace(column, texts=texts(column.texts))
    return Units(lot, x, n, columns, member(stored, "has_lots", bool))


def _refuse_cell() -> NoReturn:
    raise wrong("further")


def choices_of(rows: LotRows) -> dict[str, Any]:
    return {key: getattr(rows.further, key) for key in _CHOICES}


def with_choices(rows: LotRows, stored: Any) -> LotRows:
    choices = {key: member(stored, key, type(default), default) for key, default in _CHOICES.items()}
    if choices["decimal"] not in ("", ".", ","):
        raise wrong("decimal")
    return replace(rows, further=replace(rows.further, **choices))


def _further_cell(lot: dict[str, Any], place: int, count: int) -> str:
    cells = lot.get("further")
    if type(cells) is not list or len(cells) != count or type(cells[place]) is not str:
        raise wrong("further")
    return cells[place]


def _row(lot: Any) -> Row:
    line, label = member(lot, "line", int), member(lot, "label", str)
    if "reason" not in lot:
        return line, label, checked_counts(member(lot, "x", int), member(lot, "n", int))
    reason, defective, size = (member(lot, key, str) for key in ("reason", "defective", "size"))
    skipped = member(lot, "skipped", bool)
    # Formats 1 and 2 told a note from a total only in the reason.
    is_note = member(lot, "is_note", bool, skipped and not reason.startswith("This is a total"))
    return line, label, Fault(reason, defective, size, skipped, is_note)
