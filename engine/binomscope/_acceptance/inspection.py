"""Following a plan through what was found at each stage."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np

from binomscope import _checks
from binomscope._acceptance.law import Law
from binomscope._acceptance.plan import SamplingPlan, as_interval, stages_of
from binomscope._acceptance.stagewise import usual_limits
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._intervals import Interval


class Decision(Enum):
    ACCEPT = "accept"
    REJECT = "reject"
    GO_ON = "go on"


@dataclass(frozen=True)
class Step:
    """A stage that has been inspected."""

    stage: int
    found: int
    total: int
    units: int
    decision: Decision


def follow(plan: SamplingPlan, found: Sequence[float]) -> tuple[Step, ...]:
    """`found` has the defectives in each stage's own sample."""
    steps: list[Step] = []
    total = 0
    for number, given in enumerate(found, 1):
        if steps and steps[-1].decision is not Decision.GO_ON:
            raise InputError(f"Stage {number} is not drawn: the plan stopped at stage {number - 1}.")
        stage, count = stages_of(plan)[number - 1], _checks.count(given, f"Stage {number}: the count of defectives")
        if count > stage.size:
            raise InputError(
                f"Stage {number}: {whole_text(count)} defectives cannot be in a sample of {whole_text(stage.size)}."
            )
        total += count
        if total <= stage.accept:
            decision = Decision.ACCEPT
        else:
            decision = Decision.REJECT if total >= stage.reject else Decision.GO_ON
        steps.append(Step(number, count, total, stage.units, decision))
    return tuple(steps)


@dataclass(frozen=True)
class StopIntervals:
    stagewise: Interval
    usual: Interval
    """What the same count would give, had the size of the sample been fixed."""


def stop_intervals(plan: SamplingPlan, stop: Step, alpha: float, side: str) -> StopIntervals:
    law, right = Law(plan.lot_size), plan.interval(stop.stage, stop.total, alpha, side)
    limits = usual_limits(law, np.array([float(stop.total)]), np.array([float(stop.units)]), alpha, side)
    return StopIntervals(right, as_interval(plan, right.estimate, limits))
