"""Painting a control chart. It thins the lots to the pixels at hand, so zooming and large exports refine it."""

import numpy as np
from pyqtgraph.functions import arrayToQPolygonF
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter

from binomscope._numerics import Floats
from binomscope_gui.content.traces import COLOUR, SHAPE, Signals, Trace, bins_of, extremes, one_to_a_cell
from binomscope_gui.plots.frame import Frame
from binomscope_gui.plots.symbols import STROKES, draw_symbol, pen, translucent

# The pixels that each lot needs for a dot of its own, and for a line through it.
_DOT_ROOM, _LINE_ROOM = 5.0, 1.5
_BIN_PIXELS, _LOTS_TO_A_BIN, _LIMITS_TO_A_BIN = 3, 8, 30
_MOST_BINS, _MOST_SIGNALS = 1500, 800
_RANGE_OPACITY = 60


def paint_traces(painter: QPainter, frame: Frame) -> None:
    if (traces := frame.pane.traces) is None:
        return
    first, last = traces.stops.searchsorted(frame.span)
    room = frame.width / max(last - first, 1)
    for trace in traces.parts:
        left, right = frame.pixel_x(trace.x[[0, -1]] + (-traces.margin, traces.margin)).clip(-1, frame.width + 1)
        if left == right:
            continue
        painter.setPen(pen(frame.look.faint, 1.4))
        painter.drawLine(QLineF(left, frame.pixel_y(trace.centre), right, frame.pixel_y(trace.centre)))
        if room < _LINE_ROOM:
            _paint_ranges(painter, frame, trace, min(int((right - left) / _BIN_PIXELS) + 1, _MOST_BINS))
        else:
            _paint_lots(painter, frame, trace, room)


def paint_signals(painter: QPainter, frame: Frame) -> None:
    for signals in frame.pane.traces.signals if frame.pane.traces else ():
        _paint_side(painter, frame, signals)


def _paint_side(painter: QPainter, frame: Frame, signals: Signals) -> None:
    seen = slice(signals.x.searchsorted(frame.span[0]), signals.x.searchsorted(frame.span[1], "right"))
    x, y = frame.pixel_x(signals.x[seen]), frame.pixel_y(signals.rate[seen])
    drawn = one_to_a_cell(x, y, _MOST_SIGNALS)
    radius, colour = 6.0 if drawn.size < 60 else 3.8, frame.look.tone("bad")
    for spot in map(QPointF, x[drawn].tolist(), y[drawn].tolist()):
        draw_symbol(painter, signals.shape, spot, radius, colour, frame.look.paper)


def _line(painter: QPainter, frame: Frame, x: Floats, y: Floats) -> None:
    painter.drawPolyline(arrayToQPolygonF(frame.pixel_x(x).clip(-1e4, 1e5), frame.pixel_y(y).clip(-1e4, 1e5)))


def _steps(frame: Frame, first: Floats, last: Floats) -> Floats:
    """The two ends of a step for each stretch of lots. Neighbours meet halfway."""
    margin = frame.pane.traces.margin if frame.pane.traces else 0.0
    edges = np.concatenate([first[:1] - margin, (last[:-1] + first[1:]) / 2, last[-1:] + margin])
    return edges.repeat(2)[1:-1]


def _paint_lots(painter: QPainter, frame: Frame, trace: Trace, room: float) -> None:
    seen, colour = trace.within(frame.span), frame.look.series[COLOUR]
    x, rate = trace.x[seen], trace.rate[seen]
    painter.setPen(pen(frame.look.faint, 1.0, STROKES["dashed"]))
    for limit in (trace.lower, trace.upper):
        _line(painter, frame, _steps(frame, x, x), limit[seen].repeat(2))
    painter.setPen(pen(colour, 1.0))
    _line(painter, frame, x, rate)
    if room >= _DOT_ROOM or x.size == 1:
        for spot in map(QPointF, frame.pixel_x(x).tolist(), frame.pixel_y(rate).tolist()):
            draw_symbol(painter, SHAPE, spot, 3.6 if room > 12 else 2.6, colour, frame.look.paper)


def _paint_ranges(painter: QPainter, frame: Frame, trace: Trace, bins: int) -> None:
    """For each bin of neighbouring lots: the range of their rates with its mean, and the range of their limits."""
    seen, colour = trace.within(frame.span), frame.look.series[COLOUR]
    x, rate = trace.x[seen], trace.rate[seen]
    # With only a few lots to a bin, the edges would be as ragged as the lots themselves.
    starts, ends = bins_of(x, frame.span, min(bins, x.size // _LOTS_TO_A_BIN + 1))
    _fill(
        painter,
        frame,
        _steps(frame, x[starts], x[ends - 1]),
        extremes(rate, starts),
        translucent(colour, _RANGE_OPACITY),
    )
    painter.setPen(pen(colour))
    _line(painter, frame, (x[starts] + x[ends - 1]) / 2, np.add.reduceat(rate, starts) / (ends - starts))

    starts, ends = bins_of(x, frame.span, min(bins // 2, x.size // _LIMITS_TO_A_BIN) + 1)
    painter.setPen(pen(frame.look.faint, 1.0, STROKES["dashed"]))
    for limit in (trace.lower, trace.upper):
        least, most = extremes(limit[seen], starts)
        for edge in [least] if np.array_equal(least, most) else [least, most]:
            _line(painter, frame, _steps(frame, x[starts], x[ends - 1]), edge.repeat(2))


def _fill(painter: QPainter, frame: Frame, x: Floats, edges: tuple[Floats, Floats], shade: QColor) -> None:
    outline = frame.pixel_y(np.append(edges[0].repeat(2), edges[1].repeat(2)[::-1])).clip(-1, frame.height + 1)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(shade)
    painter.drawPolygon(arrayToQPolygonF(frame.pixel_x(np.append(x, x[::-1])).clip(-1, frame.width + 1), outline))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
