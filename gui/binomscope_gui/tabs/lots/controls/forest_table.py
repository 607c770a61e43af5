"""A table with a forest plot as one of its columns."""

from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QRegion

from binomscope_gui.plots import scales
from binomscope_gui.plots.symbols import pen
from binomscope_gui.tabs.lots.forest import Forest, Scale
from binomscope_gui.widgets.table import TableView
from binomscope_gui.widgets.table_cells import bar_place


def _draw_upright(painter: QPainter, box: QRect, share: float) -> None:
    x = bar_place(box, share)
    painter.drawLine(QPointF(x, box.top()), QPointF(x, box.bottom()))


class ForestTable(TableView):
    @property
    def scale(self) -> Scale | None:
        return self.rows.table.scale if isinstance(self.rows.table, Forest) else None

    def bar_column(self) -> QRect:
        column = [own.kind for own in self.rows.table.columns].index("bar")
        return QRect(self.columnViewportPosition(column), 0, self.columnWidth(column), self.viewport().height())

    def ticks(self) -> list[tuple[float, str]]:
        """Of the forest plot, as shares of its width."""
        assert self.scale is not None
        axis, digit = self.scale.axis, self.fontMetrics().horizontalAdvance("0")
        found = scales.ticks(axis, axis.span, self.bar_column().width(), digit)
        return [(self.scale.share(value), text) for value, text in found]

    def draw_rules(self, painter: QPainter, box: QRect) -> None:
        assert self.scale is not None
        painter.setPen(pen(self.look.ink, 1.0, Qt.PenStyle.DashLine))
        for rule in self.scale.rules:
            _draw_upright(painter, box, self.scale.share(rule.value))

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.scale is None or not self.rows.table.length:
            super().paintEvent(event)
            return
        column, plotted = self.bar_column(), self._plotted_region()
        with QPainter(self.viewport()) as painter:
            painter.setClipRegion(plotted)
            painter.setPen(pen(self.look.grid))
            for share, _ in self.ticks():
                _draw_upright(painter, column, share)
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            painter.setClipRegion(plotted)
            self.draw_rules(painter, column)

    def _plotted_region(self) -> QRegion:
        """Without the rows whose text runs across the plot."""
        column, height = self.bar_column(), self.verticalHeader().defaultSectionSize()
        region, first = QRegion(column), max(self.rowAt(0), 0)
        for row in range(first, min(first + column.height() // height + 2, self.rows.table.length)):
            if self.rows.row(row).cells[-1].spills:
                region -= QRegion(column.left(), self.rowViewportPosition(row), column.width(), height)
        return region
