"""How numbers are written for people: the decimal mark and the grouping of digits.

Only the window chooses a format. Scripts, the command line and data files keep 1,234.5.
Each number is written by itself, and finished text is never rewritten, for it may hold a user's own words.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class NumberFormat:
    decimal: str = "."
    group: str = ","
    in_lakhs: bool = False
    """Whether the digits before the last three go in twos, as in India."""


STANDARD_FORMAT = NumberFormat()
# Of the whole process, because sentences are also built on worker threads.
_chosen = STANDARD_FORMAT
_is_suspended = ContextVar("is_suspended", default=False)


def use_format(chosen: NumberFormat) -> None:
    global _chosen
    _chosen = chosen


def number_format() -> NumberFormat:
    return STANDARD_FORMAT if _is_suspended.get() else _chosen


@contextmanager
def standard_format() -> Iterator[None]:
    """For text that goes into a data file. Other threads are not affected."""
    token = _is_suspended.set(True)
    try:
        yield
    finally:
        _is_suspended.reset(token)


def number_text(value: Any, spec: str) -> str:
    """What `format(value, spec)` gives, with the marks of the format in use."""
    text, marks = format(value, spec), number_format()
    if marks is STANDARD_FORMAT:
        return text
    if marks.in_lakhs and "," in text:
        text = re.sub(r"(?<![.\d])(\d+)", _in_lakhs, text.replace(",", ""), count=1)
    return text.translate({ord("."): marks.decimal, ord(","): marks.group})


def _in_lakhs(whole: re.Match[str]) -> str:
    return re.sub(r"(?<=\d)(?=(\d\d)*\d{3}$)", ",", whole[0])


def whole_text(count: Any) -> str:
    """A whole number with its digits grouped."""
    return number_text(count, ",d" if isinstance(count, int) else ",.0f")


def series_text(*numbers: str) -> str:
    """Written numbers in a row. A comma cannot part them where it is the decimal mark."""
    return ("; " if number_format().decimal == "," else ", ").join(numbers)
