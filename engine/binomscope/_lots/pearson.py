"""The law of Pearson's statistic for lots of one rate, given their total of defectives.

Throughout, the lots' sizes are sorted and the pooled rate is above 0 and at most a half.
"""

from typing import TYPE_CHECKING, Any

import numpy as np

from binomscope._numerics import Floats, Ints, SparseLots, expand, log_mass, lot_counts

if TYPE_CHECKING:
    from numpy.random import Generator

LARGE_COUNT = 100
"""From this expected count, a lot's part of the statistic follows χ²."""

# These keep an enumeration, finished or abandoned, to a few milliseconds.
_ENUMERATED_LOTS, _ENUMERATED_STATES = 30, 20_000
# Drawing one lot's count takes about as long as placing this many defectives.
_LOT_COST = 3.0
# At a higher rate, too many defectives fall on a unit that is taken and must be placed again.
_SPARSE_RATE = 0.05


def terms(x: Any, n: Any, rate: float) -> Floats:
    """Each lot's part of the statistic."""
    return (x - n * rate) ** 2 / (n * rate * (1 - rate))


def enumerated_tail(n: Ints, total: int, threshold: float) -> float | None:
    """The chance of a statistic of `threshold` or more, or None if there are too many tables to sum."""
    choices = np.minimum(n[:-1], total) + 1
    if n.size > _ENUMERATED_LOTS or choices.sum() > _ENUMERATED_STATES:
        return None
    rate, room = total / n.sum(), int(n.sum())
    # Given their total, independent binomial counts have the law that is wanted.
    lot, count = expand(choices)
    masses = np.split(np.exp(log_mass(count, n[lot], rate, 1 - rate)), np.cumsum(choices)[:-1])
    left, statistic, weight, states = np.array([total]), np.zeros(1), np.ones(1), 0
    for size, mass in zip(n[:-1].tolist(), masses, strict=True):
        room -= size
        least = np.maximum(left - room, 0)
        lengths = np.minimum(left, size) - least + 1
        states += int(lengths.sum())
        if states > _ENUMERATED_STATES:
            return None
        parent, x = expand(lengths)
        x += least[parent]
        left, statistic, weight = _merged(
            left[parent] - x, statistic[parent] + terms(x, size, rate), weight[parent] * mass[x]
        )
    weight *= np.exp(log_mass(left, n[-1], rate, 1 - rate))
    return min(float(weight[statistic + terms(left, n[-1], rate) >= threshold].sum() / weight.sum()), 1.0)


def _merged(left: Ints, statistic: Floats, weight: Floats) -> tuple[Ints, Floats, Floats]:
    """Partial tables with the same defectives left and, but for rounding, the same statistic become one."""
    order = np.lexsort((statistic, left))
    left, statistic = left[order], statistic[order]
    is_first = np.ones(left.size, np.bool_)
    is_first[1:] = (left[1:] != left[:-1]) | (statistic[1:] > statistic[:-1] * (1 + 1e-14))
    firsts = np.flatnonzero(is_first)
    return left[firsts], statistic[firsts], np.add.reduceat(weight[order], firsts)


class Sampler:
    """Draws of the statistic, each at a bounded cost.

    Where a table is too large to draw whole, its smallest lots still are drawn, since one defective
    there can outweigh all else. Enough of them are that no defective in the other lots, the bulk,
    moves the statistic by much beside its spread. So a fitted χ² law can stand for the bulk.
    """

    def __init__(self, n: Ints, total: int) -> None:
        self._total, self._rate = total, total / int(n.sum())
        # Lots of one unit count only by how many of them are defective.
        self._singles = int(np.searchsorted(n, 1, "right"))
        n = n[self._singles :]
        expected = n * self._rate
        sparse = int(np.searchsorted(expected, _LOT_COST)) if self._rate < _SPARSE_RATE else 0
        costs = np.cumsum(np.concatenate([expected[:sparse], np.full(n.size - sparse, _LOT_COST)]))
        # Among equal lots, this many defectives put some seventy pairs into the same lot.
        drawn = int(np.searchsorted(costs, max(3000, 12 * n.size**0.5), "right"))
        if drawn < n.size:
            drawn = min(drawn, int(np.searchsorted(expected, LARGE_COUNT)))
        sparse = min(sparse, drawn)
        self._sparse, self._dense, bulk = SparseLots(n[:sparse]), n[sparse:drawn], n[drawn:]
        self._bulk_units = int(bulk.sum())
        self._bulk_law = _fitted_law(bulk, self._rate) if bulk.size > 1 else None
        self.cost = _LOT_COST + costs[:drawn].max(initial=0.0)
        """The work of one draw, in defectives placed."""

    @property
    def is_exact(self) -> bool:
        return self._bulk_law is None

    def draw(self, random: "Generator", draws: int) -> Floats:
        p, q, dense_units = self._rate, 1 - self._rate, int(self._dense.sum())
        parts = np.array([self._singles, self._sparse.units, self._bulk_units, dense_units])
        in_singles, in_sparse, in_bulk, in_dense = lot_counts(random, parts, np.full(draws, self._total)).T
        statistic = in_singles * (q / p) + (self._singles - in_singles) * (p / q)
        if self._sparse.units:
            squares = self._sparse.squares(random, in_sparse)
            statistic += (squares - p * (2 * in_sparse - p * self._sparse.units)) / (p * q)
        if dense_units:
            statistic += terms(lot_counts(random, self._dense, in_dense), self._dense, p).sum(axis=1)
        if self._bulk_units:
            statistic += terms(in_bulk, self._bulk_units, p)
        if self._bulk_law:
            shift, scale, freedom = self._bulk_law
            own = in_bulk / self._bulk_units
            statistic += own * (1 - own) / (p * q) * (shift + scale * random.chisquare(freedom, draws))
        return statistic


def _fitted_law(n: Ints, rate: float) -> tuple[float, float, float]:
    """The shift, scale and degrees of freedom of the χ² law with the statistic's first three cumulants."""
    lots, units, pq, gap = n.size, float(n.sum()), rate * (1 - rate), 1 - 2 * rate
    inverse = 1 / (n * pq)
    # A lot's term, less its regression on the lot's count, is what varies once the total is fixed.
    average = lots / (units * pq)
    uneven = inverse - average
    variance = 2 * (lots - 1) * (1 - lots / units) + (1 - 6 * pq) * uneven.sum()
    third = 8 + (12 * (1 - 6 * pq) + 10 * gap**2) * inverse + (1 - 30 * pq + 120 * pq**2) * inverse**2
    third -= 3 * gap**2 * average * (8 + (1 - 12 * pq) * inverse)
    third += gap**2 * average**2 * (3 * (1 - 6 * pq) + (6 - gap**2 * average) / inverse)
    # Lots of two or three units at a rate near a half have next to no skew, which no χ² law has.
    scale = max(third.mean() * (lots - 1) / (4 * variance), 0.01)
    freedom = variance / (2 * scale**2)
    # Among equal lots the statistic moves in steps. Half of one is added, so that ties still count.
    return (lots - 1) * units / (units - 1) + average - scale * freedom, scale, freedom
