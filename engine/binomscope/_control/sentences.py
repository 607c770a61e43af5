"""What a control chart shows, in words."""

import numpy as np

from binomscope._control.chart import BASELINE, RATE, SIGNAL_WORDS, ControlChart, Part, stretch_text
from binomscope._control.limits import KINDS, LANEY
from binomscope._format import number_text, whole_text
from binomscope._numerics import Ints
from binomscope._wording import Unit, counted, plain_text, rate_text, shortened

_MOST_NAMED, _MOST_CENTRES = 3, 4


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
        seen = _seen_text(chart, np.flatnonzero(chart.part_of >= 0), unit)
        return f"{start} for a rate of {rate_text(first.limits.centre, unit)}. The rate seen is {seen}."
    if first.baseline and not others:
        stretch = stretch_text(chart.points, first.lots[: first.baseline])
        later = first.lots[first.baseline :]
        since = f" What came later is at {_seen_text(chart, later, unit)}." if later.size else ""
        return f"{start} that the baseline sets: {stretch}, at {_centre_text(first, unit)}.{since}"
    if not others:
        return f"{start} around {_centre_text(first, unit)}."
    whose = "their" if signals > 1 else "its"
    start += f" around {whose} own {'baseline' if plan.centre == BASELINE else 'centre'}"
    if len(chart.parts) > _MOST_CENTRES:
        ordered = sorted(chart.parts, key=lambda part: part.limits.centre)
        low, high = (f"{rate_text(part.limits.centre, unit)} ({part.name})" for part in (ordered[0], ordered[-1]))
        return f"{start}. The {len(ordered)} centres run from {low} to {high}."
    centres = "; ".join(f"{part.name}, {rate_text(part.limits.centre, unit)}" for part in chart.parts)
    return f"{start}. The centres: {centres}."


def _centre_text(part: Part, unit: Unit) -> str:
    return f"{rate_text(part.limits.centre, unit)} ({whole_text(part.x)} of {whole_text(part.n)})"


def _seen_text(chart: ControlChart, lots: Ints, unit: Unit) -> str:
    return rate_text(int(chart.rows.x[lots].sum()) / int(chart.rows.n[lots].sum()), unit)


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
    return f"Look for a cause of {listed}. A signal is no proof that there is one."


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
