"""The least and the greatest coverage, found among the few points where they can lie."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from binomscope._checks import Pair
from binomscope._evaluation.batch import Batch
from binomscope._evaluation.limits import Limits
from binomscope._evaluation.pieces import Pieces
from binomscope._evaluation.runs import coverage
from binomscope._numerics import Floats, Ints, inside_run_floor
from binomscope._work import chunks

# For fewer points than this, bounding them first costs more than it saves.
_BOUNDS_FROM = 800
_BOUND_ROUNDING = 1e-6
_CHUNK = 16384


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
    batch = Batch.of(tables)
    pieces, table_of = Pieces.of_batch(batch, p_range[0], np.where(batch.folds(p_range), 0.5, p_range[1]))
    starts = np.searchsorted(table_of, np.arange(len(batch) + 1))

    # At an edge, the side whose runs contain the other side's cannot be the lower one.
    first, last = pieces.runs.first, pieces.runs.last
    gains = (first[:, 1:] <= first[:, :-1]) & (last[:, 1:] >= last[:, :-1])
    loses = (first[:, 1:] >= first[:, :-1]) & (last[:, 1:] <= last[:, :-1])
    try_left = np.concatenate([[True], ~gains.all(axis=0)])
    try_right = np.concatenate([~loses.all(axis=0) | ~try_left[1:], [True]])
    try_left[starts[:-1]] = try_right[starts[1:] - 1] = True

    lefts, rights = np.flatnonzero(try_left), np.flatnonzero(try_right)
    index, p = np.concatenate([lefts, rights]), np.concatenate([pieces.left[lefts], pieces.right[rights]])
    values = _values_that_may_be_least(pieces.take(index), p, table_of[index], len(tables))

    least = _least_of_each(values, table_of[index], len(tables))
    valleys, valley_p = pieces.valleys(under=least[table_of])
    if valleys.size:
        index, p = np.append(index, valleys), np.append(p, valley_p)
        values = np.append(values, pieces.take(valleys).at(valley_p))
    return _first_reaching(values, p, table_of[index], len(tables))


def _values_that_may_be_least(pieces: Pieces, p: Floats, table_of: Ints, tables: int) -> Floats:
    """Each piece's coverage at its p, or infinity where a bound shows that its table has a lower one."""
    if p.size < _BOUNDS_FROM:
        return pieces.at(p)
    first, last = pieces.runs.first[0], pieces.runs.last[0]
    # The deepest dips are mostly at the rarest counts, and a thin sample stands for the rest.
    is_tried = np.minimum(first, pieces.n - last) <= 1
    is_tried[::64] = True
    tried = np.flatnonzero(is_tried)
    values = np.full(p.size, np.inf)
    values[tried] = pieces.take(tried).at(p[tried])
    least = _least_of_each(values[tried], table_of[tried], tables)

    floor = np.empty(p.size)
    for part in chunks(p.size, _CHUNK):
        floor[part] = inside_run_floor(first[part], last[part], pieces.n[part], p[part])
    doubtful = np.flatnonzero(~is_tried & (floor <= least[table_of] + _BOUND_ROUNDING))
    values[doubtful] = pieces.take(doubtful).at(p[doubtful])
    return values


def max_coverage(limits: Limits, p_range: Pair) -> Extreme:
    """The supremum over 0 < p < 1. At 0 and 1 themselves every method covers with certainty."""
    pieces = Pieces.of(limits, limits.folded(p_range))
    peaks, peak_p = pieces.peaks()
    # Intervals are closed, so coverage at an edge is at least its limit from either side.
    edges = np.append(pieces.left, pieces.right[-1])
    at_edges = coverage(limits, edges)
    for end in (0, -1):
        if edges[end] in (0.0, 1.0):
            at_edges[end] = pieces.take(np.array([end])).at(edges[[end]])[0]
    values = np.concatenate([at_edges, pieces.take(peaks).at(peak_p)])
    (lowest,) = _first_reaching(-values, np.concatenate([edges, peak_p]), np.zeros(values.size, np.int64), 1)
    return Extreme(-lowest.value, lowest.p)


def _least_of_each(values: Floats, table_of: Ints, tables: int) -> Floats:
    least = np.ones(tables)
    np.minimum.at(least, table_of, values)
    return least


def _first_reaching(values: Floats, p: Floats, table_of: Ints, tables: int) -> list[Extreme]:
    """Each table's least value, and the least p that has it."""
    least = _least_of_each(values, table_of, tables)
    # Mirrored points differ by rounding, and the lesser p is the one to report.
    size = np.abs(least)
    rounding = 1e-9 * np.minimum(size, 1 - size) + 2e-16 * size
    reaching = np.flatnonzero(values - least[table_of] <= rounding[table_of])
    places = _least_of_each(p[reaching], table_of[reaching], tables)
    return [Extreme(value, place) for value, place in zip(least.tolist(), places.tolist(), strict=True)]
