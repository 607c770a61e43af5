"""A rate as a sigma level: the normal quantile of the good share, plus the customary shift."""

import math
from decimal import Decimal

from scipy.special import ndtri

from binomscope._format import number_text
from binomscope._intervals import Interval
from binomscope._wording.numbers import DOWN, NEAREST, UP

_SHIFT = 1.5


def _text(level: float, rounding: str) -> str:
    return number_text(Decimal(level).quantize(Decimal("0.01"), rounding) + 0, "f").replace("-", "−")


def sigma_text(result: Interval, *, counts_good: bool) -> str:
    """Empty where the interval bounds nothing, or is a single point. A rate of 0 or 1 has no sigma level."""
    rates = (result.estimate, result.lower, result.upper)
    estimate, *ends = (_SHIFT + float(ndtri(rate) if counts_good else -ndtri(rate)) for rate in rates)
    low, high = sorted(ends)
    if low == high or (math.isinf(low) and math.isinf(high)):
        return ""
    if math.isinf(high):
        span = f"at least {_text(low, DOWN)}"
    elif math.isinf(low):
        span = f"at most {_text(high, UP)}"
    else:
        span = f"{_text(low, DOWN)} to {_text(high, UP)}"
    seen = f"{_text(estimate, NEAREST)} as seen, and " if math.isfinite(estimate) else ""
    shift = number_text(_SHIFT, "g")
    return f"Sigma level, with the {shift} shift: {seen}{span} with that confidence."
