"""The ticked methods, in sight wherever the full list is scrolled to."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from binomscope._methods import BY_ID
from binomscope_gui.content.figure import method_style
from binomscope_gui.plots.symbols import swatch
from binomscope_gui.plots.theme import Look
from binomscope_gui.widgets.fields import introduce

_MOST_ROWS = 5
_ID = Qt.ItemDataRole.UserRole


class TickedList(QListWidget):
    unticked = Signal(str)
    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        introduce(self, "Ticked methods", "The methods being compared. Click a name to select it, or untick it.")
        self.setIconSize(QSize(14, 14))
        self.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemChanged.connect(self._untick)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)

    def show_methods(self, methods: Sequence[str], selected: str, look: Look) -> None:
        with QSignalBlocker(self):
            while self.count() > len(methods):
                self.takeItem(self.count() - 1)
            for row, method in enumerate(methods):
                item = self.item(row) or QListWidgetItem(self)
                item.setData(_ID, method)
                item.setText(BY_ID[method].name)
                item.setIcon(swatch(method_style(method), look))
                # The last method cannot be unticked.
                item.setData(Qt.ItemDataRole.CheckStateRole, Qt.CheckState.Checked if methods[1:] else None)
                font = item.font()
                font.setBold(method == selected)
                item.setFont(font)
        self.setFixedHeight(min(len(methods), _MOST_ROWS) * self.sizeHintForRow(0) + 2 * self.frameWidth())

    def _untick(self, item: QListWidgetItem) -> None:
        # Later: the click is still being handled, and must not land on the method that moves up into this row.
        method = item.data(_ID)
        QTimer.singleShot(0, self, lambda: self.unticked.emit(method))

    def _choose(self, item: QListWidgetItem) -> None:
        if item.checkState() == Qt.CheckState.Checked:
            self.chosen.emit(item.data(_ID))
