"""The small picture of an interval against its limit."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from binomscope_gui.content.answer import Gauge
from binomscope_gui.plots.symbols import draw_symbol, pen
from binomscope_gui.plots.theme import current_look

_GAP, _CAP = 5.0, 4.0
_LOWER, _UPPER = 0, 1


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
        # A limit beyond an end is named there, and that end's number goes above the bar, on its own side of the limit.
        limit, beside, above = gauge.limit, list(gauge.texts), gauge.limit_text
        outer = _end_passed_by_limit(gauge)
        if outer is not None:
            beside[outer], above = above, beside[outer]
        left, right = (metrics.horizontalAdvance(text) + 3 * _GAP for text in beside)
        room, line = max(self.width() - left - right, 20.0), metrics.height()
        y, colour = self.height() - line / 2 - 1, look.tone(self._tone)

        def place(value: float) -> float:
            share = (value - low) / (high - low) if high > low else 0.5
            # An open end runs a little past the scale.
            return left + min(max(share * room, -2 * _GAP), room + 2 * _GAP)

        edges = [place(end) for end in ends]
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(colour, 2))
            painter.drawLine(QPointF(edges[0], y), QPointF(edges[1], y))
            for x in map(place, filter(math.isfinite, stated)):
                painter.drawLine(QPointF(x, y - _CAP), QPointF(x, y + _CAP))
            if limit is not None:
                x, width = place(limit), metrics.horizontalAdvance(above)
                start = x - width / 2
                if outer is not None:
                    over_end = edges[outer] - width / 2
                    start = min(over_end, x - width) if outer == _UPPER else max(over_end, x)
                    edges[outer] = x
                painter.setPen(look.ink if outer is None else colour)
                # At a point, because a box that starts within a pixel cuts the first letter on Windows.
                painter.drawText(QPointF(min(max(start, 0), self.width() - width), metrics.ascent()), above)
                painter.setPen(pen(look.ink, 2))
                painter.drawLine(QPointF(x, line), QPointF(x, self.height()))
            boxes = QRectF(0, y - line / 2, edges[0] - _GAP, line), QRectF(edges[1] + _GAP, y - line / 2, right, line)
            for end, alignment in enumerate((flag.AlignRight, flag.AlignLeft)):
                painter.setPen(look.ink if end == outer else colour)
                painter.drawText(boxes[end], alignment, beside[end])
            if not math.isnan(gauge.estimate):
                draw_symbol(painter, "circle", QPointF(place(gauge.estimate), y), 4, colour, look.window)


def _end_passed_by_limit(gauge: Gauge) -> int | None:
    """The stated end beyond which the limit lies, if there is one."""
    if gauge.limit is None:
        return None
    if gauge.texts[_LOWER] and gauge.limit < gauge.lower:
        return _LOWER
    return _UPPER if gauge.texts[_UPPER] and gauge.limit > gauge.upper else None
