"""A canvas with a crosshair, worked by the mouse or the keyboard."""

from html import escape
from typing import Any

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainterPath, QWheelEvent
from PySide6.QtWidgets import QGraphicsPathItem, QToolTip, QWidget

from binomscope._checks import Pair
from binomscope._wording import explained
from binomscope_gui.content.figure import Figure
from binomscope_gui.plots import readout
from binomscope_gui.plots.canvas import Canvas
from binomscope_gui.plots.curves import name_near
from binomscope_gui.plots.marks import point_near
from binomscope_gui.plots.panel import Panel
from binomscope_gui.plots.spotlight import Spotlight
from binomscope_gui.plots.symbols import pen
from binomscope_gui.plots.theme import Look

_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_PageUp: -20, Qt.Key.Key_PageDown: 20}
_NOTCH = 120
_SCROLLS = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}
_RISES = {Qt.Key.Key_Up: 0.02, Qt.Key.Key_Down: -0.02}


class InteractiveCanvas(Canvas):
    read = Signal(str)
    picked = Signal(float)
    """A click or Enter, with the crosshair's horizontal value, or on a control chart the lot's row."""
    chosen = Signal(str)
    """A click on a point of a scatter plot, with its id."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._hair = QGraphicsPathItem()
        self._hair.setZValue(1000)
        self._hair.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.scene().addItem(self._hair)
        self.spotlight = Spotlight()
        self.scene().addItem(self.spotlight)
        self._reading: readout.Reading | None = None
        self._pressed_at, self._turned = QPointF(), 0
        self._keyed = 0
        self.setMinimumSize(240, 170)
        self.setAccessibleName("Plot")
        self.zoomed.connect(self._clear)
        self.scroll_bar.valueChanged.connect(self._clear)

    def show_figure(self, figure: Figure | None, look: Look) -> None:
        super().show_figure(figure, look)
        self._hair.setPen(pen(look.faint))
        self.setAccessibleDescription(figure.title if figure else "")
        self._clear()

    @property
    def hint(self) -> str:
        """How to work what is on show."""
        panes = self.figure.panes if self.figure else ()
        if any(pane.points for pane in panes):
            return "Point at a method to read it, and click to choose it. Scroll to zoom, double-click to reset."
        if not any(pane.series or pane.heat or pane.traces or pane.panels for pane in panes):
            return ""
        if self.scroll_bar.maximum():
            more = "groups" if any(pane.panels for pane in panes) else "methods"
            return f"Scroll for more {more}. Point at a plot to read values. Ctrl and scroll to zoom."
        return "Point at the plot to read values. Scroll to zoom, drag to pan, double-click to reset."

    def zoom_step(self, factor: float) -> None:
        self.zoom_by(factor, self._reading.x if self._reading else None)

    def shine_on(self, name: str) -> None:
        """Give the method of this name its colour back, if it is pale in a crowd."""
        self.spotlight.shine_on(name, self.panels)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ToolTip or not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        terms = explained(self._lettering.text_at(QPointF(event.pos())))
        QToolTip.showText(event.globalPos(), terms and f"<p style='white-space: pre-wrap'>{escape(terms)}</p>", self)
        return True

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.scroll_bar.isVisible() and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            # A row to a notch. A touch pad sends many small turns.
            self._turned -= event.angleDelta().y()
            rows = int(self._turned / _NOTCH)
            self._turned -= rows * _NOTCH
            self.scroll_bar.setValue(self.scroll_bar.value() + rows)
        else:
            super().wheelEvent(event)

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
            self._pick(self._reading)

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
        if key in _SCROLLS and self.panels and self.panels[0].pane.traces:
            self._change_panel(_SCROLLS[key])
        elif key in _SCROLLS and self.scroll_bar.isVisible():
            self.scroll_bar.setValue(self.scroll_bar.value() + _SCROLLS[key])
        elif key in _STEPS or key in _RISES:
            self._step(_STEPS.get(key, 0), _RISES.get(key, 0.0))
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self._reading:
            self._pick(self._reading)
        else:
            event.ignore()

    def _pick(self, reading: readout.Reading) -> None:
        if reading.id:
            self.chosen.emit(reading.id)
        else:
            self.picked.emit(reading.x if reading.row is None else reading.row)

    def _point_at(self, position: QPointF) -> None:
        panel = next((panel for panel in self.panels if panel.geometry().contains(position)), None)
        if panel is None:
            self._clear()
            return
        frame, spot = panel.frame, position - panel.pos()
        self.shine_on(name_near(frame, spot) if frame.pales else "")
        if point := point_near(frame, spot):
            self._show_reading(panel, readout.read_point(frame.x_axis, frame.pane, point))
        else:
            self._show(panel, frame.values_at(spot))

    def _change_panel(self, step: int) -> None:
        """Each panel of a control chart has lots of its own, so the keys must reach them all."""
        if 0 <= self._keyed + step < len(self.panels):
            self._keyed += step
        else:
            self.scroll_bar.setValue(self.scroll_bar.value() + step)
        self._step(0, 0.0)

    def _step(self, columns: int, rise: float) -> None:
        if not self.panels:
            return
        self._keyed = min(self._keyed, len(self.panels) - 1) if self.panels[0].pane.traces else 0
        panel = self.panels[self._keyed]
        stops = readout.stops(panel.pane)
        stops = stops[(stops >= panel.span[0]) & (stops <= panel.span[1])]
        if stops.size:
            low, high = panel.pane.y.span
            index = int(np.searchsorted(stops, self._reading.x)) if self._reading else stops.size // 2
            y = self._reading.y if self._reading and self._reading.y is not None else (low + high) / 2
            self._show(panel, (stops[np.clip(index + columns, 0, stops.size - 1)], y + rise * (high - low)))

    def _alike(self, pointed: Panel) -> list[Panel]:
        return [panel for panel in self.panels if panel.frame.x_axis == pointed.frame.x_axis]

    def _show(self, pointed: Panel, point: Pair) -> None:
        panes = [panel.pane for panel in self._alike(pointed)]
        self._show_reading(
            pointed, readout.read(pointed.frame.x_axis, pointed.pane, panes, *point, self.spotlight.name)
        )

    def _show_reading(self, pointed: Panel, reading: readout.Reading | None) -> None:
        self._reading = reading
        path = QPainterPath()
        if self._reading:
            for panel in self._alike(pointed):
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
        self.shine_on("")
        self._hair.setPath(QPainterPath())
        self.read.emit("")
