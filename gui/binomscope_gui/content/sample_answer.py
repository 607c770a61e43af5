"""The answer for failures in one sample: an interval, or a verdict on a requirement."""

from dataclasses import replace

from binomscope._intervals import Interval, interval_by
from binomscope._methods import EXACT, Procedure
from binomscope._verdicts import Judgement, Verdict
from binomscope._wording import (
    POINT_WARNING,
    Unit,
    confidence_text,
    counted,
    disagreement_text,
    evidence_text,
    level_text,
    limit_texts,
    method_name,
    new_test_text,
    rate_text,
    setting_text,
    side_text,
    specification_text,
    whole_text,
)
from binomscope_gui.content.answer import Answer, Gauge, Offer, Remark
from binomscope_gui.content.verdicts import VERDICT_TONES, exact_bound_offer

USE_EXACT = Offer("Use Clopper–Pearson", "It keeps its confidence at every true rate.", {"selected": EXACT})
OTHER_SIDE = {"lower": "upper", "upper": "lower"}
_NO_TOPPING_UP = Remark(
    "If units are added, or tests repeated, until one passes, a product at the limit passes more often than is claimed."
)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def seen_text(failures: int, n: int) -> str:
    return f"{counted(failures, 'failure') if failures else 'no failure'} in {whole_text(n)}"


def gauge_of(found: Interval, side: str, unit: Unit, judged: Judgement | None) -> Gauge:
    lower, upper = limit_texts(found, unit, judged)
    texts = ("" if side == "upper" else lower, "" if side == "lower" else upper)
    gauge = Gauge(found.lower, found.estimate, found.upper, texts)
    if judged is None:
        return gauge
    return replace(gauge, limit=judged.spec.limit, limit_text=f"limit {setting_text(judged.spec.limit, unit)}")


def fails_beyond_its_bound(judged: Judgement | None) -> bool:
    """A bound on the requirement's side cannot show a failure. The answer then quotes the one that does."""
    return judged is not None and judged.verdict is Verdict.FAILS and judged.procedure.side == judged.spec.side


def avoid_cautions(procedure: Procedure) -> list[Remark]:
    entry = procedure.acting
    return [Remark(f"Avoid {entry.name}: {entry.avoid}.", "warning", offer=USE_EXACT)] if entry.avoid else []


def method_cautions(procedure: Procedure, found: Interval) -> list[Remark]:
    said = [own.text for own in avoid_cautions(procedure)] + [POINT_WARNING] * (found.lower == found.upper)
    return [Remark(" ".join(said), "warning", offer=USE_EXACT)] if said else []


def sample_answer(
    failures: int,
    n: int,
    found: Interval,
    procedure: Procedure,
    unit: Unit,
    judged: Judgement | None,
    *,
    is_reliability: bool,
) -> Answer:
    """`found` is for the share of good units if `is_reliability`, and else for the share that fails."""
    cautions, subject = method_cautions(procedure, found), "reliability" if is_reliability else "true rate"
    if fails_beyond_its_bound(judged):
        procedure = Procedure(EXACT, procedure.alpha, OTHER_SIDE[procedure.side])
        found = interval_by(procedure, n - failures if is_reliability else failures, n)
    span = side_text(*limit_texts(found, unit, judged), procedure.side)
    seen = rate_text(found.estimate, unit, width=found.upper - found.lower) + " good" * is_reliability
    name = f"{procedure.acting.name}, for {procedure.entry.name}" if procedure.note else method_name(procedure)
    only, plural = "only " * bool(judged and judged.verdict is Verdict.NOT_DEMONSTRATED), "s" * (failures < 2)
    # An approximate method gives limits, but does not show that they hold.
    claim = (
        f"show{plural} {only}that the {subject} is" if procedure.acting.guaranteed else f"give{plural} a {subject} of"
    )
    sentence = (
        f"{capitalised(seen_text(failures, n))} ({seen}) {claim} {span}, "
        f"with {confidence_text(procedure.alpha, procedure.acting.guaranteed)} ({name})."
    )
    answer = Answer(
        capitalised(span),
        sentence,
        about="the reliability" if is_reliability else "the true failure rate",
        gauge=gauge_of(found, procedure.side, unit, judged),
        cautions=cautions,
        details=[Remark(found.note, "faint")] if found.note else [],
    )
    return with_verdict(answer, judged, unit) if judged else answer


def with_verdict(answer: Answer, judged: Judgement, unit: Unit) -> Answer:
    cautions, details, next_step = list(answer.cautions), [Remark(evidence_text(judged))], None
    level = level_text(1 - judged.procedure.alpha)
    if disagreement := disagreement_text(judged):
        cautions.append(Remark(disagreement, "warning", offer=exact_bound_offer(judged.spec)))
    if judged.by_test is Verdict.NOT_DEMONSTRATED:
        next_step = Remark(f"Do not add units, and keep this result on record. {new_test_text(judged, unit)}")
        details.append(_NO_TOPPING_UP)
    return replace(
        answer,
        conclusion=capitalised(judged.verdict.words),
        tone=VERDICT_TONES[judged.verdict],
        about=f"the requirement “{specification_text(judged.spec, unit)}”, with {level} confidence",
        next_step=next_step,
        cautions=cautions,
        details=[*details, *answer.details],
        is_verdict=True,
    )
