"""The plans that the settings stand for, and the tasks on them."""

from dataclasses import dataclass

from binomscope import InputError
from binomscope._acceptance import (
    Decision,
    Performance,
    PlanCurves,
    SamplingPlan,
    Step,
    StopCoverage,
    StopIntervals,
    acceptance_plan,
    follow,
    plan_curves,
    plan_performance,
    stop_coverage,
    stop_intervals,
)
from binomscope_gui.tabs.acceptance.settings import FOUND_KEYS, AcceptanceSettings, TypedPlan

Source = SamplingPlan | tuple[float, float, float, float, int | None]
"""A plan, or the arguments that find it. Tasks cannot wait for each other, so each finds it for itself."""


@dataclass(frozen=True)
class Assessed:
    plan: SamplingPlan
    result: Performance
    curves: PlanCurves


@dataclass(frozen=True)
class Inspected:
    steps: tuple[Step, ...]
    intervals: StopIntervals | None
    """None while the plan goes on."""


def built(typed: TypedPlan, settings: AcceptanceSettings) -> SamplingPlan:
    sizes, accept, reject = zip(*typed, strict=True)
    return SamplingPlan(sizes, accept, reject, settings.plan_lot_size or None)


def as_typed(plan: SamplingPlan) -> TypedPlan:
    return tuple(zip(plan.sizes, plan.accept, plan.reject, strict=True))


def source_of(settings: AcceptanceSettings) -> Source:
    if settings.plan_kind == "own-plan":
        return built(settings.typed_plan, settings)
    return settings.aql, settings.rql, settings.producer_risk, settings.consumer_risk, settings.plan_lot_size or None


def progress(settings: AcceptanceSettings) -> tuple[tuple[str, ...], bool]:
    """The keys of the counts found, as far as the inspection has come, and whether it has stopped."""
    if settings.plan_kind != "own-plan":
        return ("plan_found",), settings.plan_found is not None
    found: list[int] = []
    for number, key in enumerate(FOUND_KEYS, 1):
        if (count := getattr(settings, key)) is None:
            return FOUND_KEYS[:number], False
        found.append(count)
        try:
            if follow(built(settings.typed_plan, settings), found)[-1].decision is not Decision.GO_ON:
                break
        except InputError:  # The page says what is wrong.
            return FOUND_KEYS[:number], False
    return FOUND_KEYS[: len(found)], True


def _plan(source: Source) -> SamplingPlan:
    return source if isinstance(source, SamplingPlan) else acceptance_plan(*source)


def assess(source: Source, kept: tuple[SamplingPlan, ...], aql: float, rql: float) -> list[Assessed]:
    """The plan in hand first."""
    plans = tuple(dict.fromkeys((_plan(source), *kept)))
    curves = plan_curves(plans, rql)
    return [Assessed(plan, plan_performance(plan, aql, rql), own) for plan, own in zip(plans, curves, strict=True)]


def inspect(source: Source, found: tuple[int, ...], alpha: float, side: str) -> Inspected:
    plan = _plan(source)
    steps = follow(plan, found)
    goes_on = steps[-1].decision is Decision.GO_ON
    return Inspected(steps, None if goes_on else stop_intervals(plan, steps[-1], alpha, side))


def cover(source: Source, alpha: float, side: str) -> StopCoverage:
    return stop_coverage(_plan(source), alpha, side)
