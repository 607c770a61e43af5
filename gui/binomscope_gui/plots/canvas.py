"""The pyqtgraph view that shows a figure, with linked and zoomable horizontal axes."""

from typing import Any

from pyqtgraph.widgets.GraphicsView import GraphicsView
from PySide6.QtCore import QPointF, QRectF, QSignalBlocker, QSizeF, Qt, Signal
from PySide6.QtGui import QFont, QFontInfo
from PySide6.QtWidgets import QGraphicsItem, QScrollBar, QWidget

from binomscope._checks import Pair
from binomscope_gui.content.figure import Axis, Figure
from binomscope_gui.plots import scales
from binomscope_gui.plots.frame import Frame
from binomscope_gui.plots.layout import Cell, Layout, lay_out, plain_font, sized
from binomscope_gui.plots.lettering import Lettering
from binomscope_gui.plots.panel import Panel
from binomscope_gui.plots.theme import LIGHT, Look
from binomscope_gui.work.right_of_way import right_of_way

_PRINTED_FONT_PIXELS = 12
_AXIS_HEIGHT = 22


class Canvas(GraphicsView):
    zoomed = Signal()

    def __init__(self, parent: QWidget | None = None, *, printed_size: QSizeF | None = None) -> None:
        self.figure: Figure | None = None
        super().__init__(parent)
        self._printed_size, self._look = printed_size, LIGHT
        self._zoom: tuple[tuple[Pair, bool], Pair] | None = None
        self._lettering = Lettering()
        self._pool: list[Panel] = []
        self.panels: list[Panel] = []
        self._adopt(self._lettering)
        self.scroll_bar = QScrollBar(Qt.Orientation.Vertical, self)
        self.scroll_bar.setAccessibleName("Rows of small multiples")
        self.scroll_bar.hide()
        self.scroll_bar.valueChanged.connect(self._arrange)
        self._selected_row: int | None = None

    @property
    def _linked(self) -> list[Panel]:
        return [panel for panel in self.panels if panel.pane.x is None]

    def span_of(self, axis: Axis) -> Pair:
        """The stretch in view. A zoom lasts for as long as the axis keeps its range and scale."""
        return self._zoom[1] if self._zoom and self._zoom[0] == (axis.span, axis.log) else axis.span

    def show_figure(self, figure: Figure | None, look: Look) -> None:
        self.figure, self._look = figure, look
        if figure and self.span_of(figure.x) == figure.x.span:
            self._zoom = None
        self.setBackground(look.paper)
        self._arrange()

    def zoom_to(self, axis: Axis, span: Pair) -> None:
        self._zoom = ((axis.span, axis.log), span)
        for panel in self._linked:
            panel.show_span(span)
        self.zoomed.emit()

    def zoom_by(self, factor: float, about: float | None = None) -> None:
        if linked := self._linked:
            centre = None if about is None else QPointF(scales.position(linked[0].frame.x_axis, about), 0)
            linked[0].scaleBy(x=factor, center=centre)
            self._follow(linked[0])

    def reset_zoom(self) -> None:
        if self.figure:
            self.zoom_to(self.figure.x, self.figure.x.span)

    def paintEvent(self, event: Any) -> None:
        with right_of_way():
            super().paintEvent(event)

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        if self.figure:
            self._arrange()

    def _adopt(self, item: Any) -> None:
        if self._printed_size is None:
            # So that moving the crosshair repaints no curve.
            item.setCacheMode(QGraphicsItem.CacheMode.DeviceCoordinateCache)
        self.scene().addItem(item)

    def _follow(self, panel: Panel) -> None:
        axis, places = panel.frame.x_axis, panel.viewRange()[0]
        whole = scales.positions(axis, axis.span)
        if places[1] - places[0] > (whole[1] - whole[0]) * 0.999:
            self.zoom_to(axis, axis.span)
        else:
            low, high = (scales.value_at(axis, place) for place in places)
            self.zoom_to(axis, (max(low, axis.span[0]), min(high, axis.span[1])))

    def _arrange(self) -> None:
        size = self._printed_size or QSizeF(self.size())
        on_screen = max(QFontInfo(self.font()).pixelSize() - 1, 11)
        font = plain_font(self.font(), _PRINTED_FONT_PIXELS if self._printed_size else on_screen)
        cells: list[Cell] = []
        self._lettering.setVisible(self.figure is not None)
        if self.figure:
            layout = self._lay_out(self.figure, size, font)
            self._lettering.letter(layout, self._look, font, size)
            cells = [cell for cell in layout.cells if cell.area.width() > 4 and cell.area.height() > 4]
        else:
            self.scroll_bar.hide()
        while len(self._pool) < len(cells):
            self._pool.append(self._new_panel())
        self.panels = self._pool[: len(cells)]
        for spare in self._pool[len(cells) :]:
            for part in spare.parts:
                part.hide()
        for panel, cell in zip(self.panels, cells, strict=True):
            self._fill(panel, cell, sized(font, 0.9) if len(cells) > 2 else font)

    def _lay_out(self, figure: Figure, size: QSizeF, font: QFont) -> Layout:
        if self._printed_size:
            return lay_out(figure, size, font, printed=True)
        bar, width = self.scroll_bar, self.scroll_bar.sizeHint().width()
        room = size - QSizeF(width, 0) if figure.multiples else size
        first = bar.value()
        layout = lay_out(figure, room, font, printed=False, first_row=first)
        scroll = layout.scroll
        with QSignalBlocker(bar):
            bar.setRange(0, scroll.hidden_rows)
            bar.setPageStep(scroll.shown_rows)
            # A newly selected method is brought into view.
            if scroll.selected_row is not None and scroll.selected_row != self._selected_row:
                bar.setValue(min(max(first, scroll.selected_row - scroll.shown_rows + 1), scroll.selected_row))
        self._selected_row = scroll.selected_row
        bar.setGeometry(self.width() - width, 0, width, self.height())
        bar.setVisible(scroll.hidden_rows > 0)
        return layout if bar.value() == first else lay_out(figure, room, font, printed=False, first_row=bar.value())

    def _new_panel(self) -> Panel:
        panel = Panel()
        for part in panel.parts:
            self._adopt(part)
        panel.sigRangeChangedManually.connect(lambda _: self._follow(panel))
        return panel

    def _fill(self, panel: Panel, cell: Cell, font: QFont) -> None:
        assert self.figure is not None
        area, has_data = QRectF(cell.area.toRect()), not cell.pane.is_empty
        axis, is_on_screen = cell.pane.x or self.figure.x, self._printed_size is None
        span = axis.span if cell.pane.x else self.span_of(axis)
        panel.text_font = font
        panel.show()
        panel.setGeometry(area)
        panel.left_axis.setVisible(has_data and cell.label_width > 0)
        panel.bottom_axis.setVisible(has_data and cell.labels_x)
        width = round(cell.label_width)
        panel.left_axis.place(QRectF(area.left() - width, area.top(), width, area.height()))
        panel.bottom_axis.place(QRectF(area.left(), area.bottom(), area.width(), _AXIS_HEIGHT))
        panel.show_frame(Frame(cell.pane, axis, span, area.width(), area.height(), self._look, is_on_screen))
