"""The control chart of a table of lots."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from binomscope._control.limits import LANEY, THREE_SIGMA, ControlLimits, Process
from binomscope._control.parts import split
from binomscope._errors import InputError
from binomscope._lots import PLAINLY_DIFFERENT, Homogeneity, LotRows, homogeneity_of
from binomscope._numerics import Floats, Ints
from binomscope._work import checkpoint, chunks

CHART_COLUMNS = ("row", "lot", "part", "x", "n", "estimate", "centre", "lower", "upper", "limits", "signal")
SIGNAL_WORDS = {1: "above", -1: "below", 0: ""}


@dataclass(frozen=True, eq=False)
class Part:
    name: str
    lots: Ints
    """Their indices among the rows."""
    x: int
    n: int
    limits: ControlLimits
    homogeneity: Homogeneity
    false_alarms: float
    """The signals to expect if every lot were binomial at the centre."""
    three_sigma_false_alarms: float


@dataclass(frozen=True, eq=False)
class ControlChart:
    """Arrays have an element for each row. Where that is no lot, its part is −1 and its rates are NaN."""

    rows: LotRows
    kind: str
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
    def lot_count(self) -> int:
        return sum(part.lots.size for part in self.parts)

    @property
    def is_overdispersed(self) -> bool:
        """Whether the lots of some part plainly differ. Many parts have many chances, so each must be plainer."""
        return min(part.homogeneity.p_value for part in self.parts) < PLAINLY_DIFFERENT / min(len(self.parts), 10)


def control_chart(rows: LotRows, kind: str) -> ControlChart:
    parts = tuple(_part(rows, name, lots, kind) for name, lots in split(rows))
    rate, lower, upper = np.full((3, len(rows)), np.nan)
    part_of, signals = np.full(len(rows), -1), np.zeros(len(rows), np.int64)
    for number, part in enumerate(parts):
        lots, limits = part.lots, part.limits
        part_of[lots], lower[lots], upper[lots] = number, limits.lower, limits.upper
        rate[lots] = rows.x[lots] / rows.n[lots]
        found = lots[limits.signals]
        signals[found] = np.where(rate[found] > limits.centre, 1, -1)
    return ControlChart(rows, kind, parts, part_of, rate, lower, upper, signals, np.flatnonzero(signals))


def _part(rows: LotRows, name: str, lots: Ints, kind: str) -> Part:
    checkpoint()
    if kind == LANEY and lots.size == 1 < np.count_nonzero(rows.n):
        raise InputError(f"Laney's limits need at least two lots in each part, and “{name}” has one.")
    x, n = rows.x[lots], rows.n[lots]
    process = Process(x.astype(np.float64), n.astype(np.float64))
    limits = process.limits(kind)
    own = process.false_alarms(limits)
    usual = own if kind == THREE_SIGMA else process.false_alarms(process.limits(THREE_SIGMA))
    return Part(name, lots, process.total, process.units, limits, homogeneity_of(x, n), own, usual)


def chart_rows(chart: ControlChart, indices: Ints) -> Iterator[tuple[Any, ...]]:
    """The lots at these indices, under `CHART_COLUMNS`."""
    rows = chart.rows
    columns = (chart.part_of, rows.x, rows.n, chart.rate, chart.lower, chart.upper, chart.signals)
    for some in (indices[span] for span in chunks(indices.size, 4096)):
        for index, number, *cells in zip(some.tolist(), *(own[some].tolist() for own in columns), strict=True):
            part, (x, n, rate, lower, upper, signal) = chart.parts[number], cells
            lot = index + 1, rows.labels[index], part.name, x, n, rate
            yield *lot, part.limits.centre, lower, upper, chart.kind, SIGNAL_WORDS[signal]
