"""The least and the greatest coverage, found among the few points where they can lie."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from binomscope._checks import Pair
from binomscope._evaluation.limits import Limits
from binomscope._evaluation.pieces import Pieces
from binomscope._evaluation.runs import coverage
from binomscope._numerics import Floats


@dataclass(frozen=True)
class Extreme:
    """An extreme `value` of coverage, and the least `p` at or just beside which it is reached."""

    value: float
    p: float


def touches(value: float, level: float, share: float = 1e-7) -> bool:
    """Whether a probability equals the level but for rounding, as an exact method's least coverage does."""
    return abs(value - level) <= share * min(level, 1 - level) + 1e-15 * level


def reaches(value: float, level: float) -> bool:
    return value >= level or touches(value, level)


def min_coverages(tables: Sequence[Limits], p_range: Pair) -> list[Extreme]:
    """The infimum of each table's coverage. Many small tables are far faster together than apart."""
    parts = [Pieces.of(limits, limits.folded(p_range)) for limits in tables]
    starts = np.cumsum([0] + [part.left.size for part in parts])
    pieces, table_of = Pieces.joined(parts), np.repeat(np.arange(len(parts)), np.diff(starts))

    # At an edge, the side whose runs contain the other side's cannot be the lower one.
    first, last = pieces.runs.first, pieces.runs.last
    gains = (first[:, 1:] <= first[:, :-1]) & (last[:, 1:] >= last[:, :-1])
    loses = (first[:, 1:] >= first[:, :-1]) & (last[:, 1:] <= last[:, :-1])
    try_left = np.concatenate([[True], ~gains.all(axis=0)])
    try_right = np.concatenate([~loses.all(axis=0) | ~try_left[1:], [True]])
    try_left[starts[:-1]] = try_right[starts[1:] - 1] = True

    lefts, rights = np.flatnonzero(try_left), np.flatnonzero(try_right)
    index, p = np.concatenate([lefts, rights]), np.concatenate([pieces.left[lefts], pieces.right[rights]])
    values = pieces.take(index).at(p)

    least = np.ones(len(tables))
    np.minimum.at(least, table_of[index], values)
    valleys, valley_p = pieces.valleys(under=least[table_of])
    if valleys.size:
        index, p = np.append(index, valleys), np.append(p, valley_p)
        values = np.append(values, pieces.take(valleys).at(valley_p))
    order = np.argsort(index, kind="stable")
    index, p, values = index[order], p[order], values[order]
    bounds = np.searchsorted(index, starts[1:-1])
    return [
        _first_reaching(float(own.min()), own, own_p)
        for own, own_p in zip(np.split(values, bounds), np.split(p, bounds), strict=True)
    ]


def max_coverage(limits: Limits, p_range: Pair) -> Extreme:
    """The supremum over 0 < p < 1. At 0 and 1 themselves every method covers with certainty."""
    pieces = Pieces.of(limits, limits.folded(p_range))
    peaks, peak_p = pieces.peaks()
    # Intervals are closed, so coverage at an edge is at least its limit from either side.
    edges = np.append(pieces.left, pieces.right[-1])
    at_edges = coverage(limits, edges)
    for end in (0, -1):
        if edges[end] in (0.0, 1.0):
            at_edges[end] = pieces.take([end]).at(edges[[end]])[0]
    values = np.concatenate([at_edges, pieces.take(peaks).at(peak_p)])
    return _first_reaching(float(values.max()), values, np.concatenate([edges, peak_p]))


def _first_reaching(extreme: float, values: Floats, p: Floats) -> Extreme:
    # Mirrored points differ by rounding, and the lesser p is the one to report.
    rounding = 1e-9 * min(extreme, 1 - extreme) + 2e-16 * extreme
    return Extreme(extreme, float(p[np.abs(values - extreme) <= rounding].min()))
