"""The lots of a file, for scripts."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from binomscope._errors import InputError
from binomscope._lots import Fault
from binomscope._reading.options import Options
from binomscope._reading.reading import read_whole


@dataclass(frozen=True, slots=True)
class Lot:
    label: str
    x: int
    n: int


@dataclass(frozen=True)
class Problem:
    """A row that is not a lot. A `skipped` one, such as a total, is not an error."""

    line: int
    reason: str
    skipped: bool = False


@dataclass(frozen=True)
class LotFile:
    lots: list[Lot]
    problems: list[Problem]
    notes: list[str]
    """Guesses that were made, such as the code page, and warnings."""
    columns: dict[str, str] = field(default_factory=dict)
    """The header of each column that was read, under the name of the argument for its role."""
    guessed: bool = False
    """Whether a count was recognised by its values alone."""


def read_lots(
    path: str | os.PathLike[str],
    *,
    sheet: str | int | None = None,
    label: str | int | None = None,
    defective: str | int | Sequence[str | int] | None = None,
    size: str | int | None = None,
    passed: str | int | None = None,
    result: str | int | Sequence[str | int] | None = None,
    fail_value: str | Sequence[str] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    defect_rate: str | int | None = None,
    pass_rate: str | int | None = None,
    rate_scale: int | None = None,
    fixed_size: int | None = None,
    header_row: int | None = None,
    lots_in: str | None = None,
    repeats: str | None = None,
    sums: str | None = None,
    blank_is_zero: bool = False,
    strict: bool = False,
    pass_value: str | Sequence[str] | None = None,
    ignore_value: str | Sequence[str] | None = None,
    serial: str | int | None = None,
    retests: str | None = None,
    skip_bad_rows: bool = False,
) -> LotFile:
    """The lots in a text file or a workbook; x counts the defectives.

    A column is given by header or by number from 1. Where the file is ambiguous, the `InputError`
    names the arguments that settle it. `strict` refuses a reading that rests on values alone.
    """
    given: dict[str, Any] = {name: value for name, value in locals().items() if name != "path"}
    if not isinstance(path, str | os.PathLike):
        raise InputError("The path must be the name of a file.")
    rows, reading = read_whole(Path(path), Options(**given))
    found = LotFile([], [], list(reading.notes), dict(reading.taken), reading.guessed)
    for line, name, content in rows:
        if isinstance(content, Fault):
            found.problems.append(Problem(line, content.reason, content.skipped))
        else:
            found.lots.append(Lot(name, *content))
    return found
