"""The public table of limits and its exact summaries."""

from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from binomscope import _checks
from binomscope._checks import Pair
from binomscope._evaluation import (
    UNIFORM,
    WHOLE_RANGE,
    Extreme,
    absolute_error,
    coverage,
    expected_length,
    max_coverage,
    mean_coverages,
    mean_length,
    min_coverages,
    rms_error,
    share_below,
    share_between,
)
from binomscope._intervals import Method
from binomscope._methods import Procedure
from binomscope._numerics import Floats, shaped


class LimitTable:
    """A method's limits for x = 0..n. Get one from `limits`.

    Summaries take `p_range=(low, high)` to restrict p, and averages a Beta(a, b) `weight` on it.
    """

    def __init__(self, procedure: Procedure, n: int) -> None:
        self._limits = procedure.table(n)
        self._nominal = 1 - procedure.alpha
        self.n, self.method, self.alpha, self.side = n, procedure.method, procedure.alpha, procedure.side
        self.note = procedure.note
        self.lower, self.upper = self._limits.lower, self._limits.upper
        self.lower.flags.writeable = self.upper.flags.writeable = False

    def __repr__(self) -> str:
        return f"LimitTable(n={self.n}, method={self.method!r}, alpha={self.alpha}, side={self.side!r})"

    def coverage(self, p: ArrayLike) -> Any:
        """The chance that the interval contains p."""
        return _at(p, lambda flat: coverage(self._limits, flat))

    def left_noncoverage(self, p: ArrayLike) -> Any:
        """P(U < p): the chance that the interval lies wholly left of p."""
        return _at(p, lambda flat: coverage(self._limits.misses("left"), flat))

    def right_noncoverage(self, p: ArrayLike) -> Any:
        """P(L > p): the chance that the interval lies wholly right of p."""
        return _at(p, lambda flat: coverage(self._limits.misses("right"), flat))

    def expected_length(self, p: ArrayLike) -> Any:
        """The expectation of U − L; for a one-sided bound, of its distance from x/n."""
        return _at(p, lambda flat: expected_length(self._limits, flat))

    def min_coverage(self, *, p_range: Pair = WHOLE_RANGE) -> Extreme:
        """The infimum of the coverage. Over all p, it is the confidence that the method really guarantees."""
        return min_coverages([self._limits], _checks.p_range(p_range))[0]

    def max_coverage(self, *, p_range: Pair = WHOLE_RANGE) -> Extreme:
        """The supremum of the coverage, leaving out p = 0 and 1, where it is always 1."""
        return max_coverage(self._limits, _checks.p_range(p_range))

    def mean_coverage(self, weight: Pair = UNIFORM, *, p_range: Pair = WHOLE_RANGE) -> float:
        return float(mean_coverages([self._limits], *_averaging(weight, p_range))[0])

    def mean_length(self, weight: Pair = UNIFORM, *, p_range: Pair = WHOLE_RANGE) -> float:
        return mean_length(self._limits, *_averaging(weight, p_range))

    def coverage_rmse(self, weight: Pair = UNIFORM, *, p_range: Pair = WHOLE_RANGE) -> float:
        """The root mean square distance of the coverage from 1 − α."""
        return rms_error(self._limits, self._nominal, *_averaging(weight, p_range))

    def coverage_mae(self, weight: Pair = UNIFORM, *, p_range: Pair = WHOLE_RANGE) -> float:
        """The mean absolute distance of the coverage from 1 − α."""
        return absolute_error(self._limits, self._nominal, *_averaging(weight, p_range))

    def share_below(self, threshold: float, weight: Pair = UNIFORM, *, p_range: Pair = WHOLE_RANGE) -> float:
        """The share of p at which the coverage is under the threshold."""
        level = _checks.proportion(threshold, "The threshold")
        return share_below(self._limits, level, *_averaging(weight, p_range))

    def share_between(self, low: float, high: float, weight: Pair = UNIFORM, *, p_range: Pair = WHOLE_RANGE) -> float:
        """The share of p at which the coverage is from `low` to `high`."""
        band = _checks.p_range((low, high), "The band of coverage")
        return share_between(self._limits, band, *_averaging(weight, p_range))


def limits(
    n: int, method: str | Method = "wilson", alpha: float = 0.05, side: str = "two-sided", *, prior: Pair = (1.0, 1.0)
) -> LimitTable:
    """The intervals for every x = 0..n, from which coverage and length follow exactly."""
    return LimitTable(Procedure.checked(method, alpha, side, prior), _checks.count(n, "The sample size n", 1))


def _at(p: ArrayLike, function: Callable[[Floats], Floats]) -> Any:
    points = _checks.proportions(p)
    return shaped(function(points.ravel()), points.shape)


def _averaging(weight: Pair, p_range: Pair) -> tuple[Pair, Pair]:
    return _checks.beta_shapes(weight, "The weight"), _checks.p_range(p_range)
