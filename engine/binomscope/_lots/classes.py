"""Sorting rows into named classes, by a column's values or by the periods of their dates."""

import re
from typing import NamedTuple

import numpy as np

from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._lots.dates import period_name, period_starts
from binomscope._lots.further import LOT_NAME, TextColumn
from binomscope._numerics import Bools, Floats, Ints
from binomscope._wording import shortened
from binomscope._work import interruptible

# In brackets, because "No supplier is higher" would say the opposite.
NO_DATE = "(no date)"
_LONGEST_NAME = 40
_DIGITS = re.compile(r"\d+")


class Classes(NamedTuple):
    names: list[str]
    """Distinct, and fit for a sentence. The class of the rows without a value comes last."""
    values: list[str]
    """As the table has them."""
    of_row: Ints
    """−1 for a row that is not in use."""
    starts: Floats | None = None
    """Each period's first day."""


def folded(text: str) -> str:
    """Capitals and spacing make no difference."""
    return " ".join(text.split()).casefold()


def natural(text: str) -> str:
    """A key to sort by, so that "Lot 2" comes before "Lot 10"."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(12), text.casefold())


def by_value(column: TextColumn, header: str, in_use: Bools, most: int) -> Classes:
    """In the order of their first rows."""
    codes = column.codes[in_use]
    firsts = np.full(len(column.texts), codes.size)
    np.minimum.at(firsts, codes, np.arange(codes.size))
    known: dict[str, tuple[int, str]] = {}
    class_of, blanks = np.full(len(column.texts), -1), []
    for code in interruptible(codes[np.sort(firsts[firsts < codes.size])]):
        if text := " ".join(column.texts[code].split()):
            class_of[code] = known.setdefault(text.casefold(), (len(known), text))[0]
        else:
            blanks.append(code)
        if len(known) + bool(blanks) > most:
            raise InputError(f"“{header}” has more than {whole_text(most)} values, which is the limit for groups.")
    class_of[blanks] = len(known)
    values = [text for _, text in known.values()] + [""] * bool(blanks)
    names = _distinct([value_name(text, header) for text in interruptible(values)])
    return Classes(names, values, np.where(in_use, class_of[column.codes], -1))


def by_period(days: Floats, period: str, in_use: Bools, most: int) -> Classes:
    """In order of time."""
    is_dated = in_use & ~np.isnan(days)
    starts, place = np.unique(period_starts(days[is_dated], period), return_inverse=True)
    has_undated = bool((in_use & ~is_dated).any())
    if starts.size + has_undated > most:
        raise InputError(
            f"The dates fall in {whole_text(starts.size)} {period}s, and the limit for groups is {whole_text(most)}. "
            "Choose a longer period, or a range of dates."
        )
    of_row = np.where(in_use, starts.size, -1)
    of_row[is_dated] = place
    names = [period_name(start, period) for start in starts.tolist()] + [NO_DATE] * has_undated
    return Classes(names, names, of_row, np.append(starts, [np.nan] * has_undated).astype(np.float64))


def value_name(text: str, header: str) -> str:
    """A bare "2" or "B" would not read as a name in a sentence."""
    if not text:
        text = f"(no {header})"
    elif len(text) < 3 and header != LOT_NAME:
        text = f"{header} {text}"
    return shortened("".join(letter if letter.isprintable() else "?" for letter in text[:200]), _LONGEST_NAME)


def _distinct(names: list[str]) -> list[str]:
    taken: dict[str, None] = {}
    for number, name in enumerate(names, 1):
        own = name
        while own in taken:
            own = f"{own} ({number})"
        taken[own] = None
    return list(taken)
