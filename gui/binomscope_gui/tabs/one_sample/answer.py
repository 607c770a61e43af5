"""The answer, and the sentences that say how far to trust it."""

from binomscope._evaluation import WHOLE_RANGE
from binomscope._wording import (
    POINT_WARNING,
    answer_text,
    dip_warning,
    is_poor,
    range_text,
    sigma_text,
    trust_text,
    worst_text,
)
from binomscope_gui.content.answer import COMPUTING, Offer, Remark
from binomscope_gui.content.answer import waiting as still
from binomscope_gui.content.plausible import plausible_range
from binomscope_gui.content.verdicts import verdict_remark
from binomscope_gui.tabs.one_sample.outcome import Outcome
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings

_TINY_RATE = 1e-3
_PPM = Offer("Show in ppm", "So small a rate is easier to read in parts per million.", {"unit": "ppm"})
_ALL_P = Offer("Show all p", "Plot and summarise every true rate, from 0 to 100%.", {"range_kind": "all"})
_PLAUSIBLE_P = Offer(
    "Show plausible p", "Plot and summarise the true rates that this result leaves open.", {"range_kind": "plausible"}
)


def remarks(settings: OneSampleSettings, outcome: Outcome) -> list[Remark]:
    found, unit = outcome.interval, settings.shown_as
    if found is None:
        return [still(outcome.error)]
    answer = answer_text(settings.count, settings.n, found, outcome.procedure, unit, outcome.judged)
    is_tiny = settings.unit == "percent" and settings.plausible_range[1] <= _TINY_RATE
    said = [Remark(answer, offer=_PPM if is_tiny else None)]
    if found.lower == found.upper:
        said.append(Remark(POINT_WARNING, "warning", qualifies_answer=True))
    if outcome.judged:
        said.append(verdict_remark(outcome.judged, found, unit))
    if settings.unit == "ppm" and (sigma := sigma_text(found, counts_good=settings.spec_kind == "at-least")):
        said.append(Remark(sigma))
    said += _trust(settings, outcome)
    if found.note:
        said.append(Remark(found.note, "faint"))
    return said


def _at_plausible_rates(settings: OneSampleSettings) -> str:
    is_widened = settings.plausible_range != plausible_range(settings.count, settings.n, settings.alpha)
    rates = "rates plausible for this result or near the limit" if is_widened else "rates plausible for this result"
    return f"At the {rates} ({range_text(settings.plausible_range, settings.shown_as)})"


def _trust(settings: OneSampleSettings, outcome: Outcome) -> list[Remark]:
    """Only poor coverage at the plausible rates is a warning."""
    procedure, summary, unit = outcome.procedure, outcome.summary, settings.shown_as
    shows_plausible = settings.range_kind == "plausible"
    offer = None if shows_plausible else _PLAUSIBLE_P
    waiting = Remark(outcome.error, "faint", offer=offer) if outcome.error else COMPUTING
    if summary is None:
        return [waiting]
    where = _at_plausible_rates(settings) if shows_plausible else f"For {range_text(settings.judged_range, unit)}"
    text = trust_text(procedure, where, summary.minimum, summary.values["mean_coverage"], unit, settings.weight)
    warns = is_poor(summary.minimum.value, settings.alpha) and settings.is_plausible(summary.minimum.p)
    said = [Remark(text, "warning" if warns else "plain", offer=offer)]
    if not warns and outcome.plausible and is_poor(outcome.plausible.minimum.value, settings.alpha):
        text = dip_warning(procedure, _at_plausible_rates(settings), outcome.plausible.minimum, unit)
        said.append(Remark(text, "warning"))
    if worst := outcome.worst:
        text = worst_text(procedure, worst.dip, unit, is_exact=worst.is_exact)
        can_show_all = shows_plausible and settings.n <= procedure.acting.max_table_n
        said.append(Remark(text, offer=_ALL_P if can_show_all else None))
    elif settings.judged_range != WHOLE_RANGE:
        said.append(waiting)
    return said
