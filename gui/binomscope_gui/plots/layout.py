"""Where the parts of a figure go. It is plain arithmetic, so an export needs no event loop to settle."""

import math
from dataclasses import dataclass, field, replace

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QFont, QFontMetricsF

from binomscope_gui.content.figure import Figure, Pane, Style
from binomscope_gui.plots import scales

_MARGIN = 8.0
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_CENTRE = Qt.AlignmentFlag.AlignCenter
_WRAPPED = int(Qt.AlignmentFlag.AlignLeft | Qt.TextFlag.TextWordWrap)
KEY_WIDTH = 26.0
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
class Key:
    """An entry of the legend. `kind` is line, dotted, rule, ring, bar or text."""

    name: str
    kind: str
    style: Style | None = None
    tone: str = ""
    shape: str = ""


@dataclass(frozen=True)
class Cell:
    area: QRectF
    pane: Pane
    label_width: float
    """Of the vertical axis's labels; 0 where the cell shares its neighbour's."""
    labels_x: bool


@dataclass
class Layout:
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


def _groups(pane: Pane) -> list[Pane]:
    return [
        replace(
            pane,
            title=name,
            series=tuple(replace(series, emphasised=False) for series in pane.series if series.name == name),
            marks=tuple(mark for mark in pane.marks if mark.series == name),
        )
        for name in dict.fromkeys(series.name for series in pane.series)
    ]


def _has_rings(pane: Pane) -> bool:
    return any(not mark.is_solid for mark in pane.marks)


def _legend(figure: Figure) -> list[Key]:
    panes = [pane for pane in figure.panes if not pane.is_empty]
    series = [own for pane in panes for own in pane.series]
    keys = [Key(rule.name, "rule") for pane in panes for rule in pane.rules if rule.name]
    keys += [Key(figure.mark_name, "ring") for pane in panes if figure.mark_name and _has_rings(pane)]
    keys += [Key(own.variant, "dotted") for own in series if own.variant]
    keys += [Key(bar.name, "bar", tone=bar.tone, shape=bar.shape) for pane in panes for bar in pane.bars if bar.name]
    if not figure.multiples:
        ordered = sorted(series, key=lambda own: not own.emphasised) if len(series) > 16 else series
        keys += [Key(own.name, "line", own.style) for own in ordered]
    return list(dict.fromkeys(keys))


def _legend_rows(keys: list[Key], metrics: QFontMetricsF, width: float, most: int) -> list[list[tuple[float, Key]]]:
    rows: list[list[tuple[float, Key]]] = []
    used = math.inf
    for index, key in enumerate(keys):
        own = KEY_WIDTH + metrics.horizontalAdvance(key.name) + 14
        if len(rows) == most and used + own > width - (80 if index < len(keys) - 1 else 0):
            rows[-1].append((80, Key(f"+ {len(keys) - index} more", "text")))
            break
        if used + own > width:
            rows.append([])
            used = 0
        rows[-1].append((own, key))
        used += own
    return rows


def lay_out(figure: Figure, size: QSizeF, font: QFont, *, printed: bool) -> Layout:
    """A printed figure has its title, its caption and the whole of its legend."""
    layout, metrics = Layout(), QFontMetricsF(font)
    line = metrics.height() + 2
    free = QRectF(0, 0, size.width(), size.height()).adjusted(_MARGIN, _MARGIN / 2, -_MARGIN, -_MARGIN / 2)
    headings = ((figure.title, sized(font, 1.2, bold=True), False), (figure.caption, font, True))
    for text, own_font, faint in headings if printed else ():
        if text:
            height = QFontMetricsF(own_font).boundingRect(free, _WRAPPED, text).height() + 6
            box = QRectF(free.left(), free.top(), free.width(), height)
            layout.texts.append(Text(box, text, own_font, _WRAPPED, faint=faint))
            free.setTop(box.bottom())

    rows = _legend_rows(_legend(figure), metrics, free.width(), -1 if printed else _LEGEND_ROWS_ON_SCREEN)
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
    area = box.adjusted(left, line + 4, -22 - (5.2 * line if pane.heat else 0), -2 * line - 6)
    heading = QRectF(area.left(), box.top(), box.right() - area.left(), line + 2)
    if pane.y.ticks:
        heading.setLeft(box.left())
    layout.texts.append(_fitted(heading, pane.title, sized(font, 1, bold=True)))
    if not pane.is_empty:
        below = QRectF(area.left(), box.bottom() - line - 2, area.width(), line)
        layout.texts.append(Text(below, (pane.x or figure.x).label, font, int(_CENTRE)))
        layout.texts.append(
            Text(
                QRectF(box.left(), box.top(), line, area.bottom() - box.top() + line),
                pane.y.label,
                font,
                int(_CENTRE),
                upright=True,
            )
        )
    if pane.heat:
        bar = layout.colour_bar = QRectF(area.right() + 16, area.top(), 14, area.height())
        (low, high), read = pane.heat.scale.span, pane.heat.scale.read
        for share, text in ((0, read(high)), (0.5, read((low + high) / 2)), (1, f"≤ {read(low)}")):
            layout.texts.append(
                Text(QRectF(bar.right() + 4, bar.top() + share * bar.height() - line / 2, 200, line), text, font)
            )

    if figure.multiples and pane.series:
        _lay_out_grid(layout, _groups(pane), area, label_width, font)
    else:
        layout.cells.append(Cell(area, pane, label_width, labels_x=True))


def _lay_out_grid(layout: Layout, groups: list[Pane], area: QRectF, label_width: float, font: QFont) -> None:
    line = QFontMetricsF(font).height() + 2
    # The grid whose cells come closest to a wide rectangle.
    columns = max(
        range(1, len(groups) + 1),
        key=lambda count: min(area.width() / count / 1.7, area.height() / math.ceil(len(groups) / count)),
    )
    rows, gap, small = math.ceil(len(groups) / columns), 36.0, sized(font, 0.92)
    step_x, step_y = (area.width() + gap) / columns, area.height() / rows
    for index, group in enumerate(groups):
        row, column = divmod(index, columns)
        slot = QRectF(area.left() + column * step_x, area.top() + row * step_y, step_x - gap, step_y)
        layout.texts.append(_fitted(QRectF(slot.left(), slot.top() + 3, step_x - 4, line - 2), group.title, small))
        cell = Cell(slot.adjusted(0, line + 2, 0, 0), group, 0 if column else label_width, labels_x=row == rows - 1)
        layout.cells.append(cell)


def _fitted(box: QRectF, text: str, font: QFont) -> Text:
    """In a smaller font if that makes it fit, and otherwise shortened in the middle."""
    excess = QFontMetricsF(font).horizontalAdvance(text) / max(box.width(), 1)
    if excess > 1:
        font = sized(font, max(0.75, 0.96 / excess), bold=font.bold())
    return Text(box, QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideMiddle, box.width()), font)
