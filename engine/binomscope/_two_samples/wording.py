"""Two samples in sentences that can go into a record as they are."""

import math

from binomscope._intervals import Interval
from binomscope._two_samples.catalogue import DIFFERENCE, RATIO
from binomscope._two_samples.conclusion import Conclusion, Finding
from binomscope._two_samples.contrast import Contrast
from binomscope._wording import (
    DOWN,
    NEAREST,
    UP,
    Unit,
    confidence_text,
    evidence_texts,
    exact_text,
    plain_text,
    rate_text,
    side_text,
)

Names = tuple[str, str]
_MIRRORED = {DOWN: UP, NEAREST: NEAREST, UP: DOWN}


def _number(value: float, measure: str, unit: Unit, width: float, rounding: str, margin: float | None = None) -> str:
    """Without its unit. It has the digits to show its side of equal rates, and of the margin."""
    if measure == RATIO:
        gaps = [abs(value - mark) for mark in (1, margin or 1)]
        return exact_text(value) if 0 in gaps else plain_text(value, 3, width=min(width, *gaps), rounding=rounding)
    if value < 0:
        rounding, margin = _MIRRORED[rounding], None
    sign = "−" if value < 0 else "+" if value > 0 else ""
    return sign + rate_text(abs(value), unit, width=width, limit=margin, rounding=rounding).removesuffix(unit.suffix)


def _width(found: Interval) -> float:
    return found.upper - found.lower if math.isfinite(found.upper) else math.inf


def pair_limit_texts(found: Interval, measure: str, unit: Unit, margin: float | None = None) -> tuple[str, str]:
    """Rounded outward, and without their unit."""
    width = _width(found)
    return _number(found.lower, measure, unit, width, DOWN, margin), _number(
        found.upper, measure, unit, width, UP, margin
    )


def margin_text(margin: float, measure: str, unit: Unit) -> str:
    if measure == RATIO:
        return exact_text(margin)
    size = exact_text(margin, unit.exponent)
    return size + (difference_unit(unit).removesuffix("s") if size == "1" else difference_unit(unit))


def difference_unit(unit: Unit) -> str:
    """What follows a difference. A bare % would be read as a relative change."""
    return " percentage points" if unit.suffix == "%" else unit.suffix


def _span(contrast: Contrast, found: Interval, unit: Unit) -> str:
    return side_text(*pair_limit_texts(found, contrast.measure, unit), contrast.side)


def pair_answer(concluded: Conclusion, names: Names, unit: Unit) -> str:
    (x1, n1, x2, n2), contrast, found = concluded.counts, concluded.contrast, concluded.interval
    first, second = (
        f"{name}: {x:,} of {n:,} = {rate_text(x / n, unit)}." for name, x, n in ((names[0], x1, n1), (names[1], x2, n2))
    )
    estimate = _number(found.estimate, contrast.measure, unit, _width(found), NEAREST)
    if contrast.measure == DIFFERENCE:
        start = f"The difference, first less second, is {estimate}{difference_unit(unit)};"
    elif not concluded.has_estimate:
        start = "The ratio, first over second, has no finite estimate;"
    else:
        start = f"The ratio, first over second, is {estimate};"
    confidence = confidence_text(contrast.alpha, contrast.entry.guaranteed)
    return f"{first} {second} {start} with {confidence} it is {_span(contrast, found, unit)} ({contrast.entry.name})."


def conclusion_text(concluded: Conclusion, names: Names, unit: Unit) -> str:
    contrast, finding = concluded.contrast, concluded.finding
    first, second = (f"“{name}”" for name in names)
    p_value = evidence_texts(1 - concluded.p_value, concluded.p_value, contrast.tail)[1]
    evidence = f"one-sided p-value {p_value}, against {exact_text(contrast.tail)}"
    if finding is not Finding.NOT_SHOWN:
        return f"{first} has a {finding.value} rate than {second}: Fisher's exact test agrees ({evidence})."

    start = {
        "two-sided": "Neither rate is shown to be higher",
        "lower": f"{first} is not shown to be higher",
        "upper": f"{first} is not shown to be lower",
    }[contrast.side]
    cautious, possible = concluded.cautious, concluded.possible
    if concluded.is_withheld:
        size = _span(cautious, possible, unit) + (difference_unit(unit) if cautious.measure == DIFFERENCE else "")
        return (
            f"{start} by this interval, which allows equal rates. "
            f"Fisher's exact test would find {first} {concluded.by_test.value} ({evidence}), "
            f"with a {cautious.measure} of {size} ({_basis(cautious)})."
        )
    if concluded.by_interval is Finding.NOT_SHOWN:
        reason = f" (Fisher's exact test: {evidence})"
    else:
        reason = f": Fisher's exact test does not confirm the interval ({evidence})"
    return f"{start}{reason}. {first} may still be {_still_possible(cautious, possible, unit)}."


def _still_possible(cautious: Contrast, possible: Interval, unit: Unit) -> str:
    lower, upper = pair_limit_texts(possible, cautious.measure, unit)
    if cautious.measure == DIFFERENCE:
        below, above, suffix = lower.removeprefix("−"), upper.removeprefix("+"), difference_unit(unit)
        extent = {
            "two-sided": f"up to {above}{suffix} higher, or {below} lower",
            "lower": f"up to {below}{suffix} lower, or higher by any amount",
            "upper": f"up to {above}{suffix} higher, or lower by any amount",
        }
    else:
        extent = {
            "two-sided": f"anywhere from {lower} to {upper} times the other's rate",
            "lower": f"as low as {lower} times the other's rate, or higher by any amount",
            "upper": f"as high as {upper} times the other's rate, or lower by any amount",
        }
    return f"{extent[cautious.side]} ({_basis(cautious)})"


def _basis(contrast: Contrast) -> str:
    return f"{contrast.entry.name}, {confidence_text(contrast.alpha, contrast.entry.guaranteed)}"
