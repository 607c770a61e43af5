"""What two samples show. A method can withhold a finding, but only Fisher's exact test can grant one."""

from dataclasses import asdict, dataclass
from enum import Enum
from typing import NamedTuple

from binomscope._intervals import Interval
from binomscope._two_samples.catalogue import DIFFERENCE
from binomscope._two_samples.contrast import Contrast
from binomscope._two_samples.fisher import TIE, p_value_of_higher


class Counts(NamedTuple):
    x1: int
    n1: int
    x2: int
    n2: int

    def swapped(self) -> "Counts":
        return Counts(self.x2, self.n2, self.x1, self.n1)


class Finding(Enum):
    """Of the first sample's rate, against the second's."""

    HIGHER = "higher"
    LOWER = "lower"
    NOT_SHOWN = "not shown"


@dataclass(frozen=True)
class Conclusion:
    counts: Counts
    contrast: Contrast
    interval: Interval
    by_interval: Finding
    by_test: Finding
    p_value: float
    """One-sided: in the direction that a bound can show, or else in that of the data."""
    two_sided_p_value: float
    """Twice the smaller tail, so that it is at most α just where the test finds either rate higher."""

    @property
    def finding(self) -> Finding:
        return self.by_test if self.by_interval is self.by_test else Finding.NOT_SHOWN

    @property
    def is_withheld(self) -> bool:
        return self.finding is not self.by_test

    @property
    def shows_the_reverse(self) -> bool:
        """Whether the test, had it been asked both ways, would find the opposite of what a bound was to show."""
        return self.p_value > 0.5 and self.two_sided_p_value <= self.contrast.alpha * TIE

    @property
    def has_estimate(self) -> bool:
        return self.contrast.measure == DIFFERENCE or self.counts.x2 > 0

    def record(self) -> dict[str, object]:
        """For a CSV file."""
        contrast, found = self.contrast, self.interval
        estimate = found.estimate if self.has_estimate else None
        limits = {"estimate": estimate, "lower": found.lower, "upper": found.upper}
        evidence = {"conclusion": self.finding.value, "p_value": self.p_value}
        return self.counts._asdict() | limits | asdict(contrast) | evidence


def conclude(contrast: Contrast, counts: Counts) -> Conclusion:
    found = contrast.interval(*counts)
    x1, n1, x2, n2 = counts
    p_values = {Finding.HIGHER: p_value_of_higher(x1, n1, x2, n2), Finding.LOWER: p_value_of_higher(x2, n2, x1, n1)}
    seen = min(p_values, key=p_values.__getitem__)
    direction = {"lower": Finding.HIGHER, "upper": Finding.LOWER}.get(contrast.side, seen)
    by_test = direction if p_values[direction] <= contrast.tail * TIE else Finding.NOT_SHOWN
    by_interval = _reading(found, contrast.equality, by_test)
    return Conclusion(counts, contrast, found, by_interval, by_test, p_values[direction], min(2 * p_values[seen], 1.0))


def _reading(found: Interval, equality: float, by_test: Finding) -> Finding:
    """A limit just at equality sides with the test, as a p-value just at the level counts."""
    if found.lower > equality or (found.lower == equality and by_test is Finding.HIGHER):
        return Finding.HIGHER
    if found.upper < equality or (found.upper == equality and by_test is Finding.LOWER):
        return Finding.LOWER
    return Finding.NOT_SHOWN
