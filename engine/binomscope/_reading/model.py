"""The values that pass between the stages of reading, and the limits of size."""

from array import array
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

from binomscope._errors import InputError
from binomscope._format import whole_text

MAX_FILE_BYTES = 100 * 2**20
MAX_UNPACKED_BYTES = 400 * 2**20
MAX_ROWS = 2_000_000
MAX_CELLS = 20_000_000

Cells = tuple[str, ...]


class RowKind(Enum):
    """What a row was taken for. A row is `UNREAD` only while a question is open."""

    UNREAD = "unread"
    LOT = "lot"
    HEADER = "header"
    TOTAL = "total"
    NOTE = "note"
    BAD = "bad row"
    IGNORED = "ignored"
    RETEST = "another run"


@dataclass(frozen=True, eq=False)
class Grid:
    """The rows that are not blank, as trimmed text, each with its line in the file."""

    rows: list[Cells] = field(default_factory=list)
    lines: "array[int]" = field(default_factory=lambda: array("q"))
    hidden: "array[int]" = field(default_factory=lambda: array("q"))
    """The lines that a spreadsheet does not show."""
    hidden_columns: list[range] = field(default_factory=list)

    def add(self, line: int, row: Cells) -> None:
        self.rows.append(row)
        self.lines.append(line)


def cell_at(row: Cells, index: int | None) -> str:
    return row[index] if index is not None and index < len(row) else ""


def filled(row: Cells) -> int:
    return len(row) - row.count("")


def rows_text(count: int) -> str:
    return "1 row" if count == 1 else f"{whole_text(count)} rows"


def release(items: list[Any]) -> None:
    """Empty a long list in steps. Freeing it at once would hold up every other thread."""
    while items:
        del items[-10_000:]


def check_extent(rows: int, cells: int) -> None:
    if rows > MAX_ROWS:
        raise InputError(f"The table has more than {whole_text(MAX_ROWS)} rows, which is the limit. Split it.")
    if cells > MAX_CELLS:
        most = whole_text(MAX_CELLS)
        raise InputError(f"The table spans more than {most} cells, which is the limit. Remove unused columns.")
