"""The decision on a lot, and what it shows, as sentences that can go into a record as they are."""

from binomscope._acceptance.coverage import StopCoverage
from binomscope._acceptance.inspection import Decision, Step
from binomscope._acceptance.plan import SamplingPlan
from binomscope._evaluation import touches
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._wording import (
    DOWN,
    Unit,
    counted,
    guarantee_text,
    level_text,
    limit_texts,
    rate_text,
    setting_text,
    side_text,
)


def decision_text(plan: SamplingPlan, step: Step) -> str:
    seen = f"{counted(step.total, 'defective')} in {counted(step.units, 'unit')}"
    if step.decision is Decision.GO_ON:
        more = counted(plan.sizes[step.stage], "more unit")
        return f"No decision yet, with {seen}. Draw {more} for stage {step.stage + 1}."
    where = "" if len(plan.sizes) == 1 else f" at stage {step.stage}"
    return f"{step.decision.value.capitalize()} the lot{where}: {seen}."


def span_text(found: Interval, side: str, lot_size: int | None, unit: Unit) -> str:
    """The rates of an interval; in a lot, after its counts."""
    rates = side_text(*limit_texts(found, unit), side)
    if lot_size is None:
        return rates
    lower, upper = (round(end * lot_size) for end in (found.lower, found.upper))
    if lower == upper:
        return counted(lower, "defective")
    noun = "defective" if (lower if side == "lower" else upper) == 1 else "defectives"
    return f"{side_text(whole_text(lower), whole_text(upper), side)} {noun}, or {rates}"


def interval_text(plan: SamplingPlan, step: Step, found: Interval, alpha: float, side: str, unit: Unit) -> str:
    if step.units == plan.lot_size:
        return f"That is the whole lot, so it is known to be {rate_text(found.estimate, unit)} defective."
    subject = (
        "the rate is" if plan.lot_size is None else f"the lot of {whole_text(plan.lot_size)}, sample included, held"
    )
    span = span_text(found, side, plan.lot_size, unit)
    if found.note:
        return f"It is only certain that {subject} {span}."
    method = "exact, allowing for the stages" if len(plan.sizes) > 1 else "exact"
    return f"With {level_text(1 - alpha)} confidence {subject} {span} ({method})."


def meaning_text(
    plan: SamplingPlan, step: Step, found: Interval, aql: float | None, rql: float | None, unit: Unit
) -> str:
    """What a stop shows of the AQL and the RQL. Only its interval can show anything, never the decision."""
    is_accepted = step.decision is Decision.ACCEPT
    if disagreement_text(plan, step, found, unit):
        return ""
    if aql is None:
        return "Accepting a lot does not show that it meets the AQL: only the interval can." if is_accepted else ""
    lower, upper = (found.estimate,) * 2 if step.units == plan.lot_size else (found.lower, found.upper)
    the_aql = f"the AQL of {setting_text(aql, unit)}"
    if upper <= aql:
        return f"That shows that it meets {the_aql}{'' if is_accepted else ', though the plan rejects it'}."
    though = ", though the plan accepts it" if is_accepted else ""
    if rql is not None and lower >= rql:
        return f"That shows that it is at least as bad as the RQL of {setting_text(rql, unit)}{though}."
    if lower > aql:
        return f"That shows that it is worse than {the_aql}{though}."
    return f"That does not show that it {'meets' if is_accepted else 'is worse than'} {the_aql}."


def disagreement_text(plan: SamplingPlan, step: Step, found: Interval, unit: Unit) -> str:
    """Empty unless no interval fits the stop, or it leaves out the rate seen. The order of the stops allows that."""
    seen, whole_unit = step.total / step.units, 1 / plan.lot_size if plan.lot_size else 0.0
    if step.units == plan.lot_size:
        return ""
    if found.lower - whole_unit <= seen <= found.upper + whole_unit:
        return found.note
    return (
        f"The {rate_text(seen, unit)} that you found lies outside this interval, because the stages disagree sharply. "
        "The samples may not have been random, so do not rely on the interval."
    )


def coverage_text(coverage: StopCoverage, alpha: float, unit: Unit) -> str:
    level, usual = 1 - alpha, coverage.usual
    right, lowest = (guarantee_text(own.lowest, level, unit) for own in (coverage.stagewise, usual))
    end = rate_text(coverage.end, unit, rounding=DOWN)
    start = f"For rates up to {end}, the lowest coverage found is {right} for this interval"
    if usual.lowest < level and not touches(usual.lowest, level):
        return f"{start}, but only {lowest} for the usual one, near {rate_text(usual.lowest_at, unit)}."
    return f"{start}, and {lowest} for the usual one, which has no guarantee after stages."
