"""The counts of two samples, and what the formulas share."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ndtri

from binomscope._methods import Procedure
from binomscope._numerics import Floats


class Samples(NamedTuple):
    """Arrays of one shape: each element is a 2 × 2 table."""

    x1: Floats
    n1: Floats
    x2: Floats
    n2: Floats

    @classmethod
    def flat(cls, x1: Any, n1: Any, x2: Any, n2: Any) -> "Samples":
        return cls(*(np.array(own, np.float64).ravel() for own in np.broadcast_arrays(x1, n1, x2, n2)))

    def at(self, which: Any) -> "Samples":
        return Samples(*(own[which] for own in self))

    def swapped(self) -> "Samples":
        return Samples(self.x2, self.n2, self.x1, self.n1)

    @property
    def rates(self) -> tuple[Floats, Floats]:
        return self.x1 / self.n1, self.x2 / self.n2

    @property
    def difference(self) -> Floats:
        """Taken from the good units where those are the fewer, which keeps its digits."""
        r1, r2 = self.rates
        return np.where(r1 + r2 > 1, (self.n2 - self.x2) / self.n2 - (self.n1 - self.x1) / self.n1, r1 - r2)

    @property
    def ratio(self) -> Floats:
        """Infinite if only x₂ is 0, and 1 if both counts are."""
        r1, r2 = self.rates
        return np.divide(r1, r2, out=np.where(r1 > 0, np.inf, 1.0), where=r2 > 0)

    @property
    def wald_variance(self) -> Floats:
        return self.x1 * (self.n1 - self.x1) / self.n1**3 + self.x2 * (self.n2 - self.x2) / self.n2**3

    @property
    def inflation(self) -> Floats:
        """Miettinen and Nurminen's factor on the variance, N/(N − 1)."""
        return (self.n1 + self.n2) / (self.n1 + self.n2 - 1)


Formula = Callable[[Samples, float], Floats]
"""From flat samples and the chance of missing on one side, to lower limits. Upper ones follow by swapping."""


def normal_cut(tail: float) -> float:
    return abs(float(ndtri(tail)))


def lower_bound(method: str, x: Floats, n: Floats, tail: float) -> Floats:
    """Of one sample, by a method of the catalogue."""
    return Procedure(method, tail, "lower").bounds(x, n)[0]


def upper_bound(method: str, x: Floats, n: Floats, tail: float) -> Floats:
    return Procedure(method, tail, "upper").bounds(x, n)[1]
