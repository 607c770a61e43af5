from fractions import Fraction
from math import comb

import numpy as np
import pytest
from scipy import stats

from binomscope import Cancelled, InputError
from binomscope._two_samples import plan_power
from binomscope._two_samples.fisher import power_of_higher
from binomscope._work import monitored


def summed_power(n, high, low, tail):
    """Over every table, with p-values as exact fractions."""
    first, second = (stats.binom.pmf(np.arange(n + 1), n, p) for p in (high, low))
    power = 0.0
    for total in range(2 * n + 1):
        ways = 0
        for x1 in range(min(total, n), max(total - n, 0) - 1, -1):
            ways += comb(n, x1) * comb(n, total - x1)
            if Fraction(ways, comb(2 * n, total)) <= Fraction(str(tail)):
                power += first[x1] * second[total - x1]
    return power


@pytest.mark.parametrize("tail", [0.5, 0.05, 0.025, 1e-12])
@pytest.mark.parametrize(("high", "low"), [(0.6, 0.3), (1, 0), (0.2, 0), (1, 0.7), (0.95, 0.5)])
def test_power_is_the_sum_over_all_tables(high, low, tail):
    for n in (1, 2, 3, 8, 31):
        assert power_of_higher(n, high, low, tail).exact == pytest.approx(summed_power(n, high, low, tail), abs=1e-12)


@pytest.mark.parametrize(("n", "high", "low"), [(600, 0.5, 0.42), (300_000, 2e-4, 1e-4)])
def test_power_of_large_samples(n, high, low):
    x1, x2 = (np.arange(stats.binom.ppf(1e-12, n, p), stats.binom.isf(1e-12, n, p)) for p in (high, low))
    total = np.arange(x1[0] + x2[0], x1[-1] + x2[-1] + 1)
    greatest_kept = total // 2
    while (goes_on := stats.hypergeom.sf(greatest_kept, 2 * n, total, n) > 0.025).any():
        greatest_kept += goes_on
    rejects = x1[:, None] > greatest_kept[(x1[:, None] + x2 - total[0]).astype(int)]
    expected = stats.binom.pmf(x1, n, high) @ rejects @ stats.binom.pmf(x2, n, low)
    assert power_of_higher(n, high, low, 0.025).exact == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize(("p1", "p2", "side", "tail"), [(0.2, 0.6, "two-sided", 0.025), (0.9, 0.5, "upper", 0.05)])
def test_the_plan_is_the_least_n(p1, p2, side, tail):
    plan = plan_power(p1, p2, 0.8, 0.05, side)
    powers = [summed_power(n, max(p1, p2), min(p1, p2), tail) for n in range(1, plan.n + 1)]
    assert plan.is_least
    assert max(powers[:-1]) < 0.8 <= powers[-1] == pytest.approx(plan.power)
    assert plan.powers[plan.sizes == plan.n] == [plan.power]
    assert plan_power(p2, p1, 0.8, 0.05, side).n == plan.n


def test_the_ceiling_rises_and_bounds_the_power():
    exact, ceiling = np.array([power_of_higher(n, 0.6, 0.4, 0.025) for n in range(1, 120)]).T
    assert (np.diff(exact) < 0).any()
    assert (np.diff(ceiling) > 0).all()
    assert (exact <= ceiling).all()


def test_a_plan_for_rare_rates_says_which_n_it_gives():
    plan = plan_power(2e-6, 1e-6, 0.9)
    assert power_of_higher(plan.n - 1, 2e-6, 1e-6, 0.025).exact < 0.9 <= plan.power
    assert not plan.is_least
    assert f"none under {plan.no_fewer_than:,}" in plan.note


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ((0.1, 0.1), "must differ"),
        ((0.1, 1.2), "second rate"),
        ((0.1, 0.2, 1), "power"),
        ((0.5, 0.5001), "more than 1,000,000 units"),
        ((0, 5e-324), "more than 1,000,000,000 units"),
    ],
)
def test_refusals_name_the_cause(given, cause):
    with pytest.raises(InputError, match=cause):
        plan_power(*given)


def test_a_plan_can_be_cancelled():
    with monitored(lambda: True), pytest.raises(Cancelled):
        plan_power(0.01, 0.02)
