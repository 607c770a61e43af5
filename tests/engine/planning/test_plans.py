import numpy as np
import pytest
from scipy.stats import binom, hypergeom

import binomscope as bs
from binomscope._methods.procedure import Procedure
from binomscope._planning.demonstration import demonstration_trials, plan_demonstration
from binomscope._planning.precision import plan_precision


@pytest.mark.parametrize("method", ["clopper-pearson", "wilson", "jeffreys", "logit", "arcsine", "bootstrap", "blaker"])
@pytest.mark.parametrize(
    ("reliability", "alpha", "failures"), [(0.9, 0.1, 0), (0.99, 0.05, 3), (0.5, 0.5, 1), (0.995, 0.001, 2)]
)
def test_demonstration_size_is_the_first_that_suffices(method, reliability, alpha, failures):
    n = np.arange(failures + 1, 4000)
    first = n[np.argmax(bs.interval(n - failures, n, method, alpha, "lower").lower >= reliability - 1e-14)]
    assert bs.demonstration_size(reliability, alpha, failures, method) == first


def test_demonstration_at_the_extremes():
    assert bs.demonstration_size(0.999999) == np.ceil(np.log(0.05) / np.log(0.999999))
    assert bs.demonstration_size(0.5, 0.25) == 2
    assert bs.demonstration_size(0.99999999) == 299_573_226
    plan = plan_demonstration(Procedure("clopper-pearson"), 0.99999999, 0)
    assert (plan.trial.n, plan.by_bound.n, plan.trial.real_confidence >= 0.95) == (299_573_226, 299_573_226, True)


def test_the_tests_for_each_number_of_failures_and_their_chances():
    trials = demonstration_trials(Procedure("clopper-pearson"), 0.99, 20, None)
    assert [(own.failures, own.n) for own in trials[:3]] == [(0, 299), (1, 473), (2, 628)]
    assert [own.failures for own in trials[3:]] == [3, 4, 5, 20]
    for rate in (0, 0.002, 0.01, 1):
        expected = [binom.cdf(own.failures, own.n, rate) for own in trials]
        assert [own.chance_at(rate) for own in trials] == pytest.approx(expected, rel=1e-10)


def test_only_the_tests_that_can_be_run_are_listed():
    exact = Procedure("clopper-pearson", 0.1)
    trials = demonstration_trials(exact, 0.9, 0, 30)
    assert [own.n for own in trials] == [bs.demonstration_size(0.9, 0.1, own, lot_size=30) for own in range(3)]
    assert trials[1].chance_at(0.06) == pytest.approx(hypergeom.cdf(1, 30, 2, trials[1].n))
    assert len(demonstration_trials(exact, 1 - 5e-9, 0, None)) == 2
    with pytest.raises(bs.InputError, match="cannot allow 3"):
        demonstration_trials(exact, 0.9, 3, 30)


def test_a_smaller_plan_shows_its_real_confidence():
    whole = plan_demonstration(Procedure("wilson"), 0.95, 0)
    plan = whole.by_bound
    assert whole.trial.n == 59
    assert (plan.n, plan.real_confidence) == (52, pytest.approx(1 - 0.95**52))
    assert plan.passing.line.y == pytest.approx((1 - plan.passing.line.x) ** 52)


@pytest.mark.parametrize(("method", "n"), [("wilson", 464), ("clopper-pearson", 503)])
def test_precision_at_an_assumed_p(method, n):
    assert plan_precision(Procedure(method), 0.05, 0.04).n == n


@pytest.mark.parametrize("procedure", [Procedure("wilson"), Procedure("cloglog"), Procedure("jeffreys", side="upper")])
@pytest.mark.parametrize("target", [0.3, 0.015])
def test_precision_at_the_worst_p(procedure, target):
    n, p = plan_precision(procedure, None, target).n, np.linspace(0, 1, 4001)
    worst = [bs.limits(size, procedure.method, side=procedure.side).expected_length(p).max() for size in (n, n - 1)]
    assert worst[0] <= target < worst[1]


def test_walds_point_at_n_1_is_no_plan():
    assert plan_precision(Procedure("wald"), 0.5, 0.58).n > 5


@pytest.mark.parametrize(
    ("method", "side", "p", "target", "words"),
    [
        ("wilson", "lower", 0.05, 0.06, "stops at 0%"),
        ("clopper-pearson", "upper", 0.99, 0.04, "stops at 100%"),
        ("jeffreys", "lower", 0.0, 0.001, "stops at 0%"),
        ("wald", "two-sided", 0.001, 0.04, "shrinks to a point"),
        ("wilson", "two-sided", None, 0.9, "shorter length"),
    ],
)
def test_a_target_that_any_sample_meets_is_refused(method, side, p, target, words):
    with pytest.raises(bs.InputError, match=words):
        plan_precision(Procedure(method, side=side), p, target)


@pytest.mark.parametrize("method", ["wilson", "clopper-pearson", "jeffreys", "wald", "arcsine-cc"])
@pytest.mark.parametrize(("p", "target"), [(0.05, 0.035), (0.02, 0.01), (0.3, 0.15)])
def test_a_lower_bounds_plan_lies_past_the_peak_of_its_length(method, p, target):
    plan = plan_precision(Procedure(method, side="lower"), p, target)
    lengths = [bs.limits(n, method, side="lower").expected_length(p) for n in range(plan.n - 1, plan.n + 40)]
    assert lengths[0] > target >= max(lengths[1:])
    assert plan.idle_share >= (1 - p) ** plan.n * (1 - 1e-12)


def test_a_length_that_wobbles_says_which_n_is_given():
    plan = plan_precision(Procedure("bootstrap"), 0.5, 0.2)
    meeting = [n for n in plan.tried if bs.limits(n, "bootstrap").expected_length(0.5) <= 0.2]
    assert (plan.is_steady, plan.n) == (False, meeting[0])
    assert plan.larger_miss == min(set(range(plan.n, plan.tried.stop)) - set(meeting), default=None)
    assert plan_precision(Procedure("wilson"), 0.5, 0.2).is_steady
