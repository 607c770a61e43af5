"""Painting a pane's marks and points, with their labels."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from binomscope_gui.content.figure import INK, Mark, Point, Style
from binomscope_gui.plots.frame import Frame
from binomscope_gui.plots.symbols import draw_symbol, pen, translucent

_NEAR_PIXELS = 14
_MOST_NAMED = 12


def paint_marks(painter: QPainter, frame: Frame) -> None:
    pane, look = frame.pane, frame.look
    in_colour = {series.name for series in pane.series if series.emphasised}
    taken: list[QRectF] = []
    for mark in pane.marks:
        if not frame.span[0] <= mark.x <= frame.span[1]:
            continue
        colour, centre = look.series[mark.style.colour], frame.spot(mark.x, mark.y)
        is_below = mark.y < pane.y.span[0]
        if frame.pales and mark.series not in in_colour:
            if is_below:
                draw_symbol(painter, "down", centre, 5, look.pale, look.paper)
            continue
        if is_below:
            draw_symbol(painter, "down", centre, 5, colour, look.paper)
        elif mark.is_solid:
            draw_symbol(painter, mark.style.shape, centre, 6.5, look.paper, look.paper)
            draw_symbol(painter, mark.style.shape, centre, 4.5, colour, colour)
        else:
            _ring(painter, centre, 4.5, colour)
        if mark.text:
            _label(painter, frame, mark, taken)


def paint_points(painter: QPainter, frame: Frame) -> None:
    """Pale ones are named only if they are ringed or labelled, and all only where there is room."""
    look = frame.look
    points = sorted(_in_view(frame), key=lambda point: (point.emphasised, not point.is_pale, point.is_ringed))
    named = [point for point in points if point.emphasised or point.is_ringed or point.label or not point.is_pale]
    named.sort(key=lambda point: (not point.emphasised, not point.label, not point.is_ringed))
    taken: list[QRectF] = []
    for point in points:
        centre, is_pale = frame.spot(point.x, point.y), _is_faint(point)
        shape = "down" if point.y < frame.pane.y.span[0] else point.style.shape
        colour = look.pale if is_pale else look.series[point.style.colour]
        draw_symbol(painter, shape, centre, 6.5 if point.emphasised else 4.5, colour, look.paper)
        if point.is_ringed:
            _ring(painter, centre, 10 if point.emphasised else 7.5, look.faint)
        if point in named:
            taken.append(QRectF(centre.x() - 5, centre.y() - 5, 10, 10))
    for place, point in enumerate(named):
        if place < _MOST_NAMED or point.is_ringed:
            style = Style(INK, "") if _is_faint(point) else point.style
            mark = Mark("", style, point.x, point.y, point.label or point.name, text_above=True)
            _label(painter, frame, mark, taken, gap=9)


def _is_faint(point: Point) -> bool:
    return point.is_pale and not (point.emphasised or point.label)


def point_near(frame: Frame, spot: QPointF) -> Point | None:
    def distance(point: Point) -> float:
        return QLineF(spot, frame.spot(point.x, point.y)).length()

    nearest = min(_in_view(frame), key=distance, default=None)
    return nearest if nearest and distance(nearest) <= _NEAR_PIXELS else None


def _in_view(frame: Frame) -> list[Point]:
    return [point for point in frame.pane.points if frame.span[0] <= point.x <= frame.span[1]]


def _ring(painter: QPainter, centre: QPointF, radius: float, colour: str) -> None:
    painter.setPen(pen(colour, 1.5))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawEllipse(centre, radius, radius)


def _label(painter: QPainter, frame: Frame, mark: Mark, taken: list[QRectF], gap: float = 8) -> None:
    """Beside the mark, where it fits and covers nothing that is `taken`."""
    metrics, point = painter.fontMetrics(), frame.spot(mark.x, mark.y)
    width, height = metrics.horizontalAdvance(mark.text) + 4, metrics.height()
    rises = [1, -height / 2, 4 - height, -height - 2, -2 * height - 2, height / 2]
    if mark.text_above:
        rises.insert(0, -1.6 * height)
    shifts = [gap, -gap - width]
    if mark.y < frame.pane.y.span[0]:
        # Arrowheads often share a corner, and their labels then queue up along the edge.
        shifts += [other.right() + 6 - point.x() for other in taken if 0 < other.left() - point.x() < 30]
    for rise in rises:
        for shift in shifts:
            box = QRectF(point.x() + shift, point.y() + rise, width, height)
            if frame.area.contains(box) and not any(box.intersects(other) for other in taken):
                draw_label(painter, box, mark.text, frame.look.series[mark.style.colour], frame.look.paper)
                taken.append(box)
                return


def draw_label(painter: QPainter, box: QRectF, text: str, colour: str, paper: str) -> None:
    painter.fillRect(box, translucent(paper, 200))
    painter.setPen(pen(colour))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
