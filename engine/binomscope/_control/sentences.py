"""What a control chart shows, in words."""

import numpy as np

from binomscope._control.chart import BASELINE, RATE, SIGNAL_WORDS, SPLIT, ControlChart, Part, stretch_text
from binomscope._control.limits import KINDS, LANEY, TAIL, THREE_SIGMA
from binomscope._control.spread import Spread
from binomscope._format import number_text, whole_text
from binomscope._wording import PERCENT, Unit, counted, plain_text, rate_text, shortened

BY_EYE = "A split chosen by eye makes a difference look surer than it is."
_MOST_NAMED, _MOST_CENTRES = 3, 4
_FEW_LOTS = 20


def summary_text(chart: ControlChart, unit: Unit) -> str:
    """How many signals there are, and what set the limits."""
    plan, noun, (first, *others) = chart.plan, chart.points.noun, chart.parts
    if not can_signal(chart) and chart.lot_count == 1:
        return f"One {noun}, at {_centre_text(first, unit)}, is its own centre. A chart needs more."
    signals, lots = chart.signalling.size, counted(chart.lot_count, noun)
    found = f"{whole_text(signals)} of {lots} {'is' if signals == 1 else 'are'}" if signals else f"None of {lots} is"
    if chart.lot_count == 1:
        found = f"The one {noun} is{'' if signals else ' not'}"
    start = f"{found} beyond the control limits"
    if plan.centre == RATE:
        seen = int(chart.rows.x[chart.part_of >= 0].sum()) / int(chart.rows.n[chart.part_of >= 0].sum())
        return (
            f"{start} for a rate of {rate_text(first.limits.centre, unit)}. The rate seen is {rate_text(seen, unit)}."
        )
    if first.baseline and not others:
        stretch = stretch_text(chart.points, first.lots[: first.baseline])
        return f"{start} that the baseline sets: {stretch}, at {_centre_text(first, unit)}."
    if not others:
        return f"{start} around {_centre_text(first, unit)}."
    whose = "their" if signals > 1 else "its"
    start += f" around {whose} own {'baseline' if plan.centre == BASELINE else 'centre'}"
    if len(chart.parts) > _MOST_CENTRES:
        ordered = sorted(chart.parts, key=lambda part: part.limits.centre)
        low, high = (f"{rate_text(part.limits.centre, unit)} ({part.name})" for part in (ordered[0], ordered[-1]))
        return f"{start}. The {len(ordered)} centres run from {low} to {high}."
    return f"{start}: {'; '.join(f'{part.name}, {rate_text(part.limits.centre, unit)}' for part in chart.parts)}."


def _centre_text(part: Part, unit: Unit) -> str:
    return f"{rate_text(part.limits.centre, unit)} ({whole_text(part.x)} of {whole_text(part.n)})"


def can_signal(chart: ControlChart) -> bool:
    """Not where each lot is its own centre, or no unit differs from another."""
    return chart.plan.centre == RATE or any(
        0 < part.baseline < part.lots.size or (part.lots.size > 1 and 0 < part.x < part.n) for part in chart.parts
    )


def signals_text(chart: ControlChart) -> str:
    """What to do about the signals. It names those furthest out."""
    if not (found := chart.signalling).size:
        return "That does not prove a steady rate, as a small change can go unseen, nor that the rate is good."
    beyond = np.maximum(chart.rate - chart.upper, chart.lower - chart.rate)[found] * np.sqrt(chart.rows.n[found])
    most = _MOST_NAMED - bool(chart.plan.by)
    plainest = sorted(found[np.argsort(-beyond, kind="stable")[:most]], key=chart.points.place.__getitem__)
    named, more = [_signal_name(chart, index) for index in plainest], found.size - len(plainest)
    listed = ", ".join(named) + (f" and {whole_text(more)} more" if more else "")
    return f"Look for a cause of {listed}. A signal is no proof of one."


def _signal_name(chart: ControlChart, index: int) -> str:
    points = chart.points
    facts = (points.groups[points.group_of[index]], points.place_text(index), SIGNAL_WORDS[chart.signals[index]])
    label = shortened(chart.rows.labels[index], 24)
    return f"{label} ({', '.join(fact for fact in facts if fact and fact != label)})"


def false_alarm_text(chart: ControlChart) -> str:
    limits, figures = KINDS[chart.kind], [part.false_alarms for part in chart.parts]
    if chart.kind == LANEY:
        sigmas = [part.limits.sigma for part in chart.parts]
        times = " to ".join(dict.fromkeys(number_text(sigma, ".2f") for sigma in (min(sigmas), max(sigmas))))
        return (
            f"Laney's limits lie {times} times as far from the centre as 3σ. Their rate of false alarms is not known."
        )
    if None in figures:
        return "3σ limits take the baseline's rate for certain, so their rate of false alarms is not known."
    expected, is_bound = sum(filter(None, figures)), any(0 < part.baseline < part.lots.size for part in chart.parts)
    number = f"{'at most about' if is_bound else 'about'} {plain_text(expected, 2)}"
    if expected < 0.01:
        number = f"under {number_text(0.01, 'g')}"
    return f"At a steady rate, these {limits} give {number} false alarms on average."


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
    return found


def asides(chart: ControlChart) -> list[str]:
    usual = "" if chart.kind == LANEY or _three_sigma_text(chart) == case_for_exact(chart) else _three_sigma_text(chart)
    return list(filter(None, [_comparison_text(chart), _spread_text(chart), _roughness_text(chart), usual]))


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
