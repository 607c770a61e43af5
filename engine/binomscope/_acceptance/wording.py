"""Plans and their risks as sentences that can go into a record as they are."""

from binomscope._acceptance.appraisal import Appraisal
from binomscope._acceptance.performance import Level, Performance, Risks
from binomscope._acceptance.plan import SamplingPlan
from binomscope._acceptance.protection import PASSING_CHANCES
from binomscope._acceptance.scheme import Scheme
from binomscope._format import whole_text
from binomscope._wording import DOWN, NEAREST, UP, Unit, chance_text, counted, level_text, rate_text, setting_text

# A risk for the lot and one for the process are both given where they differ by this much, and by this share.
_NOTABLE_GAP, _NOTABLE_SHARE = 0.01, 0.25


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


def scheme_name(scheme: Scheme) -> str:
    """A plan of the standard goes by its kind of inspection, and by the numbers that the table prints."""
    if not (entry := scheme.entry):
        return plan_name(scheme.plan)
    reject = f", Re {entry.reject}" if entry.gap else ""
    return f"{entry.inspection.capitalize()}: n = {whole_text(scheme.plan.sizes[0])}, Ac {entry.accept}{reject}"


def instruction_texts(scheme: Scheme) -> list[str]:
    """What to draw, and how to decide."""
    plan, lot_size = scheme.plan, scheme.lot_size
    source = "" if lot_size is None else f" from the lot of {whole_text(lot_size)}"
    if len(plan.sizes) > 1:
        return [
            f"Draw at random{source} in up to {len(plan.sizes)} stages, until the total of defectives decides.",
            " ".join(stage_text(plan, number) for number in range(1, len(plan.sizes) + 1)),
        ]
    units = counted(plan.sizes[0], "unit")
    passes = f"at most {counted(plan.accept[0], 'defective')}" if plan.accept[0] else "no defective"
    return [
        f"Inspect the whole lot of {units}." if plan.sizes[0] == lot_size else f"Draw {units} at random{source}.",
        f"Accept the lot with {passes}; reject it with {whole_text(plan.reject[0])} or more.",
    ]


def stage_text(plan: SamplingPlan, number: int) -> str:
    size, accept, reject = (own[number - 1] for own in (plan.sizes, plan.accept, plan.reject))
    rules = []
    if accept is not None:
        rules.append(f"accept at {whole_text(accept)} or fewer" if accept else "accept at 0")
    if reject is not None:
        rules.append(f"reject at {whole_text(reject)} or more")
    draw = f"draw {whole_text(size)}" if number == 1 else f"draw {whole_text(size)} more"
    total = " in all" if number > 1 and rules else ""
    return f"Stage {number}: {draw}; {', '.join(rules) or 'go on whatever is found'}{total}."


def risk_text(risk: float, allowed: float, unit: Unit) -> str:
    """Rounded up, and never down onto the risk that was allowed."""
    least = float(f"{min(1e-5, allowed / 100):.0e}")
    if 0 < risk < least:
        return f"under {level_text(least)}"
    if risk > 1 - 1e-4:
        return f"over {level_text(0.9999)}"
    # A risk of exactly 25% must not be rounded up for an error in its last digit.
    return chance_text(float(f"{risk:.12g}"), allowed, unit, UP)


def risks_text(found: Appraisal, unit: Unit) -> str:
    """Empty without an AQL."""
    return " ".join(filter(None, _risk_sentences(found.scheme, found.scheme.plan, found.result, unit)))


def other_risks_text(found: Appraisal, unit: Unit) -> str:
    """The risks for the lot where those for the process were chosen, or the reverse. Empty unless they differ much."""
    if found.other is None or (plan := found.scheme.other_plan) is None:
        return ""
    pairs = ((found.result.producer, found.other.producer), (found.result.consumer, found.other.consumer))
    differing = [
        sentence
        for sentence, (own, other) in zip(_risk_sentences(found.scheme, plan, found.other, unit), pairs, strict=True)
        if own and other and abs(own.risk - other.risk) >= max(_NOTABLE_GAP, _NOTABLE_SHARE * max(own.risk, other.risk))
    ]
    subject = "this one lot" if plan.lot_size else "the process"
    return " ".join([f"For {subject} the risk differs.", *differing]) if differing else ""


def _risk_sentences(scheme: Scheme, plan: SamplingPlan, risks: Risks, unit: Unit) -> tuple[str, str]:
    def sentence(level: Level | None, rate: float | None, nearest: str, outcome: str, allowed: float) -> str:
        if level is None or rate is None:
            return ""
        subject = f"process at {setting_text(rate, unit)}"
        if plan.lot_size:
            subject = f"lot with {_held(level.rate, plan.lot_size)} ({nearest} {setting_text(rate, unit)})"
        return f"A {subject} is {outcome} {risk_text(level.risk, allowed, unit)} of the time."

    return (
        sentence(risks.producer, scheme.aql, "the most within", "rejected", scheme.allowed[0]),
        sentence(risks.consumer, scheme.rql, "the fewest to reach", "accepted", scheme.allowed[1]),
    )


def _held(rate: float, lot_size: int) -> str:
    return counted(round(rate * lot_size), "defective")


def passing_text(found: Appraisal, unit: Unit) -> str:
    """What the worst result that passes shows. It is easily taken to be the AQL."""
    plan, units = found.scheme.plan, sum(found.scheme.plan.sizes)
    shown = rate_text(found.shown, unit, limit=found.scheme.aql, rounding=UP)
    worst = (
        f"{whole_text(plan.accept[0])} of {whole_text(units)}" if len(plan.sizes) == 1 else "the worst result allowed"
    )
    confidence = f"with {level_text(1 - found.alpha)} confidence"
    if plan.lot_size:
        held = f"at most {_held(found.shown, plan.lot_size)} in the lot ({shown})"
        return f"Passing with {worst} shows {held}, {'for certain' if plan.sizes[0] == plan.lot_size else confidence}."
    # The lot's own count is known once all of it is inspected.
    of = " in the process" if units == found.scheme.lot_size else ""
    return f"Passing with {worst} shows at most {shown} defective{of}, {confidence}."


def passing_rate_texts(result: Performance, unit: Unit) -> list[str]:
    """Rounded so that the plan looks no sharper than it is."""
    rates = zip(result.passing_rates, (DOWN, NEAREST, UP), strict=True)
    return [rate_text(float(f"{rate:.11g}"), unit, rounding=rounding) for rate, rounding in rates]


def passing_rates_text(plan: SamplingPlan, result: Performance, unit: Unit) -> str:
    good, even, bad = passing_rate_texts(result, unit)
    often, _, seldom = map(level_text, PASSING_CHANCES)
    if plan.lot_size is None:
        return f"Lots pass {often} of the time at {good} defective, half the time at {even}, and {seldom} at {bad}."
    return (
        f"The lot passes at least {often} of the time up to {good} defective, at most half the time from {even}, "
        f"and at most {seldom} from {bad}."
    )


def zero_plan_text(found: Appraisal, unit: Unit) -> str:
    """Empty for a plan that is already that one."""
    scheme, risks = found.scheme, found.zero_risks
    if found.zero == scheme.plan or risks.consumer is None:
        return ""
    guarded = passing_rate_texts(found.result, unit)[-1] if scheme.rql is None else setting_text(scheme.rql, unit)
    text = (
        f"With no defective allowed, {counted(found.zero.sizes[0], 'unit')} would protect the consumer as well "
        f"against {guarded} defective."
    )
    if not (risks.producer and found.result.producer):
        return text
    new, old = (risk_text(own.risk, scheme.allowed[0], unit) for own in (risks.producer, found.result.producer))
    return text if new == old else f"{text} Lots at the AQL would be rejected {new} of the time, instead of {old}."


def outgoing_limit_text(result: Performance, unit: Unit) -> str:
    return rate_text(float(f"{result.outgoing_limit:.12g}"), unit, rounding=UP)


def outgoing_text(result: Performance, unit: Unit) -> str:
    return (
        f"If rejected lots are sorted in full, shipments average at most {outgoing_limit_text(result, unit)} "
        "defective (AOQL). One lot can be worse."
    )
