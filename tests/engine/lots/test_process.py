import numpy as np
import pytest
from scipy import stats

import binomscope as bs
from binomscope._lots import known_values
from binomscope._lots.process import Totals
from support.lot_tables import SIZES, incoming, simulated


def by_the_formula(x, n, tail):
    x, n = np.array(x), np.array(n)
    k, total, rate = len(n), n.sum(), x.sum() / n.sum()
    v = k / (k - 1) * ((x - rate * n) ** 2).sum() / total**2
    size = min(total, rate * (1 - rate) / v * (stats.t.isf(tail, total - 1) / stats.t.isf(tail, k - 1)) ** 2)
    found = rate * size
    return stats.beta.ppf(tail, found, size - found + 1), stats.beta.isf(tail, found + 1, size - found), size


def test_the_values_of_r():
    known = list(known_values())
    assert len(known) == 120
    for value in known:
        assert value.recompute() == pytest.approx(value.expected, abs=value.tolerance), value.subject


def test_incoming_lots():
    found = bs.process_interval(*incoming()[:2])
    assert (round(found.lower, 6), round(found.upper, 6), round(found.effective_n, 1)) == (0.015095, 0.027563, 2168.1)


def test_the_formula_on_random_tables_and_every_side():
    random = np.random.default_rng(3)
    for _ in range(60):
        n = random.integers(2, 10 ** random.integers(1, 8), random.integers(5, 30))
        x = random.binomial(n, random.beta(0.5, random.choice([0.5, 20]), n.size))
        alpha = random.choice([0.2, 0.05, 1e-4])
        if not x.any():
            continue
        found = bs.process_interval(x, n, alpha / 2 * 2)
        assert (found.lower, found.upper, found.effective_n) == pytest.approx(by_the_formula(x, n, alpha / 2), rel=1e-7)
        lower, upper = (bs.process_interval(x, n, alpha / 2, side) for side in ("lower", "upper"))
        assert (lower.lower, lower.upper, upper.lower, upper.upper) == (found.lower, 1, 0, found.upper)
        assert 1 - bs.process_interval(n - x, n, alpha).lower == pytest.approx(found.upper)


@pytest.mark.parametrize("x", [[0] * 5, [7, 14, 21, 49, 77], [30, 60, 90, 210, 330]])
def test_lots_of_exactly_one_rate_pay_only_for_being_few(x):
    found = bs.process_interval(x, [30, 60, 90, 210, 330])
    assert found.effective_n == pytest.approx(720 * (stats.t.isf(0.025, 719) / stats.t.isf(0.025, 4)) ** 2)
    assert found.lower <= found.estimate <= found.upper


def test_the_effective_sample_is_never_larger_than_the_real_one():
    found, pooled = bs.process_interval([10, 10, 10, 10, 11], 100), bs.interval(51, 500, "clopper-pearson")
    assert (found.effective_n, found.lower, found.upper) == pytest.approx((500, pooled.lower, pooled.upper))


@pytest.mark.parametrize("alpha", [1e-12, 0.5])
@pytest.mark.parametrize("side", ["two-sided", "lower", "upper"])
@pytest.mark.parametrize("x", [[10**9, 0, 0, 0, 0], [1, 0, 0, 0, 0], [10**9] * 4 + [1], [5 * 10**8] * 5])
def test_extremes(x, side, alpha):
    found = bs.process_interval(x, 10**9, alpha, side)
    assert 0 <= found.lower <= found.estimate <= found.upper <= 1


@pytest.mark.parametrize(
    ("x", "n", "cause"),
    [([1] * 4, 9, "at least 5 lots"), (1, 9, "lists"), ([[1] * 5] * 2, 9, "lists"), ([10] * 5, 9, "more than")],
)
def test_refusals(x, n, cause):
    with pytest.raises(bs.InputError, match=cause):
        bs.process_interval(x, n)


@pytest.mark.slow
@pytest.mark.parametrize("mean", [0.02, 0.15])
@pytest.mark.parametrize(
    ("variation", "lots", "pooled", "covers", "too_low"),
    [
        (0, 5, (95, 95), (96, 98), (3, 5)),
        (0, 120, (95, 95), (96, 98), (3, 5)),
        (0.5, 5, (38, 78), (92, 95), (6, 8)),
        (0.5, 30, (38, 78), (94, 94), (6, 6)),
        (1, 5, (19, 54), (91, 91), (11, 11)),
        (1, 30, (19, 54), (94, 94), (8, 8)),
    ],
)
def test_the_coverage_that_the_docs_state(mean, variation, lots, pooled, covers, too_low):
    n, tables = np.resize(SIZES, lots), 20_000
    x = simulated(np.random.default_rng(lots), n, mean, variation, tables)
    totals = Totals.of(x.ravel(), np.tile(n, tables), np.arange(tables).repeat(lots), tables)
    wilson, (lower, upper) = bs.interval(totals.x, totals.n), totals.limits(0.05, "two-sided")
    found = [
        (wilson.lower <= mean) & (mean <= wilson.upper),
        (lower <= mean) & (mean <= upper),
        totals.limits(0.05, "upper")[1] < mean,
    ]
    for hits, (least, most) in zip(found, (pooled, covers, too_low), strict=True):
        # Half a point of rounding, and three standard errors of a difference between two simulations.
        slack = 0.5 + 300 * np.sqrt(2 * hits.var() / tables)
        assert least - slack <= 100 * hits.mean() <= most + slack
