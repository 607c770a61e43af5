"""Tables of lots as a study file holds them."""

import json
from collections.abc import Iterator
from dataclasses import asdict, fields, replace
from typing import Any

from binomscope import InputError
from binomscope._lots import LOT_NAME, MAX_FURTHER, Fault, Further, LotRows, Row, TextColumn, checked_counts
from binomscope._reading import MAX_ROWS
from binomscope._work import interruptible
from binomscope_gui.study.entries import member, texts, wrong

_CHOICES = {own.name: own.default for own in fields(Further) if own.name != "columns"}


def table_identity(rows: LotRows) -> tuple[int, int]:
    """The same for duplicates of an analysis until one is edited, so that their table is stored once."""
    return id(rows.labels), id(rows.further.columns)


def table_text(rows: LotRows) -> Iterator[str]:
    """A lot to a line, so that the file can be read and compared by eye."""
    columns = rows.further.columns
    yield f'{{"columns": {json.dumps(list(columns))}, "rows": ['
    for index, (line, label, content) in enumerate(interruptible(rows)):
        rest: dict[str, Any] = asdict(content) if isinstance(content, Fault) else {"x": content[0], "n": content[1]}
        if columns:
            rest["further"] = [column[index] for column in columns.values()]
        yield f"{',' if index else ''}\n   {json.dumps({'line': line, 'label': label, **rest})}"
    yield "\n  ]}"


def read_table(table: Any) -> LotRows:
    lots, names = member(table, "rows", list), texts(member(table, "columns", list))
    if len(lots) > MAX_ROWS:
        raise InputError(f"It has more than {MAX_ROWS:,} lots.")
    if not len({"", LOT_NAME, *names}) == len(names) + 2 <= MAX_FURTHER + 2:
        raise wrong("columns")
    rows, columns = LotRows.of(map(_row, lots)), {}
    for place, name in enumerate(names):
        column = TextColumn.of(_further_cell(lot, place, len(names)) for lot in lots)
        columns[name] = replace(column, texts=texts(column.texts))
    return replace(rows, further=Further(columns))


def choices_of(rows: LotRows) -> dict[str, Any]:
    return {key: getattr(rows.further, key) for key in _CHOICES}


def with_choices(rows: LotRows, stored: Any) -> LotRows:
    choices = {key: member(stored, key, type(default), default) for key, default in _CHOICES.items()}
    if choices["split_at"] == 1 or choices["split_at"] > len(rows):
        raise wrong("split_at")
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
