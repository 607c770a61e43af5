"""The input of every evaluation."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from binomscope._checks import Pair
from binomscope._numerics import Floats, Ints

WHOLE_RANGE = (0.0, 1.0)
UNIFORM = (1.0, 1.0)
# Counts with a chance under e^−56 = 5e-25 together leave twelve digits even of the smallest α.
_NEGLIGIBLE_LOG = 56.0


def counts_that_matter(n: int, p_range: Pair, negligible_log: float = _NEGLIGIBLE_LOG) -> range:
    """The x beyond which X falls with a chance under e^−`negligible_log` on each side, at any p in the range."""

    def reach(p: float) -> float:
        # Bernstein's inequality, solved for the distance from the mean.
        third = negligible_log / 3
        return third + math.sqrt(third * third + 2 * negligible_log * n * p * (1 - p))

    low, high = p_range
    return range(max(0, math.floor(n * low - reach(low))), min(n, math.ceil(n * high + reach(high))) + 1)


@dataclass(frozen=True, eq=False)
class Limits:
    """Closed intervals for consecutive x from `start`. The first and the last also stand for any x beyond them.

    `symmetric` promises that they are all of 0..n, and that U(x) = 1 − L(n − x).
    """

    n: int
    lower: Floats
    upper: Floats
    side: str = "two-sided"
    symmetric: bool = False
    start: int = 0

    @property
    def x(self) -> Ints:
        return np.arange(self.start, self.start + self.lower.size)

    def lengths(self) -> Floats:
        return interval_lengths(self.lower, self.upper, self.x / self.n, self.side)

    def beside(self, where: Literal["left", "right"]) -> "Limits":
        """`misses` with its edges included. For averages: a single float near 0 or 1 can hold much of a weight."""
        if where == "left":
            return replace(self, lower=self.upper, upper=np.ones_like(self.upper), symmetric=False)
        return replace(self, lower=np.zeros_like(self.lower), upper=self.lower, symmetric=False)

    def misses(self, where: Literal["left", "right"]) -> "Limits":
        """The table that covers p just where this one lies wholly left of p, or wholly right of it."""
        if where == "left":
            return replace(self.beside(where), lower=np.nextafter(self.upper, 2.0))
        return replace(self.beside(where), upper=np.nextafter(self.lower, -1.0))

    def folded(self, p_range: Pair, weight: Pair = UNIFORM) -> Pair:
        """The lower half of the range where the upper half only mirrors it; otherwise all of it."""
        return (p_range[0], 0.5) if self.symmetric and mirrors(p_range, weight) else p_range


def mirrors(p_range: Pair, weight: Pair) -> bool:
    """Whether the range and its weight are their own mirror image about ½."""
    low, high = p_range
    return low + high == 1 and low < 0.5 and weight[0] == weight[1]


def interval_lengths(lower: Floats, upper: Floats, estimate: Floats, side: str) -> Floats:
    """U − L; for a one-sided bound, its distance from the estimate."""
    if side == "two-sided":
        return upper - lower
    return np.abs((lower if side == "lower" else upper) - estimate)
