"""Where the parts of a figure go. It is plain arithmetic, so an export needs no event loop to settle."""

import math
from dataclasses import dataclass, field, replace

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QFont, QFontMetricsF

from binomscope_gui.content.figure import Figure, Pane
from binomscope_gui.plots import scales
from binomscope_gui.plots.legend import Key, legend, legend_rows

_MARGIN = 8.0
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_CENTRE = Qt.AlignmentFlag.AlignCenter
_WRAPPED = int(Qt.AlignmentFlag.AlignLeft | Qt.TextFlag.TextWordWrap)
_GAP, _LEAST_HEIGHT = 36.0, 84.0
# Of a small panel. A run of lots needs more width than a curve.
_CURVE_ASPECT, _CHART_ASPECT = 1.8, 4.0
_LEGEND_ROWS_ON_SCREEN = 2


@dataclass(frozen=True)
class Text:
    box: QRectF
    text: str
    font: QFont
    flags: int = int(_LEFT)
    upright: bool = False
    faint: bool = False


@dataclass(frozen=True)
class Cell:
    area: QRectF
    pane: Pane
    label_width: float
    """Of the vertical axis's labels; 0 where the cell shares its neighbour's."""
    labels_x: bool


@dataclass(frozen=True)
class Scroll:
    """Of small multiples, in rows of panels."""

    hidden_rows: int = 0
    shown_rows: int = 0
    selected_row: int | None = None


@dataclass
class Layout:
    first_row: int | None = None
    """The first row of small multiples in view. None on paper, which shows them all."""
    scroll: Scroll = field(default_factory=Scroll)
    cells: list[Cell] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    keys: list[tuple[QRectF, Key]] = field(default_factory=list)
    colour_bar: QRectF | None = None


def plain_font(font: QFont, pixels: int) -> QFont:
    """Without ligatures, which would keep a search of an exported PDF from finding "confidence"."""
    result = QFont(font)
    result.setPixelSize(pixels)
    result.setFeature(QFont.Tag("liga"), 0)
    return result


def sized(font: QFont, scale: float, *, bold: bool = False) -> QFont:
    result = QFont(font)
    result.setPixelSize(round(font.pixelSize() * scale))
    result.setBold(bold)
    return result


def _alone(pane: Pane, name: str) -> Pane:
    return replace(
        pane,
        title=name,
        series=tuple(replace(series, emphasised=False) for series in pane.series if series.name == name),
        marks=tuple(mark for mark in pane.marks if mark.series == name),
        bands=tuple(band for band in pane.bands if band.series == name),
    )


def lay_out(figure: Figure, size: QSizeF, font: QFont, *, printed: bool, first_row: int = 0) -> Layout:
    """A printed figure has its title, its caption and the whole of its legend."""
    layout, metrics = Layout(None if printed else first_row), QFontMetricsF(font)
    line = metrics.height() + 2
    free = QRectF(0, 0, size.width(), size.height()).adjusted(_MARGIN, _MARGIN / 2, -_MARGIN, -_MARGIN / 2)
    headings = ((figure.title, sized(font, 1.2, bold=True), False), (figure.caption, font, True))
    for text, own_font, faint in headings if printed else ():
        if text:
            height = QFontMetricsF(own_font).boundingRect(free, _WRAPPED, text).height() + 6
            box = QRectF(free.left(), free.top(), free.width(), height)
            layout.texts.append(Text(box, text, own_font, _WRAPPED, faint=faint))
            free.setTop(box.bottom())

    keys = legend(figure, printed=printed)
    rows = legend_rows(keys, metrics, free.width(), -1 if printed else _LEGEND_ROWS_ON_SCREEN)
    # One row is kept even while empty, so that the panes do not jump when the first curve arrives.
    free.setBottom(free.bottom() - line * max(len(rows), 1))
    for number, row in enumerate(rows):
        x = free.center().x() - sum(width for width, _ in row) / 2
        for width, key in row:
            layout.keys.append((QRectF(x, free.bottom() + number * line, width, line), key))
            x += width

    width = free.width() / len(figure.panes)
    for index, pane in enumerate(figure.panes):
        _lay_out_pane(layout, figure, pane, QRectF(free.left() + index * width, free.top(), width, free.height()), font)
    return layout


def _lay_out_pane(layout: Layout, figure: Figure, pane: Pane, box: QRectF, font: QFont) -> None:
    metrics = QFontMetricsF(font)
    line = metrics.height() + 2
    labels = [text for _, text in scales.ticks(pane.y, pane.y.span, 400, 0)]
    label_width = max(map(metrics.horizontalAdvance, labels), default=0.0) + 10
    left = label_width + (line if pane.y.label else 0)
    note_height = line - 2 if any(own.note for own in figure.panes) else 0
    area = box.adjusted(left, line + note_height + 4, -22 - (5.2 * line if pane.heat else 0), -2 * line - 6)
    heading = QRectF(area.left(), box.top(), box.right() - area.left(), line + 2)
    if pane.y.ticks:
        heading.setLeft(box.left())
    layout.texts.append(_fitted(heading, pane.title, sized(font, 1, bold=True)))
    if pane.note:
        under = QRectF(heading.left(), heading.bottom() - 2, heading.width(), note_height)
        layout.texts.append(replace(_fitted(under, pane.note, sized(font, 0.92)), faint=True))
    if not pane.is_empty:
        below = QRectF(area.left(), box.bottom() - line - 2, area.width(), line)
        layout.texts.append(Text(below, (pane.x or figure.x).label, font, int(_CENTRE)))
        beside = QRectF(box.left(), box.top(), line, area.bottom() - box.top() + line)
        label = _fitted(beside.transposed(), pane.y.label, font)
        layout.texts.append(replace(label, box=beside, flags=int(_CENTRE), upright=True))
    if pane.heat:
        bar = layout.colour_bar = QRectF(area.right() + 16, area.top(), 14, area.height())
        (low, high), read = pane.heat.scale.span, pane.heat.scale.read
        for share, text in ((0, read(high)), (0.5, read((low + high) / 2)), (1, f"≤ {read(low)}")):
            layout.texts.append(
                Text(QRectF(bar.right() + 4, bar.top() + share * bar.height() - line / 2, 200, line), text, font)
            )

    if pane.panels or (figure.multiples and pane.series):
        _lay_out_grid(layout, pane, area, label_width, font)
    else:
        layout.cells.append(Cell(area, pane, label_width, labels_x=True))


def _grid_shape(names: tuple[str, ...], area: QRectF, font: QFont, aspect: float, *, scrolls: bool) -> tuple[int, int]:
    """The columns, and the rows in view. On screen a panel has room for its title and its curve, or else it waits."""
    count, most_columns, most_rows = len(names), len(names), len(names)
    if scrolls:
        title = max(map(QFontMetricsF(font).horizontalAdvance, names)) + 8
        least_width = aspect * _LEAST_HEIGHT + _GAP
        most_columns = min(max(int((area.width() + _GAP) // max(title, least_width)), 1), count)
        most_rows = max(int(area.height() // _LEAST_HEIGHT), 1)
    fitting = [columns for columns in range(1, most_columns + 1) if math.ceil(count / columns) <= most_rows]
    if not fitting:
        return most_columns, most_rows
    # The grid whose cells come closest to a wide rectangle.
    best = max(fitting, key=lambda own: min(area.width() / own / aspect, area.height() / math.ceil(count / own)))
    return best, math.ceil(count / best)


def _lay_out_grid(layout: Layout, pane: Pane, area: QRectF, label_width: float, font: QFont) -> None:
    line, small = QFontMetricsF(font).height() + 2, sized(font, 0.92)
    panels = pane.panels or [_alone(pane, name) for name in pane.names]
    names, aspect = tuple(own.title for own in panels), _CHART_ASPECT if pane.panels else _CURVE_ASPECT
    columns, rows = _grid_shape(names, area, sized(font, 0.92, bold=True), aspect, scrolls=layout.first_row is not None)
    hidden = math.ceil(len(names) / columns) - rows
    first = min(layout.first_row or 0, hidden)
    selected = {series.name for series in pane.series if series.emphasised}
    selected_row = next((index // columns for index, name in enumerate(names) if name in selected), None)
    layout.scroll = max(layout.scroll, Scroll(hidden, rows, selected_row), key=lambda own: own.hidden_rows)
    step_x, step_y = (area.width() + _GAP) / columns, area.height() / rows
    shown = panels[first * columns : (first + rows) * columns]
    for index, own in enumerate(shown):
        name, (row, column) = own.title, divmod(index, columns)
        slot = QRectF(area.left() + column * step_x, area.top() + row * step_y, step_x - _GAP, step_y)
        title_font = sized(small, 1, bold=name in selected)
        layout.texts.append(_fitted(QRectF(slot.left(), slot.top() + 3, step_x - 4, line - 2), name, title_font))
        plot = slot.adjusted(0, line + 2, 0, 0)
        layout.cells.append(Cell(plot, own, 0 if column else label_width, labels_x=index + columns >= len(shown)))


def _fitted(box: QRectF, text: str, font: QFont) -> Text:
    """In a smaller font if that makes it fit, and otherwise shortened in the middle."""
    excess = QFontMetricsF(font).horizontalAdvance(text) / max(box.width(), 1)
    if excess > 1:
        font = sized(font, max(0.75, 0.96 / excess), bold=font.bold())
    return Text(box, QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideMiddle, box.width()), font)
