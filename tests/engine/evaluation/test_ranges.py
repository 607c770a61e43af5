"""Tables that hold only the counts that matter in a range of p."""

import numpy as np
import pytest
from scipy import stats

import binomscope as bs
from binomscope._comparison import QUANTITIES, Scope, profile, summarise, table_size, worst_over_all_p
from binomscope._evaluation import Viewport, counts_that_matter
from binomscope._methods import CATALOGUE, Procedure

BILLION = 10**9
AWKWARD = ["wald", "recentered-exact-ends", "bootstrap-bc", "logit", "cloglog", "blaker", "clopper-pearson"]


def summaries(table, weight, **scope):
    averages = (table.mean_coverage, table.mean_length, table.coverage_rmse, table.coverage_mae)
    return [
        table.min_coverage(**scope).value,
        table.max_coverage(**scope).value,
        *(average(weight, **scope) for average in averages),
        table.share_below(0.945, weight, **scope),
        table.share_between(0.94, 0.96, weight, **scope),
        table.share_as_close("wilson", weight, **scope),
    ]


def summed(n, method, p, side="two-sided"):
    """Coverage and length from single intervals and SciPy's probabilities."""
    reach = 12 * np.sqrt(n * p * (1 - p)) + 60
    x = np.arange(max(0, int(n * p - reach)), min(n, int(n * p + reach)) + 1)
    chance = stats.binom.pmf(x, n, p) if p <= 0.5 else stats.binom.pmf(n - x, n, 1 - p)
    found = bs.interval(x, n, method, side=side)
    return chance @ ((found.lower <= p) & (p <= found.upper)), chance @ (found.upper - found.lower)


@pytest.mark.parametrize("n", [1, 40, 5000, BILLION])
@pytest.mark.parametrize("p_range", [(0, 1e-9), (1e-7, 1e-3), (0.3, 0.31), (0.999, 1)])
def test_the_counts_left_out_have_no_chance(n, p_range):
    counts, p = counts_that_matter(n, p_range), np.linspace(*p_range, 9)
    assert (stats.binom.cdf(counts[0] - 1, n, p) + stats.binom.sf(counts[-1], n, p)).max() < 1e-24


@pytest.mark.parametrize("method", AWKWARD)
@pytest.mark.parametrize(
    ("p_range", "weight", "alpha", "side"),
    [
        ((0, 0.004), (0.5, 300), 0.05, "two-sided"),
        ((0.995, 1), (1, 1), 0.05, "lower"),
        ((0.49, 0.51), (900, 1000), 1e-4, "two-sided"),
    ],
)
def test_a_part_agrees_with_the_whole_table(method, p_range, weight, alpha, side):
    whole, part = bs.limits(2000, method, alpha, side), bs.limits(2000, method, alpha, side, p_range=p_range)
    assert part.x.size < 600
    np.testing.assert_allclose([part.lower, part.upper], [whole.lower[part.x], whole.upper[part.x]], rtol=1e-10)
    assert summaries(part, weight) == pytest.approx(summaries(whole, weight, p_range=p_range), rel=1e-7, abs=1e-11)
    p = np.linspace(*p_range, 38)
    for curve in ("coverage", "left_noncoverage", "right_noncoverage", "expected_length"):
        np.testing.assert_allclose(getattr(part, curve)(p), getattr(whole, curve)(p), rtol=1e-9, atol=1e-24)


@pytest.mark.parametrize("entry", CATALOGUE, ids=lambda entry: entry.id)
def test_rare_defects_and_high_reliability_at_the_largest_n(entry):
    n = 2000 if entry.needs_whole_table else entry.max_n
    for p_range in ((0, 12 / n), (1 - 12 / n, 1)):
        table = bs.limits(n, entry.id, p_range=p_range)
        assert table.x.size < 100
        for p in np.linspace(*p_range, 8)[[1, 5]]:
            expected = summed(n, entry.id, p)
            assert (table.coverage(p), table.expected_length(p)) == pytest.approx(expected, rel=1e-7, abs=0)
        grid = np.linspace(*p_range, 4001)
        coverage = table.coverage((grid[1:] + grid[:-1]) / 2)
        assert table.mean_coverage() == pytest.approx(coverage.mean(), abs=3e-4)
        assert table.min_coverage().value <= coverage.min() + 1e-12
        if entry.guaranteed:
            assert table.min_coverage().value >= 0.95 - 1e-11


@pytest.mark.parametrize("method", ["wilson", "logit", "jeffreys"])
def test_the_window_sees_the_same_near_1_as_near_0(method):
    procedure, ranges = Procedure(method), [(0.0, 2.0**-26), (1 - 2.0**-26, 1.0)]
    columns = tuple(name for name in QUANTITIES if name not in ("coverage", "expected_length"))
    low, high = (summarise(procedure, BILLION, Scope(p_range), columns).values for p_range in ranges)
    high["left_noncoverage"], high["right_noncoverage"] = high["right_noncoverage"], high["left_noncoverage"]
    assert high.pop("mean_length") == pytest.approx(low.pop("mean_length"), rel=1e-7, abs=0)
    # Near 1, neighbouring floats are 1e-7 of an expected count apart.
    assert high == pytest.approx(low, rel=0, abs=2e-7)
    low, high = (profile(procedure, BILLION, Viewport(span), "smoothed") for span in ranges)
    np.testing.assert_allclose(high.coverage[0].line.y[::-1], low.coverage[0].line.y, atol=1e-3)
    np.testing.assert_allclose(high.length.line.y[::-1], low.length.line.y, rtol=1e-6)


def test_a_common_rate_at_large_n():
    n = 10**8
    table = bs.limits(n, "agresti-coull", p_range=(0.3, 0.30001))
    assert (table.coverage(0.300004), table.expected_length(0.300004)) == pytest.approx(
        summed(n, "agresti-coull", 0.300004), rel=1e-9
    )
    assert 0.9499 < table.min_coverage().value < table.mean_coverage() < 0.9501


def test_a_part_refuses_what_lies_outside_it():
    table = bs.limits(BILLION, p_range=(1e-9, 4e-8))
    assert table.mean_length() == table.mean_length(p_range=(1e-9, 4e-8)) != table.mean_length(p_range=(1e-9, 1e-8))
    for ask in (
        lambda: table.coverage([2e-8, 5e-8]),
        lambda: table.expected_length(0),
        lambda: table.min_coverage(p_range=(0.0, 1.0)),
        lambda: table.mean_coverage(p_range=(0, 1e-8)),
    ):
        with pytest.raises(bs.InputError, match="for p from 1e-09 to 4e-08"):
            ask()


@pytest.mark.parametrize(("n", "method"), [(BILLION, "wilson"), (10**6, "blaker")])
def test_too_wide_a_range_is_refused(n, method):
    with pytest.raises(bs.InputError, match="Narrow the range of p"):
        bs.limits(n, method, p_range=(0.2, 0.4))


def test_the_size_of_a_table_is_known_beforehand():
    assert table_size(Procedure("wilson"), BILLION, (0, 4e-8)) == bs.limits(BILLION, p_range=(0, 4e-8)).x.size
    assert table_size(Procedure("wilson"), 500, (0, 0.001)) == 501
    assert table_size(Procedure("santner"), 5000, (0, 0.001)) == 5001


def test_the_worst_coverage_says_how_well_it_is_known():
    small, large = (worst_over_all_p(Procedure("wilson"), n) for n in (50, BILLION))
    assert (small.dip, small.is_exact, small.proved) == (bs.limits(50).min_coverage(), True, None)
    assert not large.is_exact
    # Just below L(1) only x = 0 covers.
    assert large.dip.p == bs.interval(1, BILLION).lower
    assert large.dip.value == pytest.approx(np.exp(-BILLION * large.dip.p))
    assert worst_over_all_p(Procedure("wald"), BILLION).is_exact
    guaranteed = worst_over_all_p(Procedure("blaker", side="upper"), BILLION)
    assert (guaranteed.proved, guaranteed.is_exact) == (0.95, False)
    assert guaranteed.dip.value == pytest.approx(0.95)


@pytest.mark.parametrize("scope", [Scope((1 - 1e-11, 1.0), (0.5, 0.5)), Scope((0.0, 1e-8), (0.001, 1e6))])
def test_mean_misses_and_coverage_add_up_where_one_float_holds_much_weight(scope):
    shares = ("left_noncoverage", "mean_coverage", "right_noncoverage")
    values = summarise(Procedure("wald"), BILLION, scope, shares).values
    assert sum(values[name] for name in shares) == pytest.approx(1, abs=1e-9)
