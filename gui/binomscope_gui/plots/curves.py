"""Painting a pane's series."""

from dataclasses import replace

import numpy as np
from pyqtgraph.functions import arrayToQPolygonF
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPaintEngine, QPainter

from binomscope._evaluation import Line
from binomscope._numerics import Floats
from binomscope_gui.content.figure import Series
from binomscope_gui.plots.frame import Frame
from binomscope_gui.plots.symbols import STROKES, draw_symbol, pen, translucent

# Qt's time for a wide line grows much faster than its length, so on pixels it is drawn in stretches.
_STRETCH = 24
_DOTTED_UP_TO = 40
_NEAR_PIXELS = 12
Pixels = tuple[Floats, Floats]


def paint_curves(painter: QPainter, frame: Frame) -> None:
    for order, series in sorted(enumerate(frame.pane.series), key=lambda pair: pair[1].emphasised):
        if frame.pales and not series.emphasised:
            # Dozens of pale curves are a texture, and smoothing them would stall the window.
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            _stroke(painter, frame, series, _edges(frame, series), frame.look.pale, 0.0)
        else:
            _paint_series(painter, frame, series, order)


def paint_named(painter: QPainter, frame: Frame, name: str) -> None:
    """Bring one method's pale curves back to their colour."""
    for order, series in enumerate(frame.pane.series):
        if series.name == name:
            _paint_series(painter, frame, replace(series, emphasised=True), order)


def name_near(frame: Frame, point: QPointF) -> str:
    """That of the curve nearest to the point, or "" if none is near."""
    distances = {"": float(_NEAR_PIXELS)}
    for series in sorted(frame.pane.series, key=lambda own: not own.emphasised):
        for x, y in _edges(frame, series):
            if x.size:
                off = abs(np.interp(point.x(), x, y) - point.y())
                nearest = min(off, np.hypot(x - point.x(), y - point.y()).min())
                distances[series.name] = min(nearest, distances.get(series.name, np.inf))
    return min(distances, key=distances.__getitem__)


def _pixels(frame: Frame, line: Line) -> Pixels:
    first, last = line.x.searchsorted(frame.span[0]), line.x.searchsorted(frame.span[1], "right")
    seen = slice(max(first - 1, 0), last + 1)
    return frame.pixel_x(line.x[seen]).clip(-1e6, 1e6), frame.pixel_y(line.y[seen]).clip(-1e5, 1e5)


def _edges(frame: Frame, series: Series) -> list[Pixels]:
    return [_pixels(frame, line) for line in (series.curve.line, series.curve.ceiling) if line is not None]


def _thinned(x: Floats, y: Floats) -> Pixels:
    """Every eighth point of a smooth line, and all those that lie visibly off the chords between them."""
    if x.size < 100:
        return x, y
    kept = np.abs(np.interp(x, x[::8], y[::8]) - y) > 0.1
    kept[::8] = kept[-1] = True
    return x[kept], y[kept]


def _paint_series(painter: QPainter, frame: Frame, series: Series, order: int) -> None:
    colour, edges = frame.look.series[series.style.colour], _edges(frame, series)
    if len(edges) == 2 and (series.emphasised or not frame.pane.is_crowded):
        (x, y), (top_x, top_y) = edges
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(translucent(colour, 70 if series.emphasised else 30))
        painter.drawPolygon(arrayToQPolygonF(np.append(x, top_x[::-1]), np.append(y, top_y[::-1])))

    recedes = not series.emphasised and any(other.emphasised for other in frame.pane.series)
    shade = translucent(colour, 204 if recedes else 255).name(QColor.NameFormat.HexArgb)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    _stroke(painter, frame, series, edges, shade, _line_width(series, edges[0][1], recedes))
    _paint_symbols(painter, frame, series, order, edges[0])


def _stroke(painter: QPainter, frame: Frame, series: Series, edges: list[Pixels], colour: str, width: float) -> None:
    painter.setPen(pen(colour, width, STROKES["dotted" if series.variant else "solid"]))
    is_wide = width * painter.deviceTransform().m11() > 1
    in_stretches = is_wide and painter.paintEngine().type() == QPaintEngine.Type.Raster
    for x, y in edges:
        if frame.is_on_screen and series.curve.samples is None:
            x, y = _thinned(x, y)
        polygon = arrayToQPolygonF(x, y)
        if in_stretches:
            for start in range(0, x.size - 1, _STRETCH):
                painter.drawPolyline(polygon.mid(start, _STRETCH + 1))
        else:
            painter.drawPolyline(polygon)


def _line_width(series: Series, y: Floats, recedes: bool) -> float:
    is_jagged = series.curve.samples is not None or np.count_nonzero(np.diff(np.diff(y) > 0)) > 60
    if is_jagged:
        return 1.3 if series.emphasised else 1.0
    return 1.2 if recedes else 2.0


def _paint_symbols(painter: QPainter, frame: Frame, series: Series, order: int, pixels: Pixels) -> None:
    """At every n of a short sweep; otherwise a few, staggered, to tell the methods apart."""
    pane, (x, y) = frame.pane, pixels
    if (frame.x_axis.whole and x.size <= _DOTTED_UP_TO) or not x.size:
        dotted = np.arange(x.size)
    elif len(pane.names) == 1:
        return
    else:
        places = 1 if pane.is_crowded and not series.emphasised else 4
        spots = (np.arange(places) + (order + 0.5) / len(pane.series)) / places * frame.width
        dotted = np.minimum(x.searchsorted(spots), x.size - 1)
    colour = frame.look.series[series.style.colour]
    for spot in map(QPointF, x[dotted].tolist(), y[dotted].tolist()):
        draw_symbol(painter, series.style.shape, spot, 3.6, colour, frame.look.paper)
