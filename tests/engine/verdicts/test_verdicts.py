"""No verdict claims more than the exact test, whatever the method."""

import random
from fractions import Fraction
from math import comb

import numpy as np
import pytest
from scipy import stats

import binomscope as bs
from binomscope._methods.formula import Limit
from binomscope._methods.procedure import Procedure
from binomscope._planning.demonstration import plan_demonstration
from binomscope._verdicts.judging import false_pass, judge, judge_all
from binomscope._verdicts.specification import Specification, Verdict

METHODS = [method.id for method in bs.methods()]
SIDES = ["two-sided", "lower", "upper"]


@pytest.mark.parametrize(
    ("x", "n", "limit", "outcome", "confidence", "more"),
    [
        (52, 52, {"at_least": 0.95}, "not demonstrated", 0.9306, 7),
        (0, 52, {"at_most": 0.05}, "not demonstrated", 0.9306, 7),
        (0, 59, {"at_most": 0.05}, "demonstrated", 0.9515, 0),
        (2, 50, {"at_most": 0.05}, "not demonstrated", 0.4595, 74),
        (3, 50, {"at_most": 0.05}, "not demonstrated", 0.2396, None),
        (6, 50, {"at_most": 0.05}, "shown to fail", 0.9622, None),
        (0, 5, {"at_most": 1e-12}, "not demonstrated", 0.0, None),
        (299_573_225, 299_573_225, {"at_least": 0.99999999}, "not demonstrated", 0.95, 1),
        (299_573_226, 299_573_226, {"at_least": 0.99999999}, "demonstrated", 0.95, 0),
    ],
)
def test_known_verdicts(x, n, limit, outcome, confidence, more):
    found = bs.verdict(x, n, **limit)
    assert (found.outcome, round(found.confidence, 4), found.more_units) == (outcome, confidence, more)
    assert found.p_value == pytest.approx(1 - found.confidence, abs=1e-15)


@pytest.mark.parametrize("alpha", ["0.05", "0.25", "0.5", "0.0625"])
@pytest.mark.parametrize("limit", ["0.5", "0.1", "0.75"])
def test_the_verdict_equals_the_test_in_fractions_even_at_ties(alpha, limit):
    p, level = Fraction(limit), Fraction(alpha)
    for n in range(1, 13):
        chances = [comb(n, k) * p**k * (1 - p) ** (n - k) for k in range(n + 1)]
        for x in range(n + 1):
            meets, fails = sum(chances[: x + 1]), sum(chances[x:])
            outcome = "demonstrated" if meets <= level else "shown to fail" if fails <= level else "not demonstrated"
            found = bs.verdict(x, n, at_most=float(p), alpha=float(level))
            assert found == bs.verdict(n - x, n, at_least=float(1 - p), alpha=float(level))
            assert found.outcome == outcome
            assert found.p_value == pytest.approx(float(fails if fails <= level else meets), rel=1e-13)
            bound = Procedure("clopper-pearson", float(level), "upper")
            assert judge(bound, Specification(float(p)), x, n).verdict.words == outcome


def test_more_units_is_the_least_that_settles_it():
    chance, settled = random.Random(1), 0
    for _ in range(150):
        n, how = int(10 ** chance.uniform(0, 7)), {"at_most": 10 ** chance.uniform(-7, -0.1), "alpha": 0.01}
        x = int(n * how["at_most"] * chance.uniform(0.8, 1))
        if more := bs.verdict(x, n, **how).more_units:
            outcomes = [bs.verdict(x, size, **how).outcome for size in (n + more - 1, n + more)]
            assert outcomes == ["not demonstrated", "demonstrated"]
            settled += 1
    assert settled > 80


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("side", SIDES)
def test_a_false_verdict_has_a_chance_of_at_most_alpha(method, side):
    chance = random.Random(method + side)
    for _ in range(4):
        n, alpha = chance.choice([1, 5, 20, 52, 130]), chance.choice([0.5, 0.1, 0.05, 1e-3, 1e-6])
        spec = Specification(chance.choice([1e-6, 0.01, 0.05, 0.3, 0.5, 0.9, 0.95, 0.999]), chance.random() < 0.5)
        procedure, x, sizes = Procedure(method, alpha, side), np.arange(n + 1.0), np.full(n + 1, float(n))
        ends, mass = procedure.ends(x, sizes), stats.binom.pmf(x, n, spec.limit)
        found = judge_all(procedure, spec, x, sizes, ends).verdicts
        assert mass[found == Verdict.DEMONSTRATED].sum() <= alpha * (1 + 1e-12)
        assert mass[found == Verdict.FAILS].sum() <= alpha * (1 + 1e-12)

        # Nothing passes that the interval does not, and the command line's verdicts are only ever withdrawn.
        limits = bs.interval(x, n, method, alpha, side)
        sign = -1 if spec.at_least else 1
        near, far = (limits.lower, limits.upper)[::-sign]
        passes, fails = sign * (near - spec.limit) <= 1e-15, sign * (far - spec.limit) > 0
        released = judge_all(procedure, spec, x, sizes, ends, within_bounds=True).verdicts
        assert passes[found == Verdict.DEMONSTRATED].all() and fails[released == Verdict.FAILS].all()
        assert false_pass(procedure, spec, n) == pytest.approx(mass[passes].sum(), abs=1e-12)


@pytest.mark.parametrize("method", METHODS)
def test_a_plan_is_demonstrated_and_one_unit_fewer_is_not(method):
    chance = random.Random(method)
    for reliability in (chance.choice([0.3, 0.8, 0.95]), chance.choice([0.999, 0.99999, 0.9999999])):
        failures, procedure = chance.choice([0, 0, 1, 7]), Procedure(method, chance.choice([0.2, 0.05, 1e-4]), "lower")
        n, goal = plan_demonstration(procedure, reliability, failures).trial.n, Specification(reliability, True)
        assert judge(procedure, goal, n - failures, n).verdict is Verdict.DEMONSTRATED
        if n > failures + 1:
            assert judge(procedure, goal, n - 1 - failures, n - 1).verdict is not Verdict.DEMONSTRATED


def test_false_passes_at_a_billion():
    spec = Specification(0.999999997, at_least=True)
    assert false_pass(Procedure("wilson", side="lower"), spec, 10**9) == pytest.approx(np.exp(-3), rel=1e-7)
    assert false_pass(Procedure("wald", side="lower"), spec, 10**9) == pytest.approx(4 * np.exp(-3), rel=1e-7)


@pytest.mark.parametrize(
    ("spec", "lower", "upper", "verdict"),
    [
        (Specification(0.05), 0.01, 0.05, Verdict.DEMONSTRATED),
        (Specification(0.05), 0.01, 0.0500001, Verdict.NOT_DEMONSTRATED),
        (Specification(0.05), 0.05, 0.2, Verdict.NOT_DEMONSTRATED),
        (Specification(0.05), 0.051, 0.2, Verdict.FAILS),
        (Specification(0.95, at_least=True), 0.94966, 1, Verdict.NOT_DEMONSTRATED),
        (Specification(0.95, at_least=True), 0.9505, 1, Verdict.DEMONSTRATED),
        (Specification(0.95, at_least=True), 0.7, 0.94, Verdict.FAILS),
    ],
)
def test_what_an_interval_alone_says(spec, lower, upper, verdict):
    assert spec.bound_verdicts(Limit(lower, 1 - lower), Limit(upper, 1 - upper)) == verdict
