"""Differences and ratios as text."""

import math

from binomscope._intervals import Interval
from binomscope._two_samples.catalogue import RATIO
from binomscope._wording import (
    DOWN,
    NEAREST,
    UP,
    Unit,
    exact_text,
    plain_text,
    rate_text,
)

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
