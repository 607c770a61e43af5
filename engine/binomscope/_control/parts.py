"""Dividing lots into parts that each get their own centre."""

import numpy as np

from binomscope._errors import InputError
from binomscope._lots import LOT_NAME, LotRows, TextColumn
from binomscope._numerics import Ints

MAX_PARTS = 30
_LONGEST_NAME = 40


def split(rows: LotRows) -> list[tuple[str, Ints]]:
    """Each part's name and the indices of its lots, as the rows ask to be split. Bad rows are in no part."""
    lots, further = np.flatnonzero(rows.n), rows.further
    if not lots.size:
        raise InputError("There is no good row to chart.")
    if further.split_by:
        column = TextColumn.of(rows.labels) if further.split_by == LOT_NAME else further.columns[further.split_by]
        return _by_value(lots, column, further.split_by)
    if not further.split_at:
        return [("All lots", lots)]
    before, after = np.split(lots, [int(lots.searchsorted(further.split_at - 1))])
    if not (before.size and after.size):
        raise InputError(
            f"A split at row {further.split_at:,} leaves one part without lots. "
            f"The first lot is in row {lots[0] + 1:,} and the last in row {lots[-1] + 1:,}."
        )
    return [(_rows_name(own), own) for own in (before, after)]


def _rows_name(lots: Ints) -> str:
    return f"Rows {lots[0] + 1:,} to {lots[-1] + 1:,}" if lots.size > 1 else f"Row {lots[0] + 1:,}"


def _by_value(lots: Ints, column: TextColumn, header: str) -> list[tuple[str, Ints]]:
    """In the order of their first lots. Capitals and spacing make no difference."""
    codes = column.codes[lots]
    used, firsts = np.unique(codes, return_index=True)
    parts: dict[str, tuple[str, list[int]]] = {}
    for code in used[np.argsort(firsts)]:
        text = " ".join(column.texts[code].split())
        parts.setdefault(text.casefold(), (text, []))[1].append(int(code))
        if len(parts) > MAX_PARTS:
            raise InputError(
                f"“{header}” has more than {MAX_PARTS} values, which is the limit for the parts of a chart."
            )
    names = _distinct([_value_name(text, header) for text, _ in parts.values()])
    return [(name, lots[np.isin(codes, own)]) for name, (_, own) in zip(names, parts.values(), strict=True)]


def _value_name(text: str, header: str) -> str:
    """A bare "2" or "B" would not read as a name in a sentence."""
    if not text:
        text = f"No {header}"
    elif len(text) < 3 and header != LOT_NAME:
        text = f"{header} {text}"
    name = "".join(letter if letter.isprintable() else "?" for letter in text)
    return name if len(name) <= _LONGEST_NAME else f"{name[:19]}…{name[-20:]}"


def _distinct(names: list[str]) -> list[str]:
    return [name if names.count(name) == 1 else f"{name[:34]} ({number})" for number, name in enumerate(names, 1)]
