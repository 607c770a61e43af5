import numpy as np
import pytest
from scipy import stats

from binomscope import InputError
from binomscope._two_samples import PAIR_METHODS, Contrast, Region, coverage_line, coverage_map
from binomscope._two_samples.outcomes import Outcomes

ALL = (0.0, 1.0)
METHODS = [(measure, method) for measure, own in PAIR_METHODS.items() for method in own]
SIZES = [
    (4, 4, "two-sided"),
    pytest.param(3, 8, "two-sided", marks=pytest.mark.slow),
    pytest.param(7, 2, "upper", marks=pytest.mark.slow),
]


class Summed:
    """Plain sums over all tables up to the given counts."""

    def __init__(self, contrast, n1, n2, most=10**9):
        self.contrast, self.n1, self.n2 = contrast, n1, n2
        self.x1, self.x2 = np.arange(min(n1, most) + 1)[:, None], np.arange(min(n2, most) + 1)
        self.found = contrast.interval(self.x1, n1, self.x2, n2)

    def mean(self, values, p1, p2):
        return (stats.binom.pmf(self.x1, self.n1, p1) * stats.binom.pmf(self.x2, self.n2, p2) * values).sum()

    def coverage(self, p1, p2):
        truth = p1 - p2 if self.contrast.measure == "difference" else p1 / p2
        return self.mean((self.found.lower <= truth) & (truth <= self.found.upper), p1, p2)


def check_map(found, summed):
    cells = [(0, 0), (199, 199), (0, 199), (57, 57), *np.random.default_rng(1).integers(200, size=(25, 2))]
    points = [(found.coverage[i, j], found.p1[i], found.p2[j]) for i, j in cells]
    for coverage, p1, p2 in [*points, found.own, found.lowest, found.line.lowest]:
        assert coverage == pytest.approx(summed.coverage(p1, p2), abs=1e-12)
    assert found.lowest.coverage <= min(found.coverage.min(), found.line.coverage.min(), found.own.coverage)


@pytest.mark.parametrize(("measure", "method"), METHODS)
@pytest.mark.parametrize(("n1", "n2", "side"), SIZES)
def test_the_map_is_the_sum_over_all_tables(measure, method, n1, n2, side):
    contrast = Contrast(measure, method, 0.1, side)
    found = coverage_map(contrast, Region(n1, n2, ALL, ALL), (0.3, 0.25))
    check_map(found, Summed(contrast, n1, n2))
    assert found.lowest.coverage >= 0.9 or not contrast.entry.guaranteed


@pytest.mark.parametrize("measure", PAIR_METHODS)
def test_rare_rates_need_only_the_likely_counts(measure):
    contrast, region = Contrast(measure), Region(100_000, 70_000, (5e-5, 3e-4), (0, 1e-4))
    check_map(coverage_map(contrast, region, (1e-4, 2e-5)), Summed(contrast, 100_000, 70_000, 130))


@pytest.mark.parametrize("measure", PAIR_METHODS)
def test_swapping_the_samples_transposes_the_map(measure):
    p1, p2 = np.linspace(0.01, 0.3, 17), np.linspace(0.2, 0.9, 13)
    one = Outcomes(Contrast(measure, side="lower"), Region(40, 11, ALL, ALL))
    other = Outcomes(Contrast(measure, side="upper"), Region(11, 40, ALL, ALL))
    np.testing.assert_allclose(one.coverage(p1, p2), other.coverage(p2, p1).T, atol=1e-14)
    np.testing.assert_allclose(one.expected_length(p1, p2), other.expected_length(p2, p1).T, atol=1e-14)


@pytest.mark.parametrize("measure", PAIR_METHODS)
def test_coverage_and_length_along_a_line(measure):
    contrast = Contrast(measure)
    line, summed = coverage_line(contrast, Region(30, 200, (0, 0.4), ALL), 0.02), Summed(contrast, 30, 200)
    lower, upper = summed.found.lower, summed.found.upper
    if measure == "ratio":
        lower, upper = lower / (1 + lower), 1 / (1 + 1 / upper)
    for place in (0, 123, 499):
        p1 = line.p1[place]
        assert line.coverage[place] == pytest.approx(summed.coverage(p1, 0.02), abs=1e-12)
        assert line.length[place] == pytest.approx(summed.mean(upper - lower, p1, 0.02), abs=1e-12)


@pytest.mark.parametrize(
    ("method", "n", "cause"),
    [("chan-zhang", 51, "Miettinen–Nurminen works"), ("melded", 1000, "Nurminen works"), ("wald", 10**9, "Whatever")],
)
def test_too_much_work_is_refused(method, n, cause):
    with pytest.raises(InputError, match=cause):
        coverage_map(Contrast("difference", method), Region(n, n, ALL, ALL), (0.5, 0.5))
