"""The table of lots, with the forest plot as one of its columns."""

from dataclasses import dataclass
from typing import TypeVar

from binomscope._lots import Fault, LotRows
from binomscope._numerics import Ints
from binomscope._wording import limit_texts, rate_text
from binomscope_gui.content.page import SHOWN_ENDS, Cell, Column, Row, Table
from binomscope_gui.content.verdicts import SAMPLE_VERDICT_COLUMNS, sample_verdict_cells
from binomscope_gui.tabs.lots.forest import Scale, lot_bar, scale_of
from binomscope_gui.tabs.lots.listing import Listing
from binomscope_gui.tabs.lots.settings import LotsSettings

T = TypeVar("T")
NAME_COLUMN = 1
_FURTHER_COLUMNS = {
    "Lot size": Column("Lot size", "The units in the whole lot."),
    "Part": Column("Part", "Its value in the column that splits the chart.", "text"),
}
_HELD = Column("Lot holds", "How many such units the whole lot holds, those found included.")


@dataclass(frozen=True)
class TableOfLots(Table):
    scale: Scale | None = None
    further: tuple[str, ...] = ()
    """The names of the further columns that follow the counts."""

    @property
    def editable_columns(self) -> range:
        return range(NAME_COLUMN, NAME_COLUMN + 3 + len(self.further))


def typed_further(rows: LotRows, *, with_part: bool) -> dict[str, str]:
    """The further columns in use, by their titles in the table."""
    used = {"Lot size": rows.further.lot_size, "Part": rows.further.split_by if with_part else ""}
    return {title: name for title, name in used.items() if name in rows.further.columns}


def own_columns(further: dict[str, str]) -> list[Column]:
    """Those that can be typed into."""
    return [
        Column("Lot", kind="text"),
        Column("Defective"),
        Column("Inspected"),
        *map(_FURTHER_COLUMNS.__getitem__, further),
    ]


def own_cells(rows: LotRows, index: int, further: dict[str, str]) -> list[Cell]:
    return [*map(Cell, rows.cells(index)), *(Cell(rows.further.columns[name][index]) for name in further.values())]


def fault_cell(fault: Fault) -> Cell:
    return Cell(fault.reason, tone="faint" if fault.skipped else "bad", spills=True)


def lot_columns(settings: LotsSettings, rows: LotRows) -> tuple[Column, ...]:
    spec = settings.specification
    return (
        Column("Line", "The row's line in the file."),
        *own_columns(typed_further(rows, with_part=False)),
        Column("Reliability" if spec and spec.at_least else "Rate"),
        *[Column("Lower"), Column("Upper")][SHOWN_ENDS[settings.side]],
        *([_HELD] if rows.further.lot_size else []),
        Column("Interval", "A bar without an end stroke runs on beyond the axis.", "bar"),
        *(_fitting(SAMPLE_VERDICT_COLUMNS, rows) if spec else ()),
    )


def _fitting(of_verdict: list[T], rows: LotRows) -> list[T]:
    """Lot sizes take the room of the confidence, which is 1 less the p-value. The exports keep it."""
    return [of_verdict[0], *of_verdict[2:]] if rows.further.lot_size else of_verdict


def _held_cell(lower: int, upper: int, side: str) -> Cell:
    if lower == upper:
        return Cell(f"{lower:,}")
    return Cell({"two-sided": f"{lower:,} to {upper:,}", "lower": f"≥ {lower:,}", "upper": f"≤ {upper:,}"}[side])


def lot_table(settings: LotsSettings, rows: LotRows, shown: Ints, listing: Listing | None) -> TableOfLots:
    """The rows at the indices `shown`, with their results once these are known."""
    unit, ends, further = settings.shown_as, SHOWN_ENDS[settings.side], typed_further(rows, with_part=False)
    scale = scale_of(listing.found, listing.span, unit) if listing else None

    def results(index: int) -> list[Cell]:
        if fault := (listing.found.rows if listing else rows).faults.get(index):
            return [fault_cell(fault)]
        if listing is None or scale is None:
            return []
        interval, judged = listing.found.interval(index), listing.found.judgement(index)
        if interval is None:
            return [Cell(listing.found.refusal, tone="bad", spills=True)]
        numbers = [*map(Cell, (rate_text(interval.estimate, unit), *limit_texts(interval, unit, judged)[ends]))]
        if finite := listing.found.finite:
            numbers.append(_held_cell(int(finite.lower[index]), int(finite.upper[index]), settings.side))
        if judged is None:
            return [*numbers, lot_bar(scale, interval, None)]
        return [*numbers, lot_bar(scale, interval, judged.verdict), *_fitting(sample_verdict_cells(judged), rows)]

    def row(position: int) -> Row:
        index = int(shown[position])
        line = Cell(str(rows.lines[index] or ""), tone="faint")
        return Row(str(index), [line, *own_cells(rows, index, further), *results(index)])

    columns = lot_columns(settings, rows)
    return TableOfLots(columns, len(shown), row, indices=shown, scale=scale, further=tuple(further.values()))
