"""The input of every evaluation."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from binomscope._checks import Pair
from binomscope._numerics import Floats

WHOLE_RANGE = (0.0, 1.0)
UNIFORM = (1.0, 1.0)


@dataclass(frozen=True, eq=False)
class Limits:
    """Closed intervals for x = 0..n. `symmetric` promises that U(x) = 1 − L(n − x)."""

    lower: Floats
    upper: Floats
    side: str = "two-sided"
    symmetric: bool = False

    @property
    def n(self) -> int:
        return self.lower.size - 1

    def lengths(self) -> Floats:
        return interval_lengths(self.lower, self.upper, np.arange(self.n + 1) / self.n, self.side)

    def misses(self, where: Literal["left", "right"]) -> "Limits":
        """The table that covers p just where this one lies wholly left of p, or wholly right of it."""
        if where == "left":
            return Limits(np.nextafter(self.upper, 2.0), np.ones_like(self.upper))
        return Limits(np.zeros_like(self.lower), np.nextafter(self.lower, -1.0))

    def folded(self, p_range: Pair, weight: Pair = UNIFORM) -> Pair:
        """The lower half of the range where the upper half only mirrors it; otherwise all of it."""
        low, high = p_range
        mirrors = self.symmetric and low + high == 1 and low < 0.5 and weight[0] == weight[1]
        return (low, 0.5) if mirrors else p_range


def interval_lengths(lower: Floats, upper: Floats, estimate: Floats, side: str) -> Floats:
    """U − L; for a one-sided bound, its distance from the estimate."""
    if side == "two-sided":
        return upper - lower
    return np.abs((lower if side == "lower" else upper) - estimate)
