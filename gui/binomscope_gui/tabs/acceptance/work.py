"""The plans that the settings stand for, and the tasks on them."""

from dataclasses import dataclass
from typing import NamedTuple

from binomscope import InputError
from binomscope import _acceptance as engine
from binomscope._acceptance import Appraisal, Decision, PlanCurves, SamplingPlan, Scheme, Step, StopIntervals
from binomscope_gui.tabs.acceptance.settings import FOUND_KEYS, AcceptanceSettings, TypedPlan


class Goal(NamedTuple):
    aql: float
    rql: float
    allowed: tuple[float, float]
    lot_size: int | None
    for_lot: bool


Source = Scheme | Goal
"""A plan, or what finds it. Tasks cannot wait for each other, so each finds it for itself."""


@dataclass(frozen=True)
class Assessed:
    name: str
    appraisal: Appraisal
    curves: PlanCurves

    @property
    def plan(self) -> SamplingPlan:
        return self.appraisal.scheme.plan


@dataclass(frozen=True)
class Inspected:
    plan: SamplingPlan
    steps: tuple[Step, ...]
    intervals: StopIntervals | None
    """None while the plan goes on."""


def _plan_of(typed: TypedPlan) -> SamplingPlan:
    sizes, accept, reject = zip(*typed, strict=True)
    return SamplingPlan(sizes, accept, reject)


def as_typed(plan: SamplingPlan) -> TypedPlan:
    return tuple(zip(plan.sizes, plan.accept, plan.reject, strict=True))


def typed_scheme(typed: TypedPlan, settings: AcceptanceSettings) -> Scheme:
    levels = (settings.aql, settings.rql)
    return Scheme.typed(_plan_of(typed), settings.lot_size, *levels, for_lot=settings.is_for_lot)


def standard_scheme(inspection: str, settings: AcceptanceSettings) -> Scheme:
    entry = engine.table_entry(settings.lot_size, settings.aql, settings.plan_level, inspection)
    return Scheme.from_table(entry, settings.rql, for_lot=settings.is_for_lot)


def source_of(settings: AcceptanceSettings) -> Source:
    if settings.plan_kind == "standard":
        return standard_scheme(settings.plan_inspection, settings)
    if settings.plan_kind == "own-plan":
        return typed_scheme(settings.typed_plan, settings)
    assert settings.rql is not None, "the page asks for it first"
    allowed = (settings.producer_risk, settings.consumer_risk)
    return Goal(settings.aql, settings.rql, allowed, settings.lot_size, settings.is_for_lot)


def progress(settings: AcceptanceSettings) -> tuple[tuple[str, ...], bool]:
    """The keys of the counts found, as far as the inspection has come, and whether it has stopped."""
    if settings.plan_kind != "own-plan":
        return ("plan_found",), settings.plan_found is not None
    found: list[int] = []
    for number, key in enumerate(FOUND_KEYS, 1):
        if (count := settings[key]) is None:
            return FOUND_KEYS[:number], False
        found.append(count)
        try:
            if engine.follow(_plan_of(settings.typed_plan), found)[-1].decision is not Decision.GO_ON:
                break
        except InputError:  # The page says what is wrong.
            return FOUND_KEYS[:number], False
    return FOUND_KEYS[: len(found)], True


def _scheme(source: Source) -> Scheme:
    if isinstance(source, Scheme):
        return source
    return Scheme.from_risks(source.aql, source.rql, source.allowed, source.lot_size, for_lot=source.for_lot)


def assess(source: Source, others: tuple[Scheme, ...], with_zero: bool, alpha: float) -> list[Assessed]:
    """The plan in hand first."""
    first = engine.appraise(_scheme(source), alpha)
    scheme = first.scheme
    if with_zero:
        others = (*others, Scheme(first.zero, scheme.lot_size, scheme.aql, scheme.rql))
    listed = [first]
    for other in others:
        # In a small lot two kinds of inspection can come to one plan, and that is worth showing.
        if other.entry or all(other.plan != own.scheme.plan for own in listed):
            listed.append(engine.appraise(other, alpha))
    curves = engine.plan_curves(tuple(own.scheme.plan for own in listed), scheme.rql or scheme.aql or 0.0)
    return [Assessed(engine.scheme_name(own.scheme), own, drawn) for own, drawn in zip(listed, curves, strict=True)]


def inspect(source: Source, found: tuple[int, ...], alpha: float, side: str) -> Inspected:
    scheme = _scheme(source)
    steps = engine.follow(scheme.plan, found)
    plan, goes_on = scheme.plan_after(steps[-1].units), steps[-1].decision is Decision.GO_ON
    return Inspected(plan, steps, None if goes_on else engine.stop_intervals(plan, steps[-1], alpha, side))


def cover(source: Source, alpha: float, side: str) -> engine.StopCoverage:
    return engine.stop_coverage(_scheme(source).plan, alpha, side)
