"""The answer for a count of defects."""

import math

from binomscope._evaluation import Extreme
from binomscope._intervals import Interval
from binomscope._poisson import GARWOOD, POISSON_METHODS
from binomscope._wording import (
    POINT_WARNING,
    confidence_text,
    counted,
    exact_text,
    guarantee_text,
    is_poor,
    level_text,
    plain_text,
    rate_limit_texts,
    side_text,
)
from binomscope_gui.content.answer import Answer, Gauge, Offer, Remark
from binomscope_gui.tabs.defects_per_unit.settings import DefectRateSettings

_USE_GARWOOD = Offer("Use Garwood", "Its coverage is guaranteed at every true rate.", {"poisson_method": GARWOOD})
_ASSUMED = Remark(
    "It holds where defects come one by one at a steady rate. If they come in clusters, the interval is too narrow. "
    "To count defective units, and not defects, use One sample."
)


def defects_answer(settings: DefectRateSettings, found: Interval, trust: Remark) -> Answer:
    entry, per = POISSON_METHODS[settings.poisson_method], settings.exposure_unit
    lower, upper = rate_limit_texts(found)
    span = side_text(lower, upper, settings.side)
    confidence = confidence_text(settings.alpha, settings.poisson_method == GARWOOD)
    seen = f"{counted(settings.events, 'defect')} in {exact_text(settings.exposure)} {per}"
    estimate = plain_text(found.estimate, width=found.upper - found.lower)
    texts = "" if settings.side == "upper" else lower, "" if math.isinf(found.upper) else upper
    doubt = POINT_WARNING if found.lower == found.upper else ""
    if entry.avoid:
        doubt = f"Avoid {entry.name}: {entry.avoid}."
    return Answer(
        span[0].upper() + span[1:],
        f"{seen} = {estimate} per {per}. With {confidence} the true rate is {span} per {per} ({entry.name}).",
        about=f"defects per {per}",
        gauge=Gauge(found.lower, found.estimate, found.upper, texts),
        trust=trust,
        cautions=[Remark(doubt, "warning", offer=_USE_GARWOOD)] if doubt else [],
        details=[_ASSUMED],
    )


def bears_on_the_case(settings: DefectRateSettings, least: Extreme) -> bool:
    """Whether coverage is poor at a mean that the user's own count leaves plausible."""
    low, high = settings.plausible_means
    return is_poor(least.value, settings.alpha) and low <= least.p <= high


def trust_remark(settings: DefectRateSettings, where: str, least: Extreme | None, error: str) -> Remark:
    """`where` opens the sentence, and names the mean counts that `least` is for."""
    entry, level = POISSON_METHODS[settings.poisson_method], 1 - settings.alpha
    if settings.poisson_method == GARWOOD:
        return Remark(f"{entry.name} keeps its {level_text(level)} at every true rate.", "faint")
    if least is None:
        return Remark(error or "Computing its coverage…", "faint", is_pending=not error)
    text = f"{where}, its lowest coverage is {guarantee_text(least.value, level)}, near {plain_text(least.p, 3)}."
    if bears_on_the_case(settings, least):
        return Remark(text, "warning", offer=None if entry.avoid else _USE_GARWOOD)
    return Remark(text, "faint")
