"""The public table of limits and its exact summaries."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from binomscope import _checks
from binomscope._checks import Pair
from binomscope._errors import InputError
from binomscope._evaluation import (
    UNIFORM,
    WHOLE_RANGE,
    Extreme,
    absolute_error,
    closer_share,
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

# Equal to the default that was released, but an object of its own: it stands for the table's range.
_OWN_RANGE = (WHOLE_RANGE[0], WHOLE_RANGE[1])


class LimitTable:
    """A method's limits for the counts `x`, which over all p are 0..n. Get one from `limits`.

    Summaries are over the table's `p_range`, or a part of it given as `p_range=(low, high)`. Averages take
    a Beta(a, b) `weight` on it.
    """

    def __init__(self, procedure: Procedure, n: int, p_range: Pair = WHOLE_RANGE) -> None:
        self._limits = procedure.table(n, p_range)
        self._nominal = 1 - procedure.alpha
        self.n, self.method, self.alpha, self.side = n, procedure.method, procedure.alpha, procedure.side
        self.note, self.p_range = procedure.note, p_range
        self.x, self.lower, self.upper = self._limits.x, self._limits.lower, self._limits.upper
        self.x.flags.writeable = self.lower.flags.writeable = self.upper.flags.writeable = False

    def __repr__(self) -> str:
        part = "" if self.p_range == WHOLE_RANGE else f", p_range={self.p_range}"
        return f"LimitTable(n={self.n}, method={self.method!r}, alpha={self.alpha}, side={self.side!r}{part})"

    def coverage(self, p: ArrayLike) -> Any:
        """The chance that the interval contains p."""
        return self._at(p, lambda flat: coverage(self._limits, flat))

    def left_noncoverage(self, p: ArrayLike) -> Any:
        """P(U < p): the chance that the interval lies wholly left of p."""
        return self._at(p, lambda flat: coverage(self._limits.misses("left"), flat))

    def right_noncoverage(self, p: ArrayLike) -> Any:
        """P(L > p): the chance that the interval lies wholly right of p."""
        return self._at(p, lambda flat: coverage(self._limits.misses("right"), flat))

    def expected_length(self, p: ArrayLike) -> Any:
        """The expectation of U − L; for a one-sided bound, of its distance from x/n."""
        return self._at(p, lambda flat: expected_length(self._limits, flat))

    def min_coverage(self, *, p_range: Pair = _OWN_RANGE) -> Extreme:
        """The infimum of the coverage. Over all p, it is the confidence that the method really guarantees."""
        return min_coverages([self._limits], self._range(p_range))[0]

    def max_coverage(self, *, p_range: Pair = _OWN_RANGE) -> Extreme:
        """The supremum of the coverage, leaving out p = 0 and 1, where it is always 1."""
        return max_coverage(self._limits, self._range(p_range))

    def mean_coverage(self, weight: Pair = UNIFORM, *, p_range: Pair = _OWN_RANGE) -> float:
        return float(mean_coverages([self._limits], *self._averaging(weight, p_range))[0])

    def mean_length(self, weight: Pair = UNIFORM, *, p_range: Pair = _OWN_RANGE) -> float:
        return mean_length(self._limits, *self._averaging(weight, p_range))

    def coverage_rmse(self, weight: Pair = UNIFORM, *, p_range: Pair = _OWN_RANGE) -> float:
        """The root mean square distance of the coverage from 1 − α."""
        return rms_error(self._limits, self._nominal, *self._averaging(weight, p_range))

    def coverage_mae(self, weight: Pair = UNIFORM, *, p_range: Pair = _OWN_RANGE) -> float:
        """The mean absolute distance of the coverage from 1 − α."""
        return absolute_error(self._limits, self._nominal, *self._averaging(weight, p_range))

    def share_below(self, threshold: float, weight: Pair = UNIFORM, *, p_range: Pair = _OWN_RANGE) -> float:
        """The share of p at which the coverage is under the threshold."""
        level = _checks.proportion(threshold, "The threshold")
        return share_below(self._limits, level, *self._averaging(weight, p_range))

    def share_between(self, low: float, high: float, weight: Pair = UNIFORM, *, p_range: Pair = _OWN_RANGE) -> float:
        """The share of p at which the coverage is from `low` to `high`."""
        band = _checks.p_range((low, high), "The band of coverage")
        return share_between(self._limits, band, *self._averaging(weight, p_range))

    def share_as_close(
        self, reference: str | Method, weight: Pair = UNIFORM, *, p_range: Pair = _OWN_RANGE, prior: Pair = UNIFORM
    ) -> float:
        """The share of p at which the coverage is at least as close to 1 − α as the reference method's.

        The reference has this table's n, α and side, and reads `prior` if it is `bayes-beta`.
        """
        weight, p_range = self._averaging(weight, p_range)
        other = Procedure.checked(reference, self.alpha, self.side, prior).table(self.n, p_range)
        return closer_share(self._limits, other, self._nominal, weight, p_range)

    def _at(self, p: ArrayLike, function: Callable[[Floats], Floats]) -> Any:
        points = _checks.proportions(p)
        self._check_within(points.ravel())
        return shaped(function(points.ravel()), points.shape)

    def _averaging(self, weight: Pair, p_range: Pair) -> tuple[Pair, Pair]:
        return _checks.beta_shapes(weight, "The weight"), self._range(p_range)

    def _range(self, p_range: Pair) -> Pair:
        if p_range is _OWN_RANGE:
            return self.p_range
        checked = _checks.p_range(p_range)
        self._check_within(np.array(checked))
        return checked

    def _check_within(self, p: Floats) -> None:
        low, high = self.p_range
        outside = p[(p < low) | (p > high)]
        if outside.size:
            raise InputError(
                f"This table is for p from {low!r} to {high!r}, and {float(outside[0])!r} lies outside. "
                "Give limits() a p_range that includes it."
            )


def limits(
    n: int,
    method: str | Method = "wilson",
    alpha: float = 0.05,
    side: str = "two-sided",
    *,
    prior: Pair = (1.0, 1.0),
    p_range: Pair = WHOLE_RANGE,
) -> LimitTable:
    """The intervals for every x = 0..n, from which coverage and length follow exactly.

    With a `p_range`, only for the counts that matter in it, which lets n be as large as for one interval.
    """
    procedure, size = Procedure.checked(method, alpha, side, prior), _checks.count(n, "The sample size n", 1)
    return LimitTable(procedure, size, _checks.p_range(p_range))
