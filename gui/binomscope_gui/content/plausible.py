"""The rates that a result leaves plausible. They depend on no method, so that all are judged on the same ground."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import lru_cache

import numpy as np

from binomscope._checks import MIN_ALPHA, Pair
from binomscope._methods import EXACT, Procedure
from binomscope._poisson import poisson_interval

# A limit that would widen the range more than this would squeeze the result into the first few pixels.
_MOST_WIDENING = 8
_MARGIN = 0.05


def _plausible_alpha(alpha: float) -> float:
    """Wide enough to show the ends of the user's own interval."""
    return min(alpha / 5, 0.01)


def _rounded(end: float, size: float, rounding: str) -> float:
    """To a step of 1, 2 or 5 in some decimal place: the largest that is at most a quarter of `size`."""
    if size <= 0:
        return end
    most = Decimal(size / 4)
    power = Decimal(1).scaleb(most.adjusted())
    step = max(power * factor for factor in (1, 2, 5) if power * factor <= most)
    return float((Decimal(repr(end)) / step).to_integral_value(rounding) * step)


def _readable(low: float, high: float, most: float) -> Pair:
    """Rounded outward. An end near 0 or `most` keeps its distance from it, because coverage changes fast there."""
    width = high - low
    return (
        _rounded(low, min(width, low, most - low), ROUND_FLOOR),
        _rounded(high, min(width, high, most - high), ROUND_CEILING),
    )


@lru_cache(maxsize=64)
def plausible_means(count: int, alpha: float) -> Pair:
    """For a Poisson count: the exact two-sided interval at a higher confidence."""
    exact = poisson_interval(count, alpha=max(_plausible_alpha(alpha), MIN_ALPHA))
    return _readable(exact.lower, exact.upper, math.inf)


@lru_cache(maxsize=64)
def plausible_range(x: int, n: int, alpha: float, limit: float | None = None) -> Pair:
    """The exact two-sided interval at a higher confidence, widened to take in a `limit` that is not far off."""
    # The window waits for this, so both ends are solved at once: the upper mirrors the lower bound of n − x.
    bound = Procedure(EXACT, _plausible_alpha(alpha) / 2, "lower")
    lower = bound.ends(np.array([x, n - x], float), np.full(2, float(n)))[0]
    low, high = float(lower.value[0]), float(lower.complement[1])
    if limit is not None and (width := max(high, limit) - min(low, limit)) <= _MOST_WIDENING * (high - low):
        low = min(low, limit - _MARGIN * min(width, limit))
        high = max(high, limit + _MARGIN * min(width, 1 - limit))
    return _readable(low, high, 1.0)
