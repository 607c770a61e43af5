"""An axis that draws the ticks it is given, alike on every device."""

from typing import Any

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFont, QPainter
from PySide6.QtWidgets import QGraphicsRectItem

from binomscope_gui.plots.painting import clip, saved
from binomscope_gui.plots.symbols import pen
from binomscope_gui.plots.theme import LIGHT, Look

_TICK, _TEXT_OFFSET, _TEXT_ROOM = 4, 7, 400
_BELOW = int(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
_BESIDE = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


class TickAxis(QGraphicsRectItem):
    """Its area lies against the left or the bottom edge of a panel."""

    def __init__(self, *, is_left: bool) -> None:
        super().__init__()
        self._is_left, self._area = is_left, QRectF()
        self._marked: tuple[list[tuple[float, str]], Look, QFont] = ([], LIGHT, QFont())
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def place(self, area: QRectF) -> None:
        self._area = area
        # Room for the labels at the two ends.
        self.setRect(area.adjusted(0, -12, 2, 12) if self._is_left else area.adjusted(-60, -2, 60, 0))

    def mark(self, ticks: list[tuple[float, str]], look: Look, font: QFont) -> None:
        """Ticks are given in pixels from the left or the top. An axis that is left alone is not repainted."""
        if self._marked != (ticks, look, font):
            self._marked = (ticks, look, font)
            self.update()

    def paint(self, painter: QPainter, *_options: Any) -> None:
        ticks, look, font = self._marked
        left, top, right, bottom = self._area.left(), self._area.top(), self._area.right(), self._area.bottom()
        if self._is_left:
            lines = [
                QLineF(right, top, right, bottom),
                *(QLineF(right - _TICK, top + y, right, top + y) for y, _ in ticks),
            ]
            boxes = [QRectF(right - _TEXT_OFFSET - _TEXT_ROOM, top + y - 20, _TEXT_ROOM, 40) for y, _ in ticks]
        else:
            lines = [QLineF(left, top, right, top), *(QLineF(left + x, top, left + x, top + _TICK) for x, _ in ticks)]
            boxes = [QRectF(left + x - _TEXT_ROOM / 2, top + _TICK + 1, _TEXT_ROOM, 40) for x, _ in ticks]
        with saved(painter):
            clip(painter, self.rect())
            painter.setPen(pen(look.faint))
            for line in lines:
                painter.drawLine(line)
            painter.setFont(font)
            painter.setPen(pen(look.ink))
            for box, (_, text) in zip(boxes, ticks, strict=True):
                painter.drawText(box, _BESIDE if self._is_left else _BELOW, text)
