import math
from decimal import Decimal, localcontext
from itertools import product

import numpy as np
import pytest
from scipy import integrate, stats

from binomscope import InputError
from binomscope._two_samples import PAIR_METHODS, Contrast, difference_interval, known_values, ratio_interval
from binomscope._two_samples.known import reference_values
from binomscope._two_samples.likeliest import with_difference, with_ratio
from binomscope._two_samples.samples import Samples
from binomscope._two_samples.scas import skewed_excess

BILLION = 10**9
EXTREMES = [(0, 1), (1, 1), (3, 10), (0, BILLION), (2, BILLION), (BILLION // 3, BILLION), (BILLION - 1, BILLION)]
EXTREMES += [(BILLION, BILLION)]
ANY_SIZE = [(measure, method) for measure, own in PAIR_METHODS.items() for method in own if method != "chan-zhang"]


def wrong(values):
    return [own.subject for own in values if not abs(own.recompute() - own.expected) <= own.tolerance]


def all_tables(n1, n2):
    return Samples.flat(np.arange(n1 + 1)[:, None], n1, np.arange(n2 + 1), n2)


def test_the_self_checks_values():
    values = list(known_values())
    assert (wrong(values), len(values) > 500) == ([], True)


@pytest.mark.slow
def test_every_reference_row():
    assert wrong(reference_values()) == []


@pytest.mark.parametrize(("measure", "method"), ANY_SIZE)
@pytest.mark.parametrize(("alpha", "side"), [(0.05, "two-sided"), (1e-12, "two-sided"), (0.5, "lower")])
def test_extreme_counts_give_ordered_limits_that_mirror(measure, method, alpha, side):
    x1, n1, x2, n2 = np.array([(*a, *b) for a, b in product(EXTREMES, repeat=2)]).T
    contrast = Contrast(measure, method, alpha, side)
    found = contrast.interval(x1, n1, x2, n2)
    swapped = Contrast(measure, method, alpha, side.replace("lower", "upper")).interval(x2, n2, x1, n1)
    assert (contrast.span[0] <= found.lower).all()
    assert (found.lower <= found.upper).all()
    assert (found.upper <= contrast.span[1]).all()
    for own, other in ((found.estimate, swapped.estimate), (found.lower, swapped.upper), (found.upper, swapped.lower)):
        np.testing.assert_allclose(own, contrast.mirrored(other), rtol=1e-15, equal_nan=False)


@pytest.mark.parametrize(("measure", "method"), [*ANY_SIZE, ("difference", "chan-zhang")])
def test_a_bound_is_one_end_of_the_interval_at_twice_alpha(measure, method):
    both = Contrast(measure, method, 0.1).interval(5, 12, 2, 9)
    lower, upper = (Contrast(measure, method, 0.05, side).interval(5, 12, 2, 9) for side in ("lower", "upper"))
    assert (upper.lower, lower.upper) == Contrast(measure).span
    assert (lower.lower, upper.upper) == (both.lower, both.upper)


def bisected_rate(x1, n1, x2, n2, slope, shift):
    """The likeliest b with a = slope·b + shift, in 60 digits."""
    low, high = max(-shift / slope, 0), min((1 - shift) / slope, 1)
    for _ in range(130):
        b = (low + high) / Decimal(2)
        a = slope * b + shift
        rises = slope * (x1 - n1 * a) / (a * (1 - a)) + (x2 - n2 * b) / (b * (1 - b)) > 0
        low, high = (b, high) if rises else (low, b)
    return [float(own) for own in (a, 1 - a, b, 1 - b)]


@pytest.mark.parametrize("step", [-0.999999, -0.3, -3e-9, 1e-10, 2e-5, 0.6, 1 - 4e-9])
def test_the_likeliest_rates_keep_their_digits(step):
    tables = [(*a, *b) for a, b in product(EXTREMES, repeat=2)]
    samples = Samples.flat(*np.array(tables).T)
    with localcontext(prec=60):
        shifted = [bisected_rate(*table, Decimal(1), Decimal(step)) for table in tables]
        scaled = [bisected_rate(*table, Decimal(1 + step), Decimal(0)) for table in tables]
    np.testing.assert_allclose(np.transpose(with_difference(samples, step)), shifted, rtol=1e-6, atol=1e-17)
    np.testing.assert_allclose(np.transpose(with_ratio(samples, np.array(1 + step))), scaled, rtol=1e-6, atol=1e-17)


def test_score_limits_for_no_defectives_have_a_closed_form():
    k = stats.norm.isf(0.025) ** 2 * (BILLION + 50) / (BILLION + 49)
    found = difference_interval(0, 50, 0, BILLION)
    assert (found.lower, found.upper) == pytest.approx((-k / (BILLION + k), k / (50 + k)), rel=1e-10, abs=0)


@pytest.mark.parametrize("tail", [0.45, 0.025, 1e-6])
@pytest.mark.parametrize(("n1", "n2"), [(1, 1), (6, 7), (3, 40), (40, 2), (18, 1)])
def test_scas_takes_the_outermost_root(n1, n2, tail):
    samples, delta = all_tables(n1, n2), np.linspace(-1, 1, 2000)[:, None]
    is_kept = skewed_excess(samples, samples.difference - delta, stats.norm.isf(tail)) <= 0
    is_kept[-1] = True
    limits = Contrast("difference", "scas", tail, "lower").lower_limits(samples)
    np.testing.assert_allclose(limits, delta[is_kept.argmax(axis=0), 0] - 0.0005, atol=0.00051)


@pytest.mark.parametrize("tail", [0.5, 0.45, 0.35, 0.17, 0.05])
def test_scas_passes_no_island_however_narrow(tail):
    counts = [(x, n) for n in (1, 2, 5, 47, 96, 568) for x in {0, 1, 2, 3, n - 2, n - 1, n} if 0 <= x <= n]
    samples = Samples.flat(*np.array([(*a, *b) for a, b in product(counts, repeat=2)]).T)
    limits = Contrast("difference", "scas", tail, "lower").lower_limits(samples)
    samples, limits = samples.at(limits > -1), limits[limits > -1]
    beyond = limits - (limits + 1) * np.linspace(1e-3, 1, 500)[:, None] ** 2
    assert skewed_excess(samples, samples.difference - beyond, stats.norm.isf(tail)).min() > -1e-13


@pytest.mark.parametrize("alpha", [0.05, 1e-9])
@pytest.mark.parametrize("counts", [(3, BILLION, 8, BILLION), (2, 9, 700, 100_000), (4000, 9000, 1, 30)])
def test_melded_limits_are_the_quantiles(counts, alpha):
    x1, n1, x2, n2 = counts
    first, second = stats.beta(x1, n1 - x1 + 1), stats.beta(x2 + 1, n2 - x2)

    def chance(slope, shift):
        """By Simpson's rule over B, wherever the limit is."""
        b = np.linspace(max(second.ppf(1e-22), -shift), min(second.isf(1e-22), (1 - shift) / slope), 8001)
        return integrate.simpson(second.pdf(b) * first.cdf(slope * b + shift), x=b) + second.sf(b[-1])

    delta, theta = (call(*counts, "melded", alpha, "lower").lower for call in (difference_interval, ratio_interval))
    assert (chance(1, delta), chance(theta, 0)) == pytest.approx((alpha, alpha), rel=1e-6, abs=0)


@pytest.mark.parametrize("alpha", [0.025, 1e-4, 1e-12])
@pytest.mark.parametrize(("x1", "x2"), [(1, 0), (1, 1), (2, 0), (2, 1)])
def test_the_melded_ratio_of_rare_counts_is_that_of_poisson_counts(x1, x2, alpha):
    share = stats.beta.ppf(alpha, x1, x2 + 1)
    found = ratio_interval(x1, BILLION, x2, BILLION, "melded", alpha, "lower")
    assert found.lower == pytest.approx(share / (1 - share), rel=1e-7, abs=0)


@pytest.mark.parametrize("measure", PAIR_METHODS)
@pytest.mark.parametrize(("n1", "n2"), [(3, 3), (1, 19), (14, 9)])
def test_melded_excludes_equality_just_where_fisher_rejects(measure, n1, n2):
    samples, contrast = all_tables(n1, n2), Contrast(measure, "melded", 0.05, "lower")
    p_values = stats.hypergeom.sf(samples.x1 - 1, n1 + n2, samples.x1 + samples.x2, n1)
    signs = np.sign(contrast.lower_limits(samples) - contrast.equality)
    assert signs.tolist() == np.sign(np.round(0.05 - p_values, 12)).tolist()


def test_results_are_like_those_of_one_sample():
    single, many = ratio_interval(0, 5, 0, 9), difference_interval([[1], [2]], 10, [0, 1, 2], 20, "Agresti–Caffo")
    assert (single.estimate, single.lower, single.upper, type(single.lower)) == (1, 0, math.inf, float)
    assert many.upper.shape == (2, 3)
    assert many.upper[1, 2] == difference_interval(2, 10, 2, 20, "agresti-caffo").upper
    for measure, own in PAIR_METHODS.items():
        assert [Contrast(measure, method).interval([], [], 1, 2).lower.size for method in own] == [0] * len(own)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ((1, 5, 6, 5), "Second sample: The count x"),
        ((1.5, 5, 1, 5), "First sample: .* whole"),
        ((1, 5, 1, BILLION + 1), "whatever the method"),
        (([1, 2], 5, [1, 2, 3], 5), "shapes"),
        ((1, 5, 1, 5, "koopman"), "no method 'koopman' for a difference. Use miettinen"),
        ((1, 5, 1, 5, None), "no method None"),
        ((1, 5, 1, 1001, "chan-zhang"), r"n ≤ 1,000 in each sample. Melded \(melded\) works"),
        ((1, 5, 1, 5, "wald", 0.95), "α is 0.05"),
    ],
)
def test_refusals_name_the_cause(given, cause):
    with pytest.raises(InputError, match=cause):
        difference_interval(*given)
