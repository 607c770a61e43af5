"""Numbers as text. Rounding never flatters: limits go outward, guarantees down, and nothing lands on 0 or 1."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal

import numpy as np
from numpy.typing import ArrayLike

from binomscope._checks import Pair
from binomscope._evaluation import touches
from binomscope._format import number_format, number_text, series_text, whole_text

DOWN, NEAREST, UP = ROUND_FLOOR, ROUND_HALF_EVEN, ROUND_CEILING


@dataclass(frozen=True)
class Unit:
    name: str
    exponent: int
    suffix: str
    decimals: int
    """The fewest that are shown."""
    is_automatic: bool = False
    """Whether the program chose it. A bare typed number is then a percentage, whatever is shown."""
    is_column: bool = False
    """Whether every rate gets just `decimals`."""

    @property
    def factor(self) -> int:
        return 10**self.exponent

    def for_rates(self, *rates: ArrayLike) -> "Unit":
        """The unit in which the largest of `rates` reads well. One that the user chose stays."""
        if not self.is_automatic or self.is_column:
            return self
        sizes = [np.abs(np.asarray(some, np.float64)) for some in rates]
        # The open end of a bound says nothing of the rate's size.
        largest = max((float(size[size < 1].max(initial=0)) for size in sizes), default=0.0)
        # From 0.01% up, which is where the tables of AQLs begin, people speak in percent.
        key = "percent" if largest == 0 or largest >= 1e-4 else "ppm" if largest >= 1e-7 else "ppb"
        return replace(UNITS[key], is_automatic=True)


UNITS = {
    "auto": Unit("Automatic", 2, "%", 2, is_automatic=True),
    "percent": Unit("Percentage", 2, "%", 2),
    "proportion": Unit("Proportion", 0, "", 6),
    "ppm": Unit("Parts per million", 6, " ppm", 0),
    "ppb": Unit("Parts per billion", 9, " ppb", 0),
}
PERCENT = UNITS["percent"]
_MOST_DIGITS = 15
# How many decimals a column takes on for the sake of its few extreme cells.
_MOST_FURTHER_DECIMALS = 3


def _decimals_for(size: float, digits: int) -> int:
    return digits - 1 - math.floor(math.log10(size)) if size > 0 else 0


def _decimal(value: float, exponent: int) -> Decimal:
    return Decimal(repr(float(value))).scaleb(exponent)


def _fixed(value: float, exponent: int, decimals: int, rounding: str, apart_from: Iterable[float] = ()) -> str:
    """value·10^exponent, with as many more decimals as it takes to stay on its side of each of `apart_from`."""
    exact = _decimal(value, exponent)
    others = [other for own in apart_from if (other := _decimal(own, exponent)) != exact]
    decimals = max(min(decimals, _decimals_for(float(exact), _MOST_DIGITS)), 0)
    while True:
        shown = exact.quantize(Decimal(1).scaleb(-decimals), rounding)
        if all((shown - other) * (exact - other) > 0 for other in others):
            is_tiny = decimals > 14 and shown < 1e-9
            return number_text(shown.normalize(), "e") if is_tiny else number_text(shown, ",f")
        decimals += 1


def column_unit(unit: Unit, *rates: ArrayLike, limit: float | None = None, width: float = 0.0) -> Unit:
    """The unit in which all of `rates` are written with one number of decimals.

    That gives the middle one three digits and `width` two, and keeps each off 0, 1 and `limit`.
    A cell that would need far more than the rest takes them by itself.
    """
    values = np.concatenate([np.ravel(np.asarray(some, np.float64)) for some in rates])
    values = values[np.isfinite(values)]
    unit = unit.for_rates(values)
    inner = np.abs(values[(values != 0) & (np.abs(values) != 1)])
    if not inner.size:
        return replace(unit, is_column=True)
    middle = float(np.median(inner))
    usual = max(
        unit.decimals,
        _decimals_for(middle * unit.factor, 3),
        _decimals_for((1 - middle) * unit.factor, 2),
        _decimals_for(width * unit.factor, 2),
    )
    gaps = [inner, np.abs(1 - inner)]
    if limit is not None:
        gaps.append(np.abs(values - limit)[~np.isclose(values, limit, rtol=1e-9, atol=0)])
    finest = _decimals_for(float(np.concatenate(gaps).min()) * unit.factor, 1)
    return replace(unit, decimals=min(max(usual, finest), usual + _MOST_FURTHER_DECIMALS), is_column=True)


def rate_text(
    value: float,
    unit: Unit,
    *,
    width: float = 0.0,
    limit: float | None = None,
    digits: int = 3,
    rounding: str = NEAREST,
) -> str:
    """A proportion. It shows two digits of an interval's `width`, and never rounds onto `limit`, 0 or 1."""
    if value in (0, 1):
        return number_text(value * unit.factor, f",.{unit.decimals if unit.is_column else 0}f") + unit.suffix
    apart_from = (0, 1) if limit is None else (0, 1, limit)
    if unit.is_column:
        return _fixed(value, unit.exponent, unit.decimals, rounding, apart_from) + unit.suffix
    decimals = max(
        unit.decimals,
        _decimals_for(value * unit.factor, digits),
        _decimals_for((1 - value) * unit.factor, 2),
        _decimals_for(width * unit.factor, 2),
        0 if limit is None or math.isclose(value, limit) else _decimals_for(abs(value - limit) * unit.factor, 2),
    )
    return _fixed(value, unit.exponent, decimals, rounding, apart_from) + unit.suffix


def chance_text(value: float, level: float, unit: Unit = PERCENT, rounding: str = NEAREST) -> str:
    """A probability, that never rounds onto `level` from the bad side: under a coverage, over a risk.

    It follows the unit, except that nobody reads it in ppm.
    """
    exponent, suffix, fewest = (2, "%", 2) if unit.suffix else (0, "", 5)
    if value in (0, 1):
        shared = max(fewest, _decimals_for(10**exponent * min(level, 1 - level), 2))
        return number_text(value * 10**exponent, f".{shared if unit.is_column else 0}f") + suffix
    level = float(f"{level:.15g}")
    if touches(value, level):
        value = level
    # So near 1, further nines would tell nothing, and may be no more than rounding error.
    gap = 10.0 ** (math.floor(math.log10(max(min(level, 1 - level), 1e-20))) - 4)
    if 1 - value < gap:
        return f">{exact_text(1 - gap, exponent)}{suffix}"
    decimals = max(fewest, _decimals_for(10**exponent * max(min(level, 1 - level), min(value, 1 - value)), 2))
    # On the good side it may round onto the level, but not past it.
    falls_short = (value < level) == (level >= 0.5)
    is_finer = -int(_decimal(level, exponent).as_tuple().exponent) > decimals
    return _fixed(value, exponent, decimals, rounding, (0, 1, level) if falls_short or is_finer else (0, 1)) + suffix


def guarantee_text(value: float, level: float, unit: Unit = PERCENT) -> str:
    """A least coverage."""
    return chance_text(value, level, unit, DOWN)


def evidence_texts(confidence: float, p_value: float, alpha: float) -> tuple[str, str]:
    """An attained confidence and its p-value. No sample gives certainty, so the far ends are only bounded."""
    least = float(f"1e{min(-4, math.floor(math.log10(alpha)) - 2)}")
    if p_value < least:
        return f"over {level_text(1 - least)}", f"under {number_text(least, 'g')}"
    if confidence < 1e-4:
        return f"under {level_text(1e-4)}", f"over {exact_text(0.9999)}"
    if touches(p_value, alpha, 1e-13):
        p_value = alpha
    shown = _fixed(p_value, 0, max(4, _decimals_for(p_value, 2)), NEAREST, (0, 1, alpha))
    # Within rounding of the level, only the p-value has the digits to tell which side it is on.
    if p_value > alpha and touches(confidence, 1 - alpha):
        return f"just under {level_text(1 - alpha)}", shown
    return chance_text(confidence, 1 - alpha), shown


def plain_text(value: float, digits: int = 4, *, width: float = 0.0, rounding: str = NEAREST) -> str:
    """A number that is not a proportion."""
    if math.isinf(value):
        return "∞"
    if value == 0:
        return "0"
    decimals = _decimals_for(abs(value), digits)
    if 0 < width < math.inf:
        decimals = max(decimals, _decimals_for(width, 2))
    if 1e-7 <= abs(value) < 1e15:
        return _fixed(value, 0, decimals, rounding)
    return number_text(_decimal(value, 0).quantize(Decimal(1).scaleb(-decimals), rounding).normalize(), "e")


def exact_text(value: float, exponent: int = 0) -> str:
    """A typed value times 10^exponent, as it was typed: no rounding error shows and no digit is lost."""
    return number_text(Decimal(f"{value:.15g}").scaleb(exponent).normalize(), "f")


def level_text(level: float) -> str:
    return exact_text(level, 2) + "%"


def setting_text(value: float, unit: Unit) -> str:
    return exact_text(value, unit.exponent) + unit.suffix


def number_tail(text: str) -> str:
    """What follows the whole part, if the text ends in its only number. Columns are set so that tails start in line."""
    decimal, group = map(re.escape, (number_format().decimal, number_format().group))
    found = re.fullmatch(rf"\D*\d[\d{group}]*((?:{decimal}\d+)?(?:e[+-]\d+)?(?:%| pp[mb]| × α)?)", text)
    return found[1] if found else ""


def beta_text(shapes: Pair) -> str:
    return f"Beta({series_text(*map(exact_text, shapes))})"


def counted(count: int, noun: str) -> str:
    return f"{whole_text(count)} {noun}{'' if count == 1 else 's'}"
