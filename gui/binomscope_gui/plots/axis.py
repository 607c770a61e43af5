"""A pyqtgraph axis that draws the ticks it is given, alike on every device."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QPainter

from binomscope._checks import Pair
from binomscope_gui.plots import scales
from binomscope_gui.plots.painting import clip, saved
from binomscope_gui.plots.symbols import pen
from binomscope_gui.plots.theme import Look


class TickAxis(pg.AxisItem):
    def __init__(self, orientation: str) -> None:
        super().__init__(orientation, maxTickLength=4)
        self.setStyle(autoExpandTextSpace=False, hideOverlappingLabels=False, tickTextOffset=3, tickAlpha=255)
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self._marked: tuple[object, ...] = ()

    def place(self, area: QRectF) -> None:
        if area != self.geometry():
            if self.orientation == "left":
                self.setWidth(area.width())
            else:
                self.setHeight(area.height())
            self.setGeometry(area)

    def mark(self, ticks: scales.Ticks, ends: Pair, look: Look, font: QFont) -> None:
        # An axis that is left alone is not repainted.
        if self._marked != (ticks, ends, look, font):
            self._marked = (ticks, ends, look, font)
            self.style["tickFont"] = font
            self.setPen(pen(look.faint))
            self.setTextPen(pen(look.ink))
            self.setRange(*ends)
            self.setTicks([ticks])

    def boundingRect(self) -> QRectF:
        # Room for the labels at the two ends, which pyqtgraph would otherwise drop.
        return self.mapRectFromParent(self.geometry()).adjusted(-60, -12, 60, 12)

    def paint(self, painter: QPainter, *_: Any) -> None:
        # Directly: pyqtgraph's recorded picture is replayed at the wrong scale on other devices.
        with saved(painter):
            clip(painter, self.boundingRect())
            painter.setFont(self.style["tickFont"])
            if specs := self.generateDrawSpecs(painter):
                self.drawPicture(painter, *specs)
