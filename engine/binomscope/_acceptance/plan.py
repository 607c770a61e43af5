"""A sampling plan by attributes, of one or more stages."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from binomscope import _checks
from binomscope._acceptance.law import Law, optional_lot_size
from binomscope._acceptance.paths import paths_of
from binomscope._acceptance.stages import Stage, checked_numbers, checked_stages
from binomscope._acceptance.stagewise import Limits, stagewise_limits
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._numerics import Floats, shaped

_ONLY_CERTAIN = (
    "The stages disagree too sharply to fit any number of defectives in the lot, so these limits are only what is "
    "certain. Check that the samples were drawn at random."
)


@dataclass(frozen=True)
class SamplingPlan:
    """Stage k draws `sizes[k]` more units. It accepts the lot if the defectives of all stages so far number
    `accept[k]` or fewer, rejects it at `reject[k]` or more, and otherwise goes on.

    None stands for no acceptance, or no rejection, at an early stage. With a `lot_size`, a rate p stands for the
    nearest whole number of defectives in the lot.
    """

    sizes: Sequence[int]
    accept: Sequence[int | None]
    reject: Sequence[int | None]
    lot_size: int | None = None
    _stages: tuple[Stage, ...] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        sizes, accept, reject = checked_numbers(self.sizes, self.accept, self.reject)
        lot_size = optional_lot_size(self.lot_size)
        stages = checked_stages(sizes, accept, reject, lot_size)
        checked = {"sizes": sizes, "accept": accept, "reject": (*reject[:-1], stages[-1].reject), "lot_size": lot_size}
        for name, value in (*checked.items(), ("_stages", stages)):
            object.__setattr__(self, name, value)

    def accept_probability(self, p: ArrayLike) -> Any:
        """The chance that the plan accepts a lot whose share of defectives is p: its operating characteristic."""
        rate = _checks.proportions(p)
        return shaped(acceptance(self, Law(self.lot_size).quality(rate.ravel())), rate.shape)

    def average_sample(self, p: ArrayLike) -> Any:
        """The expected number of units drawn, where every stage that is begun is finished."""
        rate = _checks.proportions(p)
        return shaped(average_sample(self, Law(self.lot_size).quality(rate.ravel())), rate.shape)

    def interval(self, stage: int, x: int, alpha: float = 0.05, side: str = "two-sided") -> Interval:
        """The exact interval for the rate, once the plan has stopped at `stage` (from 1) with x defectives in all.

        With a lot size, the limits are whole numbers of defectives over the lot size. Where the stages disagree so
        sharply that no such number fits, they are the limits that are certain, and `note` says so.
        """
        stage, x = _checked_stop(self._stages, stage, x)
        limits = stop_limits(self, stage, x, _checks.alpha(alpha), _checks.side(side))
        return as_interval(self, x / self._stages[stage - 1].units, limits)


def stages_of(plan: SamplingPlan) -> tuple[Stage, ...]:
    return plan._stages


def acceptance(plan: SamplingPlan, quality: Floats) -> Floats:
    return np.minimum(paths_of(plan._stages).accepted(Law(plan.lot_size), quality).sum(axis=1), 1.0)


def rejection(plan: SamplingPlan, quality: Floats) -> Floats:
    """Summed directly, so that a small risk keeps its digits."""
    return np.minimum(paths_of(plan._stages).rejected(Law(plan.lot_size), quality).sum(axis=1), 1.0)


def average_sample(plan: SamplingPlan, quality: Floats) -> Floats:
    stages, law, paths = plan._stages, Law(plan.lot_size), paths_of(plan._stages)
    if len(stages) == 1:
        return np.full(quality.size, float(stages[0].size))
    # A doomed lot is still drawn from, until a stage that has a rejection number.
    ends = [next(own.units for own in stages[index:] if own.reject <= own.units) for index in range(len(stages))]
    return paths.accepted(law, quality) @ [own.units for own in stages] + paths.rejected(law, quality) @ ends


def stop_limits(plan: SamplingPlan, stage: int, x: int, alpha: float, side: str) -> Limits:
    """As qualities. Later stages have no bearing on a stop, and need not be followed."""
    paths = paths_of(plan._stages[:stage], x)
    return stagewise_limits(paths, Law(plan.lot_size), np.array([stage - 1]), np.array([float(x)]), alpha, side)


def as_interval(plan: SamplingPlan, estimate: float, limits: Limits) -> Interval:
    """The limits of one stop, as rates."""
    lower, upper = (Law(plan.lot_size).rate(float(end[0])) for end in (limits.lower, limits.upper))
    return Interval(estimate, lower, upper, _ONLY_CERTAIN if limits.is_fallback[0] else "")


def _checked_stop(stages: tuple[Stage, ...], stage: Any, x: Any) -> tuple[int, int]:
    number = _checks.count(stage, "The stage", 1)
    if number > len(stages):
        raise InputError(f"Stage {whole_text(number)} is not in this plan, whose last is stage {len(stages)}.")
    own, total = stages[number - 1], _checks.count(x, f"Stage {number}: the count of defectives")
    if not own.least <= total <= own.most:
        raise InputError(
            f"Stage {number} can only end with {whole_text(own.least)} to {whole_text(own.most)} defectives in all, "
            f"not {whole_text(total)}."
        )
    if total in own.undecided:
        raise InputError(
            f"Stage {number} does not stop with a total of {whole_text(total)}: the plan goes on to the next."
        )
    return number, total
