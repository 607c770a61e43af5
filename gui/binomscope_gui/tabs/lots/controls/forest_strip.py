"""The axis and the pooled bar of the forest plot, under the table of lots."""

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from binomscope_gui.plots.symbols import pen
from binomscope_gui.tabs.lots.controls.table import LotTable
from binomscope_gui.widgets.table_cells import bar_place, draw_bar

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_GAP = 14


class ForestStrip(QWidget):
    """It stays in view however the table scrolls, and lines up with its column of bars."""

    def __init__(self, table: LotTable) -> None:
        super().__init__()
        self._table, self._line = table, table.verticalHeader().defaultSectionSize()
        self.setFixedHeight(2 * self._line)
        table.horizontalHeader().sectionResized.connect(self._follow)
        table.horizontalHeader().geometriesChanged.connect(self._follow)
        table.horizontalScrollBar().valueChanged.connect(self._follow)
        table.lots.dataChanged.connect(self._follow)
        table.lots.rowsRemoved.connect(self._follow)

    def _follow(self) -> None:
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        table, line = self._table, self._line
        if table.scale is None or not table.lots.table.length:
            return
        scale, look, column = table.scale, table.look, table.bar_column().translated(table.viewport().x(), 0)
        box = QRect(column.left(), 0, column.width(), line)
        with QPainter(self) as painter:
            painter.fillRect(box, QColor(look.paper))
            painter.setPen(pen(look.faint))
            painter.drawLine(box.bottomLeft(), box.bottomRight())
            for share, text in table.ticks():
                x = bar_place(box, share)
                painter.drawLine(QPointF(x, line), QPointF(x, line + 3))
                painter.drawText(QRectF(x - 100, line, 200, line), Qt.AlignmentFlag.AlignCenter, text)
            before = QRect(0, 0, box.left() - _GAP, line)
            names = [scale.axis.label, *(f"dashed: {rule.name.lower()}" for rule in scale.rules)]
            painter.drawText(before.translated(-_GAP, line), _RIGHT, "; ".join(names))
            table.draw_rules(painter, box)
            if scale.pooled:
                painter.setPen(pen(look.ink))
                painter.drawText(before, _RIGHT, "Pooled")
                draw_bar(painter, box, scale.pooled, look)
