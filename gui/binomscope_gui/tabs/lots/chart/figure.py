"""The control chart as a figure, with a panel for each group."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from binomscope._checks import Pair
from binomscope._control import KINDS, SIGNAL_WORDS, SPLIT, ControlChart, Part
from binomscope._numerics import Floats, Ints
from binomscope._wording import Unit, counted, rate_text, shortened, whole_text
from binomscope_gui.content import panes
from binomscope_gui.content.figure import INK, Axis, Band, Figure, Pane, Rule, Style
from binomscope_gui.content.traces import Signals, Trace, Traces, apart

_SIGNALS = {1: ("Signal above", "triangle"), -1: ("Signal below", "down")}
_CROWDED_FROM = 400


@dataclass(frozen=True, eq=False)
class _Panel:
    parts: tuple[Part, ...]
    lots: Ints
    stops: Floats
    """Where each of those lots is drawn."""
    traces: tuple[Trace, ...]
    signals: tuple[Signals, ...]


@dataclass(frozen=True, eq=False)
class Drawing:
    """All that takes a pass over the lots, so that the window need not."""

    panels: tuple[_Panel, ...]
    places: Pair
    margin: float
    rates: Pair
    change: float
    """Where the baseline ends or the split is, in all panels alike."""


def drawing(chart: ControlChart) -> Drawing:
    groups = dict.fromkeys(part.group for part in chart.parts)
    panels = tuple(_panel(chart, tuple(part for part in chart.parts if part.group == group)) for group in groups)
    lots, gaps = np.flatnonzero(chart.part_of >= 0), np.concatenate([np.diff(own.stops) for own in panels])
    margin = float(np.median(gaps)) / 2 if chart.points.is_dated and gaps.size else 0.5
    first, last = min(own.stops[0] for own in panels), max(own.stops[-1] for own in panels)
    pad = max(margin, 0.005 * (last - first))
    # Every lot is in view. The wide limits of a few small samples run off, instead of squeezing all else.
    low = min(chart.rate[lots].min(), np.quantile(chart.lower[lots], 0.05, method="lower"))
    high = max(chart.rate[lots].max(), np.quantile(chart.upper[lots], 0.95, method="higher"))
    places = float(first - pad), float(last + pad)
    return Drawing(panels, places, margin, panes.padded(float(low), float(high)), _change(chart, panels, places[1]))


def _change(chart: ControlChart, panels: tuple[_Panel, ...], end: float) -> float:
    """Halfway between the last lot before it and the first after."""
    stops = np.concatenate([own.stops for own in panels])
    is_early = np.concatenate([chart.points.end[own.lots] for own in panels]) < chart.plan.change
    return float(stops[is_early].max() + stops[~is_early].min()) / 2 if 0 < is_early.sum() < stops.size else end


def _panel(chart: ControlChart, parts: tuple[Part, ...]) -> _Panel:
    lots = np.concatenate([part.lots for part in parts])
    stops = apart(chart.points.place[lots]) if chart.points.is_dated else chart.points.place[lots]
    traces = tuple(
        Trace(part.limits.centre, x, chart.rate[part.lots], part.limits.lower, part.limits.upper)
        for part, x in zip(parts, np.split(stops, [parts[0].lots.size]), strict=False)
    )
    sides = ((chart.signals[lots] == side, look) for side, look in _SIGNALS.items())
    signals = tuple(Signals(*look, stops[found], chart.rate[lots[found]]) for found, look in sides)
    return _Panel(parts, lots, stops, traces, signals)


def chart_figure(chart: ControlChart, drawn: Drawing, unit: Unit, date_name: str) -> Figure:
    points, title = chart.points, counted(chart.lot_count, chart.points.noun)
    along = Axis("Row, in the order of the file", drawn.places, "row", whole=True)
    if points.is_dated:
        along = Axis(shortened(date_name, 40), drawn.places, "date", is_dated=True)
    if chart.plan.by:
        title += f", by {shortened(chart.plan.by, 40)}"
    if max(own.lots.size for own in drawn.panels) >= _CROWDED_FROM:
        title += ". Where they crowd: their range and mean, and the range of their control limits"
    whole = Pane(title, panes.rate_axis("Defect rate", drawn.rates, unit))
    each = tuple(_pane(chart, drawn, own, whole, unit) for own in drawn.panels)
    pane = replace(whole, panels=each) if chart.plan.by else replace(each[0], title=title)
    return Figure(f"Control chart with {KINDS[chart.kind]}", along, (pane,), multiples=bool(chart.plan.by))


def _pane(chart: ControlChart, drawn: Drawing, panel: _Panel, whole: Pane, unit: Unit) -> Pane:
    first, stops, signals = panel.parts[0], panel.stops, sum(own.x.size for own in panel.signals)
    centres = ", then ".join(rate_text(part.limits.centre, unit) for part in panel.parts)
    found = counted(signals, "signal") if signals else "no signal"
    describe = partial(_described, chart, unit, panel.lots)
    baseline = Band("", Style(INK, ""), (drawn.places[0], drawn.change), "Baseline")
    split = Rule(drawn.change, "Split", vertical=True, stroke="dash-dotted")
    return replace(
        whole,
        title=f"{chart.points.groups[first.group]}: centre {centres}, {found}",
        bands=(baseline,) if first.baseline else (),
        rules=(split,) if chart.plan.centre == SPLIT else (),
        traces=Traces(f"{chart.points.noun.capitalize()}s", panel.traces, panel.signals, stops, drawn.margin, describe),
    )


def rate_texts(chart: ControlChart, index: int, unit: Unit) -> tuple[str, str, str]:
    """A lot's rate and its two limits, with the digits that it takes to see which is the greater."""
    rate, lower, upper = (float(own[index]) for own in (chart.rate, chart.lower, chart.upper))
    nearer = lower if abs(rate - lower) < abs(rate - upper) else upper
    texts = (rate_text(rate, unit), rate_text(lower, unit), rate_text(upper, unit))
    if rate == nearer or texts[0] not in texts[1:]:
        return texts
    finer = partial(rate_text, unit=replace(unit, is_column=False), width=abs(rate - nearer))
    return finer(rate), finer(lower), finer(upper)


def _described(chart: ControlChart, unit: Unit, lots: Ints, stop: int) -> tuple[float, str, int]:
    index, rows = int(lots[stop]), chart.rows
    rate, lower, upper = rate_texts(chart, index, unit)
    name = ", ".join(dict.fromkeys(filter(None, [shortened(rows.labels[index], 40), chart.points.place_text(index)])))
    said = [f"{name}: {whole_text(rows.x[index])} of {whole_text(rows.n[index])} = {rate}"]
    if chart.signals[index]:
        said.append(f"signal {SIGNAL_WORDS[chart.signals[index]]}")
    centre = rate_text(chart.parts[chart.part_of[index]].limits.centre, unit)
    said += [f"lower control limit {lower}", f"centre {centre}", f"upper control limit {upper}"]
    return float(chart.rate[index]), "    ".join(said), index + 1
