"""What a chart has a point for: each lot, or each day, week or month, and in which group and at which place."""

from dataclasses import dataclass, replace

import numpy as np

from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._lots import (
    DAY,
    PERIODS,
    Further,
    LotRows,
    Scoped,
    TextColumn,
    day_text,
    grouped,
    period_name,
    period_starts,
)
from binomscope._numerics import Bools, Floats, Ints
from binomscope._wording import counted

ROWS, DATES = "rows", "dates"
MAX_PANELS = 30
_RATES = {"day": "daily rate", "week": "weekly rate", "month": "monthly rate"}


@dataclass(frozen=True, eq=False)
class Points:
    """The arrays have an element for each of `rows`."""

    rows: LotRows
    groups: list[str]
    """One name, "", where there is no grouping."""
    group_of: Ints
    """−1 for a row that is not on the chart."""
    place: Floats
    """Its row from 1, or its date."""
    end: Floats
    """The same, but for a period the date of its last unit."""
    along: str
    is_summed: bool = False
    """Whether the rows were made here, and so are not the table's."""
    undated: str = ""
    """A sentence on what is missing for want of a date."""

    @property
    def is_dated(self) -> bool:
        return self.along != ROWS

    @property
    def noun(self) -> str:
        if self.along not in PERIODS:
            return "lot"
        # Two lines over 30 weeks are not 60 weeks.
        return self.along if len(self.groups) == 1 else _RATES[self.along]

    def in_order(self, group: int) -> Ints:
        own = np.flatnonzero(self.group_of == group)
        return own[np.argsort(self.place[own], kind="stable")]

    def row_number(self, index: int) -> int:
        return index + 1 if self.is_dated else int(self.place[index])

    def place_text(self, index: int) -> str:
        """Nothing for a period, which its name places."""
        if self.along == ROWS:
            return f"row {whole_text(self.place[index])}"
        return day_text(self.place[index]) if self.along == DATES else ""


def points_of(scoped: Scoped, by: str, along: str) -> Points:
    """`by` is the column of the groups, if any. `along` is `ROWS`, `DATES` or a period."""
    pieces = scoped.pieces
    if not pieces.n.any():
        raise InputError("There is no good row to chart.")
    groups, group = [""], np.where(pieces.n > 0, 0, -1)
    if by:
        groups, group = (found := grouped(scoped, by)).names, found.classes.of_row
    if len(groups) > MAX_PANELS:
        raise InputError(
            f"“{by}” has more than {MAX_PANELS} values, which is the limit for the panels of a chart. "
            "Filter them, or group by another column."
        )
    if along == DATES and _is_best_by_day(scoped):
        along = DAY
    points = (_periods if along in PERIODS else _lots)(scoped, groups, group, along)
    is_missing = (points.group_of >= 0) & np.isnan(points.place)
    if points.is_summed and by:
        further = Further({by: TextColumn(groups, points.group_of.astype(np.int32))})
        points = replace(points, rows=replace(points.rows, further=further))
    points = replace(points, group_of=np.where(is_missing, -1, points.group_of))
    if units := int(pieces.n.sum() - points.rows.n[points.group_of >= 0].sum()):
        lots = f" in {counted(int(is_missing.sum()), 'lot')}" if is_missing.any() else ""
        return replace(points, undated=f"Left off the chart for want of a date: {counted(units, 'unit')}{lots}.")
    return points


def _is_best_by_day(scoped: Scoped) -> bool:
    """A log that names no lots, or whose lots, such as stations, run most of the time and so have no one date."""
    if (units := scoped.given.units) is None or scoped.days is None:
        return False
    if not (units.has_lots or scoped.scope.lots_from):
        return True
    firsts, lasts, is_dated = scoped.days, np.full(len(scoped.rows), np.nan), ~np.isnan(scoped.days)
    if not is_dated.any():
        return False
    np.fmax.at(lasts, scoped.pieces.lot, np.where(scoped.pieces.n > 0, scoped.piece_days(scoped.date_name), np.nan))
    span = lasts[is_dated].max() - firsts[is_dated].min()
    return bool(span > 1 and np.median((lasts - firsts)[is_dated]) > span / 2)


def _cells(scoped: Scoped, kept: Bools, keys: Ints, group: Ints) -> tuple[Ints, Ints, Ints, Ints, Ints]:
    """The sums of the pieces `kept`, for each key in each group: their keys, groups, x and n, and each piece's cell."""
    cells, cell_of = np.unique(keys * MAX_PANELS + group[kept], return_inverse=True)
    x, n = (np.bincount(cell_of, own[kept]).astype(np.int64) for own in (scoped.pieces.x, scoped.pieces.n))
    return cells // MAX_PANELS, cells % MAX_PANELS, x, n, cell_of


def _lots(scoped: Scoped, groups: list[str], group: Ints, along: str) -> Points:
    rows, kept = scoped.rows, group >= 0
    lot, group_of = scoped.pieces.lot[kept], np.full(len(rows), -1)
    group_of[lot] = group[kept]
    place = np.arange(1.0, len(rows) + 1) if along == ROWS else scoped.days
    if place is None:
        raise scoped.question or InputError("No column of the table holds dates.")
    if np.array_equal(group_of[lot], group[kept]):
        return Points(rows, groups, group_of, place, place, along)
    # In a log, a lot whose units fall in several groups is a lot of each.
    lot, group_of, x, n, _ = _cells(scoped, kept, lot, group)
    summed = LotRows(rows.lines[lot], [rows.labels[index] for index in lot.tolist()], x, n)
    return Points(summed, groups, group_of, place[lot], place[lot], along, is_summed=True)


def _periods(scoped: Scoped, groups: list[str], group: Ints, period: str) -> Points:
    days = scoped.piece_days(scoped.date_name)
    kept = (group >= 0) & ~np.isnan(days)
    starts, group_of, x, n, cell_of = _cells(scoped, kept, period_starts(days[kept], period), group)
    end = np.full(starts.size, -np.inf)
    np.maximum.at(end, cell_of, days[kept])
    names = {start: period_name(start, period) for start in np.unique(starts).tolist()}
    summed = LotRows(np.zeros(starts.size, np.int64), [names[start] for start in starts.tolist()], x, n)
    return Points(summed, groups, group_of, starts.astype(np.float64), end, period, is_summed=True)
