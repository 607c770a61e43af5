"""What a plan does, and the search for one."""

import random
from fractions import Fraction
from itertools import accumulate
from math import ceil, floor

import numpy as np
import pytest
from scipy.stats import binom

from binomscope import InputError
from binomscope._acceptance import SamplingPlan, acceptance_plan, known_values, plan_curves, plan_performance, risk_text
from binomscope._reference import reference_rows
from binomscope._wording import PERCENT
from support.staged import chance, random_plan, stops

DOUBLE = ([50, 100], [1, 3], [4, 4])


def test_every_reference_value():
    known = list(known_values())
    assert len(known) == len(reference_rows("acceptance")) + 14 + 2 * len(reference_rows("staged")) + 105 + 3 * 768
    assert [own.subject for own in known if not abs(own.recompute() - own.expected) <= own.tolerance] == []


@pytest.mark.parametrize("seed", range(21))
def test_a_lot_against_enumeration(seed):
    plan = random_plan(seed, finite=True)
    size = plan.lot_size
    every = [stops(plan, m) for m in range(size + 1)]
    accepted = [float(sum(own for *_, passes, own in row if passes)) for row in every]
    drawn = [float(sum(units * own for _, _, units, _, own in row)) for row in every]
    shipped = [float(sum((m - x) * own for _, x, _, ok, own in row if ok) / size) for m, row in enumerate(every)]
    rates = np.arange(size + 1) / size
    assert plan.accept_probability(rates) == pytest.approx(accepted, rel=1e-12, abs=0)
    assert plan.average_sample(rates) == pytest.approx(drawn, rel=1e-12)
    assert plan_curves((plan,), 1.0)[0].outgoing.y == pytest.approx(shipped, rel=1e-12, abs=0)
    result = plan_performance(plan, 0.13, 0.41)
    assert result.outgoing_limit == pytest.approx(max(shipped), rel=1e-12)
    assert result.producer.risk == pytest.approx(1 - accepted[floor(0.13 * size)], abs=1e-13)
    assert result.consumer.risk == pytest.approx(accepted[ceil(0.41 * size)], rel=1e-12, abs=0)


@pytest.mark.parametrize("seed", range(21))
def test_a_process_against_enumeration(seed):
    plan = random_plan(seed, finite=False)
    for p in (Fraction(0), Fraction(1, 1024), Fraction(3, 8), Fraction(1023, 1024), Fraction(1)):
        every = stops(plan, p)
        accepted = float(sum(own for *_, passes, own in every if passes))
        assert plan.accept_probability(float(p)) == pytest.approx(accepted, rel=1e-12, abs=0)
        assert plan.average_sample(float(p)) == pytest.approx(float(sum(n * own for _, _, n, _, own in every)), 1e-12)


@pytest.mark.parametrize("n", [1, 20, 10**6])
def test_the_outgoing_limit_of_a_plan_that_allows_no_defective(n):
    result = plan_performance(SamplingPlan([n], [0], [1]), 0.01, 0.05)
    assert result.outgoing_limit == pytest.approx(np.exp(-n * np.log1p(1 / n)) / (n + 1), rel=1e-11)
    assert result.outgoing_limit_at == pytest.approx(1 / (n + 1), rel=1e-6)


def test_a_huge_lot_gives_the_binomial_answers():
    lot, process, p = SamplingPlan(*DOUBLE, 10**9), SamplingPlan(*DOUBLE), np.linspace(0, 0.2, 21)
    assert lot.accept_probability(p) == pytest.approx(process.accept_probability(p), abs=1e-7)
    assert lot.average_sample(p) == pytest.approx(process.average_sample(p), rel=1e-7)
    for stop in ((1, 0), (1, 7), (2, 2), (2, 8)):
        own, endless = lot.interval(*stop), process.interval(*stop)
        assert (own.lower, own.upper) == pytest.approx((endless.lower, endless.upper), abs=1e-7)
    assert acceptance_plan(0.01, 0.05, lot_size=10**9) == SamplingPlan([132], [3], [4], 10**9)


@pytest.mark.parametrize("seed", range(60))
def test_the_plan_for_a_lot_is_the_least_in_exact_fractions(seed):
    draw = random.Random(seed)
    size = draw.choice([1, 2, 7, 10, 20, 25, 40])
    aql, rql = (Fraction(own, 100) for own in sorted(draw.sample(range(0, 101, 5), 2)))
    alpha, beta = (Fraction(draw.choice([1, 5, 10, 25, 50]), 100) for _ in range(2))

    def accepting(n, defectives):
        return list(accumulate(chance(x, n, defectives, size) for x in range(n + 1)))

    least = next(
        (n, c)
        for n in range(1, size + 1)
        for c, (good, bad) in enumerate(
            zip(accepting(n, floor(aql * size)), accepting(n, ceil(rql * size)), strict=True)
        )
        if good >= 1 - alpha and bad <= beta
    )
    plan = acceptance_plan(float(aql), float(rql), float(alpha), float(beta), size)
    assert (plan.sizes[0], plan.accept[0]) == least


@pytest.mark.parametrize(
    "goal",
    [
        (0.01, 0.013, 0.05, 0.1),
        (0.5, 0.52, 0.05, 0.1),
        (0.3, 0.31, 0.3, 0.2),
        (0.97, 0.99, 0.01, 0.2),
        (0.9, 1.0, 0.05, 0.1),
        (0.0, 0.001, 0.05, 0.05),
        (0.02, 0.1, 1e-9, 1e-12),
    ],
)
def test_no_smaller_sample_keeps_both_risks(goal):
    aql, rql, alpha, beta = goal
    plan = acceptance_plan(*goal)
    n = np.arange(1, plan.sizes[0] + 1)
    c = binom.isf(alpha, n, aql) if aql else np.zeros(n.size)
    assert list(np.flatnonzero(binom.cdf(c, n, rql) <= beta) + 1) == [plan.sizes[0]]
    assert plan.accept[0] == c[-1]


def test_a_large_plan_without_early_rejection_is_followed():
    plan = SamplingPlan([50_000, 50_000], [3, 9], [None, None])
    first = binom.pmf(np.arange(10), 50_000, 1e-4)
    expected = first[:4].sum() + first[4:] @ binom.cdf(9 - np.arange(4, 10), 50_000, 1e-4)
    assert (plan.accept_probability(1e-4), plan.reject) == (pytest.approx(expected, rel=1e-11), (None, 10))
    assert plan.average_sample(1e-4) == pytest.approx(100_000 - 50_000 * first[:4].sum(), rel=1e-11)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([], [], []), "1 to 7 stages"),
        (([5] * 8, [0] * 8, [2] * 8), "1 to 7 stages"),
        ((50, 1, 2), "must be a list"),
        (([50, 50], [1], [4, 4]), "Stage 2 needs"),
        (([50, 0], [1, 3], [4, 4]), "Stage 2: the sample size must be at least 1"),
        (([50, 50], [1.5, 3], [4, 4]), "Stage 1: the acceptance number must be a whole"),
        (([50, 50], [1, 3], [float("nan"), 4]), "Stage 1: the rejection number must be a finite"),
        (([50, 50], [2, 3], [2, 4]), "Stage 1: the rejection number .2. must be above"),
        (([50, 50], [1, 3], [2, 4]), "Stage 2 is never reached"),
        (([50, 50], [1, 3], [4, 6]), "Stage 2 is the last and must decide"),
        (([50, 50], [1, None], [4, 4]), "Stage 2 is the last, so it needs"),
        (([50, 50], [2, 1], [4, 2]), "Stage 2: the acceptance number .1. is below"),
        (([5], [5], [6]), "Stage 1: the acceptance number .5. must be less"),
        ((*DOUBLE, 149), "Stage 2: the plan has drawn 150 units"),
        (([10**9, 1], [1, 3], [4, 4]), "Stage 2: a plan can draw at most"),
        ((*DOUBLE, 10**9 + 1), "lot size must be at most"),
    ],
)
def test_an_impossible_plan_is_refused(arguments, words):
    with pytest.raises(InputError, match=words):
        SamplingPlan(*arguments)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: acceptance_plan(0.05, 0.05), "must be above the AQL"),
        (lambda: acceptance_plan(1, 5), "RQL must be from 0 to 1"),
        (lambda: acceptance_plan(0.01, 0.05, beta=0.9), "consumer's risk"),
        (lambda: acceptance_plan(0.01, 0.05, lot_size=0), "lot size must be at least 1"),
        (lambda: acceptance_plan(0.5, 0.5001), "more than 10,000,000 units"),
        (lambda: acceptance_plan(0, 1e-300), "more than 10,000,000 units"),
        (lambda: SamplingPlan(*DOUBLE).accept_probability(5), "from 0 to 1"),
        (lambda: SamplingPlan([9000] * 2, [1, 5000], [None] * 2).average_sample(0.1), "Stage 1: by then over 2,000"),
    ],
)
def test_other_refusals(call, words):
    with pytest.raises(InputError, match=words):
        call()


@pytest.mark.parametrize(("lot_size", "is_possible"), [(None, True), (10**6, True), (6000, False)])
def test_a_risk_is_none_only_where_it_is_impossible(lot_size, is_possible):
    result = plan_performance(SamplingPlan([5000], [500], [501], lot_size), 0.001, 0.9)
    assert [0 < level.risk < 1e-300 for level in (result.producer, result.consumer)] == [is_possible] * 2
    assert plan_performance(SamplingPlan([5000], [500], [501], lot_size), 0, 1).consumer.risk == 0


def test_a_risk_never_rounds_to_look_better():
    risks = [0.0441, 0.044101, 0.0500001, 0.25000000000000006, 1e-30, 0.0]
    shown = ["4.41%", "4.42%", "5.01%", "25.00%", "under 0.001%", "0%"]
    assert [risk_text(risk, 0.05, PERCENT) for risk in risks] == shown
