"""Intervals for a count over an exposure."""

import numpy as np
import pytest
from scipy import stats

import binomscope as bs
from binomscope._evaluation.curves import Viewport
from binomscope._poisson import poisson_profile


def test_poisson_intervals():
    assert bs.poisson_interval(0).lower == bs.poisson_interval(0, method="score").lower == 0
    assert bs.poisson_interval(0, 4, side="upper").upper == pytest.approx(-np.log(0.05) / 4)
    assert bs.poisson_interval(0, method="score", alpha=0.5, side="upper").upper == 0
    assert bs.poisson_interval(5, side="lower").upper == np.inf
    found = bs.poisson_interval([1, 9], 2, "wald")
    assert found.lower == pytest.approx([0, (9 - 3 * 1.959964) / 2])


@pytest.mark.parametrize("method", ["garwood", "score", "wald"])
@pytest.mark.parametrize("side", ["two-sided", "lower", "upper"])
def test_poisson_coverage_and_length_equal_their_sums(method, side):
    found, k = poisson_profile(method, 0.05, side, Viewport((0, 30))), np.arange(200)
    limits, mean = bs.poisson_interval(k, method=method, side=side), found.length.line.x
    chance = stats.poisson.pmf(k[:, None], mean)
    covered = (chance * ((limits.lower[:, None] <= mean) & (mean <= limits.upper[:, None]))).sum(axis=0)
    length = {"two-sided": limits.upper - limits.lower, "lower": k - limits.lower, "upper": limits.upper - k}[side]
    np.testing.assert_allclose(found.coverage.samples.y, covered, atol=1e-12)
    np.testing.assert_allclose(found.length.line.y, length @ chance, atol=1e-11)
    assert found.minimum.value <= covered.min() + 1e-12
    assert (found.minimum.value >= 0.95 - 1e-12) or method != "garwood"
