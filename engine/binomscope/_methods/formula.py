"""What a method is: a function from (x, n, level) to the lower limit and its complement.

A formula is asked only for 1 ≤ x ≤ n, and need not clip. The upper limit of x is the complement at
n − x, so a formula must give both numbers with relative accuracy: 1 − L would lose a tiny one.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy.special import expit, ndtri

from binomscope._checks import Pair
from binomscope._numerics import Bools, Floats


@dataclass(frozen=True)
class Level:
    """α, the part of it that falls to one limit, and the prior for the method that takes one."""

    alpha: float
    tail: float
    prior: Pair = (1.0, 1.0)

    @property
    def z(self) -> float:
        return abs(float(ndtri(self.tail)))


class Limit(NamedTuple):
    value: Floats
    complement: Floats


Formula = Callable[[Floats, Floats, Level], Limit]


def from_logit(t: Floats) -> Limit:
    return Limit(expit(t), expit(-t))


def from_log(log_value: Any) -> Limit:
    return Limit(np.exp(log_value), 0.0 - np.expm1(log_value))


def piecewise(condition: Bools, where_true: Formula, otherwise: Formula, *given: Any) -> Limit:
    """Apply each formula to its own outcomes only; `given` is x, n and the level."""
    x, n, level = given
    result = Limit(np.empty(x.size), np.empty(x.size))
    for chosen, formula in ((condition, where_true), (~condition, otherwise)):
        if chosen.any():
            result.value[chosen], result.complement[chosen] = formula(x[chosen], n[chosen], level)
    return result


def zero(x: Floats, n: Floats, level: Level) -> Limit:
    return Limit(np.zeros(x.size), np.ones(x.size))


def exact_end(x: Floats, n: Floats, level: Level) -> Limit:
    """The Clopper–Pearson limit for x = n."""
    return from_log(np.log(level.tail) / n)


def with_end(formula: Formula, end: Formula = exact_end) -> Formula:
    """`formula`, but `end` at x = n."""
    return lambda x, n, level: piecewise(x == n, end, formula, x, n, level)


def corrected(formula: Formula) -> Formula:
    """`formula` moved out by the continuity correction 1/(2n)."""

    def moved(x: Floats, n: Floats, level: Level) -> Limit:
        value, complement = formula(x, n, level)
        return Limit(value - 0.5 / n, complement + 0.5 / n)

    return moved
