"""What must hold for every method, over seeded draws of n, α and side."""

import zlib

import numpy as np
import pytest
from scipy import stats

import binomscope as bs
from support import brute_force

IDS = [method.id for method in bs.methods()]
GUARANTEED = ["clopper-pearson", "sterne", "blaker", "likelihood-ratio-exact", "blyth-still-casella"]
SIDES = ["two-sided", "lower", "upper"]


def draws(method, count, most_n=150):
    random = np.random.default_rng(zlib.crc32(method.encode()))
    yield from [(1, 0.5, "two-sided"), (2, 1e-12, "two-sided"), (3, 0.5, "upper"), (37, 1e-12, "lower")]
    for _ in range(count // 4 if method == "santner" else count):
        alpha = random.choice([0.05, 0.01, 0.5 * 10 ** random.uniform(-2, 0), 10 ** random.uniform(-12, -2)])
        yield int(most_n ** random.random()), float(alpha), str(random.choice(SIDES, p=[0.6, 0.2, 0.2]))


def test_there_are_46_methods():
    assert len(set(IDS)) == len({method.name for method in bs.methods()}) == 46


@pytest.mark.parametrize("method", IDS)
def test_limits_are_ordered_symmetric_and_the_same_one_by_one(method):
    for n, alpha, side in draws(method, 16):
        table = bs.limits(n, method, alpha, side)
        assert ((table.lower >= 0) & (table.lower <= table.upper) & (table.upper <= 1)).all()
        assert (table.lower[0], table.upper[n]) == (0, 1)
        assert not np.signbit([table.lower, table.upper]).any()
        singly = bs.interval(np.arange(n + 1), n, method, alpha, side)
        np.testing.assert_allclose([singly.lower, singly.upper], [table.lower, table.upper], rtol=1e-10)
        if method != "cloglog":
            mirror = bs.limits(n, method, alpha, {"lower": "upper", "upper": "lower"}.get(side, side))
            np.testing.assert_allclose(table.upper, 1 - mirror.lower[::-1], rtol=0, atol=1e-13)


@pytest.mark.parametrize("method", IDS)
def test_fast_results_equal_the_defining_sums(method):
    for n, alpha, side in draws(method, 12):
        table = bs.limits(n, method, alpha, side)
        p = brute_force.probes(table, count=601)
        exact = brute_force.coverage(table, p)
        np.testing.assert_allclose(table.coverage(p), exact, rtol=0, atol=1e-12)
        np.testing.assert_allclose(
            table.expected_length(p), brute_force.expected_length(table, p), rtol=1e-11, atol=1e-15
        )
        missed = table.left_noncoverage(p) + table.right_noncoverage(p)
        np.testing.assert_allclose(missed, 1 - exact, rtol=0, atol=1e-12)
        least = table.min_coverage()
        assert least.value <= exact.min() + 1e-12
        beside = np.clip([least.p * (1 - 4e-16), least.p, least.p * (1 + 4e-16) + 1e-200, least.p - 2e-16], 0, 1)
        assert brute_force.coverage(table, beside).min() == pytest.approx(least.value, abs=1e-8)


@pytest.mark.parametrize("method", IDS)
def test_extremes_on_a_range_bound_the_coverage_and_are_nearly_reached(method):
    random = np.random.default_rng(7)
    for n, alpha, side in draws(method, 4, most_n=60):
        table, (low, high) = bs.limits(n, method, alpha, side), np.sort(random.random(2))
        exact = brute_force.coverage(table, brute_force.probes(table, low, high, 4001))
        assert -1e-12 <= exact.min() - table.min_coverage(p_range=(low, high)).value < 1e-5
        assert -1e-12 <= table.max_coverage(p_range=(low, high)).value - exact.max() < 1e-5


@pytest.mark.parametrize("method", GUARANTEED)
def test_guaranteed_methods_never_fall_below_the_level(method):
    for n, alpha, side in [*draws(method, 60, most_n=2000), *((n, 0.05, "two-sided") for n in range(1, 60))]:
        assert bs.limits(n, method, alpha, side).min_coverage().value >= 1 - alpha - 1e-13, (n, alpha, side)


@pytest.mark.parametrize("method", ["sterne", "blaker", "likelihood-ratio-exact"])
def test_inverted_tests_give_the_hull_of_what_they_accept(method):
    grid = np.linspace(1e-9, 1 - 1e-9, 3001)
    for n, alpha, _ in draws(method, 25, most_n=70):
        table = bs.limits(n, method, alpha)
        for x in range(1, n + 1, n // 12 + 1):
            lower = table.lower[x]
            before = np.append(grid[grid < lower * (1 - 1e-9)], lower * (1 - 1e-9))
            assert brute_force.p_values(method, x, n, before).max() <= alpha * (1 + 1e-12)
            assert brute_force.p_values(method, x, n, lower * (1 + 1e-9))[0] > alpha


def test_blaker_lies_within_clopper_pearson():
    for n, alpha, _ in draws("blaker", 20, most_n=3000):
        assert (bs.limits(n, "blaker", alpha).lower >= bs.limits(n, "clopper-pearson", alpha).lower * (1 - 1e-11)).all()


def test_blyth_still_casella_is_monotone_and_covers_each_p_with_the_fewest_outcomes():
    p = np.random.default_rng(1).random(1500)
    for n, alpha, _ in draws("blyth-still-casella", 40):
        table = bs.limits(n, "blyth-still-casella", alpha)
        assert (np.diff(table.lower) >= 0).all()
        if alpha > 1e-9:
            used = ((table.lower[:, None] <= p) & (p <= table.upper[:, None])).sum(axis=0)
            np.testing.assert_array_equal(used, brute_force.fewest_outcomes(n, alpha, p))


@pytest.mark.parametrize(("n", "alpha"), [(5, 0.05), (20, 0.05), (50, 0.01), (200, 0.1)])
def test_santner_is_right_on_average_and_shorter_than_its_parent(n, alpha):
    table = bs.limits(n, "santner", alpha)
    assert -1e-14 <= table.mean_coverage() - (1 - alpha) < 1e-4
    assert table.mean_length() < bs.limits(n, "blyth-still-casella", alpha).mean_length()


@pytest.mark.parametrize("method", IDS)
def test_one_sided_bounds(method):
    bound = bs.interval(7, 30, method, 0.05, "upper")
    borrowed = {"hpd-uniform": "bayes-uniform", "hpd-jeffreys": "jeffreys"}
    borrowed |= dict.fromkeys([*GUARANTEED[1:], "santner"], "clopper-pearson")
    assert bound.lower == 0
    assert bound.upper == pytest.approx(bs.interval(7, 30, borrowed.get(method, method), 0.1).upper, rel=1e-12)
    assert bool(bound.note) == (method in borrowed)


@pytest.mark.parametrize("method", [method for method in IDS if method not in ("santner", "blyth-still-casella")])
def test_the_largest_n_gives_sane_intervals(method):
    n = 10**6 if method in GUARANTEED[1:] else 10**9
    x = np.array([0, 1, 2, 1000, n // 2, n - 1, n])
    for alpha in (1e-12, 0.05, 0.5):
        found = bs.interval(x, n, method, alpha)
        assert ((found.lower >= 0) & (found.lower <= found.upper) & (found.upper <= 1)).all()
        assert found.upper[4] - found.lower[4] == pytest.approx(stats.norm.isf(alpha / 2) / np.sqrt(n), rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("method", GUARANTEED)
@pytest.mark.parametrize("alpha", [0.05, 1e-9])
def test_the_guarantee_holds_for_the_largest_table(method, alpha):
    n = {"clopper-pearson": 10**6, "blyth-still-casella": 10**4}.get(method, 10**5)
    assert bs.limits(n, method, alpha).min_coverage().value >= 1 - alpha * (1 + 1e-8) - 1e-15
