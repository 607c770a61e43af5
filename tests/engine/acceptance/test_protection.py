"""What passing a plan shows, against enumeration."""

from fractions import Fraction

import pytest

import binomscope as bs
from binomscope._acceptance import Scheme, appraise
from support.staged import chance, random_plan, stops

CHANCES = (Fraction(19, 20), Fraction(1, 2), Fraction(1, 10))


def passing(plan, quality):
    return sum(own for *_, passes, own in stops(plan, quality) if passes)


@pytest.mark.parametrize("seed", range(14))
def test_a_process(seed):
    plan = random_plan(seed, finite=False)
    found = appraise(Scheme(plan, None, 0.01), 0.05)
    rates, n = found.result.passing_rates, found.zero.sizes[0]
    assert [passing(plan, rate) for rate in (*rates, found.shown)] == pytest.approx([*CHANCES, 0.05], rel=1e-9)
    assert (1 - rates[2]) ** n <= 0.1 + 1e-12 < (1 - rates[2]) ** (n - 1)
    assert found.zero_risks.producer.risk == pytest.approx(1 - 0.99**n)


@pytest.mark.parametrize("seed", range(14))
def test_a_lot(seed):
    plan = random_plan(seed, finite=True)
    size, found = plan.lot_size, appraise(Scheme(plan, plan.lot_size), 0.05)
    chances = [passing(plan, m) for m in range(size + 1)]
    counts = [sum(own >= CHANCES[0] for own in chances) - 1, *(sum(own > c for own in chances) for c in CHANCES[1:])]
    assert found.result.passing_rates == tuple(m / size for m in counts)
    assert found.shown == (sum(own > Fraction(1, 20) for own in chances) - 1) / size
    assert found.zero.sizes[0] == next(
        n for n in range(1, size + 1) if chance(0, n, counts[2], size) <= chances[counts[2]]
    )


@pytest.mark.parametrize("alpha", [1e-12, 0.05, 0.5])
@pytest.mark.parametrize(("n", "c"), [(1, 0), (125, 3), (2, 1), (10**9, 0), (10**7, 10**6)])
def test_a_single_plan_shows_the_upper_bound_of_its_worst_pass(n, c, alpha):
    shown = appraise(Scheme(bs.SamplingPlan([n], [c], [None]), None), alpha).shown
    assert shown == pytest.approx(bs.interval(c, n, "clopper-pearson", alpha, "upper").upper, rel=1e-9)


def test_with_an_rql_the_zero_plan_keeps_the_risk_there():
    found = appraise(Scheme.from_risks(0.01, 0.05, (0.05, 0.01), None, for_lot=False), 0.05)
    n = found.zero.sizes[0]
    assert 0.95**n <= found.result.consumer.risk < 0.95 ** (n - 1)


def test_a_risk_too_small_for_a_float_does_not_shrink_the_zero_plan():
    plan = bs.SamplingPlan([2000], [0], [1])
    assert appraise(Scheme(plan, None, 0.05, 0.4), 0.05).zero == plan
