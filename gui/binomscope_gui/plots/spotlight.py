"""The method under the pointer, drawn in its colour over a pale crowd. No other curve is repainted for it."""

from typing import Any

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QGraphicsRectItem

from binomscope_gui.plots.curves import paint_named
from binomscope_gui.plots.marks import draw_label
from binomscope_gui.plots.painting import clip, saved
from binomscope_gui.plots.panel import Panel


class Spotlight(QGraphicsRectItem):
    def __init__(self) -> None:
        super().__init__()
        self.name = ""
        self._panels: list[Panel] = []
        self.setZValue(900)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.hide()

    def shine_on(self, name: str, panels: list[Panel]) -> None:
        self._panels = [panel for panel in panels if panel.frame.pales and name in panel.pane.names]
        shown = name if self._panels else ""
        if shown != self.name:
            self.name, area = shown, QRectF()
            for panel in self._panels:
                area = area.united(panel.geometry())
            self.setRect(area)
            self.setVisible(bool(shown))
            self.update()

    def paint(self, painter: QPainter, *_: Any) -> None:
        for panel in self._panels:
            with saved(painter):
                frame = panel.frame
                painter.translate(panel.pos())
                painter.setFont(panel.text_font)
                clip(painter, frame.area)
                paint_named(painter, frame, self.name)
                style = next(series.style for series in frame.pane.series if series.name == self.name)
                metrics = painter.fontMetrics()
                box = QRectF(2, 0, metrics.horizontalAdvance(self.name) + 6, metrics.height())
                draw_label(painter, box, self.name, frame.look.series[style.colour], frame.look.paper)
