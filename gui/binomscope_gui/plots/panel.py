"""One plotting area: a pyqtgraph view box that paints a pane's content, with its two axes.

It paints in its own pixels instead of holding pyqtgraph's curve items, whose pens stay one pixel
thin in a large export and whose wide lines take a second to repaint.
"""

from typing import Any

import numpy as np
import pyqtgraph as pg
from pyqtgraph.functions import arrayToQPolygonF
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPaintEngine, QPainter
from PySide6.QtWidgets import QGraphicsItem

from binomscope._checks import Pair
from binomscope._evaluation import Line
from binomscope._numerics import Floats
from binomscope_gui.content.figure import Axis, Heat, Mark, Pane, Series
from binomscope_gui.plots import scales
from binomscope_gui.plots.axis import TickAxis
from binomscope_gui.plots.painting import clip, saved
from binomscope_gui.plots.symbols import draw_interval, draw_symbol, heat_image, pen
from binomscope_gui.plots.theme import LIGHT

# Qt's time for a wide line grows much faster than its length, so on pixels it is drawn in stretches.
_STRETCH = 24
_CROWD = 8
_DOTTED_UP_TO = 40


def _thinned(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Every fourth point of a smooth line, and all those that lie visibly off the chords between them."""
    if x.size < 100:
        return x, y
    kept = np.abs(np.interp(x, x[::4], y[::4]) - y) > 0.1
    kept[::4] = kept[-1] = True
    return x[kept], y[kept]


class Panel(pg.ViewBox):
    def __init__(self, *, is_on_screen: bool) -> None:
        super().__init__(enableMenu=False, defaultPadding=0)
        self.is_on_screen = is_on_screen
        self.disableAutoRange()
        self.setMouseEnabled(x=True, y=False)
        self.setFlag(QGraphicsItem.GraphicsItemFlag.ItemIsFocusable, False)
        self.left_axis, self.bottom_axis = TickAxis("left"), TickAxis("bottom")
        self.pane, self.x_axis, self.span = Pane("", Axis("", (0, 1))), Axis("", (0, 1)), (0.0, 1.0)
        self.look, self.text_font = LIGHT, QFont()
        self.x_ticks: scales.Ticks = []
        self.y_ticks: scales.Ticks = []

    @property
    def parts(self) -> tuple[Any, ...]:
        return self, self.left_axis, self.bottom_axis

    def show_span(self, span: Pair) -> None:
        """Show this stretch of the horizontal axis, and set the ticks and axes to match."""
        self.span = span
        low, high = scales.positions(self.x_axis, self.x_axis.span)
        narrowest = min(high - low, 4.0) if self.x_axis.whole else max((high - low) * 1e-7, abs(high) * 1e-10)
        self.setLimits(xMin=low, xMax=high, minXRange=narrowest)
        self.setRange(xRange=scales.positions(self.x_axis, span), padding=0)
        letter = self.text_font.pixelSize() * 0.6
        self.x_ticks = scales.ticks(self.x_axis, span, self.width(), letter)
        self.y_ticks = scales.ticks(self.pane.y, self.pane.y.span, self.height(), 0)
        self.bottom_axis.mark(self.x_ticks, scales.positions(self.x_axis, span), self.look, self.text_font)
        self.left_axis.mark(self.y_ticks, self.pane.y.span, self.look, self.text_font)
        self.update()

    def pixel_x(self, value: Any) -> Any:
        return self._along(scales.position(self.x_axis, value))

    def pixel_y(self, value: Any) -> Any:
        low, high = self.pane.y.span
        return (high - value) / (high - low) * self.height()

    def values_at(self, point: QPointF) -> Pair:
        (left, right), (low, high) = scales.positions(self.x_axis, self.span), self.pane.y.span
        x = scales.value_at(self.x_axis, left + point.x() / self.width() * (right - left))
        return x, high - point.y() / self.height() * (high - low)

    def _along(self, place: Any) -> Any:
        low, high = scales.positions(self.x_axis, self.span)
        return (place - low) / (high - low) * self.width()

    def boundingRect(self) -> QRectF:
        # Marks on the very edge are drawn whole.
        return self.rect().adjusted(-7, -7, 7, 7)

    def paint(self, painter: QPainter, *_: Any) -> None:
        with saved(painter):
            painter.setFont(self.text_font)
            clip(painter, self.boundingRect())
            if self.pane.is_empty:
                painter.setPen(pen(self.look.faint))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(16, 0, -16, 0), flags, self.pane.message)
                return
            with saved(painter):
                clip(painter, self.rect())
                self._paint_content(painter)
            clip(painter, self.boundingRect())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_marks(painter)

    def _paint_content(self, painter: QPainter) -> None:
        pane, width, height = self.pane, self.width(), self.height()
        painter.setPen(pen(self.look.grid))
        for place, _ in self.x_ticks:
            painter.drawLine(QPointF(self._along(place), 0), QPointF(self._along(place), height))
        for value, _ in [] if pane.bars else self.y_ticks:
            painter.drawLine(QPointF(0, self.pixel_y(value)), QPointF(width, self.pixel_y(value)))
        if pane.heat:
            self._paint_heat(painter, pane.heat)
        for order, series in sorted(enumerate(pane.series), key=lambda pair: pair[1].emphasised):
            self._paint_series(painter, series, order)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pen(self.look.ink, 1.0, Qt.PenStyle.DashLine))
        for rule in pane.rules:
            x, y = self.pixel_x(rule.value), self.pixel_y(rule.value)
            painter.drawLine(
                *((QPointF(x, 0), QPointF(x, height)) if rule.vertical else (QPointF(0, y), QPointF(width, y)))
            )
        for bar in pane.bars:
            lower, estimate, upper = np.clip(
                self.pixel_x(np.array([bar.lower, bar.estimate, bar.upper])), -20, width + 20
            )
            draw_interval(painter, (lower, estimate, upper), self.pixel_y(bar.y), self.look.tone(bar.tone), bar.shape)

    def _paint_heat(self, painter: QPainter, heat: Heat) -> None:
        half = (heat.x[1] - heat.x[0]) / 2 if heat.x.size > 1 else 0.5
        seen = np.flatnonzero((heat.x + half >= self.span[0]) & (heat.x - half <= self.span[1]))
        if seen.size:
            left, right = self.pixel_x(heat.x[seen[0]] - half), self.pixel_x(heat.x[seen[-1]] + half)
            image = heat_image(heat.values[seen], heat.scale.span)
            # Viewers of SVG and PDF blur a small image, so its pixels are repeated first.
            image = image.scaled(image.width() * max(1, 1600 // image.width()), image.height() * 2)
            painter.drawImage(QRectF(left, 0, right - left, self.height()), image)

    def _pixels(self, line: Line) -> tuple[Floats, Floats]:
        first, last = np.searchsorted(line.x, self.span[0]), np.searchsorted(line.x, self.span[1], "right")
        seen = slice(max(first - 1, 0), last + 1)
        return np.clip(self.pixel_x(line.x[seen]), -1e6, 1e6), np.clip(self.pixel_y(line.y[seen]), -1e5, 1e5)

    def _paint_series(self, painter: QPainter, series: Series, order: int) -> None:
        colour, is_crowded = QColor(self.look.series[series.style.colour]), len(self.pane.series) > _CROWD
        edges = [self._pixels(line) for line in (series.curve.line, series.curve.ceiling) if line is not None]
        if len(edges) == 2 and (series.emphasised or not is_crowded):
            (x, y), (top_x, top_y) = edges
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colour.red(), colour.green(), colour.blue(), 70 if series.emphasised else 30))
            painter.drawPolygon(arrayToQPolygonF(np.append(x, top_x[::-1]), np.append(y, top_y[::-1])))

        recedes = not series.emphasised and any(other.emphasised for other in self.pane.series)
        # On screen, dozens of receding curves are a texture, and smoothing them would stall the window.
        hurried = is_crowded and recedes and self.is_on_screen
        colour.setAlphaF(0.8 if recedes and not hurried else 1.0)
        width = 0.0 if hurried else self._line_width(series, edges[0][1], recedes)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not hurried)
        painter.setPen(
            pen(
                colour.name(QColor.NameFormat.HexArgb),
                width,
                Qt.PenStyle.DotLine if series.variant else Qt.PenStyle.SolidLine,
            )
        )
        for x, y in edges:
            if self.is_on_screen and series.curve.samples is None:
                x, y = _thinned(x, y)
            is_wide = width * painter.deviceTransform().m11() > 1
            stretch = _STRETCH if is_wide and painter.paintEngine().type() == QPaintEngine.Type.Raster else x.size + 1
            for start in range(0, x.size - 1, stretch):
                painter.drawPolyline(arrayToQPolygonF(x[start : start + stretch + 1], y[start : start + stretch + 1]))
        self._paint_symbols(painter, series, order, *edges[0])

    def _line_width(self, series: Series, y: Floats, recedes: bool) -> float:
        is_jagged = series.curve.samples is not None or np.count_nonzero(np.diff(np.diff(y) > 0)) > 60
        if is_jagged:
            return 1.3 if series.emphasised else 1.0
        return 1.2 if recedes else 2.0

    def _paint_symbols(self, painter: QPainter, series: Series, order: int, x: Floats, y: Floats) -> None:
        """At every n of a short sweep; otherwise a few, staggered, to tell the methods apart."""
        count = len(self.pane.series)
        if (self.x_axis.whole and x.size <= _DOTTED_UP_TO) or not x.size:
            dotted = np.arange(x.size)
        else:
            places = 0 if len({other.name for other in self.pane.series}) == 1 else 1 if count > _CROWD else 4
            spots = (np.arange(places) + (order + 0.5) / count) / max(places, 1) * self.width()
            dotted = np.minimum(np.searchsorted(x, spots), x.size - 1)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        colour = self.look.series[series.style.colour]
        for index in dotted:
            draw_symbol(painter, series.style.shape, QPointF(x[index], y[index]), 3.6, colour, self.look.paper)

    def _paint_marks(self, painter: QPainter) -> None:
        taken: list[QRectF] = []
        for mark in self.pane.marks:
            if not self.span[0] <= mark.x <= self.span[1]:
                continue
            colour, is_below = self.look.series[mark.style.colour], mark.y < self.pane.y.span[0]
            centre = QPointF(self.pixel_x(mark.x), self.height() - 5 if is_below else self.pixel_y(mark.y))
            if is_below:
                draw_symbol(painter, "down", centre, 5, colour, self.look.paper)
            elif mark.is_solid:
                draw_symbol(painter, mark.style.shape, centre, 6.5, self.look.paper, self.look.paper)
                draw_symbol(painter, mark.style.shape, centre, 4.5, colour, colour)
            else:
                painter.setPen(pen(colour, 1.5))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawEllipse(centre, 4.5, 4.5)
            if mark.text:
                self._label(painter, mark, centre, colour, taken)

    def _label(self, painter: QPainter, mark: Mark, point: QPointF, colour: str, taken: list[QRectF]) -> None:
        """Beside the point, where it fits and covers no other label."""
        metrics, text = painter.fontMetrics(), mark.text
        width, height = metrics.horizontalAdvance(text) + 4, metrics.height()
        rises = [1, -height / 2, 4 - height, -height - 2]
        if mark.text_above:
            rises.insert(0, -1.6 * height)
        shifts: list[float] = [8, -8 - width]
        if mark.y < self.pane.y.span[0]:
            # Arrowheads often share a corner, and their labels then queue up along the edge.
            shifts += [other.right() + 6 - point.x() for other in taken if 0 < other.left() - point.x() < 30]
        for rise in rises:
            for shift in shifts:
                box = QRectF(point.x() + shift, point.y() + rise, width, height)
                if self.rect().contains(box) and not any(box.intersects(other) for other in taken):
                    backing = QColor(self.look.paper)
                    backing.setAlpha(200)
                    painter.fillRect(box, backing)
                    painter.setPen(pen(colour))
                    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
                    taken.append(box)
                    return
