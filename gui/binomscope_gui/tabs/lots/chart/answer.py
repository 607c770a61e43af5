"""What is said above the control chart."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from binomscope import _control
from binomscope._control import BASELINE, EXACT, KINDS, LANEY, ROWS, SIGNAL_WORDS, ControlChart
from binomscope._errors import InputError
from binomscope._lots import LOT_NAME, DayOrMonth, compare
from binomscope._wording import Unit, counted, whole_text
from binomscope_gui.content.answer import Answer, Offer, Remark, unanswered
from binomscope_gui.tabs.lots.asking import date_answer
from binomscope_gui.tabs.lots.chart.listing import Charted
from binomscope_gui.tabs.lots.remarks import grouping_offers
from binomscope_gui.tabs.lots.sending import pair_offer

_LANEY = Offer("Use Laney's limits", "They allow for lots whose rates vary.", {"chart_limits": LANEY})
_EXACT = Offer("Use exact limits", "They keep false alarms rare, however few the defects.", {"chart_limits": EXACT})
_AS_LISTED = Offer("Chart as listed", "Leave the dates aside, and keep the order of the file.", {"chart_axis": ROWS})
_WANTED = {
    "baseline_row": "the baseline's last row",
    "baseline_date": "the baseline's last day",
    "baseline_rate": "the rate",
    "split_row": "the first row after the change",
    "split_date": "the first day after the change",
}
# The chart has no confidence of its own to hand on.
_USUAL_ALPHA = 0.05


def refusal(error: InputError) -> Answer:
    if not isinstance(error, DayOrMonth):
        return unanswered(str(error))
    question = date_answer(error)
    return replace(question, offers=[*question.offers, _AS_LISTED])


def prompt(key: str) -> Answer:
    return Answer("", f"Type {_WANTED[key]} at the left. Until then, all lots set the limits that are drawn.")


def chart_answer(found: Charted, unit: Unit) -> Answer:
    chart, sentence = found.chart, _control.summary_text(found.chart, unit)
    cautions = [
        Remark(text, "warning", offer=_AS_LISTED if text == chart.points.undated else None)
        for text in _control.cautions(chart)
    ]
    details = [Remark(text, "faint") for text in _control.asides(chart)]
    if text := _control.case_for_exact(chart):
        cautions.insert(0, Remark(text, "warning", offer=_EXACT))
    elif text := _control.case_for_laney(chart):
        cautions.append(Remark(text, "warning", offer=_LANEY))
    if found.in_use.given.further.lot_size:
        details.append(Remark("The chart is about the process, so its limits do not use the lot sizes.", "faint"))
    if not _control.can_signal(chart):
        return Answer("Nothing can signal", sentence, cautions=cautions, next_step=_reason(chart), details=details)
    return Answer(
        _conclusion(chart),
        sentence,
        "warning" if chart.signalling.size else "plain",
        _about(chart),
        next_step=Remark(_control.signals_text(chart)),
        trust=Remark(_control.false_alarm_text(chart)),
        cautions=cautions,
        details=details,
        offers=_comparison(found) or _panels(found),
    )


def _reason(chart: ControlChart) -> Remark:
    text = f"A chart needs several {chart.points.noun}s around each centre, with both good and defective units."
    return Remark(text, offer=Offer("Type a rate", "Let a known rate set the limits.", {"chart_centre": _control.RATE}))


def _conclusion(chart: ControlChart) -> str:
    sides = [(int(np.count_nonzero(chart.signals[chart.signalling] == side)), SIGNAL_WORDS[side]) for side in (1, -1)]
    match [own for own in sides if own[0]]:
        case [(count, side)]:
            return f"{counted(count, 'signal')} {side}"
        case [(above, _), (below, _)]:
            return f"{counted(above, 'signal')} above, {whole_text(below)} below"
    return "No signal"


def _about(chart: ControlChart) -> str:
    """A group without a signal is steady, which a hurried reader could take for good."""
    if len(chart.points.groups) == 1 or chart.plan.centre == _control.RATE:
        return f"control chart with {KINDS[chart.kind]}"
    own = "baseline" if chart.plan.centre == BASELINE else "centre"
    return f"each group against its own {own}, by {KINDS[chart.kind]}"


def _panels(found: Charted) -> list[Offer]:
    """Suppliers that are charted as one look like scatter."""
    offers = [] if found.chart.plan.by else grouping_offers(found.in_use.given)
    return [
        Offer(own.label, "Give each its own panel and centre.", {"group_by": own.values["group_by"]})
        for own in offers
        if not own.values["period"] and own.values["group_by"] != LOT_NAME
    ]


def _comparison(found: Charted) -> list[Offer]:
    # Where one side has too few lots to show how they vary, there is no fair comparison to offer.
    with suppress(InputError):
        if found.pair:
            both = compare([part.name for part in found.chart.parts], found.pair, _USUAL_ALPHA, None)
            offer = pair_offer(both, both.groups[0], both.groups[1], "Compare before and after", found.in_use.left_out)
            return [replace(offer, tip=f"{offer.tip} {_control.BY_EYE}")]
    return []
