"""The methods' intervals on one scale, with a line at equal rates."""

import math
from collections.abc import Mapping
from dataclasses import replace

from binomscope._checks import Pair
from binomscope._two_samples import DIFFERENCE, PAIR_METHODS, Conclusion
from binomscope_gui.content.answer import COMPUTING
from binomscope_gui.content.figure import Axis, Bar, Pane, Rule
from binomscope_gui.content.page import SHOWN_ENDS
from binomscope_gui.content.panes import padded
from binomscope_gui.tabs.two_samples.figure import STYLES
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


def _axis(settings: TwoSamplesSettings, conclusions: Mapping[str, Conclusion]) -> Axis:
    values = []
    for found in (own.interval for own in conclusions.values()):
        values += [found.estimate, *(found.lower, found.upper)[SHOWN_ENDS[settings.side]]]
    if settings.pair_measure == DIFFERENCE:
        unit = replace(settings.shown_as, suffix="")
        return Axis(settings.with_unit("Difference"), _span(values, settings.side), "difference", unit=unit)
    low, high = _span([math.log(value) for value in values if 0 < value < math.inf], settings.side)
    return Axis("Ratio", (math.exp(low), math.exp(high)), "ratio", log=True)


def forest_pane(settings: TwoSamplesSettings, conclusions: Mapping[str, Conclusion]) -> Pane:
    entries, bars = PAIR_METHODS[settings.pair_measure], []
    rows = {method: -float(place) for place, method in enumerate(entries)}
    for method, own in conclusions.items():
        found, style = own.interval, STYLES[method]
        # An estimate that does not exist is put out of sight.
        estimate = found.estimate if own.has_estimate else math.inf
        bars.append(Bar(rows[method], found.lower, estimate, found.upper, "plain", style.shape, colour=style.colour))
    names = Axis("", (0.4 - len(rows), 0.6), ticks=tuple((row, entries[method].name) for method, row in rows.items()))
    equal = Rule(settings.contrast().equality, "Equal rates", vertical=True)
    axis = _axis(settings, conclusions)
    return Pane("Intervals", names, rules=(equal,), bars=tuple(bars), message=COMPUTING.text, x=axis)
