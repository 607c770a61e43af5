"""What reading a file came to: its lots or a question, and the evidence to show beside them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from binomscope._errors import Question
from binomscope._lots import LotRows
from binomscope._reading.model import Cells, RowKind

PREVIEW_ROWS = 300


@dataclass(frozen=True)
class RawRow:
    line: int
    cells: Cells
    kind: RowKind
    reason: str = ""
    """Why it is not a lot, where there is more to say than its kind."""


@dataclass(frozen=True)
class Result:
    """One of the values in a log's column of results."""

    text: str
    rows: int
    mark: str | None
    """One of `MARKS`, if its meaning is known."""


@dataclass(frozen=True, eq=False)
class Reading:
    """It has either `rows` or a `question`. All else is there in both cases, as far as reading got."""

    rows: LotRows | None = None
    question: Question | None = None
    choices: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)
    """For each option that applies here, the values that it can take. Columns are numbers from 1."""
    preview: tuple[RawRow, ...] = ()
    """The grid's first rows. Where the lots are in columns, a row here is a column of the file."""
    kinds: Mapping[RowKind, int] = field(default_factory=dict)
    """How many rows of the whole grid are of each kind."""
    columns: tuple[str, ...] = ()
    roles: tuple[str, ...] = ()
    """For each column, the name of the option that would give it its role, or ""."""
    taken: Mapping[str, str] = field(default_factory=dict)
    """For each role in use, the names of its columns."""
    sentence: str = ""
    """Which columns were read."""
    notes: tuple[str, ...] = ()
    guessed: bool = False
    """Whether a count was recognised by its values alone."""
    names_counts: bool = False
    """Whether the headers name all that lots need, even if a question is left."""
    header_key: str = ""
    """The same for all tables with these headers; "" without a header."""
    header_row: int = 0
    lots_in: str = "rows"
    fixed_size: int | None = None
    blanks: int = 0
    """How many bad rows `blank_is_zero` would mend."""
    results: tuple[Result, ...] = ()
    """The commonest first."""
    retests: int = 0
    """How many rows repeat a serial number."""
    sheets: tuple[str, ...] = ()
    sheet: str = ""
    code_page: str | None = None
    """Set where it had to be guessed, or was chosen and left letters damaged."""
    sha256: str = ""
