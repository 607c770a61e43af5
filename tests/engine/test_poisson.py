"""Intervals for a count over an exposure."""

import mpmath as mp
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


@pytest.mark.parametrize("method", ["garwood", "score", "wald", "jeffreys", "likelihood-ratio"])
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


@pytest.mark.parametrize("alpha", [0.5, 0.05, 1e-12])
def test_poisson_jeffreys_is_a_pair_of_chi_square_quantiles(alpha):
    k = np.array([0, 1, 14, 5000])
    found = bs.poisson_interval(k, 2, "jeffreys", alpha)
    np.testing.assert_allclose(found.lower, [0, *stats.chi2.ppf(alpha / 2, 2 * k[1:] + 1) / 4], rtol=1e-10)
    np.testing.assert_allclose(found.upper, stats.chi2.isf(alpha / 2, 2 * k + 1) / 4, rtol=1e-10)


@pytest.mark.parametrize("alpha", [0.5, 0.05, 1e-12])
@pytest.mark.parametrize("k", [1, 14, 10**9])
def test_poisson_likelihood_ratio_equals_its_closed_form(k, alpha):
    found, cut = bs.poisson_interval(k, 1, "likelihood-ratio", alpha), stats.chi2.isf(alpha, 1)
    with mp.workdps(40):
        expected = [float(-k * mp.lambertw(-mp.exp(-1 - mp.mpf(cut) / (2 * k)), branch).real) for branch in (0, -1)]
    assert [found.lower, found.upper] == pytest.approx(expected, rel=1e-11, abs=0)


def test_poisson_likelihood_ratio_at_its_ends():
    found = bs.poisson_interval(0, method="likelihood-ratio")
    assert (found.lower, found.upper) == (0, pytest.approx(3.841459 / 2))
    assert bs.poisson_interval([[0, 3]], 1, "likelihood-ratio", 0.5, "upper").upper.tolist() == [[0, 3]]
