"""The axis of a forest plot, and its bars for all lots together, under its table."""

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from binomscope_gui.plots.symbols import pen
from binomscope_gui.tabs.lots.controls.forest_table import ForestTable
from binomscope_gui.tabs.lots.forest import bar_cell
from binomscope_gui.widgets.table_cells import bar_place, draw_bar

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_GAP = 14


class ForestStrip(QWidget):
    """It stays in view however the table scrolls, and lines up with its column of bars."""

    def __init__(self, table: ForestTable) -> None:
        super().__init__()
        self._table, self._line = table, table.verticalHeader().defaultSectionSize()
        self.setFixedHeight(2 * self._line)
        table.horizontalHeader().sectionResized.connect(self._follow)
        table.horizontalHeader().geometriesChanged.connect(self._follow)
        table.horizontalScrollBar().valueChanged.connect(self._follow)
        table.rows.dataChanged.connect(self._follow)
        table.rows.rowsRemoved.connect(self._follow)

    def _follow(self) -> None:
        if scale := self._table.scale:
            self.setFixedHeight((len(scale.summaries) + 1) * self._line)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        table, line = self._table, self._line
        if table.scale is None or not table.rows.table.length:
            return
        scale, look, column = table.scale, table.look, table.bar_column().translated(table.viewport().x(), 0)
        box = QRect(column.left(), 0, column.width(), len(scale.summaries) * line)
        with QPainter(self) as painter:
            painter.fillRect(box, QColor(look.paper))
            painter.setPen(pen(look.faint))
            painter.drawLine(box.bottomLeft(), box.bottomRight())
            for share, text in table.ticks():
                x = bar_place(box, share)
                painter.drawLine(QPointF(x, box.height()), QPointF(x, box.height() + 3))
                painter.drawText(QRectF(x - 100, box.height(), 200, line), Qt.AlignmentFlag.AlignCenter, text)
            before = QRect(0, 0, box.left() - _GAP, line)
            names = [scale.axis.label, *(f"dashed: {rule.name}" for rule in scale.rules)]
            painter.drawText(before.translated(-_GAP, box.height()), _RIGHT, "; ".join(names))
            table.draw_rules(painter, box)
            for place, own in enumerate(scale.summaries):
                painter.setClipping(False)
                painter.setPen(pen(look.ink))
                painter.drawText(before.translated(0, place * line), _RIGHT, own.name)
                row = QRect(box.left(), place * line, box.width(), line)
                draw_bar(painter, row, bar_cell(scale, own.interval, own.tone, "diamond"), look)


def with_strip(table: ForestTable) -> tuple[QWidget, ForestStrip]:
    both, strip = QWidget(), ForestStrip(table)
    layout = QVBoxLayout(both)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    layout.addWidget(table, 1)
    layout.addWidget(strip)
    return both, strip
