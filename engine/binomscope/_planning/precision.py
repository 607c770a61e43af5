"""The least sample whose expected length meets a target."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise

import numpy as np
from scipy.special import ndtri

from binomscope._errors import InputError
from binomscope._evaluation import Curve, Line, expectation, interval_lengths
from binomscope._methods import Procedure
from binomscope._numerics import Floats, Ints
from binomscope._planning.search import turning_size

# Some methods' lengths wobble with n, so this many sizes on either side of the turning point are tried as well.
_SCANNED = 12
_CURVE_POINTS = 40


@dataclass(frozen=True)
class PrecisionPlan:
    n: int
    length: float
    lengths: Curve
    """Expected length against n."""
    tried: range
    """The sizes around n that were tried one by one."""
    is_steady: bool
    """Whether the length falls with every unit, so that n is the least and every larger sample will do."""
    larger_miss: int | None
    """A larger size among those tried that misses the target."""
    idle_share: float
    """The share of samples whose interval is short only because it is a point, or a bound at 0 or 1."""


def plan_precision(procedure: Procedure, p: float | None, target: float) -> PrecisionPlan:
    """`p` is the assumed rate, or None for the worst one."""
    length = cache(partial(_worst_length, procedure) if p is None else partial(_length_at, procedure, p))
    most = procedure.acting.max_table_n if p is None else min(procedure.acting.max_n, 10**8)
    limits = 2 if procedure.side == "two-sided" else 1
    spread = 0.25 if p is None else p * (1 - p)
    guess = spread * (limits * ndtri(procedure.alpha / limits) / target) ** 2 + 1 / target
    too_few = _too_few(length, target, int(min(guess, most)), spread)
    if too_few is None:
        raise InputError(_why_vacuous(procedure, p))
    turn = turning_size(lambda size: length(size) <= target, guess, too_few, most, procedure.entry)

    peak = max(range(max(turn - _SCANNED, 1), turn), key=length)
    tried = range(peak, min(turn + _SCANNED, most) + 1)
    n = min(size for size in tried if length(size) <= target)
    larger_miss = next((size for size in tried if size > n and length(size) > target), None)
    falls = all(length(size) >= length(following) for size, following in pairwise(tried) if following >= n)
    is_steady = falls and not procedure.acting.has_stepped_limits
    idle_share = 0.0 if p is None else float(expectation(partial(_is_idle, procedure, n), n, np.array([p]))[0])

    sizes = np.unique(np.append(np.geomspace(max(n / 4, 1), min(2 * n + 8, most), _CURVE_POINTS).round(), n))
    curve = Curve(Line(sizes, np.array([length(int(size)) for size in sizes])))
    return PrecisionPlan(n, length(n), curve, tried, is_steady, larger_miss, idle_share)


def _too_few(length: Callable[[int], float], target: float, guess: int, spread: float) -> int | None:
    """A size that misses the target, sought from above.

    Where most samples have no defective, a Wald interval or a lower bound is short for that reason alone. Its
    length first rises with n, and a size before the peak is no plan.
    """
    size = max(guess, 16)
    while size > 16 and length(size) <= target:
        # The peak lies where a sample holds about one unit of the rarer kind, and takes smaller steps to find.
        size = int(size / (2 if size * spread > 16 else 1.1))
    return next((n for n in range(size, 0, -1) if length(n) > target), None)


def _why_vacuous(procedure: Procedure, p: float | None) -> str:
    start = "Any sample meets this target, even one unit, so it gives no plan."
    if p is None or procedure.side == "two-sided":
        if _length_at(procedure, p or 0.0, 1) == 0:
            return f"{start} This interval shrinks to a point where all units are alike. Use another method."
        return f"{start} Ask for a shorter length."
    end = "0%" if procedure.side == "lower" else "100%"
    return f"{start} The bound stops at {end}, so it cannot lie far from x/n. Ask for a shorter distance."


def _bounds(procedure: Procedure, n: int, x: Ints) -> tuple[Floats, Floats]:
    return procedure.bounds(x.astype(np.float64), np.full(x.size, float(n)))


def _lengths(procedure: Procedure, n: int, x: Ints) -> Floats:
    return interval_lengths(*_bounds(procedure, n, x), x / n, procedure.side)


def _is_idle(procedure: Procedure, n: int, x: Ints) -> Floats:
    lower, upper = _bounds(procedure, n, x)
    says_nothing = (lower == 0) & (upper == 1) & (procedure.side != "two-sided")
    return (says_nothing | (lower == upper)).astype(np.float64)


def _length_at(procedure: Procedure, p: float, n: int) -> float:
    return float(expectation(partial(_lengths, procedure, n), n, np.array([p]))[0])


def _worst_length(procedure: Procedure, n: int) -> float:
    """The greatest expected length, by closing in on the peak of a curve that is a smooth polynomial."""
    known = np.full(n + 1, np.nan)

    def lengths(x: Ints) -> Floats:
        missing = x[np.isnan(known[x])]
        known[missing] = _lengths(procedure, n, missing)
        return known[x]

    # For large n the peak lies near ½, unless a prior moves it.
    reach = 0.5 if n <= 2000 or procedure.entry.takes_prior else 5 / np.sqrt(n)
    low, high = 0.5 - reach, 0.5 + reach
    for _ in range(4):
        p = np.linspace(low, high, 129)
        values = expectation(lengths, n, p)
        best = int(np.argmax(values))
        low, high = p[max(best - 1, 0)], p[min(best + 1, p.size - 1)]
    return float(values[best])
