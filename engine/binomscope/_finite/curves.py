"""Exact coverage and expected length at every count that a lot can hold."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from binomscope._checks import Pair
from binomscope._errors import InputError
from binomscope._evaluation import Curve, Line, covering_runs, interval_lengths
from binomscope._finite.procedure import LotProcedure
from binomscope._finite.windows import reach, windows
from binomscope._format import whole_text
from binomscope._numerics import Floats

MAX_COUNTS = 1_000_001
_MAX_TERMS = 10**8
# More points than this are more than a plot has pixels for.
_DRAWN_POINTS = 1000


@dataclass(frozen=True, eq=False)
class LotProfile:
    """Against the lot's count M. Lengths are in units too."""

    counts: range
    coverage: Curve
    length: Curve
    minimum: float
    lowest_at: int
    mean_coverage: float
    mean_length: float


def counts_within(lot_size: int, p_range: Pair) -> range:
    """The counts whose rates lie in the range, or the two beside it if it holds none."""
    first, last = math.ceil(p_range[0] * lot_size * (1 - 1e-15)), math.floor(p_range[1] * lot_size * (1 + 1e-15))
    return range(min(first, last), max(first, last) + 1)


def lot_profile(procedure: LotProcedure, n: int, lot_size: int, p_range: Pair) -> LotProfile:
    counts = counts_within(lot_size, p_range)
    first, last = counts[0], counts[-1]
    widest = reach(n, lot_size, np.clip([lot_size / 2], first, last))
    if last - first >= MAX_COUNTS or (last - first) * widest > _MAX_TERMS:
        raise InputError(
            f"The range holds {whole_text(last - first + 1)} possible counts, too many to sum at this n. "
            "Narrow the range of p, or clear the lot size for the curves of an endless lot."
        )
    defectives = np.arange(first, last + 1.0)
    coverage, length = _at_counts(procedure, n, lot_size, defectives, widest)
    least = float(coverage.min())
    # Mirrored counts differ by rounding, and the lesser is the one to report.
    lowest_at = counts[np.argmax(coverage <= least + 1e-9 * (1 - least) + 1e-15)]
    curves = _curve(defectives, coverage), _curve(defectives, length)
    return LotProfile(counts, *curves, least, lowest_at, float(coverage.mean()), float(length.mean()))


def _at_counts(procedure: LotProcedure, n: int, lot_size: int, defectives: Floats, widest: int) -> Floats:
    """A row of coverages and a row of lengths."""
    # Only the x that these counts make likely get limits. Those past 0 and n pad the windows, and have no mass.
    low, high = (int(count * n / lot_size) for count in defectives[[0, -1]])
    offset = low - widest - 2
    x = np.clip(np.arange(offset, high + widest + 3.0), 0, n)
    lower, upper = procedure.counts(x, np.full(x.size, float(n)), np.full(x.size, float(lot_size)))
    lengths = np.maximum(interval_lengths(lower, upper, x * lot_size / n, procedure.side), 0)
    runs = covering_runs(lower, upper, defectives)

    result = np.empty((2, defectives.size))
    for own in windows(n, lot_size, defectives):
        (rows, width), start = own.mass.shape, own.start - offset
        below = np.zeros((rows, width + 1))
        np.cumsum(own.mass, axis=1, out=below[:, 1:])
        ends = (np.clip(end[:, own.part] - start, 0, width) for end in (runs.first, runs.last + 1))
        before, through = (below[np.arange(rows), end] for end in ends)
        # As a share of the row's own sum, so that certainty is exactly 1.
        result[0, own.part] = np.maximum(through - before, 0).sum(axis=0) / below[:, -1]
        result[1, own.part] = np.einsum("ij,ij->i", own.mass, sliding_window_view(lengths, width)[start])
    np.minimum(result[0], 1.0, out=result[0])
    return result


def _curve(counts: Floats, values: Floats) -> Curve:
    """Every point, or for too many the lowest and highest of each few, so that no dip vanishes."""
    every = Line(counts, values)
    if counts.size <= _DRAWN_POINTS:
        return Curve(every)
    group = math.ceil(2 * counts.size / _DRAWN_POINTS)
    grouped = np.pad(values, (0, -counts.size % group), "edge").reshape(-1, group)
    starts = np.arange(0, counts.size, group)
    floor, ceiling = (Line(counts[at], values[at]) for at in (starts + grouped.argmin(1), starts + grouped.argmax(1)))
    return Curve(floor, ceiling, every)
