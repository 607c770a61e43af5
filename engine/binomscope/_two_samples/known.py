"""Limits from R, for the self-check."""

import math
from collections.abc import Iterator
from functools import cache, partial

from binomscope._intervals import Interval
from binomscope._reference import KnownValue, reference_rows
from binomscope._two_samples.catalogue import PAIR_METHODS, RATIO
from binomscope._two_samples.contrast import Contrast

_COUNTS = ("x1", "n1", "x2", "n2")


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


def known_values() -> Iterator[KnownValue]:
    return reference_values(is_quick=True)
