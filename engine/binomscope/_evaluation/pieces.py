"""The range of p cut at every limit. Within a piece the covering x are fixed and coverage is smooth."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.special import expit, logit

from binomscope._checks import Pair
from binomscope._evaluation.batch import Batch
from binomscope._evaluation.limits import Limits
from binomscope._evaluation.runs import Runs, slice_runs
from binomscope._numerics import Floats, Ints, equal_mass_logit, expand, inside_run, log_mass, solve
from binomscope._work import chunks

_INSIDE = (1e-290, 1 - 2**-53)
# Coverage varies on the scale of one standard error, so this step brackets each turning point.
_TURNING_STEP = 0.25
# Fewer pieces than this are sooner searched than ruled out.
_FLOOR_FROM = 32
_CHUNK = 32768
_NO_CUTS = np.empty(0)


def _cut(batch: Batch, low: float, highs: Floats, cuts: Floats) -> tuple[Floats, Ints, Ints, Ints]:
    """The pieces' left edges and tables; each table's first piece; the piece at each lower, then each upper limit."""
    tables = np.arange(len(batch))
    edges = np.concatenate([batch.lower, batch.upper, cuts])
    edge_table = np.concatenate([np.repeat(tables, batch.sizes)] * 2 + [np.zeros(cuts.size, np.int64)])
    is_above = edges > low
    inside = np.flatnonzero(is_above & (edges < highs[edge_table]))
    edges = np.concatenate([edges[inside], np.full(tables.size, low)])
    left, table_of, ranks = _distinct(edges, np.concatenate([edge_table[inside], tables]))
    offsets = np.append(ranks[inside.size :], left.size)
    # A limit beyond the range stands at its table's first piece, or just past the last.
    edge_table += is_above
    piece = offsets[edge_table]
    piece[inside] = ranks[: inside.size]
    return left, table_of, offsets, piece


def _distinct(values: Floats, table_of: Ints) -> tuple[Floats, Ints, Ints]:
    """Each table's distinct values in order, their tables, and the place among them of each value given."""
    # Complex numbers sort by their real part first. A stable sort merges limits that rise in linear time.
    order = np.argsort(table_of + 1j * values if table_of[-1] else values, kind="stable")
    values, table_of = values[order], table_of[order]
    is_new = np.concatenate([[True], (values[1:] != values[:-1]) | (table_of[1:] != table_of[:-1])])
    ranks = np.empty(order.size, np.int64)
    ranks[order] = is_new.cumsum() - 1
    return values[is_new], table_of[is_new], ranks


@dataclass(frozen=True, eq=False)
class Pieces:
    """Open intervals of p with their runs. Each has its own n, so several tables can be joined."""

    left: Floats
    right: Floats
    n: Floats
    runs: Runs

    @classmethod
    def of(cls, limits: Limits, p_range: Pair, cuts: Any = ()) -> "Pieces":
        return cls.of_batch(Batch.of([limits]), p_range[0], np.array([p_range[1]]), np.asarray(cuts, np.float64))[0]

    @classmethod
    def of_batch(cls, batch: Batch, low: float, highs: Floats, cuts: Floats = _NO_CUTS) -> tuple["Pieces", Ints]:
        """Each table's pieces from `low` to its own high end, and the table of each. `cuts` are for the first."""
        left, table_of, offsets, piece = _cut(batch, low, highs, cuts)
        right = np.append(left[1:], 0.0)
        right[offsets[1:] - 1] = highs
        # An interval covers the pieces from the one that starts at its lower limit, up to that at its upper limit.
        rows, sizes = batch.lower.size, batch.sizes
        runs = slice_runs(piece[:rows], piece[rows : 2 * rows], batch.offsets[table_of])
        if (sizes <= batch.n).any():
            runs = runs.as_counts(batch.start[table_of], sizes[table_of], batch.n[table_of])
        return cls(left, right, batch.n.astype(np.float64)[table_of], runs), table_of

    def take(self, index: Ints) -> "Pieces":
        return Pieces(self.left[index], self.right[index], self.n[index], self.runs.take(index))

    def at(self, p: Floats) -> Floats:
        """Each piece's coverage at its own p; at an edge, the limit from within."""
        return self.runs.probability(self.n, p)

    def at_ends(self) -> tuple[Floats, Floats]:
        """The limits from within at `left` and at `right`, for adjoining pieces of one table."""
        first, last = self.runs.first, self.runs.last
        changes = (first[:, 1:] != first[:, :-1]) | (last[:, 1:] != last[:, :-1])
        jumps = np.flatnonzero(np.append(changes.any(axis=0), True))
        at_left = self.at(self.left)
        at_right = np.append(at_left[1:], 0.0)
        at_right[jumps] = self.runs.take(jumps).probability(self.n[0], self.right[jumps])
        return at_left, at_right

    def cut(self, points: Floats) -> "Pieces":
        """Split further, at points that lie in the pieces or on their edges. For ascending pieces of one table."""
        if not points.size:
            return self
        left = np.union1d(self.left, points[~np.isin(points, self.right)])
        whole = self.take(np.searchsorted(self.left, left, "right") - 1)
        return replace(whole, left=left, right=np.minimum(np.append(left[1:], 1.0), whole.right))

    def subdivided(self, step: float) -> tuple["Pieces", Ints]:
        """Parts no wider than `step` standard errors, and the piece that each came from."""
        start, end = np.arcsin(np.sqrt(self.left)), np.arcsin(np.sqrt(self.right))
        parts = np.maximum(np.ceil((end - start) * 2 * np.sqrt(self.n) / step), 1).astype(np.int64)
        owner, position = expand(parts)
        whole = self.take(owner)
        inner = np.sin(start[owner] + position * ((end - start) / parts)[owner]) ** 2
        left = np.where(position == 0, whole.left, np.clip(inner, whole.left, whole.right))
        right = np.where(position == parts[owner] - 1, whole.right, np.roll(left, -1))
        return replace(whole, left=left, right=right), owner

    def peaks(self) -> tuple[Ints, Floats]:
        """Pieces with a local maximum of coverage inside, and where it lies."""
        first, last = self.runs.first[0], self.runs.last[0]
        single = np.flatnonzero(~self._has_several_runs() & (first > 0) & (first <= last) & (last < self.n))
        # Wang (2007), Theorem 2.
        p = expit(equal_mass_logit(first[single] - 1.0, last[single] + 0.0, self.n[single] - 1))
        inside = (p > self.left[single]) & (p < self.right[single])
        others, other_p = self._turning_points(np.flatnonzero(self._has_several_runs()), -1.0)
        return np.concatenate([single[inside], others]), np.concatenate([p[inside], other_p])

    def valleys(self, under: Floats | None = None) -> tuple[Ints, Floats]:
        """Pieces with a local minimum inside, and where it lies. One run alone has none.

        Pieces that cannot fall below their value in `under` need not be searched.
        """
        several = np.flatnonzero(self._has_several_runs())
        if under is not None and several.size >= _FLOOR_FROM:
            several = several[self.take(several)._floor() < under[several]]
        return self._turning_points(several, +1.0)

    def _floor(self) -> Floats:
        """Each run is least at an end of its piece, so the sum of those bounds the coverage from below."""
        result = np.empty(self.left.size)
        for part in chunks(result.size, _CHUNK):
            own = self.take(np.arange(part.start, part.stop))
            first, last = (np.broadcast_to(x, (2, *x.shape)) for x in (own.runs.first, own.runs.last))
            result[part] = (
                inside_run(first, last, own.n, np.stack([own.left, own.right])[:, None]).min(axis=0).sum(axis=0)
            )
        return result

    def _has_several_runs(self) -> Any:
        return (self.runs.first[1:] <= self.runs.last[1:]).any(axis=0)

    def _turning_points(self, several: Ints, direction: float) -> tuple[Ints, Floats]:
        """Where `direction` times the slope turns positive, on the pieces with indices `several`."""
        if not several.size:
            return several, np.empty(0)
        cells, owner = self.take(several).subdivided(_TURNING_STEP)
        both_ends = cells.take(np.tile(np.arange(owner.size), 2))
        at_left, at_right = direction * both_ends._slope(np.append(cells.left, cells.right)).reshape(2, -1)
        turns = np.flatnonzero((at_left < 0) & (at_right >= 0))
        turning = cells.take(turns)
        return several[owner[turns]], turning.solve(lambda which, p: direction * turning.take(which)._slope(p))

    def solve(self, excess: Callable[[Ints, Floats], Floats]) -> Floats:
        """The p in each piece at which `excess(indices, p)` passes from negative to positive."""
        if not self.left.size:
            return np.empty(0)
        low, high = (logit(np.clip(edge, *_INSIDE)) for edge in (self.left, self.right))
        middle = logit(np.clip((self.left + self.right) / 2, *_INSIDE))
        roots = solve(lambda t, which: excess(which, expit(t)), middle, high - middle, low, high)
        return np.clip(expit(roots), self.left, self.right)

    def _slope(self, p: Floats) -> Floats:
        """A positive multiple of dC/dp, scaled so that it cannot underflow."""
        result = np.empty(p.size)
        for part in chunks(p.size, _CHUNK):
            first, last, trials = self.runs.first[:, part], self.runs.last[:, part], self.n[part] - 1
            at = np.clip(p[part], *_INSIDE)
            # d/dp P(X ≥ k) is n times the chance of k − 1 in n − 1 trials.
            k = np.stack([first - 1, last])
            used = (first <= last) & (k >= 0) & (k <= trials)
            # With no trials only k = 0 is used, and any common factor will do.
            logs = np.where(used, log_mass(np.clip(k, 0, trials), np.maximum(trials, 1), at, 1 - at), -1e300)
            gain, loss = np.exp(logs - logs.max(axis=(0, 1))).sum(axis=1)
            result[part] = gain - loss
        return result
