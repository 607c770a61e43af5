"""Averages, shares, curves and sweeps against brute force."""

from itertools import pairwise

import numpy as np
import pytest

import binomscope as bs
from binomscope._comparison.profiles import profile
from binomscope._evaluation.curves import Viewport
from binomscope._methods.procedure import Procedure
from support import brute_force

TABLES = [
    ("wilson", 12, 0.05),
    ("wald", 15, 0.05),
    ("recentered", 20, 1e-4),
    ("cloglog", 9, 0.1),
    ("bootstrap", 14, 0.05),
]
SCOPES = [((1, 1), (0, 1)), ((3.5, 31.5), (0, 1)), ((12, 12), (0.2, 0.8)), ((0.5, 0.5), (0, 0.3)), ((1, 1), (0.6, 0.9))]


@pytest.mark.parametrize(("method", "n", "alpha"), TABLES)
@pytest.mark.parametrize(("weight", "p_range"), SCOPES)
def test_averages(method, n, alpha, weight, p_range):
    table = bs.limits(n, method, alpha)

    def average(of_coverage):
        return brute_force.average(table, lambda p: of_coverage(brute_force.coverage(table, p)), weight, p_range, 2000)

    # The midpoint rule is this far off beside a singular weight, and at the edge of a share.
    tolerance, share_tolerance = 3e-6, 2e-4
    scope = {"weight": weight, "p_range": p_range}
    length = brute_force.average(table, lambda p: brute_force.expected_length(table, p), weight, p_range, 2000)
    assert table.mean_length(**scope) == pytest.approx(length, abs=tolerance)
    assert table.mean_coverage(**scope) == pytest.approx(average(lambda c: c), abs=tolerance)
    assert table.coverage_mae(**scope) == pytest.approx(average(lambda c: abs(c - 1 + alpha)), abs=tolerance)
    assert table.coverage_rmse(**scope) ** 2 == pytest.approx(average(lambda c: (c - 1 + alpha) ** 2), abs=tolerance)
    assert table.share_below(0.92, **scope) == pytest.approx(average(lambda c: c < 0.92), abs=share_tolerance)
    in_band = average(lambda c: (c >= 0.93) & (c <= 0.97))
    assert table.share_between(0.93, 0.97, **scope) == pytest.approx(in_band, abs=share_tolerance)


@pytest.mark.parametrize("n", [1, 30, 20_000])
def test_a_credible_interval_covers_its_level_on_average_under_its_own_prior(n):
    assert bs.limits(n, "hpd-uniform").mean_coverage() == pytest.approx(0.95, abs=1e-11)
    assert bs.limits(n, "hpd-jeffreys").mean_coverage((0.5, 0.5)) == pytest.approx(0.95, abs=1e-11)


def test_the_error_of_a_conservative_method_is_its_excess_coverage():
    table = bs.limits(300, "clopper-pearson")
    for weight in ((1, 1), (0.5, 2), (900, 100)):
        assert table.coverage_mae(weight) == pytest.approx(table.mean_coverage(weight) - 0.95, abs=1e-9)


def test_large_n_agrees_with_the_sums():
    table, p = bs.limits(200_000, "logit"), np.array([0, 1e-9, 3e-6, 1e-3, 0.31, 0.5, 0.999999, 1])
    np.testing.assert_allclose(table.coverage(p), brute_force.coverage(table, p), atol=1e-10)
    np.testing.assert_allclose(table.expected_length(p), brute_force.expected_length(table, p), rtol=1e-10)


def test_misses_keep_their_digits_at_tiny_alpha():
    table, p = bs.limits(400, "wilson", 1e-12), np.linspace(0.2, 0.8, 7)
    chance = brute_force.chances(400, p)
    np.testing.assert_allclose(table.left_noncoverage(p), (chance * (table.upper[:, None] < p)).sum(axis=0), rtol=1e-10)


def test_walds_extremes():
    table = bs.limits(20, "wald", 0.01)
    assert (table.min_coverage().value, table.min_coverage().p) == (0, 0)
    assert 0.97 < table.max_coverage().value < 0.99


@pytest.mark.parametrize("n", [1, 50, 700, 100_000])
@pytest.mark.parametrize("view", [Viewport((0, 1)), Viewport((1e-7, 1), log=True), Viewport((0.3, 0.3004))])
def test_no_spike_vanishes_from_a_curve(n, view):
    table, (curve,) = bs.limits(n, "jeffreys"), profile(Procedure("jeffreys"), n, view, "coverage").coverage
    assert (np.diff(curve.line.x) >= 0).all()
    assert curve.line.x.size < 3000
    edges = view.grid(view.bins)[::25]
    for low, high in pairwise(edges):
        drawn = curve.line.y[(curve.line.x >= low * (1 - 1e-12)) & (curve.line.x <= high * (1 + 1e-12))]
        assert drawn.min() <= table.min_coverage(p_range=(low, high)).value + 1e-9


def test_few_jumps_are_drawn_and_many_become_an_envelope():
    (few,), (many,) = (profile(Procedure("wilson"), n, Viewport((0, 1)), "coverage").coverage for n in (10, 5000))
    assert few.ceiling is None
    assert np.count_nonzero(np.diff(few.line.x) == 0) == 20
    assert many.ceiling.y.mean() > 0.95 > many.line.y.mean()


def test_smoothed_coverage_is_a_local_mean():
    (curve,) = profile(Procedure("wald"), 100, Viewport((0, 1)), "smoothed").coverage
    assert curve.line.x[100] == pytest.approx(0.2)
    assert curve.line.y[100] == pytest.approx(bs.limits(100, "wald").mean_coverage(p_range=(0.15, 0.25)), abs=1e-10)
