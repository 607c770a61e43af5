"""The interval after a plan has stopped, by the stage-wise order of Jennison and Turnbull (1983).

A stop is at least as high as another if the plan rejects before that one's stage, or reaches it with a total at least
as great. Likewise it is at least as low if the plan accepts before, or reaches it with a total no greater.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit, ndtri

from binomscope._acceptance.law import TIE, Law
from binomscope._acceptance.paths import Paths
from binomscope._numerics import Bools, Floats, Ints, least_passing, solve

Tail = Callable[[Law, Floats, Ints], Floats]
"""The chance of a result as extreme as each of the stops `which`, each at its own quality."""


class Limits(NamedTuple):
    lower: Floats
    upper: Floats
    is_fallback: Bools
    """Where no count in the lot fits the stop, so that the limits are only those that are certain."""


def stagewise_limits(paths: Paths, law: Law, stage: Ints, x: Floats, alpha: float, side: str) -> Limits:
    """Limits for the quality, after stops with totals x at these stages, which count from 0."""
    place = np.arange(len(paths.stages))
    is_earlier, is_reached = place < stage[:, None], place <= stage[:, None]
    low_cuts = np.where(is_earlier, [own.accept + 1 for own in paths.stages], x[:, None] + 1)
    high_cuts = np.where(is_earlier, paths.rejects, x[:, None])

    def as_high(law: Law, quality: Floats, which: Ints) -> Floats:
        return paths.split(law, quality, high_cuts[which])[1].sum(axis=1, where=is_reached[which])

    def as_low(law: Law, quality: Floats, which: Ints) -> Floats:
        return paths.split(law, quality, low_cuts[which])[0].sum(axis=1, where=is_reached[which])

    units = np.array([own.units for own in paths.stages], float)[stage]
    return _limits(law, as_high, as_low, x, units, alpha, side)


def usual_limits(law: Law, x: Floats, units: Floats, alpha: float, side: str) -> Limits:
    """As if the sample's size had been fixed: Clopper–Pearson's, or in a lot the equal-tailed ones."""

    def as_high(law: Law, quality: Floats, which: Ints) -> Floats:
        return law.tails(x[which], units[which], quality)[1]

    def as_low(law: Law, quality: Floats, which: Ints) -> Floats:
        return law.tails(x[which] + 1, units[which], quality)[0]

    return _limits(law, as_high, as_low, x, units, alpha, side)


def _limits(law: Law, as_high: Tail, as_low: Tail, x: Floats, units: Floats, alpha: float, side: str) -> Limits:
    risk = alpha / 2 if side == "two-sided" else alpha
    centre, spread = logit((x + 0.5) / (units + 1)), np.sqrt(1 / (x + 0.5) + 1 / (units - x + 0.5))
    reach = -ndtri(risk) * spread
    lower, upper = np.zeros(x.size), np.ones(x.size)
    # Only the lowest stop has no defective, and only the highest has no good unit.
    if side != "upper":
        some = np.flatnonzero(x > 0)
        lower[some] = _rate_at(as_high, some, risk, +1, centre - reach, spread)
    if side != "lower":
        some = np.flatnonzero(x < units)
        upper[some] = _rate_at(as_low, some, risk, -1, centre + reach, spread)
    if law.lot_size is None:
        return Limits(lower, upper, np.zeros(x.size, bool))
    # A lot's limits lie near a process's. It holds the defectives that were seen, and the good units too.
    lower, upper, most = lower * law.lot_size, upper * law.lot_size, law.lot_size - (units - x)
    if side != "upper":
        lower = least_passing(lambda m, i: as_high(law, m, i) > risk * TIE, lower, x, most)
    if side != "lower":
        upper = least_passing(lambda m, i: as_low(law, m + 1, i) <= risk * TIE, upper, x, most)
    # A stop can be too rare for any count that the lot may hold. It then tells no more than what was seen.
    every = np.arange(x.size)
    fits_none = np.zeros(x.size, bool)
    if side != "upper":
        fits_none |= as_high(law, lower, every) <= risk * TIE
    if side != "lower":
        fits_none |= as_low(law, upper, every) <= risk * TIE
    # In a small lot one more defective can leap over a rare stop, so that the limits cross.
    lower, upper = np.minimum(lower, upper), np.maximum(lower, upper)
    # Just short of that, the limits close in on a few counts, all of which the total found rules out.
    fits_none |= np.minimum(law.tails(x, units, upper)[1], law.tails(x + 1, units, lower)[0]) * TIE < risk
    lower, upper = np.where(fits_none, np.minimum(lower, x), lower), np.where(fits_none, np.maximum(upper, most), upper)
    return Limits(lower, upper, fits_none)


def _rate_at(tail: Tail, stops: Ints, risk: float, direction: int, start: Floats, spread: Floats) -> Floats:
    """The rate of a process at which each stop's tail equals the risk. `direction` is the sign of its slope."""

    def excess(t: Floats, which: Ints) -> Floats:
        return direction * (ndtri(np.minimum(tail(Law(None), expit(t), stops[which]), 1.0)) - ndtri(risk))

    return expit(solve(excess, start[stops], spread[stops]))
