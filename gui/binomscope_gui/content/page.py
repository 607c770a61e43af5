"""An analysis's whole content as a value. The window and every export draw from the same one."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from binomscope._intervals import Interval
from binomscope._methods import NOTATION, Procedure, statement
from binomscope._numerics import Ints
from binomscope._sheets import Sheet
from binomscope._wording import SIDE_NAMES, level_text, method_name
from binomscope_gui.content.answer import Answer
from binomscope_gui.content.figure import Figure, Style, method_style
from binomscope_gui.work.tasks import Results, Task

PENDING = "…"
TO_AVOID = " (avoid)"
"""Follows the name of a method in a table."""
MOST_PRINTED_ROWS = 500
# Which of the lower and the upper limit a table shows: a bound's open end is the same in every row.
SHOWN_ENDS = {"two-sided": slice(2), "lower": slice(1), "upper": slice(1, 2)}


@dataclass(frozen=True)
class Cell:
    text: str = ""
    order: float | None = None
    """What the cell sorts by, if not by its text."""
    tone: str = "plain"
    style: Style | None = None
    bar: tuple[float, float, float] | None = None
    """Lower limit, estimate and upper limit, as shares of the cell's width, drawn in place of text."""
    spills: bool = False
    """Whether the text runs on over the cells to its right."""


@dataclass(frozen=True)
class Column:
    title: str
    meaning: str = ""
    kind: str = "number"
    """One of number, text and bar."""


@dataclass(frozen=True)
class Row:
    id: str
    cells: Sequence[Cell]


@dataclass(frozen=True)
class Table:
    """Rows are made on demand, because there can be a million."""

    columns: tuple[Column, ...]
    length: int
    row: Callable[[int], Row]
    selected: str = ""
    indices: Ints | None = None
    """For a table of lots, which can be edited: the lot that each row shows."""
    selected_at: int | None = None
    """The selected row's position, in a table that is never sorted and too long to search."""

    @property
    def is_editable(self) -> bool:
        return self.indices is not None

    @classmethod
    def of(cls, columns: Sequence[Column], rows: Sequence[Row], selected: str = "") -> "Table":
        return cls(tuple(columns), len(rows), rows.__getitem__, selected)


@dataclass(frozen=True)
class Source:
    """A method in use, with its definition and where that is from."""

    name: str
    text: str
    notation: str = ""


@dataclass(frozen=True)
class Page:
    answer: Answer
    figure: Figure | None = None
    table: Table | None = None
    sheets: Sequence[Sheet] = ()
    """The first goes with the table."""
    sources: Sequence[Source] = ()
    printed_figure: Figure | None = None
    """For exports, where paper has room for more than the screen."""
    printed_table: Table | None = None
    """For the report, where that is not the table on screen."""
    prints_whole_table: bool = False
    """Otherwise the report lists only the first rows of a long table, and says so."""
    provenance: Sequence[tuple[str, str]] = ()
    """Where the data came from, as named entries for the report."""


class Request(ABC):
    """Built from the settings. The constructor raises InputError to refuse them."""

    tasks: list[Task]

    @abstractmethod
    def page(self, results: Results) -> Page:
        """The page for the results that have arrived so far."""


def table_cost(procedure: Procedure, n: int) -> float:
    return procedure.acting.cost * (n + 500)


def method_cell(procedure: Procedure) -> Cell:
    return Cell(method_name(procedure), style=method_style(procedure.method))


def flagged(cell: Cell, avoid: str) -> Cell:
    """A method's name, marked if there is a reason to `avoid` it."""
    return replace(cell, text=cell.text + TO_AVOID) if avoid else cell


def waiting_cell(error: str) -> Cell:
    return Cell(error or PENDING, tone="warning" if error else "faint", spills=bool(error))


def bar_cell(found: Interval, scale: Sequence[float], style: Style) -> Cell:
    """`scale` holds the values that the cell's width must span."""
    low, high = min(scale), max(scale)
    lower, estimate, upper = (
        (min(end, high) - low) / (high - low) if high > low else 0.5
        for end in (found.lower, found.estimate, found.upper)
    )
    return Cell(order=found.upper - found.lower, style=style, bar=(lower, estimate, upper))


def facts(procedure: Procedure, **more: Any) -> dict[str, Any]:
    prior = f" Beta({procedure.prior[0]:g}, {procedure.prior[1]:g})" if procedure.entry.takes_prior else ""
    return {"method": procedure.method + prior, **more, "alpha": procedure.alpha, "side": procedure.side}


def records_sheet(name: str, records: Sequence[dict[str, Any]]) -> Sheet:
    header = list(dict.fromkeys(key for record in records for key in record))
    return Sheet(name, header, lambda: ([record.get(key) for key in header] for record in records))


def source_of(procedure: Procedure) -> Source:
    return Source(method_name(procedure), f"{procedure.note} {statement(procedure.acting)}".strip(), NOTATION)


def level_and_side(alpha: float, side: str) -> str:
    return f"{level_text(1 - alpha)} confidence, {SIDE_NAMES[side].lower()}"
