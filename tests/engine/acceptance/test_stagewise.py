"""The interval after a plan has stopped, and its coverage."""

from fractions import Fraction

import numpy as np
import pytest

import binomscope as bs
from binomscope._acceptance import Decision, SamplingPlan, Step, follow, stop_coverage, stop_intervals
from support.staged import chance, random_plan, stops

DOUBLE = SamplingPlan([50, 100], [1, 3], [4, 4])
SIDES = ("two-sided", "lower", "upper")


def both_intervals(plan, stop, alpha, side):
    stage, x, units, *_ = stop
    return stop_intervals(plan, Step(stage, 0, x, units, Decision.ACCEPT), alpha, side)


def covering(every, intervals, kind, rate):
    held = (getattr(own, kind) for own in intervals)
    return sum(stop[-1] for stop, own in zip(every, held, strict=True) if own.lower <= rate <= own.upper)


def check_a_lot(seed):
    plan, side, alpha = random_plan(seed, finite=True), SIDES[seed % 3], Fraction((1, 2, 5, 10)[seed % 4], 20)
    size, risk = plan.lot_size, alpha / 2 if side == "two-sided" else alpha
    every = [stops(plan, m) for m in range(size + 1)]
    intervals = [both_intervals(plan, stop, float(alpha), side) for stop in every[0]]
    for place, ((_, x, units, *_), own) in enumerate(zip(every[0], intervals, strict=True)):
        possible = range(x, size - (units - x) + 1)
        lower = min((m for m in possible if sum(s[-1] for s in every[m][place:]) > risk), default=None)
        upper = max((m for m in possible if sum(s[-1] for s in every[m][: place + 1]) > risk), default=None)
        if (lower is None and side != "upper") or (upper is None and side != "lower"):
            lower, upper = possible[0], possible[-1]
        expected = sorted([0 if side == "upper" else lower, size if side == "lower" else upper])
        as_many = sum(chance(k, units, expected[1], size) for k in range(x, units + 1))
        if min(as_many, sum(chance(k, units, expected[0], size) for k in range(x + 1))) < risk:
            expected = [min(expected[0], possible[0]), max(expected[1], possible[-1])]
        assert [own.stagewise.lower, own.stagewise.upper] == [m / size for m in expected]
    assert min(covering(every[m], intervals, "stagewise", m / size) for m in range(size + 1)) >= 1 - alpha
    drawn = stop_coverage(plan, float(alpha), side)
    for kind in ("stagewise", "usual"):
        line = getattr(drawn, kind).curve.line
        exact = [float(covering(every[m], intervals, kind, m / size)) for m in range(line.x.size)]
        assert line.y == pytest.approx(exact, abs=1e-12)


@pytest.mark.parametrize("seed", range(12))
def test_in_a_lot_the_limits_and_the_guarantee_hold_in_exact_fractions(seed):
    check_a_lot(seed)


@pytest.mark.slow
def test_the_same_for_many_more_plans():
    for seed in range(12, 150):
        check_a_lot(seed)


@pytest.mark.parametrize("seed", range(9))
def test_in_a_process_each_limit_leaves_its_share_and_the_guarantee_holds(seed):
    plan, side = random_plan(seed, finite=False), SIDES[seed % 3]
    risk, listed = 0.05 if side == "two-sided" else 0.1, stops(plan, Fraction(0))
    intervals = [both_intervals(plan, stop, 0.1, side) for stop in listed]
    for place, own in enumerate(interval.stagewise for interval in intervals):
        if side != "upper" and place > 0:
            assert sum(stop[-1] for stop in stops(plan, own.lower)[place:]) == pytest.approx(risk, rel=1e-9)
        if side != "lower" and place < len(listed) - 1:
            assert sum(stop[-1] for stop in stops(plan, own.upper)[: place + 1]) == pytest.approx(risk, rel=1e-9)
    drawn = stop_coverage(plan, 0.1, side)
    assert drawn.stagewise.lowest >= 0.9 - 1e-10
    for kind in ("stagewise", "usual"):
        line = getattr(drawn, kind).curve.line
        for p in np.linspace(0, drawn.end, 401)[7::40]:
            assert np.interp(p, line.x, line.y) == pytest.approx(
                covering(stops(plan, p), intervals, kind, p), abs=1e-12
            )


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("alpha", [1e-12, 0.05, 0.5])
@pytest.mark.parametrize(("n", "x"), [(50, 0), (50, 7), (50, 50), (10**8, 1), (10**8, 4 * 10**7)])
def test_a_stop_at_the_first_stage_gives_clopper_pearson(n, x, alpha, side):
    found = SamplingPlan([n, 100], [1, 3], [4, 4]).interval(1, x, alpha, side)
    exact = bs.interval(x, n, "clopper-pearson", alpha, side)
    assert (found.estimate, found.lower, found.upper) == pytest.approx((x / n, exact.lower, exact.upper), 1e-10, 0)


def test_the_usual_interval_falls_short_after_stages():
    drawn = stop_coverage(DOUBLE, 0.05, "two-sided")
    p = drawn.usual.lowest_at
    _, x, n, _, chances = map(np.array, zip(*stops(DOUBLE, p), strict=True))
    usual = bs.interval(x, n, "clopper-pearson")
    # The lowest point lies just beside a limit, whose interval then misses.
    covers = (usual.lower < p * (1 - 1e-9)) & (p * (1 + 1e-9) < usual.upper)
    assert drawn.usual.lowest == pytest.approx(chances @ covers, abs=1e-12)
    assert drawn.usual.lowest < 0.945 < 0.95 <= drawn.stagewise.lowest


@pytest.mark.parametrize("side", SIDES)
def test_a_lot_is_never_pinned_to_counts_that_the_total_rules_out(side):
    plan = SamplingPlan([32, 32], [0, 1], [2, 2], 151)
    for x in range(1, 34):
        found, usual = plan.interval(2, x, side=side), bs.lot_interval(x, 64, 151)
        lower, upper = round(151 * found.lower), round(151 * found.upper)
        assert lower < upper and lower <= usual.upper and usual.lower <= upper
        assert bool(found.note) == (upper == x + 87)


def test_following_a_plan():
    decisions = [follow(DOUBLE, found)[-1].decision.value for found in ([1], [2], [4], [2, 1], [3, 1])]
    assert decisions == ["accept", "go on", "reject", "accept", "reject"]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: DOUBLE.interval(0, 1), "stage must be at least 1"),
        (lambda: DOUBLE.interval(3, 1), "Stage 3 is not in this plan"),
        (lambda: DOUBLE.interval(1, 2), "Stage 1 does not stop"),
        (lambda: DOUBLE.interval(2, 1), "Stage 2 can only end with 2 to 103"),
        (lambda: DOUBLE.interval(2, 104), "Stage 2 can only end with 2 to 103"),
        (lambda: DOUBLE.interval(1, 0, 0.95), "α"),
        (lambda: follow(DOUBLE, [51]), "Stage 1: 51 defectives cannot"),
        (lambda: follow(DOUBLE, [2, 0, 0]), "Stage 3 is not drawn"),
        (lambda: stop_coverage(SamplingPlan([10**6], [10**4], [None]), 0.05, "upper"), "over 3,000"),
    ],
)
def test_a_stop_that_cannot_happen_is_refused(call, words):
    with pytest.raises(bs.InputError, match=words):
        call()
