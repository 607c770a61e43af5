import numpy as np
import pytest
from scipy.special import comb

from binomscope import Cancelled
from binomscope._two_samples import difference_interval
from binomscope._two_samples.likeliest import difference_variance, with_difference
from binomscope._two_samples.samples import Samples
from binomscope._two_samples.stretches import Stretch
from binomscope._work import monitored


def all_tables(n1, n2):
    return Samples.flat(np.arange(n1 + 1)[:, None], n1, np.arange(n2 + 1), n2)


def difference_score(tables, delta):
    variance = difference_variance(tables, with_difference(tables, delta))
    return (tables.difference - delta) / np.sqrt(variance + 1e-100)


def binomial(n, p):
    x = np.arange(n + 1)
    return comb(n, x) * p**x * (1 - p) ** (n - x)


def chances(tables, delta, count):
    """Of each table, with a row for each p₂ on an even grid."""
    p2 = np.linspace(max(-delta, 0), min(1 - delta, 1), count)[:, None]
    n1, n2 = int(tables.n1[0]), int(tables.n2[0])
    first = binomial(n1, np.clip(p2 + delta, 0, 1))
    return (first[:, :, None] * binomial(n2, p2)[:, None, :]).reshape(count, -1)


def p_values(tables, delta, count=201):
    scores = difference_score(tables, delta)
    return (chances(tables, delta, count) @ (scores[:, None] >= scores - 1e-10)).max(axis=0)


def check_guarantee(n1, n2, tail):
    """Coverage is least just under a limit, so each is tried."""
    tables = all_tables(n1, n2)
    lower = difference_interval(*tables, "chan-zhang", tail, "lower").lower
    misses = [(chances(tables, delta, 401) @ (lower > delta)).max() for delta in np.unique(lower[lower > -1]) - 1e-12]
    assert 0.999 * tail < max(misses) <= tail * (1 + 1e-6)
    return tables, lower


def check_islands(tables, lower, tail, count):
    """No δ under a limit is accepted, and one just over it is. Returns how many tables have islands."""
    grid = np.linspace(-1, 1, count)[1:-1]
    is_kept = np.array([p_values(tables, delta) for delta in grid]) > tail
    assert not (is_kept & (grid[:, None] < lower - 1e-7)).any()
    assert all(p_values(tables, limit + 1e-8, 2001)[place] > tail * (1 - 1e-4) for place, limit in enumerate(lower))
    return (is_kept[:-1] & ~is_kept[1:]).any(axis=0).sum()


@pytest.mark.parametrize(
    ("n1", "n2", "tail"), [(1, 1, 0.025), (5, 5, 0.05), (2, 9, 0.005), (15, 16, 0.05), (16, 15, 0.05)]
)
def test_the_guarantee_holds(n1, n2, tail):
    check_guarantee(n1, n2, tail)


@pytest.mark.slow
@pytest.mark.parametrize("tail", [0.1, 0.05, 0.025, 0.005])
@pytest.mark.parametrize("sizes", [(2, 31), (5, 22), (6, 7), (8, 19), (10, 13), (11, 26), (14, 17), (18, 21)])
def test_each_tail_holds_at_unequal_sizes(sizes, tail):
    check_guarantee(*sizes, tail)
    check_guarantee(*sizes[::-1], tail)


def test_a_table_that_is_extreme_only_briefly_counts():
    assert difference_interval(11, 15, 1, 16, "chan-zhang", 0.05, "lower").lower == pytest.approx(0.3565, abs=5e-5)


@pytest.mark.parametrize(("n1", "n2"), [(1, 1), (15, 16), (40, 3), (2, 60)])
@pytest.mark.parametrize("width", [1, 1 / 8, 1 / 64])
def test_a_scores_slope_keeps_within_its_bounds(n1, n2, width):
    tables = all_tables(n1, n2)
    for start in np.arange(-1, 1, width):
        ends = np.full((2, tables.x1.size), [[start], [start + width]])
        stretch, delta = Stretch.of(tables, *ends), np.linspace(*ends, 18)[1:-1]
        slopes = np.diff(difference_score(tables, delta), axis=0) / np.diff(delta, axis=0)
        assert (stretch.least_slope * (1 + 1e-9) <= slopes).all()
        assert (slopes <= stretch.greatest_slope + 1e-9).all()


def test_the_limit_is_the_least_delta_that_is_accepted():
    assert check_islands(*check_guarantee(4, 11, 0.025), 0.025, 301) > 0


@pytest.mark.slow
@pytest.mark.parametrize(("n1", "n2", "tail"), [(12, 12, 0.025), (3, 40, 0.025), (9, 10, 1e-5)])
def test_larger_samples_by_brute_force(n1, n2, tail):
    check_islands(*check_guarantee(n1, n2, tail), tail, 801)


@pytest.mark.parametrize(("n1", "n2"), [(1, 30), (25, 25), (60, 7)])
def test_extreme_tables_form_a_staircase(n1, n2):
    scores = difference_score(all_tables(n1, n2), np.linspace(-0.999, 0.999, 41)[:, None]).reshape(41, n1 + 1, n2 + 1)
    assert (np.diff(scores, axis=0) < 0).all()
    assert (np.diff(scores, axis=1) >= 0).all()
    assert (np.diff(scores, axis=2) <= 0).all()


def test_mixed_sizes_and_swapped_samples():
    found = difference_interval([3, 0], [8, 5], [0, 3], [5, 8], "chan-zhang")
    assert found.lower.tolist() == (-found.upper[::-1]).tolist()


def test_it_can_be_cancelled():
    polls = iter(range(10**6))
    with monitored(lambda: next(polls) > 50), pytest.raises(Cancelled):
        difference_interval(300, 1000, 250, 1000, "chan-zhang")
