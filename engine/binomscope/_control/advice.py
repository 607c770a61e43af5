"""Where a control chart could mislead, and which limits would suit it better."""

import numpy as np

from binomscope._control.chart import BASELINE, RATE, SPLIT, ControlChart
from binomscope._control.limits import LANEY, TAIL, THREE_SIGMA
from binomscope._control.spread import Spread
from binomscope._format import number_text
from binomscope._wording import PERCENT, counted, rate_text

BY_EYE = "A split chosen by eye makes a difference look surer than it is."
_MOST_NAMED, _FEW_LOTS = 3, 20


def _three_sigma_chance(chart: ControlChart) -> float:
    """That a lot at its centre's rate is beyond 3σ, on average over these sample sizes."""
    return sum(part.three_sigma_false_alarms for part in chart.parts) / chart.lot_count


def _three_sigma_text(chart: ControlChart) -> str:
    chance, intended = _three_sigma_chance(chart), rate_text(2 * TAIL, PERCENT, digits=2)
    shown = f"under {number_text(0.01, 'g')}%" if chance < 1e-4 else rate_text(chance, PERCENT, digits=2)
    verb = "give" if chart.kind == THREE_SIGMA else "would give"
    return (
        f"Here the usual 3σ limits {verb} a false alarm for {shown} of {chart.points.noun}s made at the centre's "
        f"rate; {intended} is intended."
    )


def case_for_exact(chart: ControlChart) -> str:
    """Why the limits in use mislead here, where exact ones would not; else nothing."""
    nouns, later = f"{chart.points.noun}s", [part for part in chart.parts if 0 < part.baseline < part.lots.size]
    if chart.kind == LANEY and Spread.RUNS in chart.spreads:
        return f"The {nouns} differ in runs, as after a step or in a drift. Laney's limits are not meant for that."
    if chart.kind == LANEY and any(part.limits.sigma < 1 and part.limits.signals.any() for part in chart.parts):
        return "Laney's limits are narrower here than sampling alone explains, so their signals may be chance."
    if chart.kind != THREE_SIGMA and not (chart.kind == LANEY and later):
        return ""
    if any(part.x in (0, part.n) for part in later):
        return "The baseline's units are all good or all defective, so any other unit signals."
    if chart.kind == THREE_SIGMA and _three_sigma_chance(chart) > 1.5 * 2 * TAIL:
        return _three_sigma_text(chart)
    if chart.kind == THREE_SIGMA and any(part.baseline < _FEW_LOTS for part in later):
        return f"3σ limits from a baseline of under {_FEW_LOTS} {nouns} give more false alarms than intended."
    return ""


def case_for_laney(chart: ControlChart) -> str:
    spreads, fewest = chart.spreads, min(part.baseline or part.lots.size for part in chart.parts)
    if chart.kind == LANEY or Spread.SCATTER not in spreads or Spread.RUNS in spreads or fewest < 2:
        return ""
    return (
        f"{_whose(chart, Spread.SCATTER)} scatter more than sampling explains. "
        "If that is usual for this process, Laney's limits allow for it."
    )


def cautions(chart: ControlChart) -> list[str]:
    """What changes the meaning of the signals, whatever the kind of limits."""
    found = [*filter(None, [chart.points.undated]), *_baseline_cautions(chart)]
    if chart.kind != LANEY and Spread.RUNS in chart.spreads:
        advice = "" if chart.plan.centre == RATE else " If you know when something changed, end a baseline there."
        found.append(f"{_whose(chart, Spread.RUNS)} differ in runs, as after a step or in a drift.{advice}")
    elif chart.kind != LANEY and not chart.signalling.size and (text := _spread_text(chart)):
        found.append(text)
    return found


def asides(chart: ControlChart) -> list[str]:
    usual = "" if chart.kind == LANEY else _three_sigma_text(chart)
    found = (_comparison_text(chart), _spread_text(chart), _roughness_text(chart), usual)
    return [text for text in found if text and text not in (case_for_exact(chart), *cautions(chart))]


def _spread_text(chart: ControlChart) -> str:
    """What else is known of how the lots differ."""
    if chart.kind == LANEY:
        noun = chart.points.noun
        return "" if chart.spreads else f"These {noun}s do not plainly differ, so they may not need Laney's limits."
    if chart.spreads and Spread.RUNS not in chart.spreads and not case_for_laney(chart):
        return f"{_whose(chart, *chart.spreads)} plainly differ."
    return ""


def _whose(chart: ControlChart, *spreads: Spread) -> str:
    names = [f"“{part.name}”" for part in chart.parts if part.spread in spreads]
    start = f"The {'baseline ' * (chart.plan.centre == BASELINE)}{chart.points.noun}s"
    if len(chart.parts) == 1:
        return start
    return f"{start} of {' and '.join(names) if len(names) < 3 else f'{names[0]} and {len(names) - 1} others'}"


def _baseline_cautions(chart: ControlChart) -> list[str]:
    if chart.plan.centre != BASELINE:
        return []
    found, noun = [], chart.points.noun
    if lacking := [f"“{part.name}”" for part in chart.parts if not part.baseline]:
        names = ", ".join(lacking[:_MOST_NAMED]) + " and others" * (len(lacking) > _MOST_NAMED)
        found.append(f"There is no baseline for {names}, whose limits come from their own {noun}s.")
    if all(part.baseline == part.lots.size for part in chart.parts):
        found.append(f"No {noun} comes after the baseline.")
    elif own := int(np.count_nonzero(chart.is_in_baseline(chart.signalling))):
        found.append(f"The baseline itself has {counted(own, 'signal')}, so it may not show a steady process.")
    return found


def _roughness_text(chart: ControlChart) -> str:
    """Why the limits deserve less trust than they seem to; else nothing."""
    own = [part for part in chart.parts if chart.plan.centre != RATE and part.baseline in (0, part.lots.size)]
    if any(part.x in (0, part.n) or part.lots.size == 1 for part in own):
        return f"Nothing can signal where there is one {chart.points.noun}, or the units are all good or all defective."
    if chart.plan.centre != RATE and any((part.baseline or part.lots.size) < _FEW_LOTS for part in chart.parts):
        return f"A centre that rests on fewer than {_FEW_LOTS} {chart.points.noun}s is rough."
    return ""


def _comparison_text(chart: ControlChart) -> str:
    """A quiet panel does not mean a good supplier."""
    if len(chart.parts) == 1 or chart.plan.centre == RATE:
        return ""
    text = "The chart does not test whether the centres differ."
    return f"{text} {BY_EYE}" if chart.plan.centre == SPLIT else text
