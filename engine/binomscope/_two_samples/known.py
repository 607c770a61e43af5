"""Limits from R, and bounds for a margin by numerical integration, for the self-check."""

import math
from collections.abc import Iterator
from functools import cache, partial

from binomscope._intervals import Interval
from binomscope._reference import KnownValue, reference_rows
from binomscope._two_samples.catalogue import DIFFERENCE, MELDED, PAIR_METHODS, RATIO
from binomscope._two_samples.conclusion import Counts
from binomscope._two_samples.contrast import Contrast
from binomscope._two_samples.margin import judge_margin
from binomscope._verdicts import Verdict

_COUNTS = ("x1", "n1", "x2", "n2")
_MARGIN = "Two samples: verdicts on a margin"
_INTEGRATED = "Numerical integration in 30 digits (mpmath)"
# Melded one-sided upper bounds at 95%.
_BOUNDS = (
    (DIFFERENCE, Counts(5, 600, 4, 600), 0.0120962322966336),
    (DIFFERENCE, Counts(25, 3000, 20, 3000), 0.00572107672275600),
    (RATIO, Counts(25, 3000, 20, 3000), 2.14738881960322),
)


def reference_values(*, is_quick: bool = False) -> Iterator[KnownValue]:
    """With `is_quick`, the slow Chan–Zhang only at 95% and for unequal sizes."""

    @cache
    def interval(contrast: Contrast, *counts: int) -> Interval:
        return contrast.interval(*counts)

    def limit(contrast: Contrast, counts: list[int], end: str, is_inverted: bool) -> float:
        value = getattr(interval(contrast, *counts), end)
        return 1 / value if is_inverted else value

    for measure in PAIR_METHODS:
        for row in reference_rows(measure):
            contrast, counts = Contrast(measure, row["method"], float(row["alpha"])), [int(row[key]) for key in _COUNTS]
            if is_quick and contrast.entry.guaranteed and (contrast.alpha != 0.05 or row["n1"] == row["n2"]):
                continue
            subject = f"{measure} of {'{}/{} and {}/{}'.format(*counts)}, {contrast.method}, α = {contrast.alpha:g}"
            for end in ("lower", "upper"):
                # An infinite limit is compared by its inverse.
                is_inverted = math.isinf(float(row[end]))
                expected = 0.0 if is_inverted else float(row[end])
                tolerance = float(row["tolerance"]) * (expected if measure == RATIO else 1)
                recompute = partial(limit, contrast, counts, end, is_inverted)
                name = f"{subject}: {'1/' if is_inverted else ''}{end}"
                yield KnownValue(row["source"], name, expected, tolerance, recompute)


def _margin_values() -> Iterator[KnownValue]:
    """Each bound, and the verdicts on margins just beside it."""

    def bound(contrast: Contrast, counts: Counts, margin: float) -> float:
        return judge_margin(contrast, counts, margin).bounds.upper

    def gives(verdict: Verdict, contrast: Contrast, counts: Counts, margin: float) -> float:
        return float(judge_margin(contrast, counts, margin).verdict is verdict)

    for measure, counts, upper in _BOUNDS:
        contrast, subject = Contrast(measure, MELDED), f"{measure} of {'{}/{} and {}/{}'.format(*counts)}"
        yield KnownValue(
            _INTEGRATED,
            f"{subject}: bound for a margin",
            upper,
            1e-9 * upper,
            partial(bound, contrast, counts, upper),
            feature=_MARGIN,
        )
        for margin, verdict in ((upper * 1.0001, Verdict.DEMONSTRATED), (upper / 1.0001, Verdict.NOT_DEMONSTRATED)):
            name = f"{subject}, margin {margin:.6g}: {verdict.words}"
            yield KnownValue(
                _INTEGRATED, name, 1, 0, partial(gives, verdict, contrast, counts, margin), feature=_MARGIN
            )


def known_values() -> Iterator[KnownValue]:
    yield from reference_values(is_quick=True)
    yield from _margin_values()
