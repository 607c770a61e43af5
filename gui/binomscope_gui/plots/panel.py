"""One plotting area: a pyqtgraph view box that paints a pane's content, with its two axes.

It paints in its own pixels instead of holding pyqtgraph's curve items, whose pens stay one pixel
thin in a large export and whose wide lines take a second to repaint.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from pyqtgraph.graphicsItems.ViewBox import ViewBox
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFont, QPainter
from PySide6.QtWidgets import QGraphicsItem

from binomscope._checks import Pair
from binomscope_gui.content.figure import Axis, Heat, Pane
from binomscope_gui.plots import scales
from binomscope_gui.plots.axis import TickAxis
from binomscope_gui.plots.curves import paint_curves
from binomscope_gui.plots.frame import Frame
from binomscope_gui.plots.marks import paint_marks, paint_points
from binomscope_gui.plots.painting import clip, saved
from binomscope_gui.plots.symbols import BAND_OPACITY, STROKES, draw_interval, heat_image, pen, translucent
from binomscope_gui.plots.theme import LIGHT
from binomscope_gui.plots.traces import paint_signals, paint_traces

_NO_AXIS = Axis("", (0.0, 1.0))


class Panel(ViewBox):
    def __init__(self) -> None:
        super().__init__(enableMenu=False, defaultPadding=0)
        self.disableAutoRange()
        self.setFlag(QGraphicsItem.GraphicsItemFlag.ItemIsFocusable, False)
        self.left_axis, self.bottom_axis = TickAxis(is_left=True), TickAxis(is_left=False)
        self.frame = Frame(Pane("", _NO_AXIS), _NO_AXIS, _NO_AXIS.span, 1, 1, LIGHT, is_on_screen=False)
        self.text_font = QFont()
        self._x_ticks: scales.Ticks = []
        self._y_ticks: scales.Ticks = []

    @property
    def parts(self) -> tuple[Any, ...]:
        return self, self.left_axis, self.bottom_axis

    @property
    def pane(self) -> Pane:
        return self.frame.pane

    @property
    def span(self) -> Pair:
        return self.frame.span

    def pixel_x(self, value: Any) -> Any:
        return self.frame.pixel_x(value)

    def pixel_y(self, value: Any) -> Any:
        return self.frame.pixel_y(value)

    def show_span(self, span: Pair) -> None:
        self.show_frame(replace(self.frame, span=span))

    def show_frame(self, frame: Frame) -> None:
        """Set the mouse's limits, the ticks and the axes to match."""
        self.frame, axis, y = frame, frame.x_axis, frame.pane.y
        low, high = scales.positions(axis, axis.span)
        narrowest = max((high - low) * 1e-7, abs(high) * 1e-10)
        if axis.whole or axis.is_dated:
            narrowest = min(high - low, 4.0 if axis.whole else scales.SHORTEST_TIME)
        self.setMouseEnabled(x=frame.pane.x is None, y=False)
        self.setLimits(xMin=low, xMax=high, minXRange=narrowest)
        self.setRange(xRange=frame.places, padding=0)
        along = scales.ticks(axis, frame.span, frame.width, self.text_font.pixelSize() * 0.6)
        self._x_ticks = [
            (frame.along(place), text) for place, text in along if -1 < frame.along(place) < frame.width + 1
        ]
        self._y_ticks = [(frame.pixel_y(value), text) for value, text in scales.ticks(y, y.span, frame.height, 0)]
        self.bottom_axis.mark(self._x_ticks, frame.look, self.text_font)
        self.left_axis.mark(self._y_ticks, frame.look, self.text_font)
        self.update()

    def boundingRect(self) -> QRectF:
        # Marks on the very edge are drawn whole.
        return self.rect().adjusted(-7, -7, 7, 7)

    def paint(self, painter: QPainter, *_: Any) -> None:
        with saved(painter):
            painter.setFont(self.text_font)
            clip(painter, self.boundingRect())
            if self.pane.is_empty:
                painter.setPen(pen(self.frame.look.faint))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(16, 0, -16, 0), flags, self.pane.message)
                return
            with saved(painter):
                clip(painter, self.rect())
                self._paint_ground(painter)
                paint_curves(painter, self.frame)
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                self._paint_bars(painter)
                paint_traces(painter, self.frame)
            clip(painter, self.boundingRect())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_rules(painter)
            paint_marks(painter, self.frame)
            paint_points(painter, self.frame)
            paint_signals(painter, self.frame)

    def _paint_ground(self, painter: QPainter) -> None:
        frame, pane = self.frame, self.pane
        painter.setPen(pen(frame.look.grid))
        for x, _ in self._x_ticks:
            painter.drawLine(QLineF(x, 0, x, frame.height))
        for y, _ in [] if pane.bars else self._y_ticks:
            painter.drawLine(QLineF(0, y, frame.width, y))
        if pane.heat:
            self._paint_heat(painter, pane.heat)
        for band in pane.bands:
            left, right = (min(max(frame.pixel_x(end), 0), frame.width) for end in band.span)
            shade = translucent(frame.look.series[band.style.colour], BAND_OPACITY)
            painter.fillRect(QRectF(left, 0, right - left, frame.height), shade)

    def _paint_rules(self, painter: QPainter) -> None:
        frame = self.frame
        for rule in self.pane.rules:
            low, high = frame.span if rule.vertical else self.pane.y.span
            if low <= rule.value <= high:
                x, y = frame.pixel_x(rule.value), frame.pixel_y(rule.value)
                painter.setPen(pen(frame.look.ink, 1.0, STROKES[rule.stroke]))
                painter.drawLine(QLineF(x, 0, x, frame.height) if rule.vertical else QLineF(0, y, frame.width, y))

    def _paint_bars(self, painter: QPainter) -> None:
        frame = self.frame
        for bar in self.pane.bars:
            ends = frame.pixel_x(np.array([bar.lower, bar.estimate, bar.upper]))
            colour = frame.look.tone(bar.tone) if bar.colour is None else frame.look.series[bar.colour]
            draw_interval(painter, tuple(ends), frame.pixel_y(bar.y), colour, bar.shape, (0, frame.width))

    def _paint_heat(self, painter: QPainter, heat: Heat) -> None:
        half = (heat.x[1] - heat.x[0]) / 2 if heat.x.size > 1 else 0.5
        seen = np.flatnonzero((heat.x + half >= self.span[0]) & (heat.x - half <= self.span[1]))
        if seen.size:
            left, right = self.frame.pixel_x(heat.x[seen[0]] - half), self.frame.pixel_x(heat.x[seen[-1]] + half)
            image = heat_image(heat.values[seen], heat.scale.span)
            # Viewers of SVG and PDF blur a small image, so its pixels are repeated first.
            image = image.scaled(image.width() * max(1, 1600 // image.width()), image.height() * 2)
            painter.drawImage(QRectF(left, 0, right - left, self.height()), image)
