"""What a plan does to lots of each quality: its risks, what it lets through, and how much it draws."""

import sys
from dataclasses import dataclass

import numpy as np

from binomscope._acceptance.law import Law
from binomscope._acceptance.paths import paths_of
from binomscope._acceptance.plan import SamplingPlan, acceptance, average_sample, rejection, stages_of
from binomscope._evaluation import Line
from binomscope._numerics import Floats

_CURVE_POINTS, _SEARCH_POINTS, _REFINEMENTS = 301, 33, 6
_HARDLY_ACCEPTED = 0.005


@dataclass(frozen=True)
class Level:
    """A plan's results at the AQL or the RQL."""

    rate: float
    """In a lot, that of the nearest whole number of defectives which is within the AQL, or beyond the RQL."""
    risk: float
    average_sample: float


@dataclass(frozen=True)
class Performance:
    producer: Level
    consumer: Level
    outgoing_limit: float
    """The AOQL."""
    outgoing_limit_at: float


@dataclass(frozen=True)
class PlanCurves:
    acceptance: Line
    outgoing: Line
    average_sample: Line


def plan_performance(plan: SamplingPlan, aql: float, rql: float) -> Performance:
    law = Law(plan.lot_size)
    both = np.array([law.worst_within(aql), law.best_beyond(rql)], float)
    risks = [float(rejection(plan, both)[0]), float(acceptance(plan, both)[1])]
    # A risk too small for a float must not read as none at all.
    if any(own.rejected(*law.possible(own.units, both[0])) for own in stages_of(plan)):
        risks[0] = max(risks[0], sys.float_info.min)
    if any(own.accepted(*law.possible(own.units, both[1])) for own in stages_of(plan)):
        risks[1] = max(risks[1], sys.float_info.min)
    producer, consumer = map(Level, law.rate(both).tolist(), risks, average_sample(plan, both).tolist())
    return Performance(producer, consumer, *_outgoing_limit(plan))


def plan_curves(plans: tuple[SamplingPlan, ...], rql: float) -> list[PlanCurves]:
    """For plans of one lot size, up to a rate past the RQL at which all of them nearly always reject."""
    law = Law(plans[0].lot_size)
    end = max(law.best_beyond(min(1.15 * rql, 1.0)), *map(_hardly_accepted, plans))
    quality = law.grid(0, end, _CURVE_POINTS)
    return [
        PlanCurves(*(Line(law.rate(quality), of(plan, quality)) for of in (acceptance, outgoing, average_sample)))
        for plan in plans
    ]


def outgoing(plan: SamplingPlan, quality: Floats) -> Floats:
    """The AOQ: the expected share of defectives shipped, if rejected lots are sorted and those found are replaced."""
    if plan.lot_size is None:
        return quality * acceptance(plan, quality)
    # A given defective is shipped if the plan passes it by, and accepts on what it draws from the rest of the lot.
    size = plan.lot_size
    stages = tuple(own for own in stages_of(plan) if own.units < size)
    if not stages:
        return np.zeros(quality.size)
    accepted = paths_of(stages).accepted(Law(size - 1), np.maximum(quality - 1, 0))
    return quality / size * (accepted @ [1 - own.units / size for own in stages])


def _wide_grid(plan: SamplingPlan) -> Floats:
    """From far below one defective in the whole sample, up to all."""
    rates = np.geomspace(0.01 / sum(plan.sizes), 1, 200)
    return np.unique(Law(plan.lot_size).quality(np.append(0.0, rates)))


def _hardly_accepted(plan: SamplingPlan) -> float:
    quality = _wide_grid(plan)
    return float(quality[np.argmax(acceptance(plan, quality) <= _HARDLY_ACCEPTED)])


def _outgoing_limit(plan: SamplingPlan) -> tuple[float, float]:
    law, quality = Law(plan.lot_size), _wide_grid(plan)
    for _ in range(_REFINEMENTS):
        best = int(np.argmax(outgoing(plan, quality)))
        quality = law.grid(quality[max(best - 1, 0)], quality[min(best + 1, quality.size - 1)], _SEARCH_POINTS)
    values = outgoing(plan, quality)
    return float(values.max()), float(law.rate(quality[np.argmax(values)]))
