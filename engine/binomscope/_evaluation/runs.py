"""Which outcomes cover a given p, as runs of consecutive x."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from binomscope._evaluation.limits import Limits
from binomscope._numerics import Floats, Ints, expand, inside_run, is_rising
from binomscope._work import chunks

_CHUNK = 65536


@dataclass(frozen=True, eq=False)
class Runs:
    """Column i lists the runs first..last for point i, a row each. Unused rows have first > last."""

    first: NDArray[np.int32]
    last: NDArray[np.int32]

    @classmethod
    def empty(cls, rows: int, points: int) -> "Runs":
        return cls(np.ones((rows, points), np.int32), np.zeros((rows, points), np.int32))

    @classmethod
    def joined(cls, parts: list["Runs"]) -> "Runs":
        result = cls.empty(max(len(part.first) for part in parts), sum(p.first.shape[1] for p in parts))
        start = 0
        for part in parts:
            rows, points = part.first.shape
            result.first[:rows, start : start + points] = part.first
            result.last[:rows, start : start + points] = part.last
            start += points
        return result

    def take(self, columns: Ints) -> "Runs":
        return Runs(self.first.take(columns, axis=1), self.last.take(columns, axis=1))

    def as_counts(self, start: Any, size: Any, n: Any) -> "Runs":
        """From rows of a table that holds `size` counts from `start`, and whose end rows stand for those beyond."""
        used = self.first <= self.last
        first = np.where(used & (self.first == 0), 0, self.first + start)
        last = np.where(used & (self.last == size - 1), n, self.last + start)
        return Runs(first.astype(np.int32), last.astype(np.int32))

    def probability(self, n: Any, p: Floats) -> Floats:
        """The chance that X falls in a column's runs, at that column's p."""
        n = np.broadcast_to(n, p.shape)
        total = np.zeros(p.size)
        for part in chunks(p.size, _CHUNK):
            first, last = self.first[:, part], self.last[:, part]
            used = first <= last
            if used.all():
                total[part] = inside_run(first, last, n[part], p[part]).sum(axis=0)
                continue
            point = np.nonzero(used)[1]
            chances = inside_run(first[used], last[used], n[part][point], p[part][point])
            total[part] = np.bincount(point, chances, used.shape[1])
        return np.minimum(total, 1.0)


def table_runs(limits: Limits, p: Floats) -> Runs:
    """The runs of x with L(x) ≤ p ≤ U(x), for ascending p."""
    rows = covering_runs(limits.lower, limits.upper, p)
    return rows if limits.lower.size == limits.n + 1 else rows.as_counts(limits.start, limits.lower.size, limits.n)


def covering_runs(lower: Floats, upper: Floats, p: Floats) -> Runs:
    """The runs of indices i with lower[i] ≤ p ≤ upper[i], for ascending p."""
    if is_rising(lower) and is_rising(upper):
        first, last = np.searchsorted(upper, p, "left"), np.searchsorted(lower, p, "right") - 1
        return Runs(first.astype(np.int32)[None], last.astype(np.int32)[None])
    return slice_runs(np.searchsorted(p, lower, "left"), np.searchsorted(p, upper, "right"), np.zeros(p.size, np.int64))


def slice_runs(start: Ints, stop: Ints, origin: Ints) -> Runs:
    """Index i covers the points from start[i] up to stop[i]. Each point's runs are counted from its `origin`."""
    points = origin.size
    if is_rising(start) and is_rising(stop):
        ended, begun = (np.bincount(ends, minlength=points)[:points].cumsum() - origin for ends in (stop, start))
        return Runs(ended.astype(np.int32)[None], begun.astype(np.int32)[None] - 1)

    # A run starts where i − 1 does not cover, and ends where i + 1 does not, so the work is the
    # number of runs and never n for each point.
    stop = np.maximum(stop, start)
    # The indices above the last one that covers anything need no further work.
    count = int(np.flatnonzero(stop > start).max(initial=0)) + 1
    start, stop = start[:count], stop[:count]
    point, firsts = _not_shared(start, stop, -1)
    lasts = _not_shared(start, stop, +1)[1]
    row = expand(np.bincount(point, minlength=points))[1]
    runs, zero = Runs.empty(int(row.max(initial=0)) + 1, points), origin[point]
    runs.first[row, point], runs.last[row, point] = firsts - zero, lasts - zero
    return runs


def _not_shared(start: Ints, stop: Ints, offset: int) -> tuple[Ints, Ints]:
    """Sorted pairs (point, x) where x covers the point and x + offset does not."""
    neighbour = slice(1 + offset, 1 + offset + start.size)
    other_start, other_stop = (np.concatenate([[0], ends, [0]])[neighbour] for ends in (start, stop))
    begin = np.concatenate([start, np.maximum(start, other_stop)])
    end = np.concatenate([np.minimum(stop, other_start), stop])
    span, position = expand(np.maximum(end - begin, 0))
    keys = (begin[span] + position) * start.size + span % start.size
    keys.sort()
    return np.divmod(keys, start.size)


def coverage(limits: Limits, p: Floats) -> Floats:
    """C(p) for a flat array of p in any order."""
    order = np.argsort(p, kind="stable")
    ascending = p[order]
    result = np.empty(p.size)
    result[order] = table_runs(limits, ascending).probability(limits.n, ascending)
    return result
