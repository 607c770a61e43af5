"""A method's limits for every pair of counts that matters in a region of rates, and exact sums over them."""

from dataclasses import dataclass

import numpy as np

from binomscope._checks import Pair
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._numerics import Floats
from binomscope._two_samples.catalogue import DIFFERENCE, PAIR_METHODS, USUAL_METHOD
from binomscope._two_samples.contrast import Contrast
from binomscope._two_samples.masses import likely_counts, masses
from binomscope._two_samples.samples import Samples
from binomscope._work import checkpoint

MAX_OUTCOMES = 2_000_000
MAX_COUNTS = 10_000
# In the catalogue's microseconds.
_MAX_COST = 35e6
_SUMMING_COST = 2.0
_NEGLIGIBLE = 1e-17


@dataclass(frozen=True)
class Region:
    """Two sample sizes, and a range of true rates for each."""

    n1: int
    n2: int
    p1: Pair
    p2: Pair

    @property
    def counts(self) -> tuple[range, range]:
        return likely_counts(self.n1, self.p1), likely_counts(self.n2, self.p2)

    @property
    def is_square(self) -> bool:
        """Whether swapping the samples gives the same outcomes, so that the upper limits come free."""
        first, second = self.counts
        return self.n1 == self.n2 and first == second

    def cost(self, contrast: Contrast) -> float:
        first, second = self.counts
        ends = 2 if contrast.side == "two-sided" and not self.is_square else 1
        return len(first) * len(second) * (ends * contrast.entry.cost_at(self.n1, self.n2) + _SUMMING_COST)

    def refusal(self, contrast: Contrast) -> str:
        """Why its coverage is not computed, or nothing."""
        first, second = map(len, self.counts)
        if first * second > MAX_OUTCOMES or max(first, second) > MAX_COUNTS:
            return (
                f"Exact coverage here needs {whole_text(first)} × {whole_text(second)} outcomes. "
                f"Whatever the method, the most is {whole_text(MAX_OUTCOMES)}, "
                f"and {whole_text(MAX_COUNTS)} for one sample."
            )
        if self.cost(contrast) > _MAX_COST:
            usual = PAIR_METHODS[contrast.measure][USUAL_METHOD].name
            return f"Exact coverage of {contrast.entry.name} takes too long at these sizes. {usual} works."
        return ""


class Outcomes:
    """Rows are x₁ and columns x₂. Every rate that is asked about must lie in the region."""

    def __init__(self, contrast: Contrast, region: Region) -> None:
        if refusal := region.refusal(contrast):
            raise InputError(refusal)
        self._contrast, self._region = contrast, region
        self._x1, self._x2 = (np.arange(own.start, own.stop, dtype=np.float64) for own in region.counts)
        self._samples = Samples.flat(self._x1[:, None], region.n1, self._x2, region.n2)
        shape = self._x1.size, self._x2.size
        if contrast.side == "two-sided" and region.is_square:
            self._lower = contrast.lower_limits(self._samples).reshape(shape)
            self._upper = contrast.mirrored(self._lower.T)
        else:
            self._lower, self._upper = (own.reshape(shape) for own in contrast.bounds(self._samples))

    def _masses(self, p1: Floats, p2: Floats) -> tuple[Floats, Floats]:
        return masses(self._x1, self._region.n1, p1), masses(self._x2, self._region.n2, p2)

    def coverage(self, p1: Floats, p2: Floats) -> Floats:
        """With a row for each p₁ and a column for each p₂. For a ratio, no p₂ may be 0."""
        truth = p1[:, None] - p2 if self._contrast.measure == DIFFERENCE else p1[:, None] / p2
        first, second = self._masses(p1, p2)
        misses = np.zeros(truth.shape)
        for limits, value in ((-self._lower, -truth), (self._upper, truth)):
            if self._x1.size >= self._x2.size:
                misses += _chance_under(limits, value, first, second)
            else:
                misses += _chance_under(limits.T, value.T, second, first).T
        return np.clip(1 - misses, 0, 1)

    def expected_length(self, p1: Floats, p2: Floats) -> Floats:
        """For a bound, its distance from the estimate. A ratio θ can be infinite, so it is measured as θ/(1 + θ)."""
        estimate = self._contrast.estimates(self._samples).reshape(self._lower.shape)
        lower = estimate if self._contrast.side == "upper" else self._lower
        upper = estimate if self._contrast.side == "lower" else self._upper
        length = upper - lower if self._contrast.measure == DIFFERENCE else 1 / (1 + lower) - 1 / (1 + upper)
        first, second = self._masses(p1, p2)
        return first @ (length @ second.T)


def _chance_under(limits: Floats, values: Floats, row_masses: Floats, column_masses: Floats) -> Floats:
    """The chance that the limit is under `values[i, j]`, given the masses of rows at i and of columns at j.

    In order of their limits, the outcomes of one column that miss come first, so one running sum serves every value.
    """
    chance, by_row = np.zeros(values.T.shape), np.ascontiguousarray(row_masses.T)
    values, each = np.ascontiguousarray(values.T), np.arange(values.shape[0])
    running, order = np.zeros((by_row.shape[0] + 1, each.size)), np.arange(0)
    for column, weights in zip(limits.T, column_masses.T, strict=True):
        checkpoint()
        likely = np.flatnonzero(weights > _NEGLIGIBLE)
        if not likely.size:
            continue
        # Limits mostly rise with the count, so the last column's sums usually serve again.
        if not order.size or (column[order[1:]] < column[order[:-1]]).any():
            order = np.argsort(column, kind="stable")
            np.cumsum(by_row[order], axis=0, out=running[1:])
        part = slice(likely[0], likely[-1] + 1)
        chance[part] += weights[part, None] * running[np.searchsorted(column[order], values[part]), each]
    return chance.T
