"""The shapes that tell series apart, and the colours of a heat map."""

import math
from functools import cache

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QBrush, QColor, QIcon, QImage, QPainter, QPen, QPixmap, QPolygonF

from binomscope._checks import Pair
from binomscope._numerics import Floats
from binomscope_gui.content.figure import Style
from binomscope_gui.plots.theme import Look

_PLUS = [(-0.35, -1.2), (0.35, -1.2), (0.35, -0.35), (1.2, -0.35), (1.2, 0.35), (0.35, 0.35)]
_PLUS += [(-x, -y) for x, y in _PLUS]
_OUTLINES: dict[str, list[Pair]] = {
    "square": [(-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85)],
    "triangle": [(0, -1.2), (1.15, 0.9), (-1.15, 0.9)],
    "down": [(0, 1.2), (1.15, -0.9), (-1.15, -0.9)],
    "left": [(0, 0), (1.8, -1), (1.8, 1)],
    "right": [(0, 0), (-1.8, -1), (-1.8, 1)],
    "diamond": [(0, -1.25), (1.25, 0), (0, 1.25), (-1.25, 0)],
    "plus": _PLUS,
    "cross": [(0.72 * (x - y), 0.72 * (x + y)) for x, y in _PLUS],
}
# Orange below the centre and blue above: the pair that colour-blind readers tell apart best.
_DIVERGING = np.array([(127, 39, 4), (230, 120, 30), (247, 247, 247), (103, 169, 207), (20, 75, 135)])
STROKES = {
    "solid": Qt.PenStyle.SolidLine,
    "dotted": Qt.PenStyle.DotLine,
    "dashed": Qt.PenStyle.DashLine,
    "dash-dotted": Qt.PenStyle.DashDotLine,
}
BAND_OPACITY = 28


def translucent(colour: str, opacity: int) -> QColor:
    result = QColor(colour)
    result.setAlpha(opacity)
    return result


@cache
def pen(colour: str, width: float = 1.0, style: Qt.PenStyle = Qt.PenStyle.SolidLine) -> QPen:
    """Not cosmetic, unlike pyqtgraph's pens: lines must thicken with the resolution of an export."""
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.BevelJoin)


@cache
def _brush(colour: str) -> QBrush:
    return QBrush(QColor(colour))


@cache
def _outline(shape: str, radius: float) -> QPolygonF:
    return QPolygonF([QPointF(x, y) * radius for x, y in _OUTLINES[shape]])


def draw_symbol(painter: QPainter, shape: str, centre: QPointF, radius: float, fill: str, edge: str) -> None:
    painter.setPen(pen(edge))
    painter.setBrush(_brush(fill))
    if shape == "circle":
        painter.drawEllipse(centre, radius, radius)
    else:
        painter.drawPolygon(_outline(shape, radius).translated(centre))


def draw_interval(
    painter: QPainter,
    ends: tuple[float, float, float],
    y: float,
    colour: str,
    shape: str,
    edges: Pair = (-math.inf, math.inf),
) -> None:
    """All in pixels. An end beyond the `edges` is an arrowhead there, so that the edge is not read as a limit."""
    (lower, estimate, upper), (left, right) = ends, edges
    painter.setPen(pen(colour, 1.6))
    painter.drawLine(*(QPointF(min(max(end, left), right), y) for end in (lower, upper)))
    for end in (lower, upper):
        if left - 0.5 <= end <= right + 0.5:
            painter.setPen(pen(colour, 1.6))
            painter.drawLine(QPointF(end, y - 3), QPointF(end, y + 3))
        else:
            side, edge = ("left", left) if end < left else ("right", right)
            draw_symbol(painter, side, QPointF(edge, y), 4.0, colour, colour)
    if left - 0.5 <= estimate <= right + 0.5:
        draw_symbol(painter, shape, QPointF(estimate, y), 4.2 if shape == "diamond" else 3.2, colour, colour)


def swatch(style: Style, look: Look) -> QIcon:
    return _icon(look.series[style.colour], style.shape)


@cache
def _icon(colour: str, shape: str) -> QIcon:
    pixmap = QPixmap(48, 48)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        draw_symbol(painter, shape, QPointF(24, 24), 14, colour, colour)
    return QIcon(pixmap)


def heat_image(values: Floats, span: Pair) -> QImage:
    """An image with a pixel for each value, the first index running right and the second up."""
    rows = values.T[::-1]
    stops = np.linspace(*span, len(_DIVERGING))
    pixels = np.empty((*rows.shape, 4), np.uint8)
    palette = np.column_stack([np.interp(np.linspace(*span, 255), stops, part) for part in _DIVERGING.T])
    level = np.clip((np.nan_to_num(rows) - span[0]) / (span[1] - span[0]), 0, 1) * 254
    pixels[..., :3] = palette.astype(np.uint8)[level.round().astype(np.intp)]
    pixels[..., 3] = np.where(np.isnan(rows), 0, 255)
    return QImage(pixels.tobytes(), rows.shape[1], rows.shape[0], QImage.Format.Format_RGBA8888).copy()
