from fractions import Fraction
from itertools import accumulate, product
from math import comb

import numpy as np
import pytest
from scipy.stats import binom, hypergeom

from binomscope import InputError
from binomscope._control import control_limits, known_values
from binomscope._control.limits import Process


def masses(n, rate):
    return [comb(n, k) * rate**k * (1 - rate) ** (n - k) for k in range(n + 1)]


def process(x, n, baseline=None):
    return Process(np.array(x, float), np.array(n, float), baseline)


def tables(count):
    random = np.random.default_rng(15)
    for _ in range(count):
        n = random.integers(1, 70, random.integers(2, 9))
        yield random.binomial(n, random.beta(0.6, 0.6) * random.uniform(0.5, 1, n.size)).tolist(), n.tolist()


def test_the_limits_of_r():
    values = list(known_values())
    assert len(values) == 150
    assert [own.subject for own in values if not abs(own.recompute() - own.expected) <= own.tolerance] == []


def test_exact_limits_by_fractions():
    for x, n in tables(40):
        found, centre = control_limits(x, n), Fraction(sum(x), sum(n))
        for lot, size in enumerate(n):
            mass = masses(size, centre)
            tails = [min(up_to, 1 - up_to + own) for own, up_to in zip(mass, accumulate(mass), strict=True)]
            quiet = [k for k, tail in enumerate(tails) if tail > Fraction("0.00135")]
            assert (found.lower[lot], found.upper[lot]) == (quiet[0] / size, quiet[-1] / size)
            assert found.signals[lot] == (x[lot] not in quiet)


@pytest.mark.parametrize("kind", ["exact", "p", "laney"])
def test_false_alarms_by_a_plain_sum_and_the_mirror_image(kind):
    for x, n in tables(40):
        found = control_limits(x, n, kind)
        expected = sum(
            mass
            for size, lower, upper in zip(n, found.lower, found.upper, strict=True)
            for k, mass in enumerate(masses(size, found.centre))
            if not lower <= k / size <= upper
        )
        if kind != "laney":
            assert process(x, n).false_alarms_at_centre(kind) == pytest.approx(expected, abs=1e-12)
        mirrored = control_limits(np.subtract(n, x), n, kind)
        assert 1 - mirrored.upper == pytest.approx(found.lower, abs=1e-12)
        assert mirrored.signals.tolist() == found.signals.tolist()


def test_three_sigma_cries_wolf_for_rare_defects():
    assert process([0, 1], [50, 50]).false_alarms_at_centre("p") / 2 == pytest.approx(0.0138, abs=5e-5)


@pytest.mark.parametrize("kind", ["exact", "p"])
def test_the_false_alarms_announced_are_the_mean_over_all_tables_at_a_steady_rate(kind):
    n, rate, announced, found = [3, 8, 14], 0.2, 0.0, 0.0
    for x in product(*(range(size + 1) for size in n)):
        chance, own = binom.pmf(x, n, rate).prod(), process(x, n)
        announced, found = announced + chance * own.false_alarms(kind), found + chance * own.limits(kind).signals.sum()
    assert announced == pytest.approx(found, rel=1e-9) and found > 0


@pytest.mark.parametrize(("total", "lots"), [(2, 5000), (900, 5000), (30_000, 1500), (400, 20)])
def test_false_alarms_among_many_lots(total, lots):
    x = np.bincount(np.arange(total) % lots, minlength=lots)
    limits = control_limits(x, 200)
    law = hypergeom(200 * lots, total, 200)
    expected = lots * (law.cdf(round(limits.lower[0] * 200) - 1) + law.sf(round(limits.upper[0] * 200)))
    assert process(x, [200] * lots).false_alarms("exact") == pytest.approx(expected, rel=0.01)


def test_no_figure_is_given_where_an_estimate_is_taken_for_certain():
    x, n = [100, 104, 101, 97], [1000] * 4
    assert [process(x, n).false_alarms("laney"), process(x, n, 2).false_alarms("p")] == [None, None]


def test_later_lots_are_judged_by_fishers_test_in_fractions():
    for x, n in tables(25):
        first = len(x) // 2
        found, total, units = control_limits(x, n, baseline=first), sum(x[:first]), sum(n[:first])
        alone = control_limits(x[:first], n[:first])
        assert (found.centre, found.upper[:first].tolist()) == (alone.centre, alone.upper.tolist())
        for lot, size in list(enumerate(n))[first:]:
            quiet = []
            for k in range(size + 1):
                ways = [comb(size, j) * comb(units, total + k - j) for j in range(total + k + 1)]
                quiet += [k] * (Fraction(min(sum(ways[: k + 1]), sum(ways[k:])), sum(ways)) > Fraction("0.00135"))
            assert (found.lower[lot], found.upper[lot]) == (quiet[0] / size, quiet[-1] / size)
            assert found.signals[lot] == (x[lot] not in quiet)


def test_a_short_baseline_keeps_the_false_alarms_that_plain_limits_would_not():
    fisher = plain = 0.0
    for total in range(20):
        later = control_limits([total, 0], [250, 50], baseline=1)
        as_if_known = binom.isf(0.00135, 50, total / 250) if total else 0
        fisher += binom.pmf(total, 250, 0.01) * binom.sf(round(later.upper[1] * 50), 50, 0.01)
        plain += binom.pmf(total, 250, 0.01) * binom.sf(as_if_known, 50, 0.01)
    assert (fisher < 0.00135, plain) == (True, pytest.approx(0.035, abs=5e-4))


@pytest.mark.parametrize("kind", ["exact", "p", "laney"])
def test_later_lots_do_not_move_the_limits(kind):
    calm, wild = (control_limits([5, 9, 4, 8, *later], 100, kind, baseline=4) for later in ([6, 7], [0, 90]))
    assert (calm.upper.tolist(), calm.sigma) == (wild.upper.tolist(), wild.sigma)
    assert (calm.signals.any(), wild.signals[-1]) == (False, True)
    whole = control_limits([5, 9, 4], 100, kind, baseline=3)
    assert whole.upper.tolist() == control_limits([5, 9, 4], 100, kind).upper.tolist()


@pytest.mark.parametrize(
    ("kind", "baseline", "cause"),
    [
        ("exact", 0, "at least 1"),
        ("exact", 4, "more lots than the 3"),
        ("exact", 0.02, "whole number"),
        ("exact", "2", "must be a number"),
        ("laney", 1, "at least two lots"),
    ],
)
def test_a_bad_baseline(kind, baseline, cause):
    with pytest.raises(InputError, match=cause):
        control_limits([1, 2, 3], 50, kind, baseline=baseline)


def test_rounding_decides_no_tie():
    assert control_limits([19, 1, 20, 0], 100, "p").signals.tolist() == [False, False, True, True]
    assert control_limits([1, 26], [1, 19_999]).signals.tolist() == [True, False]
    assert not control_limits([1, 3, 7], [49, 147, 343], "laney").signals.any()


@pytest.mark.parametrize("kind", ["exact", "p", "laney"])
@pytest.mark.parametrize("rate", [0, 1])
def test_lots_that_are_all_good_or_all_bad(kind, rate):
    found = control_limits([5 * rate, 9 * rate], [5, 9], kind)
    assert (found.centre, *found.lower, *found.upper, found.signals.any()) == (rate, rate, rate, rate, rate, False)


@pytest.mark.parametrize("x", [3, 10**4, 4 * 10**8])
def test_huge_samples(x):
    n = 10**9
    most = round(control_limits([x, x], n).upper[0] * n)
    assert binom.sf(most, n, x / n) <= 0.00135 < binom.sf(most - 1, n, x / n)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([], []), "at least one lot"),
        (([[1]], [[5]]), "a number for each lot"),
        (([1, 2], [5, 5, 5]), "do not match"),
        (([6], [5]), "cannot be more"),
        (([1], [10**10]), "at most 1,000,000,000"),
        (([1], [5], "np"), "'exact', 'p' or 'laney'"),
        (([1], [5], "laney"), "at least two lots"),
    ],
)
def test_bad_input(arguments, cause):
    with pytest.raises(InputError, match=cause):
        control_limits(*arguments)
