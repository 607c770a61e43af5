"""The answer for a table of lots: the process's interval, the pooled one, and the verdict on these lots."""

from dataclasses import replace

from binomscope._lots import (
    FEWEST_LOTS,
    FINITE_LOTS,
    PROCESS_NAME,
    WHICH_INTERVAL,
    LotResults,
    Pooled,
    Process,
    cost_text,
    disagreement_text,
    pooled_text,
    process_bound_text,
    process_limits,
    process_text,
)
from binomscope._verdicts import Judgement, Verdict
from binomscope._wording import (
    POINT_WARNING,
    Unit,
    confidence_text,
    counted,
    evidence_text,
    level_text,
    setting_text,
    side_text,
    sigma_text,
    specification_text,
    whole_text,
)
from binomscope_gui.content.answer import Answer, Gauge, Offer, Remark
from binomscope_gui.content.sample_answer import (
    USE_EXACT,
    avoid_cautions,
    capitalised,
    fails_beyond_its_bound,
    sample_answer,
)
from binomscope_gui.content.verdicts import exact_bound_offer
from binomscope_gui.tabs.lots.settings import PROCESS

_LEAD_WITH_PROCESS = Offer("Answer for the process", "Its interval allows for varying lots.", {"leading": PROCESS})


def lots_answer(found: LotResults, unit: Unit, *, process_leads: bool) -> Answer:
    pooled, process = found.pooled, found.process
    answer = _pooled_answer(found, pooled, unit) if isinstance(pooled, Pooled) else Answer("", pooled, "warning")
    if process and process_leads:
        answer = _led_by_process(answer, found, process, unit)
    else:
        answer = _led_by_pooled(answer, found, unit)
    if isinstance(pooled, Pooled) and pooled.judged:
        answer = _with_verdict(answer, found, pooled.judged, unit)
    elif process and found.spec:
        answer = replace(answer, next_step=Remark(process_bound_text(found, unit)))
    details = [Remark(FINITE_LOTS, "faint")] if found.finite else []
    return replace(answer, cautions=[*_method_cautions(found), *answer.cautions], details=[*answer.details, *details])


def _subject(found: LotResults) -> str:
    return "reliability" if found.counts_good else "defect rate"


def _method_cautions(found: LotResults) -> list[Remark]:
    """The method gives each lot's interval too, so it is flagged whichever interval leads."""
    said = [own.text for own in avoid_cautions(found.procedure)]
    if not found.finite and (points := int((found.lower == found.upper).sum())):
        said.append(f"For {counted(points, 'lot')}: {POINT_WARNING}")
    return [Remark(" ".join(said), "warning", offer=USE_EXACT)] if said else []


def _pooled_answer(found: LotResults, pooled: Pooled, unit: Unit) -> Answer:
    procedure, is_good = found.procedure, found.counts_good
    failures = pooled.n - pooled.x if is_good else pooled.x
    plain = sample_answer(failures, pooled.n, pooled.interval, procedure, unit, pooled.judged, is_reliability=is_good)
    confidence = confidence_text(procedure.alpha, procedure.acting.guaranteed)
    notes = [evidence_text(pooled.judged) if pooled.judged else "", pooled.interval.note]
    if unit.suffix == " ppm":
        notes.append(sigma_text(pooled.interval, counts_good=is_good))
    return replace(
        plain,
        about=f"the {_subject(found)} of these lots together, with {confidence}",
        sentence=f"Pooled: {plain.sentence}" if fails_beyond_its_bound(pooled.judged) else pooled_text(found, unit),
        next_step=None,
        cautions=[own for own in plain.cautions if own.offer != USE_EXACT],
        details=[Remark(text) for text in notes if text],
    )


def _led_by_pooled(answer: Answer, found: LotResults, unit: Unit) -> Answer:
    process, differ = found.process, found.homogeneity.caution
    cautions = [Remark(differ, "warning", offer=_LEAD_WITH_PROCESS if process else None)] if differ else []
    if process is None:
        few = f"This is about these lots only. It takes {FEWEST_LOTS} lots to say something of the process behind them."
        return replace(answer, cautions=[*answer.cautions, *cautions], trust=Remark(few) if answer.conclusion else None)
    return replace(
        answer,
        cautions=[*answer.cautions, *cautions],
        next_step=Remark(process_text(found, unit)),
        details=[Remark(f"{WHICH_INTERVAL} {cost_text(process)}"), *answer.details],
    )


def _led_by_process(answer: Answer, found: LotResults, process: Process, unit: Unit) -> Answer:
    side, spec, own = found.procedure.side, found.spec, process.found
    lower, upper = process_limits(found, unit)
    gauge = Gauge(own.lower, own.estimate, own.upper, (lower * (side != "upper"), upper * (side != "lower")))
    if spec:
        gauge = replace(gauge, limit=spec.limit, limit_text=f"limit {setting_text(spec.limit, unit)}")
    details = [*answer.details, *[Remark(found.homogeneity.caution)] * bool(found.homogeneity.caution)]
    if answer.is_verdict:
        details.insert(0, Remark(f"{WHICH_INTERVAL} {cost_text(process)}"))
        if isinstance(found.pooled, Pooled) and fails_beyond_its_bound(found.pooled.judged):
            return replace(answer, details=[Remark(process_text(found, unit)), *details])
        return replace(answer, sentence=f"{process_text(found, unit)} {answer.sentence}", gauge=gauge, details=details)
    level = level_text(1 - found.procedure.alpha)
    return replace(
        answer,
        conclusion=capitalised(side_text(lower, upper, side)),
        tone="plain",
        about=f"the process's {_subject(found)}, with about {level} confidence ({PROCESS_NAME}, approximate)",
        sentence=f"{answer.sentence} {cost_text(process)}",
        gauge=gauge,
        next_step=Remark(WHICH_INTERVAL),
        details=details,
    )


def _with_verdict(answer: Answer, found: LotResults, judged: Judgement, unit: Unit) -> Answer:
    cautions, details, tone = list(answer.cautions), list(answer.details), answer.tone
    bound, disagreement = process_bound_text(found, unit), disagreement_text(found)
    counts = {verdict: int((found.verdicts == verdict).sum()) for verdict in Verdict}
    each = f"Each lot on its own: {', '.join(f'{whole_text(count)} {own.words}' for own, count in counts.items())}."
    offer = None
    if withheld := found.withheld():
        each += f" The exact one-sided test would decide {counted(withheld, 'more lot')}."
        offer = None if any(own.offer for own in cautions) else exact_bound_offer(judged.spec)
    if disagreement:
        cautions.insert(0, Remark(f"{disagreement} {bound}", "warning"))
    # Green would read as a pass for the process, and for every lot.
    hides_failures = tone == "good" and counts[Verdict.FAILS] > 0
    if tone == "good" and (disagreement or hides_failures):
        tone = "warning"
    next_step = Remark(bound) if bound and not disagreement else None
    if hides_failures:
        cautions.append(Remark(each, "warning", offer=offer))
    elif next_step:
        details.insert(0, Remark(each, offer=offer))
    else:
        next_step = Remark(each, offer=offer)
    level = level_text(1 - found.procedure.alpha)
    return replace(
        answer,
        conclusion=f"{answer.conclusion} for these lots",
        about=f"“{specification_text(judged.spec, unit)}”, pooled, with {level} confidence",
        tone=tone,
        next_step=next_step,
        cautions=cautions,
        details=details,
    )
