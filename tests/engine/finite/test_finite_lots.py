"""Finite lots against R, against whole-number arithmetic, and against the binomial answers."""

import random
from fractions import Fraction
from functools import cache
from math import comb

import numpy as np
import pytest
from scipy import stats

import binomscope as bs
from binomscope._finite import LotProcedure, known_values, lot_profile
from binomscope._methods import Procedure
from binomscope._planning import plan_lot_demonstration
from binomscope._verdicts import Specification, false_lot_pass, judge_lot


def ways(x, n, bad, size):
    return comb(bad, x) * comb(size - bad, n - x)


@cache
def masses(n, size, counts):
    return stats.hypergeom.pmf(np.arange(n + 1)[:, None], size, counts, n)


def test_the_limits_from_r():
    known = list(known_values())
    assert len(known) == 342
    assert [own.subject for own in known if own.recompute() != own.expected] == []


def test_a_known_lot_and_a_whole_one():
    found = bs.lot_interval(3, 50, 200)
    assert (found.lower, found.estimate, found.upper, type(found.upper)) == (4, 12, 30, int)
    for method in ("equal-tailed", "shortest"):
        whole = bs.lot_interval([0, 7, 30], 30, 30, method)
        assert whole.lower.tolist() == whole.upper.tolist() == [0, 7, 30]
    bound = bs.lot_interval(3, 50, 200, "shortest", side="upper")
    assert (bound.upper, "equal-tailed" in bound.note) == (bs.lot_interval(3, 50, 200, side="upper").upper, True)


@pytest.mark.parametrize(
    ("method", "side"), [("equal-tailed", "two-sided"), ("equal-tailed", "upper"), ("shortest", "two-sided")]
)
@pytest.mark.parametrize("alpha", ["0.05", *(pytest.param(a, marks=pytest.mark.slow) for a in ("0.5", "0.1", "1e-6"))])
def test_the_guarantee_in_fractions_for_every_lot_up_to_40(method, side, alpha):
    level = Fraction(alpha)
    tail = level / 2 if side == "two-sided" else level
    for size in range(1, 41):
        pairs = np.array([(x, n) for n in range(1, size + 1) for x in range(n + 1)]).T
        found = bs.lot_interval(*pairs, size, method, float(level), side)
        for n in range(1, size + 1):
            lower, upper = (ends[pairs[1] == n].tolist() for ends in (found.lower, found.upper))
            for bad in range(size + 1):
                missed = sum(ways(x, n, bad, size) for x in range(n + 1) if not lower[x] <= bad <= upper[x])
                assert missed <= level * comb(size, n), (size, n, bad)
            assert all(max(x, lower[x]) <= upper[x] <= size - (n - x) for x in range(n + 1)), (size, n)
            assert upper == sorted(upper)
            if side == "two-sided":
                assert lower == [size - end for end in reversed(upper)]
            if method == "equal-tailed":
                assert all(
                    sum(ways(k, n, upper[x], size) for k in range(x + 1)) > tail * comb(size, n) for x in range(n)
                )


@pytest.mark.parametrize(
    ("size", "n", "total"), [(50, 10, 237), (100, 20, 657), (200, 50, 1969), (500, 50, 5397), (1000, 100, 15075)]
)
def test_the_shortest_table_is_as_short_as_the_published_ones(size, n, total):
    found = bs.lot_interval(np.arange(n + 1), n, size, "shortest")
    assert (found.upper - found.lower + 1).sum() <= total


def test_the_shortest_table_keeps_its_level_in_larger_lots():
    chance = random.Random(1)
    for _ in range(25):
        size, alpha = chance.randrange(41, 1500), chance.choice([0.5, 0.2, 0.05, 1e-3, 1e-12])
        n = chance.randint(1, size)
        assert lot_profile(LotProcedure("shortest", alpha), n, size, (0, 1)).minimum >= 1 - alpha - 1e-14


@pytest.mark.parametrize(("x", "n"), [(0, 299), (3, 50), (50, 50), (400, 1000)])
def test_a_huge_lot_gives_the_binomial_answers(x, n):
    found, endless = bs.lot_interval(x, n, 10**9), bs.interval(x, n, "clopper-pearson")
    assert [found.lower / 1e9, found.upper / 1e9] == pytest.approx([endless.lower, endless.upper], abs=3e-8)
    finite, binomial = (bs.verdict(x, n, at_most=0.07, lot_size=size) for size in (10**9, None))
    assert (finite.outcome, finite.more_units) == (binomial.outcome, binomial.more_units)
    assert finite.confidence == pytest.approx(binomial.confidence, abs=1e-7)


@pytest.mark.parametrize("side", ["two-sided", "lower", "upper"])
@pytest.mark.parametrize("method", ["equal-tailed", "shortest", "wilson", "wald", "recentered", "bootstrap"])
@pytest.mark.parametrize(("n", "size", "p_range"), [(1, 1, (0, 1)), (20, 100, (0, 1)), (400, 2500, (0.3, 0.9))])
def test_curves_equal_their_sums(method, side, n, size, p_range):
    x, is_exact = np.arange(n + 1), method in ("equal-tailed", "shortest")
    if is_exact:
        procedure, found = LotProcedure(method, side=side), bs.lot_interval(x, n, size, method, side=side)
        lower, upper = found.lower / size, found.upper / size
    else:
        procedure, found = LotProcedure.ignoring_the_lot(Procedure(method, side=side)), bs.limits(n, method, side=side)
        lower, upper = found.lower, found.upper
    profile = lot_profile(procedure, n, size, p_range)
    coverage, length = (curve.samples or curve.line for curve in (profile.coverage, profile.length))
    assert coverage.x.tolist() == list(range(round(p_range[0] * size), round(p_range[1] * size) + 1))
    p = coverage.x[::7] / size
    mass = masses(n, size, tuple((p * size).round()))
    covered = (mass * ((lower[:, None] <= p) & (p <= upper[:, None]))).sum(axis=0)
    lengths = {"two-sided": upper - lower, "lower": x / n - lower, "upper": upper - x / n}[side]
    np.testing.assert_allclose(coverage.y[::7], covered, atol=1e-11)
    np.testing.assert_allclose(length.y[::7] / size, np.abs(lengths) @ mass, atol=1e-11 if is_exact else 2 / size)
    assert profile.minimum == coverage.y.min() == profile.coverage.line.y.min()


@pytest.mark.parametrize(("size", "n"), [(10, 9), (50, 18), (100, 20), (10**9, 22), (None, 22)])
def test_demonstration_plans_at_90_90(size, n):
    assert bs.demonstration_size(0.9, 0.1, lot_size=size) == n


def test_a_plan_is_demonstrated_and_says_where_the_verdict_turns():
    chance = random.Random(2)
    for _ in range(40):
        size, reliability, failures = (
            chance.choice([40, 57, 100, 12_345]),
            chance.choice([0.8, 0.9]),
            chance.randrange(3),
        )
        plan = plan_lot_demonstration(reliability, failures, 0.05, size)
        outcomes = [
            bs.verdict(n - failures, n, at_least=reliability, lot_size=size).outcome == "demonstrated"
            for n in (plan.trial.n, plan.verdict_n, plan.verdict_n - 1)
        ]
        assert outcomes == [True, True, False]
        risks = stats.hypergeom.cdf(failures, size, plan.defectives, [plan.trial.n, plan.trial.n - 1])
        assert risks[0] <= 0.05 + 1e-12 < risks[1]
        assert plan.trial.real_confidence == pytest.approx(1 - risks[0])


@pytest.mark.parametrize(("size", "n", "limit"), [(20, 1, "0.9"), (30, 12, "0.1"), (100, 20, "0.07"), (25, 25, "0.2")])
def test_verdicts_in_fractions(size, n, limit):
    allowed, spec, passed = int(Fraction(limit) * size), Specification(float(limit)), 0
    bound = LotProcedure("equal-tailed", side="upper")
    for x in range(n + 1):
        meets = Fraction(sum(ways(k, n, allowed + 1, size) for k in range(x + 1)), comb(size, n))
        fails = Fraction(sum(ways(k, n, allowed, size) for k in range(x, n + 1)), comb(size, n))
        outcome = "demonstrated" if 20 * meets <= 1 else "shown to fail" if 20 * fails <= 1 else "not demonstrated"
        found = bs.verdict(x, n, at_most=float(limit), lot_size=size)
        assert found == bs.verdict(n - x, n, at_least=float(1 - Fraction(limit)), lot_size=size)
        assert found.outcome == judge_lot(bound, spec, x, n, size).verdict.words == outcome
        assert found.p_value == pytest.approx(float(fails if outcome == "shown to fail" else meets))
        assert (bs.lot_interval(x, n, size, side="upper").upper <= allowed) == (outcome == "demonstrated")
        if more := found.more_units:
            settled = [bs.verdict(x, n + k, at_most=float(limit), lot_size=size).outcome for k in (more - 1, more)]
            assert settled == ["not demonstrated", "demonstrated"]
        passed = meets if outcome == "demonstrated" else passed
    assert false_lot_pass(bound, spec, n, size) == pytest.approx(float(passed))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: bs.lot_interval(3, 50, 49), r"\(50\) cannot be more than the lot size \(49\)"),
        (lambda: bs.lot_interval(3, 50, 200.5), "whole number"),
        (lambda: bs.lot_interval(3, 50, None), "must be a number"),
        (lambda: bs.lot_interval(3, 50, 10**9 + 1), "at most 1,000,000,000"),
        (lambda: bs.lot_interval(3, 50, 200, "wilson"), "equal-tailed or shortest"),
        (lambda: bs.lot_interval(3, 50, 100_001, "shortest"), "equal-tailed one works"),
        (lambda: bs.verdict(3, 50, at_most=0.1, lot_size=20), "more than the lot size"),
        (lambda: bs.demonstration_size(0.9, failures=1, lot_size=10), "cannot allow 1"),
        (lambda: bs.demonstration_size(0.9, method="wilson", lot_size=10), "always exact"),
        (lambda: lot_profile(LotProcedure("equal-tailed"), 50, 10**9, (0, 1)), "Narrow the range"),
    ],
)
def test_refusals(call, words):
    with pytest.raises(bs.InputError, match=words):
        call()


def test_the_rest_of_a_lot_can_settle_a_sample_that_is_past_the_limit():
    assert bs.verdict(1, 19, at_most=0.05, lot_size=20).more_units == 1
    assert bs.verdict(5, 90, at_most=0.05, lot_size=100).more_units == 10
