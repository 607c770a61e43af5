"""What is said above the control chart."""

from typing import Any

from binomscope._checks import MAX_N
from binomscope._control import (
    EXACT,
    LANEY,
    ControlChart,
    Part,
    asides,
    case_for_exact,
    case_for_laney,
    cautions,
    false_alarm_text,
    signals_text,
    summary_text,
)
from binomscope._wording import Unit
from binomscope_gui.content.answer import Offer, Remark

_LANEY = Offer("Use Laney's limits", "They allow for lots whose rates vary.", {"chart_limits": LANEY})
_EXACT = Offer("Use exact limits", "They keep false alarms to 0.135% on each side.", {"chart_limits": EXACT})
_UNEVEN = " (lots differ)"
_LONGEST_NAME = 40


def chart_remarks(chart: ControlChart, unit: Unit) -> list[Remark]:
    remarks = [Remark(summary_text(chart, unit)), Remark(signals_text(chart), qualifies_answer=True)]
    for text, offer in ((case_for_laney(chart), _LANEY), (case_for_exact(chart), _EXACT)):
        remarks += [Remark(text, "warning", qualifies_answer=True, offer=offer)] if text else []
    remarks += [Remark(text, "warning", qualifies_answer=True) for text in cautions(chart)]
    notes = [false_alarm_text(chart), *asides(chart)]
    if len(chart.parts) == 2:
        remarks.append(_comparison(chart))
    if chart.rows.further.lot_size:
        notes.append("The chart is about the process, so its limits do not use the lot sizes.")
    if text := " ".join(filter(None, notes)):
        remarks.append(Remark(text, "faint"))
    return remarks


def _comparison(chart: ControlChart) -> Remark:
    if large := next((part for part in chart.parts if part.n > MAX_N), None):
        return Remark(f"Two samples takes up to {MAX_N:,} units in each, and “{large.name}” has {large.n:,}.", "faint")
    values: dict[str, Any] = {}
    for which, part in zip(("first", "second"), chart.parts, strict=True):
        values |= {f"{which}_name": _sample_name(part), f"{which}_x": part.x, f"{which}_n": part.n}
    offer = Offer("Compare the two parts", "Put the totals of the two parts into Two samples.", values, "two-samples")
    return Remark("Two samples tests whether they differ.", "faint", offer=offer)


def _sample_name(part: Part) -> str:
    """The caution goes along in the name, and so into every sentence and report that is made of the totals."""
    if not part.homogeneity.caution:
        return part.name
    room = _LONGEST_NAME - len(_UNEVEN)
    return (part.name if len(part.name) <= room else f"{part.name[:12]}…{part.name[13 - room :]}") + _UNEVEN
