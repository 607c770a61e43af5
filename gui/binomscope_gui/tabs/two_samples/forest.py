"""The intervals on one scale, with a line at equal rates and one at the margin."""

import math
from collections.abc import Mapping
from dataclasses import replace

from binomscope._checks import Pair
from binomscope._two_samples import DIFFERENCE, measure_name, short_names
from binomscope_gui.content.answer import COMPUTING
from binomscope_gui.content.figure import Axis, Bar, Pane, Rule
from binomscope_gui.content.page import SHOWN_ENDS
from binomscope_gui.content.panes import padded
from binomscope_gui.tabs.two_samples.answer import margin_name
from binomscope_gui.tabs.two_samples.figure import STYLES
from binomscope_gui.tabs.two_samples.outcome import Outcome
from binomscope_gui.tabs.two_samples.settings import TwoSamplesSettings


def _span(values: list[float], side: str) -> Pair:
    """It holds 0, and leaves a bound room to run on."""
    low, high = min([0.0, *values]), max([0.0, *values])
    room = 0.25 * (high - low)
    if not room:
        return -1.0, 1.0
    if side == "upper":
        low -= room
    if side == "lower":
        high += room
    return padded(low, high)


def _axis(settings: TwoSamplesSettings, outcomes: Mapping[str, Outcome], side: str) -> Axis:
    values = [settings.margin] if settings.margin else []
    for found in (own.interval(side) for own in outcomes.values()):
        values += [found.estimate, *(found.lower, found.upper)[SHOWN_ENDS[side]]]
    label = settings.with_unit(measure_name(settings.pair_measure, short_names(settings.names)))
    if settings.pair_measure == DIFFERENCE:
        return Axis(label, _span(values, side), "difference", unit=replace(settings.shown_as, suffix=""))
    low, high = _span([math.log(value) for value in values if 0 < value < math.inf], side)
    return Axis(label, (math.exp(low), math.exp(high)), "ratio", log=True)


def forest_pane(settings: TwoSamplesSettings, outcomes: Mapping[str, Outcome], side: str, error: str) -> Pane:
    rows, bars = {method: -float(place) for place, method in enumerate(settings.shown_methods)}, []
    for method, own in outcomes.items():
        found, style = own.interval(side), STYLES[method]
        # An estimate that does not exist is put out of sight.
        estimate = found.estimate if own.concluded.has_estimate else math.inf
        bars.append(Bar(rows[method], found.lower, estimate, found.upper, "plain", style.shape, colour=style.colour))
    ticks = tuple((row, settings.contrast(method).entry.name) for method, row in rows.items())
    rules = [Rule(settings.contrast().equality, "Equal rates", vertical=True)]
    note = f"Right of equal rates, “{short_names(settings.names)[1]}” is the lower."
    if settings.margin is not None:
        rules.append(Rule(settings.margin, margin_name(settings, settings.margin), vertical=True, stroke="solid"))
        note = "To be demonstrated, it must stay left of the margin."
    return Pane(
        "Intervals" if settings.compare_methods else "Interval",
        Axis("", (0.4 - len(rows), 0.6), ticks=ticks),
        rules=tuple(rules),
        bars=tuple(bars),
        message=error or COMPUTING.text,
        x=_axis(settings, outcomes, side),
        note=note,
    )
