from fractions import Fraction
from itertools import accumulate
from math import comb

import numpy as np
import pytest
from scipy.stats import binom

from binomscope import InputError
from binomscope._control import control_limits, known_values
from binomscope._control.limits import Process


def masses(n, rate):
    return [comb(n, k) * rate**k * (1 - rate) ** (n - k) for k in range(n + 1)]


def tables(count):
    random = np.random.default_rng(15)
    for _ in range(count):
        n = random.integers(1, 70, random.integers(2, 9))
        yield random.binomial(n, random.beta(0.6, 0.6) * random.uniform(0.5, 1, n.size)).tolist(), n.tolist()


def test_the_limits_of_r():
    values = list(known_values())
    assert len(values) == 132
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
        assert Process(np.array(x, float), np.array(n, float)).false_alarms(found) == pytest.approx(expected, abs=1e-12)
        mirrored = control_limits(np.subtract(n, x), n, kind)
        assert 1 - mirrored.upper == pytest.approx(found.lower, abs=1e-12)
        assert mirrored.signals.tolist() == found.signals.tolist()


def test_three_sigma_cries_wolf_for_rare_defects():
    process = Process(np.array([0.0, 1.0]), np.array([50.0, 50.0]))
    assert process.false_alarms(process.limits("p")) / 2 == pytest.approx(0.0138, abs=5e-5)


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
