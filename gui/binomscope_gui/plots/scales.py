"""From values to positions along an axis, and the axis's ticks."""

import math
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from binomscope._checks import Pair
from binomscope._format import NumberFormat, number_format
from binomscope._wording import Unit, exact_text, number_text, standard_format
from binomscope_gui.content.figure import Axis

Ticks = list[tuple[float, str]]
SHORTEST_TIME = 0.25
"""In days: as far as an axis of dates can be zoomed."""
# Steps along dates, in NumPy's units.
_DATE_STEPS = (
    *((hours, "h") for hours in (1, 3, 6, 12)),
    *((days, "D") for days in (1, 2, 7, 14)),
    *((months, "M") for months in (1, 2, 3, 6)),
    *((years, "Y") for years in (1, 2, 5, 10, 20, 50, 100)),
)
_DAYS_IN = {"h": 1 / 24, "D": 1, "M": 30, "Y": 365}


def position(axis: Axis, value: Any) -> Any:
    return np.log10(np.maximum(value, 1e-300)) if axis.log else value


def value_at(axis: Axis, place: float) -> float:
    return float(10**place if axis.log else place)


def positions(axis: Axis, span: Pair) -> Pair:
    return float(position(axis, span[0])), float(position(axis, span[1]))


def ticks(axis: Axis, span: Pair, pixels: float, letter: float) -> Ticks:
    """Round values within `span`, as many as have room. `letter` is a digit's width, or 0 if labels are stacked."""
    if axis.ticks:
        return list(axis.ticks)
    if axis.is_dated:
        return _date_ticks(span, pixels, letter)
    low, high = positions(axis, span)
    chosen: Ticks = []
    tried: list[float] = []
    for most in range(10, 0, -1):
        values = _decades(span, most) if axis.log and span[1] >= 20 * span[0] else _steps(span, most, axis.whole)
        if values == tried:
            continue
        tried = values
        chosen = [
            (float(position(axis, value)), _label(axis.unit, value, value if axis.log else span[1])) for value in values
        ]
        gap = min((after[0] - before[0] for before, after in pairwise(chosen)), default=high - low)
        longest = max((len(text) for _, text in chosen), default=0)
        if gap / (high - low) * pixels >= max(26.0, letter * (longest + 2.5)):
            break
    return chosen


def _date_ticks(span: Pair, pixels: float, letter: float) -> Ticks:
    """At the starts of hours, days, weeks, months or years, written as ISO 8601, which no reader can take two ways."""
    for count, unit in _DATE_STEPS:
        letters = {"h": 16, "D": 10, "M": 7, "Y": 4}[unit]
        if count * _DAYS_IN[unit] / (span[1] - span[0]) * pixels >= letter * (letters + 2.5):
            break
    ends = np.array([round(end * 1440) for end in span], "datetime64[m]").astype(f"datetime64[{unit}]").astype(np.int64)
    numbers = np.arange(ends[0], ends[1] + 1)
    # Counted from a Monday, and from the year 0.
    moments = numbers[(numbers + {"D": 3, "Y": 1970}.get(unit, 0)) % count == 0].astype(f"datetime64[{unit}]")
    places = moments.astype("datetime64[m]").astype(np.int64) / 1440
    labels = [str(own).replace("T", " ") + ":00" * (unit == "h") for own in moments]
    found = [(place, label) for place, label in zip(places.tolist(), labels, strict=True) if place >= span[0]]
    # A label that hangs over the right edge would run into the next panel's first.
    hangs = len(found) > 1 and (span[1] - found[-1][0]) / (span[1] - span[0]) * pixels < letter * letters / 2
    return found[:-1] if hangs else found


def _steps(span: Pair, most: int, whole: bool) -> list[float]:
    rough = max((span[1] - span[0]) / most, 1.0 if whole else 0.0)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough * (1 - 1e-9))
    return [k * step for k in range(math.ceil(span[0] / step - 1e-9), math.floor(span[1] / step + 1e-9) + 1)]


def _decades(span: Pair, most: int) -> list[float]:
    low, high = math.ceil(math.log10(span[0]) - 1e-9), math.floor(math.log10(span[1]) + 1e-9)
    return [10.0**k for k in range(high, low - 1, -math.ceil((high - low + 1) / most))][::-1]


def _label(unit: Unit | None, value: float, size: float) -> str:
    return _formatted(unit, value, size, number_format())


@lru_cache(maxsize=512)
def _formatted(unit: Unit | None, value: float, size: float, _: NumberFormat) -> str:
    """`size` decides on powers of ten, so that the labels of a plain axis are all written one way."""
    exponent = unit.exponent if unit else 0
    with standard_format():
        text = exact_text(value, exponent)
    if 0 < size * 10**exponent < 1e-6 and len(text.strip("0.")) < 3:
        text = number_text(float(text), ".3g")
    else:
        text = number_text(Decimal(text), ",f" if "." not in text and len(text) > 4 else "f")
    return text + ("%" if unit and unit.suffix == "%" else "")
