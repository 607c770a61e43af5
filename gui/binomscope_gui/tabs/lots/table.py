"""The table of lots, with the forest plot as one of its columns."""

from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from binomscope._lots import Fault, LotResults, LotRows, Pooled
from binomscope._numerics import Ints
from binomscope._wording import UNITS, Unit, column_unit, limit_texts, rate_text, whole_text
from binomscope_gui.content.page import SHOWN_ENDS, Cell, Column, Row, Table
from binomscope_gui.content.verdicts import SAMPLE_VERDICT_COLUMNS, sample_verdict_cells
from binomscope_gui.tabs.lots.columns import LOT_SIZE, placed_further
from binomscope_gui.tabs.lots.forest import Forest, Scale, lot_bar, scale_of, summaries
from binomscope_gui.tabs.lots.listing import Listing
from binomscope_gui.tabs.lots.settings import PROCESS, LotsSettings

T = TypeVar("T")
NAME_COLUMN = 1
_FILE_ROW = Column("File row", "The row's line in the file.")
_HELD = Column("Lot holds", "How many such units the whole lot holds, those found included.")
_LEFT_OUT = Cell("Left out by the filter.", tone="faint", spills=True)
_MOST_MEASURED = 10_000


@dataclass(frozen=True)
class TableOfLots(Forest):
    further: tuple[str, ...] = ()
    """The names of the further columns that follow the counts."""
    holds_sums: bool = False
    """Whether its rows are summed from the given ones, and so cannot be typed into."""

    @property
    def is_editable(self) -> bool:
        return not self.holds_sums

    @property
    def editable_columns(self) -> range:
        return range(0) if self.holds_sums else range(NAME_COLUMN, NAME_COLUMN + 3 + len(self.further))


def page_unit(settings: LotsSettings, found: LotResults) -> Unit:
    uppers = [found.pooled.interval.upper] if isinstance(found.pooled, Pooled) else []
    uppers += [found.process.found.upper] if found.process else []
    return UNITS[settings.unit].for_rates(
        uppers, settings.rates_at_hand, float(found.rows.x.sum()) / max(float(found.rows.n.sum()), 1)
    )


def further_columns(further: dict[str, str]) -> list[Column]:
    return [
        Column(title, "The units in the whole lot.") if title == LOT_SIZE else Column(title, "As in the file.", "text")
        for title in further
    ]


def further_cells(rows: LotRows, index: int, further: dict[str, str]) -> list[Cell]:
    return [Cell(rows.further.columns[name][index]) for name in further.values()]


def own_columns(further: dict[str, str]) -> list[Column]:
    """Those that can be typed into. `further` has the names of further columns by their titles."""
    return [
        Column("Lot", "Its name.", "text"),
        Column("Defective", "The defective units that were found."),
        Column("Inspected", "The units that were inspected."),
        *further_columns(further),
    ]


def own_cells(rows: LotRows, index: int, further: dict[str, str]) -> list[Cell]:
    return [*map(Cell, rows.cells(index)), *further_cells(rows, index, further)]


def fault_cell(fault: Fault) -> Cell:
    return Cell(fault.reason, tone="faint" if fault.skipped else "bad", spills=True)


def _line_cell(rows: LotRows, index: int) -> Cell:
    return Cell(str(rows.lines[index] or ""), tone="faint")


def _placed(settings: LotsSettings, rows: LotRows) -> tuple[dict[str, str], dict[str, str]]:
    return placed_further(rows, 2) if settings.specification else placed_further(rows)


def lot_columns(settings: LotsSettings, rows: LotRows) -> tuple[Column, ...]:
    spec, (before, after) = settings.specification, _placed(settings, rows)
    ends = [Column(end, f"The {end.lower()} limit for this lot alone.") for end in ("Lower", "Upper")]
    return (
        _FILE_ROW,
        *own_columns(before),
        Column("Reliability", "The share of good units.")
        if spec and spec.at_least
        else Column("Rate", "Defective divided by inspected."),
        *ends[SHOWN_ENDS[settings.side]],
        *([_HELD] if rows.further.lot_size else []),
        Column("Interval", "An arrowhead means that the interval runs on beyond the axis.", "bar"),
        *(_fitting(SAMPLE_VERDICT_COLUMNS, rows) if spec else ()),
        *further_columns(after),
    )


def _fitting(of_verdict: list[T], rows: LotRows) -> list[T]:
    """Lot sizes take the room of the confidence, which is 1 minus the p-value. The exports keep it."""
    return [of_verdict[0], *of_verdict[2:]] if rows.further.lot_size else of_verdict


def _held_cell(lower: int, upper: int, side: str) -> Cell:
    least, most = whole_text(lower), whole_text(upper)
    if lower == upper:
        return Cell(least)
    return Cell({"two-sided": f"{least} to {most}", "lower": f"≥ {least}", "upper": f"≤ {most}"}[side])


def _result_cells(found: LotResults, index: int, scale: Scale, unit: Unit) -> list[Cell]:
    interval, judged, side = found.interval(index), found.judgement(index), found.procedure.side
    if interval is None:
        return [Cell(found.refusal, tone="bad", spills=True) if found.rows.listed[index] else _LEFT_OUT]
    cells = [*map(Cell, (rate_text(interval.estimate, unit), *limit_texts(interval, unit, judged)[SHOWN_ENDS[side]]))]
    if finite := found.finite:
        cells.append(_held_cell(int(finite.lower[index]), int(finite.upper[index]), side))
    if judged is None:
        return [*cells, lot_bar(scale, interval, None)]
    return [*cells, lot_bar(scale, interval, judged.verdict), *_fitting(sample_verdict_cells(judged), found.rows)]


def lot_table(settings: LotsSettings, rows: LotRows, shown: Ints, listing: Listing | None) -> TableOfLots:
    """The rows at the indices `shown`, with their results once these are known."""
    holds_sums, scale, unit = listing is not None and listing.holds_sums, None, settings.shown_as
    if listing:
        found, unit = listing.found, page_unit(settings, listing.found)
        scale = scale_of(found, summaries(found, settings.leading == PROCESS), listing.span, unit)
        some = slice(None, None, len(found.rows) // _MOST_MEASURED + 1)
        unit = column_unit(unit, found.estimate[some], found.lower[some], found.upper[some])
        if holds_sums:
            rows, shown = listing.in_use.rows, listing.shown
    before, after = _placed(settings, rows)

    def row(position: int) -> Row:
        index = int(shown[position])
        cells = [_line_cell(rows, index), *own_cells(rows, index, before)]
        if fault := (listing.found.rows if listing else rows).faults.get(index):
            cells.append(fault_cell(fault))
        elif listing and scale:
            cells += _result_cells(listing.found, index, scale, unit)
            cells += [] if cells[-1].spills else further_cells(rows, index, after)
        return Row(str(index), cells)

    columns, further = lot_columns(settings, rows), tuple(before.values())
    return TableOfLots(columns, len(shown), row, indices=shown, scale=scale, further=further, holds_sums=holds_sums)


def printed_table(settings: LotsSettings, table: TableOfLots, rows: LotRows) -> Table:
    """Paper has no room for the columns after the results. The exports have them."""
    width = len(table.columns) - len(_placed(settings, rows)[1])

    def row(position: int) -> Row:
        own = table.row(position)
        return Row(own.id, own.cells[:width])

    return replace(table, columns=table.columns[:width], row=row)


def _plain_columns(rows: LotRows) -> tuple[Column, ...]:
    before, after = placed_further(rows)
    return _FILE_ROW, *own_columns(before | after), Column("Note", "Why a row is not counted.", "text")


def plain_table(rows: LotRows, kept: LotRows | None) -> TableOfLots:
    """Every row without results, to type into under the groups. `kept` has n = 0 where the filter left one out."""
    before, after = placed_further(rows)

    def row(index: int) -> Row:
        cells = [_line_cell(rows, index), *own_cells(rows, index, before | after)]
        if fault := rows.faults.get(index):
            cells.append(fault_cell(fault))
        elif kept is not None and not kept.n[index]:
            cells.append(_LEFT_OUT)
        return Row(str(index), cells)

    further = tuple((before | after).values())
    return TableOfLots(_plain_columns(rows), len(rows), row, indices=np.arange(len(rows)), further=further)
