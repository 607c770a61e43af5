"""Intervals as sentences that can go into a record as they are."""

import math

from binomscope._intervals import Interval
from binomscope._methods import Procedure
from binomscope._verdicts import Judgement, Verdict
from binomscope._wording.numbers import (
    DOWN,
    UP,
    Unit,
    beta_text,
    level_text,
    plain_text,
    rate_text,
)

SIDE_NAMES = {"two-sided": "Two-sided", "lower": "Lower bound", "upper": "Upper bound"}
POINT_WARNING = "This interval is a single point, and no sample is that certain. Use another method."
# What a float that is nearly the specification's limit can be off by, relatively.
_LAST_DIGITS = 1e-14


def limit_texts(result: Interval, unit: Unit, judged: Judgement | None = None) -> tuple[str, str]:
    """Rounded outward, and with the digits to show which side of the specification they are on."""
    ends, limit = {"lower": result.lower, "upper": result.upper}, None
    if judged:
        limit, side = judged.spec.limit, judged.spec.side
        if math.isclose(ends[side], limit, rel_tol=_LAST_DIGITS) and ends[side] not in (0, 1):
            # The verdict was reached with more digits than this float has.
            beyond = limit * (1 - _LAST_DIGITS) if side == "lower" else min(limit * (1 + _LAST_DIGITS), 1.0)
            ends[side] = limit if judged.by_bound is Verdict.DEMONSTRATED else beyond
    width = result.upper - result.lower
    return (
        rate_text(ends["lower"], unit, width=width, limit=limit, rounding=DOWN),
        rate_text(ends["upper"], unit, width=width, limit=limit, rounding=UP),
    )


def rate_limit_texts(result: Interval) -> tuple[str, str]:
    """The limits of a Poisson rate, rounded outward."""
    width = result.upper - result.lower
    return plain_text(result.lower, width=width, rounding=DOWN), plain_text(result.upper, width=width, rounding=UP)


def side_text(lower: str, upper: str, side: str) -> str:
    return {"two-sided": f"{lower} to {upper}", "lower": f"at least {lower}", "upper": f"at most {upper}"}[side]


def shortened(label: str, longest: int) -> str:
    """On one line, and cut in the middle, because lot names often differ only at their end."""
    label, head = " ".join(label[:200].split()), longest // 2
    return label if len(label) <= longest else f"{label[:head]}…{label[head + 1 - longest :]}"


def method_name(procedure: Procedure) -> str:
    if procedure.entry.takes_prior:
        return f"Bayes, {beta_text(procedure.prior)} prior"
    return procedure.entry.name


def confidence_text(alpha: float, is_guaranteed: bool) -> str:
    """Only an exact method is sure to have the confidence that it was asked for."""
    confidence = f"{level_text(1 - alpha)} confidence"
    return confidence if is_guaranteed else f"nominal {confidence}"
