"""The control chart as a figure."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from binomscope._checks import Pair
from binomscope._control import KINDS, SIGNAL_WORDS, ControlChart
from binomscope._numerics import Floats, Ints
from binomscope._wording import Unit, counted, rate_text
from binomscope_gui.content import panes
from binomscope_gui.content.figure import Axis, Figure, Pane, Rule
from binomscope_gui.content.traces import Signals, Trace, Traces

# Reds and triangles are kept for the signals.
_COLOURS, _SHAPES = (0, 4, 1, 3, 6, 5, 9, 8), ("circle", "square", "diamond", "plus", "cross")
_SIGNALS = {1: ("Signal above", "triangle"), -1: ("Signal below", "down")}
_CROWDED_FROM = 400


@dataclass(frozen=True, eq=False)
class Drawing:
    parts: tuple[Trace, ...]
    signals: tuple[Signals, ...]
    stops: Floats
    span: Pair
    """Of the rates."""


def drawing(chart: ControlChart) -> Drawing:
    parts = []
    for number, part in enumerate(chart.parts):
        look, limits = (_COLOURS[number % len(_COLOURS)], _SHAPES[number % len(_SHAPES)]), part.limits
        name = part.name if len(chart.parts) > 1 else "Lots"
        parts.append(
            Trace(name, *look, limits.centre, _rows(part.lots), chart.rate[part.lots], limits.lower, limits.upper)
        )
    sides = ((np.flatnonzero(chart.signals == side), look) for side, look in _SIGNALS.items())
    signals = tuple(Signals(*look, _rows(lots), chart.rate[lots]) for lots, look in sides)
    lots = np.flatnonzero(chart.rows.n)
    # Every lot is in view. The wide limits of a few small samples run off, instead of squeezing all else.
    low = min(chart.rate[lots].min(), np.quantile(chart.lower[lots], 0.05, method="lower"))
    high = max(chart.rate[lots].max(), np.quantile(chart.upper[lots], 0.95, method="higher"))
    return Drawing(tuple(parts), signals, _rows(lots), panes.padded(float(low), float(high)))


def _rows(lots: Ints) -> Floats:
    return (lots + 1).astype(np.float64)


def chart_figure(chart: ControlChart, drawn: Drawing, unit: Unit) -> Figure:
    rows, split_at = len(chart.rows), chart.rows.further.split_at
    pad = max(0.5, 0.005 * rows)
    order = Axis("Row, in the order of the file", (1 - pad, rows + pad), "row", whole=True)
    title = counted(chart.lot_count, "lot")
    if chart.lot_count >= _CROWDED_FROM:
        title += ". Where they crowd: their range and mean, and the range of their limits"
    pane = Pane(
        title,
        panes.rate_axis("Defect rate", drawn.span, unit),
        rules=(Rule(split_at - 0.5, "Split", vertical=True, stroke="dash-dotted"),) if split_at else (),
        traces=Traces(drawn.parts, drawn.signals, drawn.stops, partial(_described, chart, unit)),
    )
    return Figure(f"Control chart with {KINDS[chart.kind].name}", order, (pane,))


def rate_texts(chart: ControlChart, index: int, unit: Unit) -> tuple[str, str, str]:
    """A lot's rate and its two limits, with the digits that it takes to see which is the greater."""
    rate, lower, upper = (float(own[index]) for own in (chart.rate, chart.lower, chart.upper))
    nearer = lower if abs(rate - lower) < abs(rate - upper) else upper
    texts = (rate_text(rate, unit), rate_text(lower, unit), rate_text(upper, unit))
    if rate == nearer or texts[0] not in texts[1:]:
        return texts
    apart = partial(rate_text, unit=unit, width=abs(rate - nearer))
    return apart(rate), apart(lower), apart(upper)


def _described(chart: ControlChart, unit: Unit, row: float) -> tuple[float, str]:
    index, rows = round(row) - 1, chart.rows
    part, (rate, lower, upper) = chart.parts[chart.part_of[index]], rate_texts(chart, index, unit)
    label = " ".join(rows.labels[index][:40].split())
    said = [f"Row {index + 1:,}, {label}: {rows.x[index]:,} of {rows.n[index]:,} = {rate}"]
    if chart.signals[index]:
        said.append(f"signal {SIGNAL_WORDS[chart.signals[index]]}")
    said += [f"limits {lower} to {upper}", f"centre {rate_text(part.limits.centre, unit)}"]
    if len(chart.parts) > 1:
        said.append(part.name)
    return float(chart.rate[index]), "    ".join(said)
