"""The Lots tab's table, which can be typed into."""

from typing import Any

import numpy as np
from PySide6.QtCore import QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QWidget

from binomscope._numerics import Ints
from binomscope_gui.tabs.lots.page import EDITABLE_COLUMNS
from binomscope_gui.widgets.table import TableView
from binomscope_gui.widgets.table_model import Index, TableModel

_HINT = QAbstractItemDelegate.EndEditHint


class LotModel(TableModel):
    typed = Signal(str, int, str)
    """The row's id (empty for a new lot), which of its three cells, and the text."""

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        is_editable = self.table.is_editable and index.column() in EDITABLE_COLUMNS
        return flags | Qt.ItemFlag.ItemIsEditable if is_editable else flags

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        is_blank = role == Qt.ItemDataRole.EditRole and index.row() >= self.table.length
        return "" if is_blank else super().data(index, role)

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        if value != self.data(index, Qt.ItemDataRole.EditRole):
            self.typed.emit(self.row(index.row()).id, EDITABLE_COLUMNS.index(index.column()), value)
        return True


class LotTable(TableView):
    removal_requested = Signal()

    def __init__(self) -> None:
        self.lots = LotModel()
        super().__init__("Lots", self.lots)
        trigger = QAbstractItemView.EditTrigger
        self.setEditTriggers(trigger.DoubleClicked | trigger.AnyKeyPressed | trigger.EditKeyPressed)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        # A header asks whether its whole column is selected, which would visit a million rows.
        self.horizontalHeader().setSelectionModel(QItemSelectionModel(self.lots, self))
        self.horizontalHeader().setSectionsClickable(False)
        self.setToolTip("Type into Lot, Defective and Inspected. Delete removes the selected rows.")

    def selected_lots(self) -> Ints:
        """The indices of the lots in the selected rows."""
        table, selection = self.lots.table, self.selectionModel().selection()
        spans = [selection.at(number) for number in range(selection.count())]
        if not spans or table.indices is None:
            return np.empty(0, np.int64)
        return table.indices[min(s.top() for s in spans) : max(s.bottom() for s in spans) + 1]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete:
            self.removal_requested.emit()
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Tab and Enter go on to the next cell that can be typed into, as in a spreadsheet."""
        current = self.currentIndex()
        if hint not in (_HINT.EditNextItem, _HINT.SubmitModelCache):
            super().closeEditor(editor, hint)
            return
        super().closeEditor(editor, _HINT.NoHint)
        if current.column() < EDITABLE_COLUMNS[-1]:
            self.setCurrentIndex(current.siblingAtColumn(current.column() + 1))
        elif (below := self.lots.index(current.row() + 1, EDITABLE_COLUMNS[0])).isValid():
            self.setCurrentIndex(below)
