"""The control chart's one task: all that takes a pass over every lot."""

from dataclasses import dataclass, field
from functools import partial

import numpy as np

from binomscope._control import ChartPlan, ControlChart, control_chart
from binomscope._errors import InputError
from binomscope._lots import LOT_NAME, LotRows, Scope, scoped, sized
from binomscope._numerics import Floats, Ints
from binomscope_gui.tabs.lots.chart.figure import Drawing, drawing
from binomscope_gui.tabs.lots.listing import Arrangement


@dataclass(frozen=True, eq=False)
class Charted:
    given: LotRows
    kind: str
    rows: LotRows
    """With the lots that lack a usable lot size as bad rows."""
    sizes: Ints | None
    needing_attention: Ints
    """The bad rows and the signals."""
    chart: ControlChart | None = None
    drawn: Drawing | None = None
    refusal: str = ""
    """Why there is no chart. The rows are listed all the same, so that they can be mended."""


@dataclass(frozen=True, eq=False)
class ChartListing:
    found: Charted
    shown: Ints


@dataclass(frozen=True)
class WantedChart:
    rows: LotRows
    plan: ChartPlan
    arrangement: Arrangement
    known: Charted | None = field(default=None, compare=False)
    """The results, where only the arrangement has changed."""


def list_chart(wanted: WantedChart) -> ChartListing:
    found = wanted.known or _charted(wanted.rows, wanted.plan)
    shown = wanted.arrangement.order(found.rows, partial(_values, found), lambda: found.needing_attention)
    return ChartListing(found, shown)


def _charted(given: LotRows, plan: ChartPlan) -> Charted:
    (rows, sizes), kind = sized(given), plan.kind
    is_bad = rows.n == 0
    is_bad[rows.skipped] = False
    try:
        chart = control_chart(scoped(rows, Scope(lots_from=LOT_NAME)), plan)
    except InputError as error:
        return Charted(given, kind, rows, sizes, np.flatnonzero(is_bad), refusal=str(error))
    return Charted(given, kind, rows, sizes, np.flatnonzero(is_bad | (chart.signals != 0)), chart, drawing(chart))


def _values(found: Charted, column: str) -> Floats:
    chart = found.chart
    if found.sizes is not None and column == "Lot size":
        return np.where(found.sizes > 0, found.sizes, np.nan)
    if chart is None:
        return np.zeros(len(found.rows))
    match column:
        case "Part":
            return np.where(chart.part_of < 0, np.nan, chart.part_of)
        case "Centre":
            return np.array([*(part.limits.centre for part in chart.parts), np.nan])[chart.part_of]
        case "Signal":
            return np.where(chart.signals == 0, np.nan, -chart.signals)
    return {"Rate": chart.rate, "Lower control limit": chart.lower, "Upper control limit": chart.upper}[column]
