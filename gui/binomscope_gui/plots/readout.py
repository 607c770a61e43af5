"""The values under the crosshair. It snaps to points that were computed, and never interpolates."""

from dataclasses import dataclass

import numpy as np

from binomscope._evaluation import Line
from binomscope._numerics import Floats
from binomscope_gui.content.figure import Axis, Pane, Point, Series

_MOST_SERIES = 6


@dataclass(frozen=True)
class Reading:
    x: float
    y: float | None
    text: str
    id: str = ""
    """That of the point of a scatter plot."""
    row: int | None = None
    """That of the lot of a control chart."""


def _samples(series: Series) -> Line:
    return series.curve.samples or series.curve.line


def _nearest(values: Floats, target: float) -> int:
    return int(np.argmin(np.abs(values - target)))


def stops(pane: Pane) -> Floats:
    """The horizontal values at which the pane can be read."""
    if pane.heat:
        return pane.heat.x
    if pane.traces:
        return pane.traces.stops
    return max((_samples(series).x for series in pane.series), key=len, default=np.empty(0))


def read_point(axis: Axis, pane: Pane, point: Point) -> Reading:
    values = f"{axis.name} {axis.read(point.x)}, {pane.y.name} {pane.y.read(point.y)}"
    return Reading(point.x, max(point.y, pane.y.span[0]), f"{point.name}: {values}", point.id)


def read(axis: Axis, pointed: Pane, panes: list[Pane], x: float, y: float, first: str = "") -> Reading | None:
    """The series of the pane that is pointed at, with their values in all `panes`, from the one named `first`."""
    if not (known := stops(pointed)).size:
        return None
    column = _nearest(known, x)
    x = float(known[column])
    if pointed.traces:
        rate, text, row = pointed.traces.describe(column)
        return Reading(x, rate, text, row=row)
    parts = [f"{axis.name} = {axis.read(x)}"]
    if heat := pointed.heat:
        row = _nearest(heat.y, y)
        value = heat.values[column, row]
        parts.append(f"{pointed.y.name} = {pointed.y.read(heat.y[row])}")
        parts += [] if np.isnan(value) else [f"{heat.scale.name} {heat.scale.read(value)}"]
        return Reading(x, float(heat.y[row]), "    ".join(parts))

    ordered = sorted(pointed.series, key=lambda own: (own.name != first, not own.emphasised))
    names = list(dict.fromkeys(own.name for own in ordered))
    for place, name in enumerate(names[:_MOST_SERIES]):
        values = []
        for pane in panes:
            for series in (own for own in pane.series if own.name == name):
                line = _samples(series)
                if (found := np.flatnonzero(line.x == x)).size:
                    meaning = f"{series.quantity.replace('_', ' ')} " if place == 0 else ""
                    values.append(meaning + pane.y.read(float(line.y[found[0]])))
        parts += [f"{name}: {', '.join(values)}"] if values else []
    return Reading(x, None, "    ".join(parts))
