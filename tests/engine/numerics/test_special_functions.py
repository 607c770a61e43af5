"""Every special function that the engine calls, against mpmath at the corners of its range."""

import re
from pathlib import Path

import mpmath as mp
import numpy as np
import pytest
from scipy import special

import binomscope
from binomscope._numerics.density import binomial_mass, log_mass
from binomscope._numerics.gamma import gamma_quantile, gamma_tails
from binomscope._numerics.quantiles import beta_quantile_logit, t_quantile
from binomscope._numerics.tails import beta_tails
from support import precise

TAILS = [5e-13, 5e-7, 0.025, 0.5]
DEVIATIONS = [-9, -7.2, -4.6, -2, -0.3, 0.3, 2, 4.6, 7.2, 9]


@pytest.fixture(autouse=True)
def _digits():
    with mp.workdps(precise.DIGITS):
        yield


def close_to(expected, tolerance):
    return pytest.approx([float(value) for value in expected], rel=tolerance, abs=0)


def gamma_points(a):
    """Points about so many standard deviations from the mean of Gamma(a)."""
    return [a * np.exp(z / max(a, 0.5) ** 0.5) if z < 0 else a + z * a**0.5 + z * z / 3 for z in DEVIATIONS]


def allowed_error(a):
    """Rounding the point alone moves a tail nine standard deviations out by 1e-15·√a."""
    return 1e-12 + 4e-15 * a**0.5


@pytest.mark.parametrize("n", [10**6, 10**7, 10**9])
@pytest.mark.parametrize("a", [0.001, 0.5, 1, 1.5, 2, 7, 39, 39.5, 40, 41, 150, 5000, 300_000])
def test_beta_tails_of_few_in_many(a, n):
    p = np.array(gamma_points(a)) / n
    b, q = n - a + 1, 1 - p
    below, above = zip(*(precise.beta_tails(a, b, point) for point in p), strict=True)
    # Up to n = 10⁶ the library is used at 1 − p, whose rounding costs three digits more.
    tolerance = 1e-11 if n == 10**6 and a > 1000 else allowed_error(a)
    # Many values at once take another path than a few.
    for copies in (1, 40):
        many_p, many_q = np.tile(p, copies), np.tile(q, copies)
        for found in (beta_tails(a, b, many_p, many_q), beta_tails(b, a, many_q, many_p)[::-1]):
            assert [*found[0][: p.size], *found[1][: p.size]] == close_to(below + above, tolerance)


@pytest.mark.parametrize(("a", "b"), [(0.001, 0.001), (1, 1), (3, 48), (500, 501), (1e6, 9.99e8), (3e8, 7e8)])
def test_beta_tails_of_a_large_share(a, b):
    p = special.expit(np.log(a / b) + np.array([-7.2, -2, 2, 7.2]) * min((1 / a + 1 / b) ** 0.5, 3))
    for point in p:
        found = [float(tail) for tail in beta_tails(a, b, point, 1 - point)]
        assert found == close_to(precise.beta_tails(a, b, point), allowed_error(a))


def test_beta_tails_far_beyond_the_least_float_are_zero():
    assert [float(tail) for tail in beta_tails(40, 1e15, 0.0009, 0.9991)] == [1, 0]


@pytest.mark.parametrize("tail", TAILS)
@pytest.mark.parametrize(("a", "b"), [(0.5, 1e9), (2, 1e9), (1e9, 2), (1e9, 39), (1e9, 0.5), (1e4, 1e9), (3, 48)])
def test_beta_quantiles(a, b, tail):
    odds = np.exp(beta_quantile_logit(tail, np.array([a], float), np.array([b], float)))
    exact = precise.root(lambda odds: precise.beta_tails(a, b, odds / (1 + odds))[0], tail, odds[0])
    assert list(odds) == close_to([exact], 1e-12)


@pytest.mark.parametrize("a", [0.5, 1, 3, 30, 31, 100, 1000, 10**4, 999_999.5, 10**7, 10**9 + 1])
def test_gamma_tails(a):
    x = [point for point in gamma_points(a) if a < 10**7 or abs(point - a) > a**0.5]
    below, above = zip(*(precise.gamma_tails(a, point) for point in x), strict=True)
    assert list(np.concatenate(gamma_tails(a, x))) == close_to(below + above, allowed_error(a))


def test_gamma_tails_at_the_ends():
    assert np.array(gamma_tails([[1], [1e9]], [0, 1e18])).tolist() == [[[0, 1], [0, 1]], [[1, 0], [1, 0]]]


@pytest.mark.parametrize("tail", TAILS[:-1])
@pytest.mark.parametrize("upper", [False, True])
@pytest.mark.parametrize("a", [1, 2, 3, 50, 1000, 1001, 10**5, 10**6 + 1, 10**7, 10**9 + 1])
def test_gamma_quantiles(a, upper, tail):
    found = gamma_quantile(tail, np.array([a], float), upper=upper)
    assert list(found) == close_to([precise.root(lambda x: precise.gamma_tails(a, x)[upper], tail, found[0])], 1e-13)


@pytest.mark.parametrize("upper", [False, True])
def test_gamma_medians(upper):
    a = np.array([1, 10**5, 10**9], float)
    assert list(gamma_quantile(0.5, a, upper=upper)) == close_to([mp.log(2), *(a - 1 / 3 + 8 / (405 * a))[1:]], 1e-14)


@pytest.mark.parametrize("tail", [*TAILS[:-1], 0.49, 0.49989, 0.4999, 0.4999999, 0.5 - 1e-15])
@pytest.mark.parametrize("freedom", [1, 2, 2.000000004, 3, 4, 6, 19.5, 1000, 10**9 - 1, 1e18])
def test_t_quantiles(freedom, tail):
    found = t_quantile(tail, np.array([freedom], float))
    exact = precise.root(
        lambda t: precise.beta_tails(0.5, freedom / 2, t * t / (freedom + t * t))[1], 2 * tail, found[0]
    )
    assert list(found) == pytest.approx([float(exact)], rel=1e-12, abs=1e-12)
    assert t_quantile(0.5, np.array([freedom], float)) == 0


@pytest.mark.parametrize("n", [1, 29, 31, 1000, 10**9])
@pytest.mark.parametrize("p", [1e-12, 3e-8, 0.3])
def test_binomial_masses(n, p):
    x = np.unique(np.clip(np.round(gamma_points(n * p)), 0, n))
    exact = [mp.binomial(n, k) * mp.mpf(p) ** k * (1 - mp.mpf(p)) ** (n - k) for k in map(int, x)]
    assert list(np.exp(log_mass(x, n, p, 1 - p))) == close_to(exact, allowed_error(n * p))


def normal_quantile(level):
    return mp.findroot(lambda z: mp.log(mp.ncdf(z) / level), special.ndtri(float(level)))


DIRECTLY_USED = {
    "ndtr": (mp.ncdf, [-37, -14.3, -8, -1, 0, 1e-9, 8], 1e-12),
    "ndtri": (normal_quantile, [1e-300, 1e-30, 5e-13, 1e-9, 0.025, 0.4999999, 0.9, 1 - 1e-12], 1e-14),
    "expit": (lambda t: 1 / (1 + mp.exp(-t)), [-680, -49, -1e-9, 0, 21, 680], 1e-14),
    "logit": (lambda p: mp.log(p / (1 - p)), [1e-300, 5e-22, 0.3, 0.5 + 1e-9, 1 - 1e-15], 1e-14),
    "gammaln": (mp.loggamma, [1.5, 3, 13, 31, 1000, 103_000], 1e-14),
}


@pytest.mark.parametrize("name", DIRECTLY_USED)
def test_functions_used_as_scipy_has_them(name):
    exact, points, tolerance = DIRECTLY_USED[name]
    assert list(getattr(special, name)(points)) == close_to([exact(mp.mpf(point)) for point in points], tolerance)


def test_no_special_function_goes_unchecked():
    behind_our_own = {"betainc", "betaincc", "gammainc", "gammaincc", "gammaincinv", "gammainccinv"}
    behind_our_own |= {"betaln", "poch", "stdtrit", "xlogy"}
    sources = "\n".join(file.read_text("utf-8") for file in Path(binomscope.__file__).parent.rglob("*.py"))
    imported = re.findall(r"\w+", " ".join(re.findall(r"from scipy\.special import (\([^)]*|.*)", sources)))
    assert set(imported) == behind_our_own | set(DIRECTLY_USED)


def test_the_mass_at_a_certain_rate_or_of_no_units():
    assert binomial_mass(np.arange(3), 2, np.array([[0], [0.5], [1]])) == pytest.approx(
        np.array([[1, 0, 0], [0.25, 0.5, 0.25], [0, 0, 1]])
    )
    assert binomial_mass(0, 0, np.array([0, 0.3, 1])).tolist() == [1, 1, 1]
