"""Whether lots differ: against enumeration, and by counting false alarms."""

import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

from binomscope import _cli
from binomscope._lots import pearson
from binomscope._lots.homogeneity import DRAWS, PLAINLY_DIFFERENT, Basis, Homogeneity, homogeneity
from binomscope._numerics.draws import hypergeometric
from binomscope._work import Cancelled, monitored


def judged(x, n):
    return homogeneity(np.array(x, np.int64), np.array(n, np.int64))


def brute_force(x, n):
    """In whole numbers, so that ties are exact."""

    def squares(counts):
        return sum(Fraction(count * count, size) for count, size in zip(counts, n, strict=True))

    tables = (t for t in itertools.product(*(range(min(size, sum(x)) + 1) for size in n)) if sum(t) == sum(x))
    ways = sum(math.prod(map(math.comb, n, table)) for table in tables if squares(table) >= squares(x))
    return ways / math.comb(sum(n), sum(x))


def spread(lots, low, high):
    """Sizes spaced evenly in their logarithm."""
    return np.geomspace(low, high, lots).round().astype(np.int64)


def test_two_defectives_in_one_of_twenty_lots():
    assert judged([2] + [0] * 19, [200] * 20) == Homogeneity(pytest.approx(199 / 3999, rel=1e-12), Basis.EXACT)


def test_one_lot_of_a_single_unit_hides_no_difference():
    x, n = [0, 10, 0, 10, 0], [5000] * 4 + [1]
    assert judged(x, n) == Homogeneity(pytest.approx(brute_force(x, n), rel=1e-11), Basis.EXACT)
    assert judged(x, n).p_value == pytest.approx(0.0011, abs=5e-5)
    for lots, size in ((4, 10**6), (60, 5000), (20_000, 5000)):
        assert judged([0, 10] * (lots // 2) + [0], [size] * lots + [1]).caution


@pytest.mark.parametrize("seed", range(40))
def test_small_tables_agree_with_brute_force(seed):
    random = np.random.default_rng(seed)
    n = random.choice([1, 2, 3, 6, 7], random.integers(2, 6))
    x = random.integers(n + 1)
    assert judged(x, n) == Homogeneity(pytest.approx(brute_force(x.tolist(), n.tolist()), rel=1e-11), Basis.EXACT)


def test_lots_of_a_billion_agree_with_brute_force():
    x, n = [7, 0, 1, 1], [10**9, 10**9, 10**9, 4 * 10**8]
    assert judged(x, n).p_value == pytest.approx(brute_force(x, n), rel=1e-11)


@pytest.mark.parametrize(
    ("x", "n"),
    [
        ([2] + [0] * 19, [200] * 20),
        ([1, 0, 1, 2, 0, 9], [1, 1, 30, 30, 70, 400]),
        ([1, 1, 0, 3, 1, 6], [1, 1, 2, 3, 7, 9]),
        ([9, 2, 3, 1], [10**9] * 3 + [10**8]),
    ],
)
def test_draws_follow_the_exact_law_and_count_ties(x, n):
    x, n, random = np.array(x), np.array(n), np.random.default_rng(1)
    if 2 * x.sum() > n.sum():
        x = n - x
    sampler, observed = pearson.Sampler(np.sort(n), x.sum()), pearson.terms(x, n, x.sum() / n.sum()).sum()
    drawn = np.concatenate([sampler.draw(random, 2000) for _ in range(20)])
    hits = int((drawn >= observed * (1 - 1e-11)).sum())
    assert stats.binomtest(hits, drawn.size, judged(x, n).p_value).pvalue > 0.001


def test_ties_count_in_a_table_too_long_to_enumerate():
    found = judged([2] + [0] * 39, [200] * 40)
    assert found == Homogeneity(pytest.approx(199 / 7999, rel=0.4), Basis.DRAWN)
    assert judged([1] + [0] * 39, [200] * 40).p_value == 1


@pytest.mark.parametrize("taken", [0, 5, 10**7, 3 * 10**12, 7 * 10**12 - 40])
def test_draws_from_more_units_than_numpy_takes(taken):
    left, right = np.array([2 * 10**12]), np.array([5 * 10**12])
    drawn = hypergeometric(np.random.default_rng(2), left, right, np.full(20_000, taken))
    variance = taken * 10 / 49 * (1 - taken / 7e12)
    assert abs((drawn - taken * 2 // 7).mean() - taken * 2 % 7 / 7) <= 4 * (variance / drawn.size) ** 0.5
    assert drawn.var() == pytest.approx(variance, rel=0.04)


def test_large_counts_take_chi_square():
    x, n = np.array([2000, 2150, 2100, 1990]), np.full(4, 10_000)
    assert judged(x, n) == Homogeneity(pytest.approx(stats.chi2_contingency([x, n - x]).pvalue), Basis.CHI_SQUARE)


@pytest.mark.parametrize(
    ("x", "n"), [([], []), ([3], [9]), ([3, 0], [9, 0]), ([0, 0], [5, 9]), ([5, 9], [5, 9]), ([0, 1] * 50, [1] * 100)]
)
def test_tables_that_cannot_show_a_difference(x, n):
    assert judged(x, n) == Homogeneity(1.0, Basis.EXACT)


@pytest.mark.parametrize(("lots", "rate"), [(5, 0.003), (50, 0.01), (50, 0.97), (5000, 0.02)])
def test_neither_order_nor_repeating_nor_counting_good_units_matters(lots, rate):
    random, n = np.random.default_rng(3), spread(lots, 1, 2000)
    x, order = random.binomial(n, rate), random.permutation(lots)
    assert judged(x, n) == judged(x, n) == judged(x[order], n[order]) == judged(n - x, n)


def test_drawing_can_be_cancelled():
    polls = itertools.count()
    with monitored(lambda: next(polls) > 2), pytest.raises(Cancelled):
        judged([0, 9] * 500, [500] * 1000)


@pytest.mark.parametrize(
    ("p_value", "basis", "words"),
    [
        (0.001301, Basis.EXACT, "p-value 0.0014, exact"),
        (0.005, Basis.EXACT, "p-value 0.005, exact"),
        (0.0, Basis.EXACT, "p-value under 0.0001, exact"),
        (1e-30, Basis.CHI_SQUARE, "p-value about 0.001 or less, by the χ² approximation"),
        (1 / (DRAWS + 1), Basis.DRAWN, "p-value about 0.001 or less, from 1,999 simulated tables)"),
        (0.0035, Basis.PARTLY_DRAWN, "p-value about 0.004, from 1,999 simulated tables, with a χ² approximation"),
    ],
)
def test_the_caution_rounds_up_and_says_how(p_value, basis, words):
    assert words in Homogeneity(p_value, basis).caution
    assert Homogeneity(PLAINLY_DIFFERENT, basis).caution == ""


def test_the_command_line_gives_the_caution(tmp_path, capsys):
    (tmp_path / "lots.csv").write_text("defective,inspected\n1,200\n40,200\n")
    assert _cli.main(["lots", str(tmp_path / "lots.csv"), "--pooled"]) == 0
    assert judged([1, 40], [200, 200]).caution in capsys.readouterr().err.splitlines()


SMALL_DESIGNS = {
    "100 lots of 50 at 0.1%": (np.full(100, 50), 0.001),
    "1,000 lots of 500 at 20 ppm": (np.full(1000, 500), 2e-5),
    "6 lots of 5 to 2,000 at 0.3%": (spread(6, 5, 2000), 0.003),
    "40 lots of 1 to 10,000 at 2%": (spread(40, 1, 10**4), 0.02),
    "3 lots of 12,000 at 1%": (np.full(3, 12_000), 0.01),
}
OTHER_DESIGNS = {
    "2 lots of 100 at 30%": (np.full(2, 100), 0.3),
    "10 lots of 50 at 6%": (np.full(10, 50), 0.06),
    "200 lots of 1 to 5 at 90%": (spread(200, 1, 5), 0.9),
    "300 lots of 12,000 at 1%": (np.full(300, 12_000), 0.01),
    "12 lots of 10^8 to 10^9 at 10 ppb": (spread(12, 10**8, 10**9), 1e-8),
}
LARGE_DESIGNS = {
    "3,000 lots of 2 at 50%": (np.full(3000, 2), 0.5),
    "3,000 lots of 50 at 6%": (np.full(3000, 50), 0.06),
    "3,000 lots of 1 to 10^9 at 10 ppm": (spread(3000, 1, 10**9), 1e-5),
    "40,000 lots of 100 at 0.1%": (np.full(40_000, 100), 0.001),
    "40,000 lots of 20 to 2,000 at 0.1%": (spread(40_000, 20, 2000), 0.001),
    "1,500 lots of 10^7 and one of 10 at 0.1%": (np.append(np.full(1500, 10**7), 10), 0.001),
}


def assert_few_false_alarms(n, rate, tables):
    random = np.random.default_rng(tables)
    alarms = sum(bool(homogeneity(random.binomial(n, rate), n).caution) for _ in range(tables))
    print(f"{alarms / tables:.2%} of {tables:,}")
    assert alarms <= stats.binom.isf(0.001, tables, PLAINLY_DIFFERENT)


@pytest.mark.parametrize("design", SMALL_DESIGNS)
def test_false_alarms_are_rare(design):
    assert_few_false_alarms(*SMALL_DESIGNS[design], 400)


@pytest.mark.slow
@pytest.mark.parametrize("design", SMALL_DESIGNS | OTHER_DESIGNS)
def test_false_alarms_over_many_tables(design):
    assert_few_false_alarms(*(SMALL_DESIGNS | OTHER_DESIGNS)[design], 5000)


@pytest.mark.slow
@pytest.mark.parametrize("design", LARGE_DESIGNS)
def test_false_alarms_in_tables_too_large_to_draw_whole(design):
    assert_few_false_alarms(*LARGE_DESIGNS[design], 1000)


@pytest.mark.parametrize(
    ("n", "rate"), [(np.full(300, 2), 0.3), (np.full(300, 50), 0.01), (spread(200, 20, 5000), 0.02)]
)
def test_the_fitted_law_has_the_moments_of_drawn_tables(n, rate):
    total = round(n.sum() * rate)
    shift, scale, freedom = pearson._fitted_law(n, total / n.sum())
    tables = np.random.default_rng(4).multivariate_hypergeometric(n, total, 10_000)
    drawn, law = pearson.terms(tables, n, total / n.sum()).sum(axis=1), stats.chi2(freedom, shift, scale)
    assert 0 < law.mean() - drawn.mean() + 0.04 * law.std() < 0.2 * law.std()
    assert drawn.std() == pytest.approx(law.std(), rel=0.03)
    assert stats.skew(drawn) == pytest.approx(law.stats("s"), abs=0.08)
