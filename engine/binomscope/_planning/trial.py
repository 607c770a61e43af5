"""What a demonstration plan comes to."""

import math
from dataclasses import dataclass

from binomscope._evaluation import Curve
from binomscope._numerics import binomial_tails, hypergeometric_tails


@dataclass(frozen=True)
class Trial:
    """A test of n units, which passes with at most so many failures."""

    n: int
    failures: int
    caught_rate: float
    """The failure rate of a product of just the stated reliability; in a lot, rounded up to whole units."""
    real_confidence: float
    """The chance that such a product fails it."""
    passing: Curve
    """The chance of passing, against the true failure rate."""
    lot_size: int | None = None

    def chance_at(self, rate: float) -> float:
        """Of passing, at a true failure rate. A lot holds the nearest whole number of failing units."""
        if self.lot_size is None:
            return float(binomial_tails(self.failures + 1, self.n, rate, 1 - rate)[0])
        failing = math.floor(rate * self.lot_size + 0.5)
        return float(hypergeometric_tails(self.failures + 1, self.n, failing, self.lot_size)[0])
