"""One sample's answer: what it shows, what to do next, and how far to trust it."""

from dataclasses import replace

from binomscope._comparison import Summary
from binomscope._evaluation import WHOLE_RANGE
from binomscope._wording import (
    coverage_text,
    is_poor,
    promise_text,
    range_text,
    sigma_text,
    trust_text,
    worst_text,
)
from binomscope_gui.content.answer import COMPUTING, TYPE_THE_LIMIT, Answer, Offer, Remark, unanswered
from binomscope_gui.content.plausible import plausible_range
from binomscope_gui.content.sample_answer import USE_EXACT, sample_answer
from binomscope_gui.tabs.one_sample.outcome import MethodOutcome
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings

_ALL_P = Offer("Show all p", "Plot and summarise every true rate, from 0 to 100%.", {"range_kind": "all"})
_PLAUSIBLE_P = Offer(
    "Show plausible p", "Plot and summarise the true rates that this result leaves open.", {"range_kind": "plausible"}
)


def answer_of(settings: OneSampleSettings, outcome: MethodOutcome) -> Answer:
    found, unit, is_reliability = outcome.interval, settings.shown_as, settings.is_reliability
    if found is None:
        return unanswered(outcome.error)
    answer = sample_answer(
        settings.x, settings.n, found, outcome.procedure, unit, outcome.judged, is_reliability=is_reliability
    )
    details = list(answer.details)
    if unit.exponent >= 6 and (sigma := sigma_text(found, counts_good=is_reliability)):
        details.append(Remark(sigma))
    trust = _trust(settings, outcome, has_caution=bool(answer.cautions))
    return with_next_step(replace(answer, trust=trust, details=details + _coverage(settings, outcome)), settings)


def with_next_step(answer: Answer, settings: OneSampleSettings) -> Answer:
    if settings.awaits_limit:
        return replace(answer, next_step=TYPE_THE_LIMIT)
    if (spec := settings.specification) is None:
        prompt = Remark("For a verdict, choose a requirement at the left.", "faint", is_prompt=True)
        return replace(answer, next_step=prompt)
    if answer.next_step is None:
        return answer
    reliability = spec.limit if spec.at_least else spec.complement
    values = {"reliability": reliability, "alpha": settings.alpha, "plan_lot_size": settings.lot_size}
    offer = Offer("Plan it", "Open a demonstration plan for this requirement.", values, "demonstration")
    return replace(answer, next_step=replace(answer.next_step, offer=offer))


def _plausible_summary(settings: OneSampleSettings, outcome: MethodOutcome) -> Summary | None:
    return outcome.summary if settings.range_kind == "plausible" else outcome.plausible


def _trust(settings: OneSampleSettings, outcome: MethodOutcome, *, has_caution: bool) -> Remark:
    """Only poor coverage at the plausible rates is a warning."""
    procedure, summary = outcome.procedure, _plausible_summary(settings, outcome)
    if procedure.acting.guaranteed:
        return Remark(promise_text(procedure))
    if summary is None:
        return Remark(outcome.error, "faint") if outcome.error else COMPUTING
    text = coverage_text(procedure, summary.minimum, settings.shown_as)
    if is_poor(summary.minimum.value, settings.alpha):
        return Remark(text, "warning", offer=None if has_caution else USE_EXACT)
    return Remark(text)


def _coverage(settings: OneSampleSettings, outcome: MethodOutcome) -> list[Remark]:
    procedure, summary, unit = outcome.procedure, outcome.summary, settings.shown_as
    shows_plausible = settings.range_kind == "plausible"
    offer = None if shows_plausible else _PLAUSIBLE_P
    waiting = Remark(outcome.error, "faint", offer=offer) if outcome.error else COMPUTING
    if summary is None:
        return [waiting]
    where = _at_plausible_rates(settings) if shows_plausible else f"For {range_text(settings.judged_range, unit)}"
    text = trust_text(procedure, where, summary.minimum, summary.values["mean_coverage"], unit, settings.weight)
    said = [Remark(text, offer=offer)]
    if worst := outcome.worst:
        text = worst_text(procedure, worst.dip, unit, is_exact=worst.is_exact)
        can_show_all = shows_plausible and settings.n <= procedure.acting.max_table_n
        said.append(Remark(text, offer=_ALL_P if can_show_all else None))
    elif settings.judged_range != WHOLE_RANGE:
        said.append(waiting)
    return said


def _at_plausible_rates(settings: OneSampleSettings) -> str:
    is_widened = settings.plausible_range != plausible_range(settings.count, settings.n, settings.alpha)
    rates = "rates plausible for this result or near the limit" if is_widened else "rates plausible for this result"
    return f"At the {rates} ({range_text(settings.plausible_range, settings.shown_as)})"
