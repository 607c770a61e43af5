"""Validation at the door: past these functions the engine trusts its arguments."""

import reprlib
from typing import Any

import numpy as np

from binomscope._errors import InputError
from binomscope._format import number_text, whole_text
from binomscope._numerics import Floats

SIDES = ("two-sided", "lower", "upper")
MIN_ALPHA, MAX_ALPHA = 1e-12, 0.5
MAX_N = 10**9
MIN_SHAPE, MAX_SHAPE = 1e-3, 1e6

Pair = tuple[float, float]


def numbers(value: Any, name: str) -> Floats:
    """A float copy of a number or an array, so that narrow integer types cannot overflow later."""
    try:
        given = np.asarray(value)
        is_text = given.dtype.kind == "O" and any(isinstance(v, str | bytes | None) for v in given.flat)
        if given.dtype.kind not in "iufO" or is_text:
            raise TypeError
        result = given.astype(np.float64)
    except OverflowError:
        raise InputError(f"{name} is too large.") from None
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a number, not {reprlib.repr(value)}.") from None
    if np.ma.is_masked(value):
        raise InputError(f"{name} has missing values.")
    _refuse(~np.isfinite(result), result, f"{name} must be a finite number")
    return result


def number(value: Any, name: str) -> float:
    result = numbers(value, name)
    if result.ndim:
        raise InputError(f"{name} must be a single number.")
    return float(result)


def counts(value: Any, name: str, least: int = 0) -> Floats:
    result = numbers(value, name)
    _refuse(result != np.floor(result), result, f"{name} must be a whole number")
    _refuse(result < least, result, f"{name} must be at least {least}")
    return result + 0.0  # turns -0.0 into 0.0


def count(value: Any, name: str, least: int = 0) -> int:
    return int(counts(number(value, name), name, least))


def broadcast(first: Floats, second: Floats, names: str) -> tuple[Floats, Floats]:
    try:
        a, b = np.broadcast_arrays(first, second)
    except ValueError:
        raise InputError(f"{names} have shapes that do not match: {first.shape}, {second.shape}.") from None
    return a, b


def sample(x: Any, n: Any) -> tuple[Floats, Floats]:
    found, size = broadcast(counts(x, "The count x"), counts(n, "The sample size n", 1), "x and n")
    over = found > size
    if over.any():
        many, few = whole_text(found[over][0]), whole_text(size[over][0])
        raise InputError(f"The count x ({many}) cannot be more than the sample size n ({few}).")
    return found, size


def alpha(value: Any) -> float:
    result = number(value, "α (alpha)")
    if not MIN_ALPHA <= result <= MAX_ALPHA:
        confidence = result / 100 if result > 1 else result
        hint = ""
        if 0.5 <= confidence < 1:
            hint = (
                f" For {number_text(100 * confidence, '.10g')}% confidence, α is {number_text(1 - confidence, '.6g')}."
            )
        most, given = number_text(MAX_ALPHA, "g"), number_text(result, ".10g")
        raise InputError(f"α (alpha) must be from 1e-12 to {most}, not {given}.{hint}")
    return result


def side(value: Any) -> str:
    if not isinstance(value, str) or value not in SIDES:
        raise InputError(f"The side must be 'two-sided', 'lower' or 'upper', not {reprlib.repr(value)}.")
    return value


def proportions(value: Any, name: str = "p") -> Floats:
    result = numbers(value, name)
    _refuse((result < 0) | (result > 1), result, f"{name} must be from 0 to 1")
    return result


def proportion(value: Any, name: str = "p") -> float:
    return float(proportions(number(value, name), name))


def p_range(value: Any, name: str = "The range of p") -> Pair:
    low, high = _pair(proportions(value, name), name)
    if low >= high:
        raise InputError(f"{name} must start below its end.")
    return low, high


def beta_shapes(value: Any, name: str) -> Pair:
    shapes = numbers(value, name)
    outside = (shapes < MIN_SHAPE) | (shapes > MAX_SHAPE)
    _refuse(outside, shapes, f"{name} needs a and b from {number_text(MIN_SHAPE, 'g')} to {whole_text(MAX_SHAPE)}")
    return _pair(shapes, name)


def _pair(values: Floats, name: str) -> Pair:
    if values.shape != (2,):
        raise InputError(f"{name} must be a pair of numbers.")
    return float(values[0]), float(values[1])


def _refuse(bad: Any, values: Floats, rule: str) -> None:
    if bad.any():
        raise InputError(f"{rule}, not {number_text(values[bad][0], '.12g')}.")
