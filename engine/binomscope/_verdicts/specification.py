"""A specification, and what an interval alone says of it."""

from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from typing import Any

import numpy as np

from binomscope import _checks
from binomscope._checks import Pair
from binomscope._errors import InputError
from binomscope._methods import Limit
from binomscope._numerics import Floats, Ints

SPEC_KINDS = ("none", "at-most", "at-least")
# A bound that equals the limit on paper (0.5² = 0.25) may differ from it in the last digits.
_ROUNDING = 4e-16


class Verdict(IntEnum):
    DEMONSTRATED = 0
    NOT_DEMONSTRATED = 1
    FAILS = 2

    @property
    def words(self) -> str:
        return ("demonstrated", "not demonstrated", "shown to fail")[self]


def verdicts_from(is_met: Any, has_failed: Any) -> Ints:
    return np.where(is_met, Verdict.DEMONSTRATED, np.where(has_failed, Verdict.FAILS, Verdict.NOT_DEMONSTRATED))


def checked_limit(value: Any, name: str = "The limit") -> float:
    limit = _checks.number(value, name)
    if not 0 < limit < 1:
        raise InputError(f"{name} must be above 0% and below 100%.")
    if not 1e-15 <= limit <= 1 - 1e-15:
        raise InputError(f"{name} must be at least 1e-15 away from 0 and from 1.")
    return limit


@dataclass(frozen=True)
class Specification:
    """At most `limit` defective; or, with `at_least`, a reliability of at least `limit`.

    A count x is of what the limit is about: the defective units, or with `at_least` the good ones.
    """

    limit: float
    at_least: bool = False

    @property
    def complement(self) -> float:
        """1 less the limit as it was typed. In floats, 1 − 0.99999999 is wrong from the ninth digit."""
        return float(1 - Fraction(repr(float(self.limit))))

    @property
    def rates(self) -> Pair:
        """The shares of defective and of good units in a product that is just at the limit."""
        return (self.complement, self.limit) if self.at_least else (self.limit, self.complement)

    @property
    def rate(self) -> Fraction:
        """The highest share of defective units, exactly as it was typed."""
        limit = Fraction(repr(float(self.limit)))
        return 1 - limit if self.at_least else limit

    def allowed(self, lot_size: Floats) -> Floats:
        """The most defectives with which each lot meets the specification."""
        sizes, place = np.unique(lot_size, return_inverse=True)
        top, bottom = self.rate.as_integer_ratio()
        return np.array([int(size) * top // bottom for size in sizes.tolist()], np.float64)[place]

    def count_verdicts(self, lower: Floats, upper: Floats, lot_size: Floats) -> Ints:
        """What limits for a lot's count say."""
        fewest, most = (lot_size - upper, lot_size - lower) if self.at_least else (lower, upper)
        allowed = self.allowed(lot_size)
        return verdicts_from(most <= allowed, fewest > allowed)

    @property
    def side(self) -> str:
        """The bound that can demonstrate it."""
        return "lower" if self.at_least else "upper"

    def failures(self, x: Any, n: Any) -> Any:
        return n - x if self.at_least else x

    def bound_verdicts(self, lower: Limit, upper: Limit) -> Ints:
        """What the intervals say, whether or not their method can be trusted."""
        if self.limit <= 0.5:
            return _compared(lower.value, upper.value, self.limit, self.at_least)
        # Floats near 1 are too coarse to compare, so the mirror image is.
        return _compared(upper.complement, lower.complement, self.complement, not self.at_least)


def _compared(lower: Any, upper: Any, limit: float, at_least: bool) -> Ints:
    floor, ceiling = limit * (1 - _ROUNDING), limit * (1 + _ROUNDING)
    if at_least:
        return verdicts_from(lower >= floor, upper < floor)
    return verdicts_from(upper <= ceiling, lower > ceiling)
