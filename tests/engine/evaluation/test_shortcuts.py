"""What saves work changes no result."""

import mpmath as mp
import numpy as np
import pytest
from scipy import stats

import binomscope as bs
from binomscope._evaluation import Viewport, coverage_curve, extremes, mean_coverages, min_coverages, pieces
from binomscope._methods import CATALOGUE, Procedure
from binomscope._numerics import beta_tails, inside_run_floor
from support import brute_force, precise


@pytest.mark.parametrize("n", [1, 7, 1000, 10**9])
def test_the_floor_of_a_run_lies_just_under_its_chance(n):
    random = np.random.default_rng(n)
    p = np.concatenate([[0, 1], random.random(500), 10 ** random.uniform(-12, 0, 500)])
    ends = np.round(n * p + random.normal(0, 2, (2, p.size)) * np.sqrt(n * p * (1 - p) + 1))
    first, last = np.sort(np.clip(ends, 0, n), axis=0)
    law = stats.binom(n, p)
    shortfall = law.cdf(last) - law.cdf(first - 1) - inside_run_floor(first, last, n, p)
    assert (shortfall >= -1e-7).all()
    assert (shortfall <= law.pmf(first) + law.pmf(last) + 1e-7).all()


@pytest.mark.parametrize(("alpha", "side", "p_range"), [(0.05, "two-sided", (0.0, 1.0)), (1e-4, "upper", (0.1, 0.95))])
def test_bounds_never_rule_out_the_minimum(alpha, side, p_range, monkeypatch):
    methods = [entry.id for entry in CATALOGUE if entry.cost < 40]
    tables = [table for method in methods for table in Procedure(method, alpha, side).tables([3, 20, 401])]
    quick = min_coverages(tables, p_range)
    monkeypatch.setattr(extremes, "_BOUNDS_FROM", np.inf)
    monkeypatch.setattr(pieces, "_FLOOR_FROM", np.inf)
    for found, full in zip(quick, min_coverages(tables, p_range), strict=True):
        assert (found.value, found.p) == pytest.approx((full.value, full.p), abs=1e-12)


@pytest.mark.parametrize(("a", "deviations"), [(3300, 0.3), (6100, 2), (39_000, 7)])
@pytest.mark.parametrize("ratio", [1, 1000])
def test_the_short_series_keeps_its_digits_at_its_limit(a, deviations, ratio):
    a *= 1 + 1 / ratio
    b = a * ratio
    for sign in (-1, 1):
        p = (a + sign * deviations * np.sqrt(a * b / (a + b))) / (a + b)
        with mp.workdps(precise.DIGITS):
            expected = [float(tail) for tail in precise.beta_tails(a, b, p)]
        found = [tails[0] for tails in beta_tails(a, b, np.full(300, p), 1 - p)]
        assert found == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize("method", ["wilson", "bootstrap", "wald", "recentered"])
@pytest.mark.parametrize("span", [(0.0, 1.0), (0.0, 0.5), (0.013, 0.3), (0.7, 1.0)])
def test_a_curve_and_its_samples_are_the_coverage(method, span):
    table, curve = bs.limits(20, method), coverage_curve(Procedure(method).table(20), Viewport(span))
    np.testing.assert_allclose(curve.samples.y, brute_force.coverage(table, curve.samples.x), atol=1e-13)
    x, y = curve.line.x, curve.line.y
    assert (x[0], x[-1]) == span
    either_side = [brute_force.coverage(table, np.clip(x + step, 0, 1)) for step in (-1e-13, 1e-13)]
    assert np.abs(either_side - y).min(axis=0).max() < 1e-10


@pytest.mark.parametrize("p_range", [(0.0, 1.0), (0.1, 0.9), (0.0, 0.02), (0.3, 1.0)])
@pytest.mark.parametrize("method", ["wald", "wald-exact-ends", "bootstrap-bc", "cloglog", "sterne"])
@pytest.mark.parametrize("side", ["two-sided", "upper"])
def test_a_batch_gives_what_its_tables_give_alone(method, side, p_range):
    procedure, sizes = Procedure(method, 0.01, side), [7, 1, 40, 40, 2, 133]
    alone = [procedure.table(n) for n in sizes]
    mixed = [*alone, Procedure("wilson").table(5000, p_range), Procedure("jeffreys").table(9)]
    for batch, tables in ((procedure.tables(sizes), alone), (mixed, mixed)):
        least = [min_coverages([table], p_range)[0].value for table in tables]
        assert [own.value for own in min_coverages(batch, p_range)] == pytest.approx(least, abs=1e-12)
        for weight in ((1.0, 1.0), (2.0, 5.0)):
            means = [mean_coverages([table], weight, p_range)[0] for table in tables]
            assert mean_coverages(batch, weight, p_range) == pytest.approx(means, abs=1e-12)
