"""Everything of a figure outside its plotting areas: titles, labels, the legend and the colour bar."""

from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFont, QPainter
from PySide6.QtWidgets import QGraphicsRectItem

from binomscope_gui.plots.layout import Layout
from binomscope_gui.plots.legend import KEY_WIDTH, Key
from binomscope_gui.plots.painting import clip, saved
from binomscope_gui.plots.symbols import BAND_OPACITY, STROKES, draw_interval, draw_symbol, heat_image, pen, translucent
from binomscope_gui.plots.theme import LIGHT, Look


class Lettering(QGraphicsRectItem):
    def __init__(self) -> None:
        super().__init__()
        self.layout, self.look, self.text_font = Layout(), LIGHT, QFont()
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)

    def letter(self, layout: Layout, look: Look, font: QFont, size: QSizeF) -> None:
        if (layout.texts, layout.keys, look) != (self.layout.texts, self.layout.keys, self.look):
            self.update()
        self.layout, self.look, self.text_font = layout, look, font
        self.setRect(QRectF(QPointF(), size))

    def paint(self, painter: QPainter, *_: Any) -> None:
        with saved(painter):
            clip(painter, self.rect())
            self._paint(painter)

    def _paint(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for text in self.layout.texts:
            painter.save()
            painter.setFont(text.font)
            painter.setPen(pen(self.look.faint if text.faint else self.look.ink))
            box = text.box
            if text.upright:
                painter.translate(box.bottomLeft())
                painter.rotate(-90)
                box = QRectF(0, 0, box.height(), box.width())
            painter.drawText(box, text.flags, text.text)
            painter.restore()
        painter.setFont(self.text_font)
        for box, key in self.layout.keys:
            self._paint_key(painter, box, key)
        if self.layout.colour_bar is not None:
            painter.drawImage(self.layout.colour_bar, heat_image(np.linspace(0, 1, 255)[None], (0, 1)))

    def text_at(self, spot: QPointF) -> str:
        """The title, label or entry of the legend there."""
        boxes = [(own.box, own.text) for own in self.layout.texts] + [(box, key.name) for box, key in self.layout.keys]
        return next((text for box, text in boxes if self.isVisible() and box.contains(spot)), "")

    def _paint_key(self, painter: QPainter, box: QRectF, key: Key) -> None:
        colour = self.look.series[key.style.colour] if key.style else self.look.tone(key.tone)
        left, right, y = box.left(), box.left() + KEY_WIDTH - 4, box.center().y()
        middle = QPointF((left + right) / 2, y)
        if key.kind in STROKES:
            painter.setPen(pen(colour, 1.8 if key.style else 1.2, STROKES[key.kind]))
            painter.drawLine(QPointF(left, y), QPointF(right, y))
            if key.style:
                draw_symbol(painter, key.style.shape, middle, 4, colour, self.look.paper)
        elif key.kind == "pale":
            painter.fillRect(QRectF(left, y - 1, right - left, 2), self.look.pale)
        elif key.kind == "dot":
            draw_symbol(painter, "circle", middle, 4.5, self.look.pale, self.look.paper)
        elif key.kind == "band":
            painter.fillRect(QRectF(left, y - 6, right - left, 12), translucent(colour, BAND_OPACITY))
        elif key.kind == "ring":
            draw_symbol(painter, "circle", middle, 4.5, self.look.paper, colour)
        elif key.kind == "symbol":
            draw_symbol(painter, key.shape, middle, 5.5, colour, self.look.paper)
        elif key.kind == "bar":
            draw_interval(painter, (left, middle.x(), right), y, colour, key.shape)
        painter.setPen(pen(self.look.ink))
        label = box.adjusted(0 if key.kind == "text" else KEY_WIDTH, 0, 0, 0)
        painter.drawText(label, Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter, key.name)
