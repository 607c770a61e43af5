"""Tables of results as CSV and as text for the clipboard."""

import csv
import io
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TextIO

from binomscope._files import atomic_write
from binomscope._work import interruptible

# A spreadsheet runs a cell that starts with one of these as a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


@dataclass(frozen=True, eq=False)
class Sheet:
    """Rows are made on demand, because there can be a million."""

    name: str
    header: Sequence[str]
    rows: Callable[[], Iterable[Sequence[Any]]]


def _cell(value: Any, decimal_mark: str) -> Any:
    if isinstance(value, str):
        is_risky = value.lstrip().startswith(_FORMULA_STARTS) or value.startswith(("\t", "\r"))
        return f"'{value}" if is_risky else value
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0").replace(".", decimal_mark) if math.isfinite(value) else ""
    return value


def write_rows(stream: TextIO, sheet: Sheet, delimiter: str = ",", decimal_mark: str = ".", end: str = "\n") -> None:
    writer = csv.writer(stream, delimiter=delimiter, lineterminator=end)
    writer.writerow([_cell(name, decimal_mark) for name in sheet.header])
    for row in interruptible(sheet.rows()):
        writer.writerow([_cell(value, decimal_mark) for value in row])


def save_csv(path: Path, sheet: Sheet, separator: str = ",", decimal_mark: str = ".") -> None:
    """Excel needs the byte-order mark to see UTF-8."""
    with atomic_write(path) as stream:
        text = io.TextIOWrapper(stream, "utf-8-sig", newline="")
        try:
            write_rows(text, sheet, separator, decimal_mark, "\r\n")
        finally:
            text.detach()


def tabbed_text(sheet: Sheet, decimal_mark: str = ".") -> str:
    text = io.StringIO()
    write_rows(text, sheet, "\t", decimal_mark)
    return text.getvalue()
