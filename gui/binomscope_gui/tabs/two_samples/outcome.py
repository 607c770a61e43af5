"""What one method makes of the two samples."""

from dataclasses import dataclass
from typing import Any

from binomscope._intervals import Interval
from binomscope._two_samples import Conclusion, Contrast, Counts, MarginVerdict, conclude, judge_margin


@dataclass(frozen=True)
class Outcome:
    concluded: Conclusion
    judged: MarginVerdict | None

    @property
    def side(self) -> str:
        """Of the interval that the answer gives. A margin is shown to fail by the other bound."""
        return self.judged.side if self.judged else self.concluded.contrast.side

    def interval(self, side: str) -> Interval:
        """`side` is the answer's, so that all methods show the same bound."""
        return self.judged.bound(side) if self.judged else self.concluded.interval

    def record(self) -> dict[str, Any]:
        row = self.concluded.record() | {"two_sided_p_value": self.concluded.two_sided_p_value}
        return row | {"verdict": self.judged.verdict.words} | self.judged.record() if self.judged else row


def outcome_of(contrast: Contrast, counts: Counts, margin: float | None) -> Outcome:
    return Outcome(conclude(contrast, counts), None if margin is None else judge_margin(contrast, counts, margin))
