"""Whether the first sample is at most a margin worse. Any method can withhold a verdict; only melded grants one."""

from dataclasses import dataclass, replace
from typing import Any

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._intervals import Interval
from binomscope._two_samples.catalogue import DIFFERENCE, MELDED
from binomscope._two_samples.conclusion import Counts
from binomscope._two_samples.contrast import Contrast
from binomscope._verdicts import Verdict


@dataclass(frozen=True)
class MarginVerdict:
    counts: Counts
    contrast: Contrast
    margin: float
    bounds: Interval
    """Each end is a one-sided bound at α."""
    by_bounds: Verdict
    by_melded: Verdict

    @property
    def verdict(self) -> Verdict:
        return self.by_melded if self.by_bounds is self.by_melded else Verdict.NOT_DEMONSTRATED

    @property
    def side(self) -> str:
        """The bound that is set against the margin."""
        return "lower" if self.by_bounds is Verdict.FAILS else "upper"

    def bound(self, side: str) -> Interval:
        """One of `bounds`, with its other end open."""
        least, most = self.contrast.span
        return replace(self.bounds, lower=least) if side == "upper" else replace(self.bounds, upper=most)

    def record(self) -> dict[str, object]:
        """The evidence, for a CSV file."""
        return {"margin": self.margin, "one_sided_lower": self.bounds.lower, "one_sided_upper": self.bounds.upper}


def checked_margin(value: Any, measure: str) -> float:
    margin = _checks.number(value, "The margin")
    if measure == DIFFERENCE and not 0 <= margin < 1:
        raise InputError("The margin must be at least 0% and under 100%. Write one percentage point as 1%.")
    if measure != DIFFERENCE and not 1 <= margin <= _checks.MAX_N:
        raise InputError("The margin for a ratio is a factor from 1 to a billion: 2 allows twice the other rate.")
    return margin


def judge_margin(contrast: Contrast, counts: Counts, margin: float) -> MarginVerdict:
    """A margin has one side, so the contrast's own side plays no part."""
    both_bounds = replace(contrast, alpha=2 * contrast.alpha, side="two-sided")
    bounds = both_bounds.interval(*counts)
    melded = bounds if contrast.method == MELDED else replace(both_bounds, method=MELDED).interval(*counts)
    return MarginVerdict(counts, contrast, margin, bounds, _reading(bounds, margin), _reading(melded, margin))


def _reading(bounds: Interval, margin: float) -> Verdict:
    if bounds.upper <= margin:
        return Verdict.DEMONSTRATED
    return Verdict.FAILS if bounds.lower > margin else Verdict.NOT_DEMONSTRATED
