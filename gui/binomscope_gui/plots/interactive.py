"""A canvas with a crosshair, worked by the mouse or the keyboard."""

from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainterPath
from PySide6.QtWidgets import QGraphicsPathItem, QWidget

from binomscope._checks import Pair
from binomscope_gui.content.figure import Figure
from binomscope_gui.plots import readout
from binomscope_gui.plots.canvas import Canvas
from binomscope_gui.plots.panel import Panel
from binomscope_gui.plots.symbols import pen
from binomscope_gui.plots.theme import Look

_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_PageUp: -20, Qt.Key.Key_PageDown: 20}
_RISES = {Qt.Key.Key_Up: 0.02, Qt.Key.Key_Down: -0.02}


class InteractiveCanvas(Canvas):
    read = Signal(str)
    picked = Signal(float)
    """A click or Enter, with the crosshair's horizontal value."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._hair = QGraphicsPathItem()
        self._hair.setZValue(1000)
        self._hair.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.scene().addItem(self._hair)
        self._reading: readout.Reading | None = None
        self._pressed_at = QPointF()
        self.setMinimumSize(240, 170)
        self.setAccessibleName("Plot")
        self.zoomed.connect(self._clear)

    def show_figure(self, figure: Figure | None, look: Look) -> None:
        super().show_figure(figure, look)
        self._hair.setPen(pen(look.faint))
        self.setAccessibleDescription(figure.title if figure else "")
        self._clear()

    def zoom_step(self, factor: float) -> None:
        self.zoom_by(factor, self._reading.x if self._reading else None)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self._point_at(event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position()
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self._point_at(event.position())
        is_click = (event.position() - self._pressed_at).manhattanLength() < 5
        if self._reading and is_click and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(self._reading.x)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset_zoom()

    def leaveEvent(self, event: Any) -> None:
        super().leaveEvent(event)
        self._clear()

    def focusInEvent(self, event: Any) -> None:
        super().focusInEvent(event)
        if event.reason() in (Qt.FocusReason.TabFocusReason, Qt.FocusReason.BacktabFocusReason):
            self._step(0, 0.0)

    def focusOutEvent(self, event: Any) -> None:
        super().focusOutEvent(event)
        self._clear()

    def focusNextPrevChild(self, forward: bool) -> bool:
        return QWidget.focusNextPrevChild(self, forward)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _STEPS or key in _RISES:
            self._step(_STEPS.get(key, 0), _RISES.get(key, 0.0))
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self._reading:
            self.picked.emit(self._reading.x)
        else:
            event.ignore()

    def _point_at(self, point: QPointF) -> None:
        panel = next((panel for panel in self.panels if panel.geometry().contains(point)), None)
        if panel is None:
            self._clear()
        else:
            self._show(panel, panel.values_at(point - panel.pos()))

    def _step(self, columns: int, rise: float) -> None:
        if not self.panels:
            return
        panel = self.panels[0]
        stops = readout.stops(panel.pane)
        stops = stops[(stops >= panel.span[0]) & (stops <= panel.span[1])]
        if stops.size:
            low, high = panel.pane.y.span
            index = int(np.searchsorted(stops, self._reading.x)) if self._reading else stops.size // 2
            y = self._reading.y if self._reading and self._reading.y is not None else (low + high) / 2
            self._show(panel, (stops[np.clip(index + columns, 0, stops.size - 1)], y + rise * (high - low)))

    def _show(self, pointed: Panel, point: Pair) -> None:
        alike = [panel for panel in self.panels if panel.x_axis == pointed.x_axis]
        self._reading = readout.read(pointed.x_axis, pointed.pane, [panel.pane for panel in alike], *point)
        path = QPainterPath()
        if self._reading:
            for panel in alike:
                area, x = panel.geometry(), panel.pixel_x(self._reading.x)
                if 0 <= x <= area.width():
                    path.moveTo(area.left() + x, area.top())
                    path.lineTo(area.left() + x, area.bottom())
            area, y = pointed.geometry(), self._reading.y
            if y is not None:
                path.moveTo(area.left(), area.top() + pointed.pixel_y(y))
                path.lineTo(area.right(), area.top() + pointed.pixel_y(y))
        self._hair.setPath(path)
        self.read.emit(self._reading.text if self._reading else "")

    def _clear(self) -> None:
        self._reading = None
        self._hair.setPath(QPainterPath())
        self.read.emit("")
