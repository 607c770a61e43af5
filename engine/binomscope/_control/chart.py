"""The control chart of a table of lots."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from binomscope._control.limits import EXACT, LANEY, THREE_SIGMA, ControlLimits, Process
from binomscope._control.points import ROWS, Points, points_of
from binomscope._control.spread import Spread, spread_of
from binomscope._errors import InputError
from binomscope._format import standard_format, whole_text
from binomscope._lots import PLAINLY_DIFFERENT, Homogeneity, LotRows, Scoped, day_text, homogeneity_of
from binomscope._numerics import Floats, Ints
from binomscope._wording import counted
from binomscope._work import checkpoint, chunks

ALL, BASELINE, RATE, SPLIT = "all", "baseline", "rate", "split"
SIGNAL_WORDS = {1: "above", -1: "below", 0: ""}
_COLUMNS = ("row", "lot", "part", "x", "n", "estimate", "centre", "lower", "upper", "limits", "signal")


@dataclass(frozen=True)
class ChartPlan:
    kind: str = EXACT
    by: str = ""
    """The column whose values each get a panel."""
    along: str = ROWS
    centre: str = ALL
    """What sets it: all lots, those before `change`, a `rate`, or the lots on each side of `change`."""
    change: float = 0.0
    """The first row, or along dates the first day, after the baseline or the split."""
    rate: float | None = None


@dataclass(frozen=True, eq=False)
class Part:
    """The lots around one centre."""

    name: str
    exported_name: str
    group: int
    lots: Ints
    """Their indices among the rows, in the chart's order."""
    baseline: int
    """How many of the first set the limits, or 0 without a baseline."""
    x: int
    n: int
    """These two and the next two are about the baseline alone, where there is one."""
    homogeneity: Homogeneity
    spread: Spread
    limits: ControlLimits
    false_alarms: float | None
    false_alarms_at_centre: float | None
    three_sigma_false_alarms: float


@dataclass(frozen=True, eq=False)
class ControlChart:
    """Arrays have an element for each row. Where that is not on the chart, its part is −1 and its rates are NaN."""

    plan: ChartPlan
    points: Points
    parts: tuple[Part, ...]
    part_of: Ints
    rate: Floats
    lower: Floats
    upper: Floats
    signals: Ints
    """1 above the upper limit, −1 below the lower, else 0."""
    signalling: Ints
    """The indices of the signals."""

    @property
    def rows(self) -> LotRows:
        return self.points.rows

    @property
    def kind(self) -> str:
        return self.plan.kind

    @property
    def lot_count(self) -> int:
        return sum(part.lots.size for part in self.parts)

    @property
    def spreads(self) -> set[Spread]:
        return {part.spread for part in self.parts} - {Spread.NONE}

    def is_in_baseline(self, indices: Any) -> Any:
        return (self.plan.centre == BASELINE) & (self.points.end[indices] < self.plan.change)


def control_chart(scoped: Scoped, plan: ChartPlan) -> ControlChart:
    if plan.centre == RATE and not 0 < (plan.rate or 0) < 1:
        raise InputError("The rate that sets the limits must be above 0% and below 100%.")
    points = points_of(scoped, plan.by, plan.along)
    rows, divided = points.rows, _divided(points, plan)
    # Many parts have many chances to differ, so each must be plainer.
    plainly = PLAINLY_DIFFERENT / min(len(divided), 10)
    parts = tuple(_part(points, plan, plainly, *own) for own in divided)
    rate, lower, upper = np.full((3, len(rows)), np.nan)
    part_of, signals = np.full(len(rows), -1), np.zeros(len(rows), np.int64)
    for number, part in enumerate(parts):
        lots, limits = part.lots, part.limits
        part_of[lots], lower[lots], upper[lots] = number, limits.lower, limits.upper
        rate[lots] = rows.x[lots] / rows.n[lots]
        found = lots[limits.signals]
        signals[found] = np.where(rate[found] > upper[found], 1, -1)
    return ControlChart(plan, points, parts, part_of, rate, lower, upper, signals, np.flatnonzero(signals))


def _divided(points: Points, plan: ChartPlan) -> list[tuple[int, Ints]]:
    """Each part's group and lots."""
    _check_places(points, plan)
    parts = []
    for group in range(len(points.groups)):
        lots = points.in_order(group)
        is_early = (points.end[lots] < plan.change) & (plan.centre == SPLIT)
        parts += [(group, own) for own in (lots[is_early], lots[~is_early]) if own.size]
    return parts


def _name(points: Points, plan: ChartPlan, group: int, lots: Ints) -> str:
    name = points.groups[group]
    if plan.centre != SPLIT:
        return name or f"All {points.noun}s"
    stretch = stretch_text(points, lots)
    return f"{name}, {stretch}" if name else stretch[0].upper() + stretch[1:]


def _check_places(points: Points, plan: ChartPlan) -> None:
    ends = points.end[points.group_of >= 0]
    if not ends.size:
        raise InputError("No good row has a date. Chart the lots in the order of the file.")

    def text(place: float) -> str:
        return day_text(place) if points.is_dated else f"row {whole_text(place)}"

    span = f"The data run from {text(ends.min())} to {text(ends.max())}."
    if plan.centre == BASELINE and plan.change <= ends.min():
        raise InputError(f"A baseline up to {text(plan.change - 1)} has no whole {points.noun} in it. {span}")
    if plan.centre == SPLIT and not ends.min() < plan.change <= ends.max():
        raise InputError(f"A split at {text(plan.change)} leaves one side without {points.noun}s. {span}")


def stretch_text(points: Points, lots: Ints) -> str:
    """From the first of these lots to the last."""
    if points.along == ROWS:
        first, last = (whole_text(place) for place in points.place[lots[[0, -1]]])
        return f"row {first}" if first == last else f"rows {first} to {last}"
    ends = (points.place_text(index) or points.rows.labels[index] for index in lots[[0, -1]].tolist())
    return " to ".join(dict.fromkeys(ends))


def _part(points: Points, plan: ChartPlan, plainly: float, group: int, lots: Ints) -> Part:
    checkpoint()
    name = _name(points, plan, group, lots)
    with standard_format():
        exported_name = _name(points, plan, group, lots)
    baseline = int(np.count_nonzero(points.end[lots] < plan.change)) if plan.centre == BASELINE else 0
    first = baseline or lots.size
    if plan.kind == LANEY and first == 1:
        whose = f"the baseline of “{name}”" if baseline else f"“{name}”"
        raise InputError(f"Laney's limits need at least {counted(2, points.noun)}, and {whose} has one.")
    x, n = points.rows.x[lots].astype(np.float64), points.rows.n[lots].astype(np.float64)
    process = Process(x, n, first, plan.rate if plan.centre == RATE else None)
    homogeneity = homogeneity_of(points.rows.x[lots[:first]], points.rows.n[lots[:first]])
    return Part(
        name,
        exported_name,
        group,
        lots,
        baseline,
        process.total,
        process.units,
        homogeneity,
        spread_of(x[:first], n[:first]) if homogeneity.p_value < plainly else Spread.NONE,
        process.limits(plan.kind),
        process.false_alarms(plan.kind),
        None if plan.kind == LANEY or first < lots.size else process.false_alarms_at_centre(plan.kind),
        process.false_alarms_at_centre(THREE_SIGMA),
    )


def chart_columns(chart: ControlChart) -> tuple[str, ...]:
    return (*_COLUMNS, *["date"] * chart.points.is_dated, *["in_baseline"] * (chart.plan.centre == BASELINE))


def chart_rows(chart: ControlChart, indices: Ints) -> Iterator[tuple[Any, ...]]:
    """The lots at these indices, under `chart_columns`."""
    rows, points = chart.rows, chart.points
    columns = (points.place, chart.part_of, rows.x, rows.n, chart.rate, chart.lower, chart.upper, chart.signals)
    for some in (indices[span] for span in chunks(indices.size, 4096)):
        for index, place, number, *cells in zip(some.tolist(), *(own[some].tolist() for own in columns), strict=True):
            part, (x, n, rate, lower, upper, signal) = chart.parts[number], cells
            more = [day_text(place)] if points.is_dated else []
            if chart.plan.centre == BASELINE:
                more.append("yes" if chart.is_in_baseline(index) else "no")
            lot = points.row_number(index), rows.labels[index], part.exported_name, x, n, rate
            yield *lot, part.limits.centre, lower, upper, chart.kind, SIGNAL_WORDS[signal], *more
