"""A tab's plot, with the line that reads its values out."""

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from binomscope_gui.content.page import TO_AVOID
from binomscope_gui.plots.interactive import InteractiveCanvas
from binomscope_gui.widgets.labels import PlainLabel
from binomscope_gui.widgets.table import TableView


class PlotArea(QWidget):
    """Pointing at a method in `table` brings its curves out of a crowd."""

    def __init__(self, table: TableView) -> None:
        super().__init__()
        self._rows = table.rows
        self.canvas, self.readout = InteractiveCanvas(), PlainLabel(wraps=False)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.canvas, 1)
        layout.addWidget(self.readout)
        self.canvas.read.connect(self._read_out)
        table.setMouseTracking(True)
        table.entered.connect(self._point_at_row)
        table.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self.canvas.shine_on("")
        return False

    def _point_at_row(self, index: QModelIndex) -> None:
        cells = self._rows.row(index.row()).cells
        self.canvas.shine_on(next((cell.text.removesuffix(TO_AVOID) for cell in cells if cell.style), ""))

    def _read_out(self, text: str) -> None:
        shown = self.readout.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, self.readout.width())
        self.readout.tell(shown or self.canvas.hint, "plain" if text else "faint")
