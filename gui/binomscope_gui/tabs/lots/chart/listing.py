"""The control chart's one task: all that takes a pass over every lot."""

from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from binomscope._control import SPLIT, ChartPlan, ControlChart, control_chart
from binomscope._errors import InputError
from binomscope._lots import LotRows, Scope, Scoped, Totals, scoped, sized
from binomscope._numerics import Floats, Ints
from binomscope_gui.tabs.lots.chart.figure import Drawing, drawing
from binomscope_gui.tabs.lots.listing import Arrangement, holds_sums


@dataclass(frozen=True)
class Asked:
    rows: LotRows
    scope: Scope
    plan: ChartPlan


@dataclass(frozen=True, eq=False)
class Charted:
    in_use: Scoped
    chart: ControlChart
    drawn: Drawing
    pair: Totals | None
    """Of the lots before and after a split."""

    @property
    def holds_sums(self) -> bool:
        return self.chart.points.is_summed or holds_sums(self.in_use)


@dataclass(frozen=True, eq=False)
class ChartListing:
    asked: Asked
    found: Charted | InputError
    """Without a chart the rows are listed all the same, so that they can be mended."""
    rows: LotRows
    """Those of the table. A lot that lacks a usable lot size is a bad one."""
    needing_attention: Ints
    """The bad rows and the signals."""
    shown: Ints


@dataclass(frozen=True)
class WantedChart:
    asked: Asked
    arrangement: Arrangement
    known: ChartListing | None = field(default=None, compare=False)
    """The results, where only the arrangement has changed."""


def list_chart(wanted: WantedChart) -> ChartListing:
    listing, arrangement = wanted.known or _listing(wanted.asked), wanted.arrangement
    if isinstance(listing.found, Charted) and listing.found.holds_sums:
        arrangement = replace(arrangement, held=None)
    shown = arrangement.order(listing.rows, partial(_values, listing), lambda: listing.needing_attention)
    return replace(listing, shown=shown)


def _listing(asked: Asked) -> ChartListing:
    rows = sized(asked.rows)[0]
    try:
        found = _charted(rows, asked.scope, asked.plan)
    except InputError as error:
        return ChartListing(asked, error.with_traceback(None), rows, _bad(rows), np.arange(len(rows)))
    rows = found.chart.rows
    return ChartListing(asked, found, rows, np.union1d(_bad(rows), found.chart.signalling), np.arange(len(rows)))


def _bad(rows: LotRows) -> Ints:
    return np.setdiff1d(np.fromiter(rows.faults, np.int64, len(rows.faults)), rows.skipped)


def _charted(rows: LotRows, scope: Scope, plan: ChartPlan) -> Charted:
    in_use = scoped(rows, scope)
    chart, pair = control_chart(in_use, plan), None
    if len(chart.parts) == 2 and plan.centre == SPLIT and not plan.by:
        lots = np.flatnonzero(chart.part_of >= 0)
        x, n = (own[lots].astype(np.float64) for own in (chart.rows.x, chart.rows.n))
        pair = Totals.of(x, n, chart.part_of[lots], 2)
    return Charted(in_use, chart, drawing(chart), pair)


def _values(listing: ChartListing, column: str) -> Floats:
    if not isinstance(listing.found, Charted):
        return np.zeros(len(listing.rows))
    chart = listing.found.chart
    match column:
        case "Centre":
            return np.array([*(part.limits.centre for part in chart.parts), np.nan])[chart.part_of]
        case "Signal":
            return np.where(chart.signals == 0, np.nan, -chart.signals)
    rates = {"Rate": chart.rate, "Lower control limit": chart.lower, "Upper control limit": chart.upper}
    return rates.get(column, chart.points.place)
