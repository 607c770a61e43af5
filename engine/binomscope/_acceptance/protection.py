"""What passing a plan shows, which rates pass it, and the least plan with Ac 0 that protects as well."""

import sys

import numpy as np
from scipy.special import expit, logit, ndtri

from binomscope._acceptance.law import TIE, Law
from binomscope._acceptance.plan import SamplingPlan, acceptance, stages_of
from binomscope._numerics import Floats, Ints, least_passing, solve

PASSING_CHANCES = (0.95, 0.5, 0.1)


def passing_rates(plan: SamplingPlan) -> tuple[float, ...]:
    """The rates that pass with each of `PASSING_CHANCES`.

    A lot holds whole defectives. There the first is the most that pass at least so often, and the others are the
    fewest that pass at most so often.
    """
    chances = np.array(PASSING_CHANCES)
    if plan.lot_size is None:
        return tuple(_process_rates(plan, chances).tolist())
    counts = _fewest_defectives(plan, chances * [1 / TIE, TIE, TIE]) - [1, 0, 0]
    return tuple((counts / plan.lot_size).tolist())


def passing_shows(plan: SamplingPlan, alpha: float) -> float:
    """The upper bound after the worst result that passes. Any higher rate passes with a chance of at most α."""
    if plan.lot_size is None:
        return float(_process_rates(plan, np.array([alpha]))[0])
    return float(_fewest_defectives(plan, np.array([alpha * TIE]))[0] - 1) / plan.lot_size


def zero_plan(plan: SamplingPlan, rate: float) -> SamplingPlan:
    """The least plan that allows no defective, and passes this rate no more often than `plan` does."""
    law, units = Law(plan.lot_size), sum(plan.sizes)
    quality = law.best_beyond(rate)
    chance = float(acceptance(plan, np.array([float(quality)]))[0])
    if chance < sys.float_info.min:
        # Too small to compare. The whole sample is sure to do, as is one that cannot miss every defective.
        sure = units if plan.lot_size is None else min(units, plan.lot_size - int(quality) + 1)
        return SamplingPlan([1 if rate == 1 else sure], [0], [1], plan.lot_size)
    n = least_passing(lambda n, _: law.tails(1, n, quality)[0] <= chance * TIE, np.array([units / 2]), 1, units)
    return SamplingPlan([int(n[0])], [0], [1], plan.lot_size)


def _process_rates(plan: SamplingPlan, chances: Floats) -> Floats:
    process, last = SamplingPlan(plan.sizes, plan.accept, plan.reject), stages_of(plan)[-1]

    def excess(t: Floats, which: Ints) -> Floats:
        return ndtri(chances[which]) - ndtri(acceptance(process, expit(t)))

    spread = np.sqrt(1 / (last.accept + 1) + 1 / (last.units - last.accept))
    return expit(solve(excess, logit((last.accept + 1) / (last.units + 1)) - ndtri(chances) * spread, spread))


def _fewest_defectives(plan: SamplingPlan, chances: Floats) -> Floats:
    """With which the lot passes at most so often."""
    guess = Law(plan.lot_size).quality(_process_rates(plan, chances))
    return least_passing(lambda m, which: acceptance(plan, m) <= chances[which], guess, 0, plan.lot_size)
