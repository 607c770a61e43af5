"""Random draws of where defectives fall among lots of one rate, for any number of units."""

from typing import TYPE_CHECKING

import numpy as np

from binomscope._numerics.arrays import Floats, Ints

if TYPE_CHECKING:
    from numpy.random import Generator

# NumPy's own sampler refuses this many units on either side.
_LIBRARY_LIMIT = 10**9


def hypergeometric(random: "Generator", left: Ints, right: Ints, taken: Ints) -> Ints:
    """How many of `taken` units, chosen without replacement from `left` and `right`, come from `left`."""
    if max(left.max(), right.max()) < _LIBRARY_LIMIT:
        return random.hypergeometric(left, right, taken)
    left, right, taken = np.broadcast_arrays(left, right, taken)
    result = np.empty(taken.shape, np.int64)
    small = np.maximum(left, right) < _LIBRARY_LIMIT
    result[small] = random.hypergeometric(left[small], right[small], taken[small])
    result[~small] = _from_many(random, left[~small], right[~small], taken[~small])
    return result


def _from_many(random: "Generator", left: Ints, right: Ints, taken: Ints) -> Ints:
    """A coin for each unit marks a few more than are wanted, and the choice is made among those."""
    units = left + right
    # Choosing the units to leave, where these are fewer, makes every round shrink the problem.
    wanted = np.minimum(taken, units - taken)
    chance = (wanted + 3 * np.sqrt(wanted) + 3) / units
    on_left, on_right = random.binomial(left, chance), random.binomial(right, chance)
    while (short := on_left + on_right < wanted).any():
        on_left[short] = random.binomial(left[short], chance[short])
        on_right[short] = random.binomial(right[short], chance[short])
    chosen = hypergeometric(random, on_left, on_right, wanted)
    return np.where(wanted == taken, chosen, left - chosen)


def lot_counts(random: "Generator", sizes: Ints, totals: Ints) -> Ints:
    """A row for each of `totals`: its defectives in each lot, found by halving the lots repeatedly."""
    edges = np.concatenate([[0], np.cumsum(sizes)])
    before = np.zeros((totals.size, edges.size), np.int64)
    before[:, -1] = totals
    stride = 1 << (sizes.size - 1).bit_length()
    while stride := stride // 2:
        middle = np.arange(stride, sizes.size, 2 * stride)
        start, stop = middle - stride, np.minimum(middle + stride, sizes.size)
        left, right = edges[middle] - edges[start], edges[stop] - edges[middle]
        before[:, middle] = before[:, start] + hypergeometric(random, left, right, before[:, stop] - before[:, start])
    return np.diff(before)


class SparseLots:
    """Lots with few defectives between them, which are quicker to draw defective by defective."""

    def __init__(self, sizes: Ints) -> None:
        """`sizes` is sorted."""
        firsts = np.flatnonzero(np.diff(sizes, prepend=0))
        self.units = int(sizes.sum())
        self._sizes = sizes[firsts]
        self._starts = np.append((np.cumsum(sizes) - sizes)[firsts], self.units)
        # A search through a million sizes for every defective would take most of the time.
        self._stride = self.units // (4 * firsts.size + 1) + 1
        self._guide = np.searchsorted(self._starts, np.arange(0, self.units, self._stride), "right") - 1

    def _group_of(self, unit: Ints) -> Ints:
        """Which run of equal lots holds each unit."""
        group = self._guide[unit // self._stride]
        beyond = np.flatnonzero(unit >= self._starts[group + 1])
        group[beyond] = np.searchsorted(self._starts, unit[beyond], "right") - 1
        return group

    def squares(self, random: "Generator", totals: Ints) -> Floats:
        """Σx²/n over the lots, in a draw for each of `totals`. Fewer than 4,000 draws keep the keys within 64 bits."""
        keys, missing = np.empty(0, np.int64), totals
        offsets = np.arange(totals.size + 1) * self.units
        while missing.any():
            fresh = np.repeat(offsets[:-1], missing) + random.integers(self.units, size=missing.sum())
            keys = np.sort(np.concatenate([keys, np.sort(fresh)]), kind="stable")
            keys = keys[np.diff(keys, prepend=-1) > 0]
            missing = totals - np.diff(np.searchsorted(keys, offsets))
        draw = np.repeat(np.arange(totals.size), totals)
        unit = keys - offsets[draw]
        group = self._group_of(unit)
        size = self._sizes[group]
        lot_start = keys - (unit - self._starts[group]) % size
        firsts = np.flatnonzero(np.diff(lot_start, prepend=-1))
        counts = np.diff(firsts, append=keys.size)
        return np.asarray(np.bincount(draw[firsts], counts * counts / size[firsts], totals.size), np.float64)
