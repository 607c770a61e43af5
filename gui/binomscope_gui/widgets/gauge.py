"""The small picture of an interval against its limit."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from binomscope_gui.content.answer import Gauge
from binomscope_gui.plots.symbols import draw_symbol, pen
from binomscope_gui.plots.theme import current_look

_GAP, _CAP = 5.0, 4.0


class GaugeView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.gauge: Gauge | None = None
        self._tone = "plain"
        metrics = self.fontMetrics()
        self.setFixedSize(36 * metrics.horizontalAdvance("0"), 2 * metrics.height() + 4)

    def show_gauge(self, gauge: Gauge | None, tone: str) -> None:
        self.gauge, self._tone = gauge, tone
        self.setVisible(gauge is not None)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (gauge := self.gauge) is None:
            return
        look, metrics, flag = current_look(), self.fontMetrics(), Qt.AlignmentFlag
        ends = (gauge.lower, gauge.upper)
        stated = [end for end, text in zip(ends, gauge.texts, strict=True) if text]
        shown = [value for value in (*stated, gauge.estimate, gauge.limit) if value is not None]
        shown = [value for value in shown if math.isfinite(value)] or [0.0]
        low, high = min(shown), max(shown)
        left, right = (metrics.horizontalAdvance(text) + 3 * _GAP for text in gauge.texts)
        room, line = max(self.width() - left - right, 20.0), metrics.height()
        y, colour = self.height() - line / 2 - 1, look.tone(self._tone)

        def place(value: float) -> float:
            share = (value - low) / (high - low) if high > low else 0.5
            # An open end runs a little past the scale.
            return left + min(max(share * room, -2 * _GAP), room + 2 * _GAP)

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if gauge.limit is not None:
                x, width = place(gauge.limit), metrics.horizontalAdvance(gauge.limit_text)
                painter.setPen(pen(look.ink, 2))
                painter.drawLine(QPointF(x, line), QPointF(x, self.height()))
                start = min(max(x - width / 2, 0), self.width() - width)
                painter.drawText(QRectF(start, 0, width + 1, line), gauge.limit_text)
            painter.setPen(pen(colour, 2))
            painter.drawLine(QPointF(place(gauge.lower), y), QPointF(place(gauge.upper), y))
            for x in map(place, filter(math.isfinite, stated)):
                painter.drawLine(QPointF(x, y - _CAP), QPointF(x, y + _CAP))
            # Beside its end, unless the limit's line is in the way.
            first, last = place(gauge.lower), place(gauge.upper)
            if gauge.limit is not None:
                widths, x = [metrics.horizontalAdvance(text) + 2 * _GAP for text in gauge.texts], place(gauge.limit)
                first, last = x if 0 < first - x < widths[0] else first, x if 0 < x - last < widths[1] else last
            painter.drawText(QRectF(0, y - line / 2, first - _GAP, line), flag.AlignRight, gauge.texts[0])
            painter.drawText(QRectF(last + _GAP, y - line / 2, right, line), flag.AlignLeft, gauge.texts[1])
            if not math.isnan(gauge.estimate):
                draw_symbol(painter, "circle", QPointF(place(gauge.estimate), y), 4, colour, look.window)
