"""Each method against its formula as printed, in 50-digit arithmetic, out to the extremes."""

import mpmath as mp
import numpy as np
import pytest
from scipy import stats

import binomscope as bs
from binomscope._numerics.tails import binomial_tails

mp.mp.dps = 50
HALF = mp.mpf(1) / 2


def quantile(level):
    return mp.sqrt(2) * mp.erfinv(2 * mp.mpf(level) - 1)


def expit(t):
    return 1 / (1 + mp.exp(-t))


def beta_cdf(a, b, p):
    """By quadrature of the density, which copes with any size of a and b."""
    a, b, p = mp.mpf(a), mp.mpf(b), mp.mpf(p)
    mean, spread, constant = a / (a + b), mp.sqrt(a * b / (a + b) ** 3), mp.log(mp.beta(a, b))
    if p > mean:
        return 1 - beta_cdf(b, a, 1 - p)
    cuts = sorted({max(p - k * spread, 0) for k in (0, 0.5, 1, 2, 4, 8, 16, 32, 80)})
    return mp.quad(lambda t: mp.exp((a - 1) * mp.log(t) + (b - 1) * mp.log1p(-t) - constant), cuts)


def pan(x, n, tail):
    p = x / n
    omega = (p - p**2) / n**3 - 2 * (p + (2 * n - 3) * p**2 - 2 * (n - 1) * p**3) / n**4
    omega += (p + (6 * n - 7) * p**2 + 4 * (n - 1) * (n - 3) * p**3 - 2 * (n - 1) * (2 * n - 3) * p**4) / n**5
    return p - stats.t.isf(float(tail), float(2 * (p * (1 - p) / n) ** 2 / omega)) * mp.sqrt(p * (1 - p) / n)


def printed_lower_limits(x, n, tail):
    x, n, z = mp.mpf(x), mp.mpf(n), -quantile(tail)
    p, q, odds = x / n, 1 - x / n, mp.log((x + HALF) / (n - x + HALF))
    s, u = mp.sqrt(p * q / n), quantile(p)

    def wald(x, n):
        return x / n - z * mp.sqrt(x / n * (1 - x / n) / n)

    def wilson(x):
        return (2 * x + z**2 - z * mp.sqrt(z**2 + 4 * x * (1 - x / n))) / (2 * (n + z**2))

    def arc(r, m):
        return mp.sin(max(0, mp.asin(mp.sqrt(r)) - z / (2 * mp.sqrt(m)))) ** 2

    omega = z * mp.sqrt(4 * p * q / n + (z**2 - 3) / (6 * n**2)) / (4 * p * q)
    omega += (HALF - p) * (p * q * (z**2 + 2) - 1 / n) / (6 * n * (p * q) ** 2)
    recentered = (x + z**2 / 2) / (n + z**2) - z * s
    y, m = x - (z**2 - 1) / 6, n - (z**2 - 1) / 3
    a, b = m**2 + z**2 * n, 2 * y * m + z**2 * n
    h, variance = z**2 / 3 + HALF / 3, s**2 + ((2 * z**2 + 7) / 36 - p * q * (13 * z**2 + 17) / 18) / n**2
    return {
        "scas": (b - mp.sqrt(b**2 - 4 * a * y**2)) / (2 * a) if y > 0 else 0,
        "second-order": min(p, (x + h) / (n + 2 * h) - z * mp.sqrt(max(variance, 0))),
        "wald": wald(x, n),
        "wald-cc": wald(x, n) - HALF / n,
        "wald-exact-ends": wald(x, n),
        "wald-exact-ends-cc": wald(x, n) - HALF / n,
        "wald-t": p - stats.t.isf(float(tail), float(n - 1)) * mp.sqrt(p * q / (n - 1)),
        "wald-t-pan": pan(x, n, tail),
        "recentered": recentered,
        "recentered-exact-ends": recentered,
        "recentered-exact-ends-cc": recentered - HALF / n,
        "agresti-coull": wald(x + z**2 / 2, n + z**2),
        "add4": wald(x + 2, n + 4),
        "add4-t": pan(x + 2, n + 4, tail),
        "wilson": wilson(x),
        "wilson-cc": wilson(x - HALF),
        "arcsine": arc(p, n),
        "arcsine-cc": arc((x - HALF) / n, n),
        "arcsine-anscombe": arc((x + 0.375) / (n + 0.75), n),
        "arcsine-anscombe-cc": arc((x - 0.125) / (n + 0.75), n + HALF),
        "logit": expit(mp.log(p / q) - z * mp.sqrt(n / (x * (n - x)))),
        "logit-anscombe": expit(odds - z * mp.sqrt((n + 1) * (n + 2) / (n * (x + 1) * (n - x + 1)))),
        "logit-half": expit(odds - z * mp.sqrt(1 / (x + HALF) + 1 / (n - x + HALF))),
        "probit": mp.ncdf(u - z * s / mp.npdf(u)),
        "jeffreys-approx": (x + HALF) / (n + 1 + (n - x + HALF) * mp.expm1(2 * omega)),
    }


CASES = [(1, 2), (3, 50), (49, 50), (12, 10**5), (1, 10**9), (70, 10**9), (3 * 10**8, 10**9)]


@pytest.mark.parametrize("alpha", [0.05, 1e-12])
@pytest.mark.parametrize(("x", "n"), CASES)
def test_closed_forms_keep_their_digits(x, n, alpha):
    lowers, mirrored = printed_lower_limits(x, n, alpha / 2), printed_lower_limits(n - x, n, alpha / 2)
    for method, lower in lowers.items():
        found = bs.interval(x, n, method, alpha)
        expected = [float(min(max(limit, 0), 1)) for limit in (lower, 1 - mirrored[method])]
        assert [found.lower, found.upper] == pytest.approx(expected, rel=1e-11, abs=0), method


def assert_root(function, root, target):
    """The target lies between the function's values 1e-10 to either side, relatively."""
    reach = 1e-10 * min(root, 1 - root) + 2e-16 * root
    values = sorted(function(min(mp.mpf(root) + step, 1 - mp.mpf(10) ** -40)) for step in (-reach, reach))
    assert values[0] <= target <= values[1]


@pytest.mark.parametrize("alpha", [0.05, 1e-12])
@pytest.mark.parametrize(("x", "n"), CASES)
@pytest.mark.parametrize(
    ("method", "for_lower", "for_upper"),
    [
        ("clopper-pearson", [(0, 1)], [(1, 0)]),
        ("jeffreys", [(0.5, 0.5)], [(0.5, 0.5)]),
        ("bayes-uniform", [(1, 1)], [(1, 1)]),
        ("mid-p", [(0, 1), (1, 0)], [(0, 1), (1, 0)]),
    ],
)
def test_tail_equations_hold(method, for_lower, for_upper, x, n, alpha):
    found = bs.interval(x, n, method, alpha)
    for limit, shapes, level in ((found.lower, for_lower, alpha / 2), (found.upper, for_upper, 1 - mp.mpf(alpha) / 2)):
        assert_root(
            lambda p, shapes=shapes: sum(beta_cdf(x + a, n - x + b, p) for a, b in shapes) / len(shapes), limit, level
        )


@pytest.mark.parametrize("alpha", [0.05, 1e-12])
@pytest.mark.parametrize(("x", "n"), CASES)
def test_likelihood_ratio_reaches_z_squared(x, n, alpha):
    found, rate = bs.interval(x, n, "likelihood-ratio", alpha), mp.mpf(x) / n
    for limit in (found.lower, found.upper):
        assert_root(
            lambda p: 2 * (x * mp.log(rate / p) + (n - x) * mp.log((1 - rate) / (1 - p))),
            limit,
            quantile(alpha / 2) ** 2,
        )


@pytest.mark.parametrize(("method", "prior"), [("hpd-uniform", 1), ("hpd-jeffreys", HALF)])
@pytest.mark.parametrize(("x", "n", "alpha"), [(1, 2, 0.05), (3, 50, 0.5), (1, 10**9, 1e-12), (400, 1000, 1e-6)])
def test_hpd_has_equal_density_at_its_ends_and_holds_the_level(method, prior, x, n, alpha):
    found, a, b = bs.interval(x, n, method, alpha), x + prior, n - x + prior
    low, high = ((a - 1) * mp.log(p) + (b - 1) * mp.log1p(-p) for p in (found.lower, found.upper))
    assert float(low - high) == pytest.approx(0, abs=1e-9)
    assert float(beta_cdf(a, b, found.lower) + 1 - beta_cdf(a, b, found.upper)) == pytest.approx(alpha, rel=1e-9, abs=0)


@pytest.mark.parametrize("n", [1, 2, 9, 60])
@pytest.mark.parametrize("alpha", [0.01, 0.2])
def test_bootstrap_limits_are_binomial_quantiles(n, alpha):
    x, z = np.arange(1, n), stats.norm.isf(alpha / 2)
    rank = (stats.binom.cdf(x, n, x / n) + stats.binom.cdf(x - 1, n, x / n)) / 2
    for method, level in (("bootstrap", alpha / 2), ("bootstrap-bc", stats.norm.cdf(2 * stats.norm.ppf(rank) - z))):
        k = stats.binom.ppf(level, n, x / n)
        assert list(bs.limits(n, method, alpha).lower[1:]) == pytest.approx([*k / n, (alpha / 2) ** (1 / n)])
        assert list(bs.limits(n, f"{method}-cc", alpha).lower[1:-1]) == pytest.approx(list(np.maximum(k - 0.5, 0) / n))


def test_ends_and_priors():
    assert bs.interval(0, 20, "bayes-uniform").upper == pytest.approx(1 - 0.05 ** (1 / 21))
    assert bs.interval(0, 20, "hpd-jeffreys").upper == pytest.approx(stats.beta.ppf(0.95, 0.5, 20.5))
    assert bs.interval(1, 20, "wilson-adapted").lower == pytest.approx(-np.log(0.95) / 20)
    assert bs.interval(0, 20, "jeffreys-approx") == bs.interval(0, 20, "jeffreys")
    assert bs.interval(0, 20, "wald-t").upper == 0
    found = bs.interval(3, 50, "bayes-beta", prior=(2, 30))
    assert [found.lower, found.upper] == pytest.approx(stats.beta.ppf([0.025, 0.975], 5, 77), rel=1e-11)


def test_faults_known_from_other_tools():
    assert bs.interval(12, 100_000, "clopper-pearson", 1e-11).upper == pytest.approx(0.000541763885, abs=5e-13)
    assert bs.interval(1, 10**9, "clopper-pearson").lower == pytest.approx(2.5317808e-11, abs=5e-19)
    assert bs.interval(1, 1, "clopper-pearson", 1e-12).lower == pytest.approx(5e-13, rel=1e-13, abs=0)
    n = np.arange(1, 3000)
    assert (bs.interval(n, n).upper == 1).all()
    assert (bs.interval(0, n).lower == 0).all()


@pytest.mark.parametrize("n", [300, 10**4, 10**9])
def test_the_series_for_tails_is_accurate(n):
    random = np.random.default_rng(n)
    p = 10 ** random.uniform(np.log10(40 / n), -0.3, 2000)
    k = np.clip(np.round(n * p + random.normal(0, 2.5, p.size) * np.sqrt(n * p * (1 - p))), 1, n)
    below, at_least = binomial_tails(k, n, p, 1 - p)
    for i in range(15):
        exact = beta_cdf(k[i], n - k[i] + 1, p[i])
        assert [at_least[i], below[i]] == pytest.approx([float(exact), float(1 - exact)], rel=3e-11, abs=0)
