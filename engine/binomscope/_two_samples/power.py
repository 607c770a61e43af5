"""The units that each of two samples needs for Fisher's exact test to detect a change."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import ndtri

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._numerics import Floats, least_passing
from binomscope._two_samples.fisher import Power, power_of_higher
from binomscope._wording import level_text

# The time for one power grows with the square root of n·p·(1 − p).
MAX_PLAN_VARIANCE = 250_000
_CURVE_POINTS = 60
# About a second's worth, in units of the standard deviation of a count.
_SCAN_BUDGET = 20_000


@dataclass(frozen=True, eq=False)
class PowerPlan:
    n: int
    """Units in each sample. It reaches the power that was asked for, and n − 1 does not."""
    power: float
    """The exact power at n."""
    is_least: bool
    """Whether every smaller n is proved to fall short."""
    no_fewer_than: int
    """Every n under this is proved to fall short."""
    tail: float
    """The level of the one-sided test, in the direction of the change."""
    sizes: Floats
    powers: Floats
    """The exact power at each of `sizes`, which rise and include n."""

    @property
    def note(self) -> str:
        """Which n this is, in words."""
        start = "Power does not rise steadily with n"
        if self.is_least:
            return f"{start}: this is the least n that reaches it, and a slightly larger one can fall just short."
        return (
            f"{start}: this n reaches it and one unit fewer does not. "
            f"A smaller n may reach it too, but none under {whole_text(self.no_fewer_than)}."
        )


def plan_power(p1: float, p2: float, power: float = 0.8, alpha: float = 0.05, side: str = "two-sided") -> PowerPlan:
    """The units per sample with which a change from p1 to p2 is found, in its true direction, with that chance.

    A two-sided plan tests at α/2. Either other side means one test at α, in the direction of the change.
    """
    low, high = sorted((_checks.proportion(p1, "The first rate"), _checks.proportion(p2, "The second rate")))
    if low == high:
        raise InputError("The two rates must differ: no sample can detect a change of nothing.")
    goal, tail = checked_power(power), _checks.alpha(alpha)
    if _checks.side(side) == "two-sided":
        tail /= 2
    spread = max(low * (1 - low), high * (1 - high), 1 / _checks.MAX_N)
    most = min(int(MAX_PLAN_VARIANCE / spread), _checks.MAX_N)

    @cache
    def power_at(n: int) -> Power:
        return power_of_higher(n, high, low, tail)

    guess = _normal_size(low, high, goal, tail)
    n = _turning_size(lambda size: power_at(size).exact >= goal, guess + 2 / (high - low), most + 1)
    if n > most:
        raise InputError(
            f"This plan needs more than {whole_text(most)} units in each sample, the most that is computed at these "
            "rates. Ask for a larger change or less power."
        )
    floor = _turning_size(lambda size: power_at(size).ceiling >= goal, guess, n)
    if (n - floor) * (15 + math.sqrt(n * spread)) <= _SCAN_BUDGET:
        n = floor = next(size for size in range(floor, n + 1) if power_at(size).exact >= goal)
    sizes = np.union1d(np.round(np.linspace(1, min(max(2 * n, 10), most), _CURVE_POINTS)), [n])
    powers = np.array([power_at(int(size)).exact for size in sizes])
    return PowerPlan(n, power_at(n).exact, n == floor, floor, tail, sizes, powers)


def checked_power(value: float) -> float:
    power = _checks.number(value, "The power")
    if not 0.5 <= power <= 0.9999:
        raise InputError(f"The power must be from 50% to {level_text(0.9999)}, not {level_text(power)}.")
    return power


def _normal_size(low: float, high: float, goal: float, tail: float) -> float:
    pooled = (low + high) / 2
    under_null, under_change = 2 * pooled * (1 - pooled), low * (1 - low) + high * (1 - high)
    reach = ndtri(goal) * math.sqrt(under_change) - ndtri(tail) * math.sqrt(under_null)
    return min(float(reach) / (high - low), _checks.MAX_N) ** 2


def _turning_size(suffices: Callable[[int], bool], guess: float, most: int) -> int:
    """An n that suffices while n − 1 does not; `most` counts as sufficing."""
    start = np.array([float(min(guess, most))])
    return int(least_passing(lambda n, _: np.array([suffices(int(n[0]))]), start, 1, most)[0])
