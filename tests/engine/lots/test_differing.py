import numpy as np
import pytest
from scipy import integrate, stats

import binomscope as bs
from binomscope._lots.differing import chance_not_higher
from support.lot_tables import SIZES, incoming, simulated


def conclusions(*given, **options):
    return {group.name: group.conclusion for group in bs.compare_groups(*given, **options)}


def melded(x1, n1, x2, n2):
    first, second = stats.beta(x1, n1 - x1 + 1), stats.beta(x2 + 1, n2 - x2)
    return integrate.quad(lambda u: first.cdf(second.isf(u)), 0, 1, epsabs=1e-13, points=[1e-9, 1e-6, 1e-3])[0]


def test_whole_counts_give_fishers_p_value():
    random = np.random.default_rng(1)
    n = random.integers(1, 10 ** random.integers(1, 6, (2, 3000)))
    x = random.binomial(n, random.beta(0.3, 0.6, 3000) * random.uniform(0.7, 1, (2, 3000)))
    exact = stats.hypergeom.sf(x[0] - 1, n.sum(axis=0), x.sum(axis=0), n[0])
    found = chance_not_higher(*((own * 1.0, size - own * 1.0) for own, size in zip(x, n, strict=True)))
    matters = exact > 1e-16
    assert found[matters] == pytest.approx(exact[matters], rel=1e-7)
    assert found[~matters].max() < 2e-16


@pytest.mark.parametrize(
    "counts", [(0.3, 2.5, 0.02, 40.0), (33.4, 723.2, 14.1, 1300.5), (2.2, 2.3, 0.0, 7.7), (0.01, 1.2, 0.9, 1.0)]
)
def test_fractional_counts_against_another_integration(counts):
    x1, n1, x2, n2 = (np.array([own]) for own in counts)
    assert chance_not_higher((x1, n1 - x1), (x2, n2 - x2))[0] == pytest.approx(melded(*counts), rel=1e-6)


def test_incoming_suppliers():
    groups = bs.compare_groups(*incoming())
    assert conclusions(*incoming()) == {"Corex": "higher", "Borg": "not shown", "Acme": "lower", "Delta": "lower"}
    assert (groups[0].name, round(groups[0].lower, 5), round(groups[0].upper, 5)) == ("Corex", 0.03166, 0.06569)
    assert [sum(getattr(group, key) for group in groups) for key in ("lots", "n")] == [120, 22_510]


@pytest.mark.parametrize("reference", [None, "Borg"])
def test_the_p_values_follow_from_the_effective_samples(reference):
    x, n, names = map(np.array, incoming())
    m = 3 if reference else 4
    own = {name: (x[names == name], n[names == name]) for name in names}
    size = {name: bs.process_interval(*lots, 0.05 / m).effective_n for name, lots in own.items()}
    for group in bs.compare_groups(x, n, names, reference=reference):
        if group.name == reference:
            assert (group.p_value, group.conclusion) == (None, "not shown")
            continue
        others = [reference] if reference else [name for name in own if name != group.name]
        units = sum(own[name][1].sum() for name in others)
        rest = units**2 / sum(own[name][1].sum() ** 2 / size[name] for name in others)
        first = group.estimate * size[group.name], size[group.name]
        second = sum(own[name][0].sum() for name in others) / units * rest, rest
        expected = min(2 * m * min(melded(*first, *second), melded(*second, *first)), 1)
        assert group.p_value == pytest.approx(expected, rel=1e-4)


def test_plain_samples_get_fishers_test_and_clopper_pearson():
    first, second = bs.compare_groups([18, 6], [400, 380], ["before", "after"])
    assert first.p_value == pytest.approx(2 * stats.fisher_exact([[18, 382], [6, 374]], "greater").pvalue)
    assert (first.conclusion, second.conclusion) == ("higher", "lower")
    assert first.upper == pytest.approx(bs.interval(18, 400, "clopper-pearson").upper)
    # The one-sided p-value is 1/20 exactly.
    assert conclusions([3, 0], [3, 3], [1, 2], 0.1) == {1: "higher", 2: "lower"}


def test_a_group_of_few_lots_gets_no_conclusion_beside_larger_ones():
    small, large = bs.compare_groups([1, 2, 1, 0, 1, 60], 100, ["a"] * 5 + ["b"])
    assert (small.name, small.conclusion, small.p_value, large.conclusion) == ("b", "not shown", None, "lower")
    assert small.lower == pytest.approx(bs.interval(60, 100, "clopper-pearson").lower)


def test_one_group_and_missing_names():
    assert conclusions([1, 2], 9, ["a", "a"]) == {"a": "not shown"}
    assert set(conclusions([1, 2, 3, 4], 9, [np.nan, float("nan"), None, 7])) == {None, 7}


@pytest.mark.parametrize("alpha", [1e-12, 0.5])
@pytest.mark.parametrize("x", [[0] * 10, [10**9] * 10, [10**9, *[0] * 9], [10**9] * 5 + [0] * 5, [1, *[10**9] * 9]])
def test_extremes(x, alpha):
    for group in bs.compare_groups(x, 10**9, [0] * 5 + [1] * 5, alpha):
        assert 0 <= group.lower <= group.estimate <= group.upper <= 1
        assert 0 <= group.p_value <= 1


@pytest.mark.parametrize(
    ("groups", "reference", "cause"),
    [("ab", None, "a list"), (["a"], None, "1 names"), ([[1], [2]], None, "a list"), (["a", "b"], "c", "not one of")],
)
def test_refusals(groups, reference, cause):
    with pytest.raises(bs.InputError, match=cause):
        bs.compare_groups([1, 2], 9, groups, reference=reference)


def test_the_limit_on_groups():
    assert len(bs.compare_groups([1] * 1000, 9, range(1000))) == 1000
    with pytest.raises(bs.InputError, match="limit is 1,000"):
        bs.compare_groups([1] * 1001, 9, range(1001))


def false_namings(groups, lots, mean, variation, tables):
    """The percentage of tables in which some group is named: allowing for the lots, and from the totals."""
    n, names = np.tile(np.resize(SIZES, lots), groups), np.arange(groups).repeat(lots)
    named = np.zeros(2)
    for x in simulated(np.random.default_rng(groups * lots), n, mean, variation, tables):
        totals = np.bincount(names, x), np.bincount(names, n), range(groups)
        named += [set(conclusions(*given).values()) != {"not shown"} for given in ((x, n, names), totals)]
    return 100 * named / tables


def test_varying_lots_of_one_mean_are_seldom_named():
    by_lots, by_totals = false_namings(4, 10, 0.15, 0.5, 150)
    assert by_lots < 8
    assert by_totals > 50


@pytest.mark.slow
@pytest.mark.parametrize(
    ("groups", "lots", "variation", "by_lots", "by_totals"),
    [
        (4, 5, 0, (0.1, 0.5), (3, 4)),
        (4, 30, 0, (2.0, 2.6), (4, 4)),
        (4, 5, 0.5, (1.4, 2.0), (33, 90)),
        (4, 30, 0.5, (4.2, 4.9), (37, 92)),
        (4, 5, 1, (1.9, 2.2), (73, 98)),
        (4, 30, 1, (5.0, 6.0), (76, 98)),
        (12, 8, 1, (8.3, 10.5), (96, 100)),
    ],
)
def test_the_false_namings_that_the_docs_state(groups, lots, variation, by_lots, by_totals):
    for mean, *stated in zip((0.02, 0.15), by_lots, by_totals, strict=True):
        share = np.array(stated) / 100
        # Rounding, and three standard errors, since another numpy may draw other tables.
        slack = np.array([0.05, 0.5]) + 300 * np.sqrt(share * (1 - share) / 2000)
        assert (np.abs(false_namings(groups, lots, mean, variation, 2000) - stated) <= slack).all()
