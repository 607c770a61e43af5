"""Binomial probabilities of the counts that matter."""

import math

import numpy as np

from binomscope._numerics import Floats, log_mass
from binomscope._work import chunks

# The counts that are left out have a chance under e⁻³⁰ = 10⁻¹³ on each side.
_EXPONENT = 30.0
_NUMBERS_AT_ONCE = 2**17


def _reach(n: float, p: float) -> float:
    """By Bernstein's inequality."""
    return _EXPONENT / 3 + math.sqrt(_EXPONENT**2 / 9 + 2 * _EXPONENT * n * p * (1 - p))


def likely_counts(n: float, low: float, high: float) -> tuple[int, int]:
    """The first and last count that matter at rates from `low` to `high`."""
    return max(math.floor(n * low - _reach(n, low)), 0), min(math.ceil(n * high + _reach(n, high)), int(n))


def masses(x: Floats, n: float, p: Floats) -> Floats:
    """P(X = x), with a row for each p, which may be 0 or 1."""
    result = np.empty((p.size, x.size))
    for part in chunks(p.size, max(_NUMBERS_AT_ONCE // x.size, 1)):
        rate = p[part, None]
        is_inner = (rate > 0) & (rate < 1)
        inner = np.where(is_inner, rate, 0.5)
        result[part] = np.where(is_inner, np.exp(log_mass(x, n, inner, 1 - inner)), x == n * rate)
    return result
