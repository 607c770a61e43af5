"""A table's further columns, such as the supplier or the lot size, and what the user has chosen to do with them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from binomscope._counts import is_number
from binomscope._errors import InputError
from binomscope._lots.dates import looks_like_dates
from binomscope._numerics import Bools, Ints
from binomscope._work import interruptible

LOT_NAME = "Lot name"
"""Stands for the lots' own names where a column is asked for. No further column is called so."""
MAX_FURTHER, LONGEST_NAME = 20, 60
_SAMPLE, _DATE_SAMPLE = 200, 30


@dataclass(frozen=True, eq=False)
class TextColumn:
    """Each distinct text is held once, because a million rows may name three suppliers."""

    texts: list[str]
    codes: NDArray[np.int32]

    @classmethod
    def of(cls, cells: Iterable[str]) -> "TextColumn":
        known: dict[str, int] = {}
        codes = np.fromiter((known.setdefault(cell, len(known)) for cell in interruptible(cells)), np.int32)
        return cls(list(known), codes)

    def __getitem__(self, index: int) -> str:
        return self.texts[self.codes[index]] if index < self.codes.size else ""

    @cached_property
    def holds_numbers(self) -> bool:
        sample = [text for text in self.texts[:_SAMPLE] if text]
        return 2 * sum(map(is_number, sample)) >= len(sample)

    def holds_dates(self, header: str) -> bool:
        return looks_like_dates(self.texts[:_DATE_SAMPLE], header)

    def edited(self, index: int, text: str) -> "TextColumn":
        """The index after the last row adds a row."""
        texts = self.texts if text in self.texts else [*self.texts, text]
        code = np.array([texts.index(text)], np.int32)
        return TextColumn(texts, np.concatenate([self.codes[:index], code, self.codes[index + 1 :]]))


@dataclass(frozen=True, eq=False)
class Units:
    """The counted rows of a log, which can be filtered and grouped more finely than its lots."""

    lot: Ints
    """The index of each one's lot."""
    x: Ints
    n: Ints
    columns: Mapping[str, TextColumn]
    has_lots: bool
    """Whether the log names its lots."""

    def keeping(self, kept_lots: Bools) -> "Units":
        kept = kept_lots[self.lot]
        columns = {name: TextColumn(own.texts, own.codes[kept]) for name, own in self.columns.items()}
        return Units((np.cumsum(kept_lots) - 1)[self.lot[kept]], self.x[kept], self.n[kept], columns, self.has_lots)

    def retyped(self, lot: int, x: int, n: int) -> "Units":
        """A lot with typed counts is one row, which keeps only the values that all its units shared."""
        own, columns = self.lot == lot, {}
        for name, column in self.columns.items():
            codes, rest = column.codes[own], TextColumn(column.texts, column.codes[~own])
            is_shared = codes.size and (codes == codes[0]).all()
            columns[name] = rest.edited(rest.codes.size, column.texts[codes[0]] if is_shared else "")
        lots, found, sizes = np.append(self.lot[~own], lot), np.append(self.x[~own], x), np.append(self.n[~own], n)
        return Units(lots, found, sizes, columns, self.has_lots)

    def edited(self, name: str, lot: int, text: str) -> "Units":
        """With one value for all the units of a lot."""
        if name not in self.columns:
            return self
        column = self.columns[name]
        first = column.edited(0, text)
        changed = TextColumn(first.texts, np.where(self.lot == lot, first.codes[0], column.codes))
        return replace(self, columns={**self.columns, name: changed})


@dataclass(frozen=True, eq=False)
class Further:
    """The choices belong to these lots, not to the settings, so that they never pass to another file unasked."""

    columns: Mapping[str, TextColumn] = field(default_factory=dict)
    lot_size: str = ""
    """The column of lot sizes, if they are to be used."""
    decimal: str = ""
    """The file's decimal mark, if the user named it."""
    label_header: str = ""
    """Of the column that named the lots."""

    def __post_init__(self) -> None:
        if self.lot_size not in ("", *self.columns):
            raise InputError("A column that is in use is missing.")

    def title(self, name: str) -> str:
        """What the user knows a column by: lots that were named from "Supplier" are looked for under that."""
        header = self.label_header[:LONGEST_NAME]
        return header if name == LOT_NAME and header and not header.casefold().startswith("lot") else name

    def named(self, wanted: str) -> str:
        """The name of the column that a user means by this header."""
        for name in self.columns:
            if name.casefold() == " ".join(wanted.split())[:LONGEST_NAME].casefold():
                return name
        others = f"These can: {', '.join(self.columns)}." if self.columns else "The table has none."
        raise InputError(f"There is no further column “{wanted}” that can group the lots or give their sizes. {others}")

    def edited(self, name: str, index: int, text: str) -> "Further":
        return replace(self, columns={**self.columns, name: self.columns[name].edited(index, text)})

    def with_blank_row(self) -> "Further":
        return replace(self, columns={name: own.edited(own.codes.size, "") for name, own in self.columns.items()})

    def keeping(self, kept: Bools) -> "Further":
        return replace(
            self, columns={name: TextColumn(own.texts, own.codes[kept]) for name, own in self.columns.items()}
        )
