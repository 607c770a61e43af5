"""What a plan does to lots of each quality: its risks, what it lets through, and how much it draws."""

import sys
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from binomscope._acceptance.law import Law
from binomscope._acceptance.paths import paths_of
from binomscope._acceptance.plan import SamplingPlan, acceptance, average_sample, rejection, stages_of
from binomscope._acceptance.protection import passing_rates
from binomscope._acceptance.stages import Stage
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
class Risks:
    producer: Level | None
    consumer: Level | None
    """Each is None without its rate, the AQL or the RQL."""


@dataclass(frozen=True)
class Performance(Risks):
    passing_rates: tuple[float, ...]
    """For each of `PASSING_CHANCES`."""
    outgoing_limit: float
    """The AOQL."""
    outgoing_limit_at: float


@dataclass(frozen=True)
class PlanCurves:
    acceptance: Line
    outgoing: Line
    average_sample: Line


def plan_performance(plan: SamplingPlan, aql: float | None, rql: float | None) -> Performance:
    risks = plan_risks(plan, aql, rql)
    return Performance(risks.producer, risks.consumer, passing_rates(plan), *_outgoing_limit(plan))


def plan_risks(plan: SamplingPlan, aql: float | None, rql: float | None) -> Risks:
    law = Law(plan.lot_size)
    return Risks(
        None if aql is None else _level(plan, law.worst_within(aql), rejection, Stage.rejected),
        None if rql is None else _level(plan, law.best_beyond(rql), acceptance, Stage.accepted),
    )


def _level(
    plan: SamplingPlan,
    quality: float,
    chance: Callable[[SamplingPlan, Floats], Floats],
    totals: Callable[[Stage, int, int], range],
) -> Level:
    law, at = Law(plan.lot_size), np.array([float(quality)])
    risk = float(chance(plan, at)[0])
    # A risk too small for a float must not read as none at all.
    if any(totals(own, *law.possible(own.units, quality)) for own in stages_of(plan)):
        risk = max(risk, sys.float_info.min)
    return Level(law.rate(float(quality)), risk, float(average_sample(plan, at)[0]))


def plan_curves(plans: tuple[SamplingPlan, ...], rate: float) -> list[PlanCurves]:
    """For plans of one lot size, up to a rate past this one at which all of them nearly always reject."""
    law = Law(plans[0].lot_size)
    end = max(law.best_beyond(min(1.15 * rate, 1.0)), *map(_hardly_accepted, plans))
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
