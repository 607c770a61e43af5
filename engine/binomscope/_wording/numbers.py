"""Numbers as text. Rounding never flatters: limits go outward, guarantees down, and nothing lands on 0 or 1."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Decimal

from binomscope._evaluation import touches

DOWN, NEAREST, UP = ROUND_FLOOR, ROUND_HALF_EVEN, ROUND_CEILING


@dataclass(frozen=True)
class Unit:
    name: str
    exponent: int
    suffix: str
    decimals: int
    """The fewest that are shown."""

    @property
    def factor(self) -> int:
        return 10**self.exponent


UNITS = {
    "percent": Unit("Percentage", 2, "%", 2),
    "proportion": Unit("Proportion", 0, "", 6),
    "ppm": Unit("Parts per million", 6, " ppm", 0),
}
PERCENT = UNITS["percent"]
_MOST_DIGITS = 15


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
            return f"{shown.normalize():e}" if decimals > 14 and shown < 1e-9 else f"{shown:,f}"
        decimals += 1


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
        return f"{value * unit.factor:,.0f}{unit.suffix}"
    decimals = max(
        unit.decimals,
        _decimals_for(value * unit.factor, digits),
        _decimals_for((1 - value) * unit.factor, 2),
        _decimals_for(width * unit.factor, 2),
        0 if limit is None or math.isclose(value, limit) else _decimals_for(abs(value - limit) * unit.factor, 2),
    )
    apart_from = (0, 1) if limit is None else (0, 1, limit)
    return _fixed(value, unit.exponent, decimals, rounding, apart_from) + unit.suffix


def chance_text(value: float, level: float, unit: Unit = PERCENT, rounding: str = NEAREST) -> str:
    """A probability, that never rounds onto `level` from the bad side: under a coverage, over a risk.

    It follows the unit, except that nobody reads it in ppm.
    """
    exponent, suffix, fewest = (2, "%", 2) if unit.suffix else (0, "", 5)
    if value in (0, 1):
        return f"{value * 10**exponent:.0f}{suffix}"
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
        return f"over {level_text(1 - least)}", f"under {least:g}"
    if confidence < 1e-4:
        return "under 0.01%", "over 0.9999"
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
    decimals = max(_decimals_for(abs(value), digits), _decimals_for(width, 2) if math.isfinite(width) else 0)
    if 1e-7 <= abs(value) < 1e15:
        return _fixed(value, 0, decimals, rounding)
    return f"{_decimal(value, 0).quantize(Decimal(1).scaleb(-decimals), rounding).normalize():e}"


def exact_text(value: float, exponent: int = 0) -> str:
    """A typed value times 10^exponent, as it was typed: no rounding error shows and no digit is lost."""
    return f"{Decimal(f'{value:.15g}').scaleb(exponent).normalize():f}"


def level_text(level: float) -> str:
    return exact_text(level, 2) + "%"


def setting_text(value: float, unit: Unit) -> str:
    return exact_text(value, unit.exponent) + unit.suffix


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
