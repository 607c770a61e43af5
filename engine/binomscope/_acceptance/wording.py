"""Plans and their results as sentences that can go into a record as they are."""

from binomscope._acceptance.coverage import StopCoverage
from binomscope._acceptance.inspection import Decision, Step
from binomscope._acceptance.performance import Level, Performance
from binomscope._acceptance.plan import SamplingPlan
from binomscope._evaluation import touches
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._wording import (
    DOWN,
    UP,
    Unit,
    chance_text,
    counted,
    guarantee_text,
    level_text,
    limit_texts,
    rate_text,
    setting_text,
    side_text,
)

USUAL_RISKS = (0.05, 0.10)
"""The producer's and the consumer's."""


def plan_name(plan: SamplingPlan) -> str:
    """As the standards write a plan, with # where a stage cannot accept, or cannot reject."""
    accept, reject = ("/".join("#" if own is None else str(own) for own in row) for row in (plan.accept, plan.reject))
    if len(plan.sizes) == 1:
        return f"n = {whole_text(plan.sizes[0])}, Ac {accept}"
    is_even = len(plan.sizes) > 2 and len(set(plan.sizes)) == 1
    sizes = (
        f"{len(plan.sizes)} × {whole_text(plan.sizes[0])}"
        if is_even
        else " + ".join(whole_text(own) for own in plan.sizes)
    )
    return f"n = {sizes}, Ac {accept}, Re {reject}"


def instruction_texts(plan: SamplingPlan) -> list[str]:
    """A headline and, for a plan of several stages, what to do at each."""
    source = "" if plan.lot_size is None else f" from the lot of {whole_text(plan.lot_size)}"
    if len(plan.sizes) == 1:
        passes = f"at most {counted(plan.accept[0], 'defective')}" if plan.accept[0] else "no defective"
        return [
            f"Draw {counted(plan.sizes[0], 'unit')} at random{source}. "
            f"Accept the lot with {passes}; reject it with {whole_text(plan.reject[0])} or more."
        ]
    return [
        f"Draw at random{source} in up to {len(plan.sizes)} stages, until the total of defectives decides.",
        " ".join(f"Stage {number}: {_stage_text(plan, number)}." for number in range(1, len(plan.sizes) + 1)),
    ]


def _stage_text(plan: SamplingPlan, number: int) -> str:
    size, accept, reject = (own[number - 1] for own in (plan.sizes, plan.accept, plan.reject))
    rules = []
    if accept is not None:
        rules.append(f"accept at {whole_text(accept)} or fewer" if accept else "accept at 0")
    if reject is not None:
        rules.append(f"reject at {whole_text(reject)} or more")
    draw = f"draw {whole_text(size)}" if number == 1 else f"draw {whole_text(size)} more"
    return f"{draw}; {', '.join(rules) or 'go on whatever is found'}"


def risk_text(risk: float, allowed: float, unit: Unit) -> str:
    """Rounded up, and never down onto the risk that was allowed."""
    least = float(f"{min(1e-5, allowed / 100):.0e}")
    if 0 < risk < least:
        return f"under {level_text(least)}"
    if risk > 1 - 1e-4:
        return f"over {level_text(0.9999)}"
    # A risk of exactly 25% must not be rounded up for an error in its last digit.
    return chance_text(float(f"{risk:.12g}"), allowed, unit, UP)


def risks_text(
    plan: SamplingPlan, result: Performance, levels: tuple[float, float], allowed: tuple[float, float], unit: Unit
) -> str:
    """`levels` are the AQL and the RQL, and `allowed` the risks at them."""

    def lots(level: Level, name: str, rate: float) -> str:
        stated = f"the {name} of {setting_text(rate, unit)}"
        if plan.lot_size is None:
            return f"a lot at {stated}"
        nearest = "the most within" if name == "AQL" else "the fewest to reach"
        return f"a lot with {counted(round(level.rate * plan.lot_size), 'defective')} ({nearest} {stated})"

    return (
        f"Real risks: the chance of rejecting {lots(result.producer, 'AQL', levels[0])} is "
        f"{risk_text(result.producer.risk, allowed[0], unit)}, and of accepting "
        f"{lots(result.consumer, 'RQL', levels[1])}, {risk_text(result.consumer.risk, allowed[1], unit)}."
    )


def outgoing_limit_text(result: Performance, unit: Unit) -> str:
    return rate_text(float(f"{result.outgoing_limit:.12g}"), unit, rounding=UP)


def outgoing_text(result: Performance, unit: Unit) -> str:
    return (
        f"If rejected lots are sorted in full, shipments average at most {outgoing_limit_text(result, unit)} "
        "defective (AOQL). One lot can be worse."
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
