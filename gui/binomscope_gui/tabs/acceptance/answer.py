"""What an acceptance plan says: the instruction, or once counts are typed, the decision."""

from dataclasses import replace

from binomscope import _acceptance as engine
from binomscope._acceptance import STANDARD, Appraisal, Decision, StopCoverage
from binomscope._intervals import Interval
from binomscope._wording import counted, limit_texts, setting_text, whole_text
from binomscope_gui.content.answer import Answer, Gauge, Offer, Remark, unanswered
from binomscope_gui.tabs.acceptance.settings import FOUND_KEYS, MOST_KEPT, AcceptanceSettings
from binomscope_gui.tabs.acceptance.work import Inspected, as_typed

_NEXT_LOT = Offer("Next lot", "Clear the counts that were found.", dict.fromkeys(("plan_found", *FOUND_KEYS)))
_NEXT_NORMAL_LOT = Offer(
    "Next lot, normal",
    "Clear the count, and go back to normal inspection.",
    {"plan_found": None, "plan_inspection": "normal"},
)
_DROP_KEPT = Offer("Drop kept plans", "Show only the plan in hand.", {"kept_plans": ()})
_FOR_PROCESS = Offer(
    "Use the process", "Take the risks for a stream of lots from one process.", {"risks_for": "process"}
)
_FOR_LOT = Offer("Use this one lot", "Take the risks for this lot alone.", {"risks_for": "lot"})


def _joined(*texts: str) -> str:
    return " ".join(filter(None, texts))


def missing_input(settings: AcceptanceSettings) -> Answer | None:
    if settings.plan_kind == "acceptance" and settings.rql is None:
        return Answer("", "Fill in “RQL” at the left: the rate of defectives at which lots must be rejected.")
    if settings.plan_kind != "standard":
        return None
    if not settings.lot_size:
        return Answer("", f"Fill in “Lot size” at the left: {STANDARD} needs it to give the code letter.")
    if not (fault := engine.aql_fault(settings.aql)):
        return None
    headings = {aql: engine.aql_heading(aql) for aql in engine.nearest_aqls(settings.aql)}
    offers = [
        Offer(f"Use AQL {name}", "Only if the contract allows it.", {"aql": aql}) for aql, name in headings.items()
    ]
    return replace(unanswered(fault), offers=offers)


def refusal(error: str, settings: AcceptanceSettings) -> Answer:
    """A lot always has a plan for two risks, though it may be too small for that of the process."""
    is_helped = error and settings.plan_kind == "acceptance" and settings.lot_size and not settings.is_for_lot
    return replace(unanswered(error), offers=[_FOR_LOT] if is_helped else [])


def _origin(found: Appraisal, settings: AcceptanceSettings) -> str:
    if entry := found.scheme.entry:
        return engine.entry_text(entry)
    return "your own plan" if settings.plan_kind == "own-plan" else "a plan found from two risks, not from a standard"


def _general_details(found: Appraisal, settings: AcceptanceSettings) -> list[Remark]:
    unit, scheme = settings.shown_as, found.scheme
    texts = [engine.passing_rates_text(scheme.plan, found.result, unit), engine.outgoing_text(found.result, unit)]
    return [Remark(text) for text in (*texts, engine.STANDARD_NOTICE if scheme.entry else "") if text]


def instruction(found: Appraisal, settings: AcceptanceSettings) -> Answer:
    scheme, unit = found.scheme, settings.shown_as
    draw, decide = engine.instruction_texts(scheme)
    size, (rates, *details) = scheme.plan.sizes[0], _general_details(found, settings)
    if len(scheme.plan.sizes) > 1:
        conclusion = f"Inspect {whole_text(size)} first"
        sentence, details = _joined(draw, engine.stage_text(scheme.plan, 1)), [Remark(decide), *details]
    else:
        amount = f"all {whole_text(size)}" if size == scheme.lot_size else whole_text(size)
        allowed = f"up to {whole_text(scheme.plan.accept[0])}" if scheme.plan.accept[0] else "0"
        conclusion, sentence = f"Inspect {amount}, accept {allowed}", _joined(draw, decide)
    if scheme.entry:
        sentence = _joined(sentence, engine.gap_text(scheme.entry), engine.letter_text(scheme.entry))

    # The panel has one line for these, and a caution takes it unless the user asked for the first.
    lines = [_zero_remark(found, settings)] if settings.shows_zero_plan else []
    cautions = []
    if other := engine.other_risks_text(found, unit):
        if scheme.plan.lot_size:
            cautions.append(Remark(other, "warning", offer=_FOR_PROCESS))
        else:
            lines.append(Remark(other))
    lines.append(rates)
    shown = 0 if cautions and not settings.shows_zero_plan else 1
    return Answer(
        conclusion,
        sentence,
        about=_origin(found, settings),
        next_step=lines[0] if shown else None,
        trust=Remark(_joined(engine.passing_text(found, unit), engine.risks_text(found, unit))),
        cautions=cautions,
        details=[*lines[shown:], *details],
        offers=_keeping(found, settings),
    )


def _zero_remark(found: Appraisal, settings: AcceptanceSettings) -> Remark:
    if not (text := engine.zero_plan_text(found, settings.shown_as)):
        return Remark("This plan allows no defective already, and no smaller one protects the consumer as well.")
    values = {key: settings[key] for key in ("plan_lot_size", "risks_for", "aql", "rql", "alpha", "unit")}
    values |= {"plan_kind": "own-plan", "plan_stages": 1, "stage_1": as_typed(found.zero)[0]}
    return Remark(text, offer=Offer("Open that plan", "Use it in a new analysis.", values, settings.kind))


def _keeping(found: Appraisal, settings: AcceptanceSettings) -> list[Offer]:
    typed, kept = as_typed(found.scheme.plan), settings.kept_plans
    offers = [_DROP_KEPT] if kept else []
    if typed not in kept and len(kept) < MOST_KEPT:
        tip = "Go on showing this plan while you try another."
        offers.insert(0, Offer("Keep to compare", tip, {"kept_plans": (*kept, typed)}))
    return offers


def decision(
    found: Appraisal, inspected: Inspected, coverage: StopCoverage | None, settings: AcceptanceSettings
) -> Answer:
    """It holds no order to draw the first sample, which would now mislead."""
    scheme, plan, step, unit = found.scheme, inspected.plan, inspected.steps[-1], settings.shown_as
    rule = engine.letter_text(scheme.entry) if scheme.entry else f"Plan: {engine.plan_name(plan)}."
    details = [Remark(engine.passing_text(found, unit)), Remark(engine.other_risks_text(found, unit))]
    if settings.shows_zero_plan:
        details.append(_zero_remark(found, settings))
    answer = Answer(
        "",
        engine.decision_text(plan, step),
        about=f"by {_origin(found, settings)}",
        trust=Remark(_joined(rule, engine.risks_text(found, unit))),
        details=[*details, *_general_details(found, settings)],
        offers=[_NEXT_LOT, *([_DROP_KEPT] if settings.kept_plans else [])],
    )
    if inspected.intervals is None:
        more = f"Inspect {counted(plan.sizes[step.stage], 'more unit')}"
        return replace(answer, conclusion=more, next_step=Remark(engine.stage_text(plan, step.stage + 1)))

    interval = inspected.intervals.stagewise
    doubt = engine.disagreement_text(plan, step, interval, unit)
    switching = engine.switching_text(scheme.entry, step) if scheme.entry else ""
    warning = _joined(doubt, switching)
    meaning = engine.meaning_text(plan, step, interval, scheme.aql, scheme.rql, unit)
    is_sure = step.units == plan.lot_size
    return replace(
        answer,
        conclusion=step.decision.value.capitalize(),
        sentence=_joined(
            answer.sentence, engine.interval_text(plan, step, interval, settings.alpha, settings.side, unit)
        ),
        tone="good" if step.decision is Decision.ACCEPT else "bad",
        gauge=None if doubt or is_sure else _gauge(interval, settings),
        cautions=[Remark(_joined(meaning, warning), "warning" if warning else "plain")],
        details=[Remark(_usual_text(inspected, inspected.intervals.usual, coverage, settings)), *answer.details],
        offers=[_NEXT_NORMAL_LOT if switching else _NEXT_LOT, *answer.offers[1:]],
        is_verdict=True,
    )


def _gauge(found: Interval, settings: AcceptanceSettings) -> Gauge:
    lower, upper = limit_texts(found, settings.shown_as)
    texts = ("" if settings.side == "upper" else lower, "" if settings.side == "lower" else upper)
    aql = f"AQL {setting_text(settings.aql, settings.shown_as)}"
    return Gauge(found.lower, found.estimate, found.upper, texts, settings.aql, aql)


def _usual_text(
    inspected: Inspected, usual: Interval, coverage: StopCoverage | None, settings: AcceptanceSettings
) -> str:
    if len(inspected.plan.sizes) == 1:
        return ""
    span = engine.span_text(usual, settings.side, inspected.plan.lot_size, settings.shown_as)
    says = "is the same at this stop" if len(inspected.steps) == 1 else f"would say {span}"
    covers = engine.coverage_text(coverage, settings.alpha, settings.shown_as) if coverage else ""
    return _joined(f"The usual interval, which ignores the stages, {says}.", covers)
