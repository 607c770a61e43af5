"""The table of Lots, which can be typed into and sorted, and holds the forest plot."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QItemSelectionModel, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QWidget

from binomscope._numerics import Ints
from binomscope_gui.content.page import Column, Table
from binomscope_gui.tabs.lots.controls.forest_table import ForestTable
from binomscope_gui.tabs.lots.sorting import Sorting
from binomscope_gui.tabs.lots.table import NAME_COLUMN, TableOfLots
from binomscope_gui.widgets.table_model import Index, TableModel

_HINT = QAbstractItemDelegate.EndEditHint


class LotModel(TableModel):
    typed = Signal(str, object, str)
    """The row's id (empty for a new lot), the cell's place among its three or a further column's name, and the text."""

    @property
    def editable_columns(self) -> range:
        return self.table.editable_columns if isinstance(self.table, TableOfLots) else range(0)

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        is_editable = index.column() in self.editable_columns
        return flags | Qt.ItemFlag.ItemIsEditable if is_editable else flags

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        is_blank = role == Qt.ItemDataRole.EditRole and index.row() >= self.table.length
        return "" if is_blank else super().data(index, role)

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        if isinstance(self.table, TableOfLots) and value != self.data(index, Qt.ItemDataRole.EditRole):
            cell = (0, 1, 2, *self.table.further)[self.editable_columns.index(index.column())]
            self.typed.emit(self.row(index.row()).id, cell, value)
        return True

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        """The lots arrive in their order."""


class LotTable(ForestTable):
    removal_requested = Signal(object)
    """The indices of the lots."""
    sorted = Signal()

    def __init__(self) -> None:
        self.lots = LotModel()
        self._sorting: Sorting | None = None
        super().__init__("Lots", self.lots)
        trigger = QAbstractItemView.EditTrigger
        self.setEditTriggers(trigger.DoubleClicked | trigger.AnyKeyPressed | trigger.EditKeyPressed)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        # A header asks whether its whole column is selected, which would visit a million rows.
        self.horizontalHeader().setSelectionModel(QItemSelectionModel(self.lots, self))
        self.offer_sorting()
        self.yielding_column = NAME_COLUMN
        # Lot names often differ only at their end.
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.horizontalHeader().sortIndicatorChanged.connect(self._sort)
        self.setToolTip(
            "Type into Lot, Defective and Inspected. Delete removes the selected rows. "
            "Click a header, or press Space in a column, to sort by it."
        )

    def sorting_among(self, columns: Sequence[Column]) -> Sorting | None:
        """The user's sorting, as long as its column is there."""
        is_there = self._sorting and any(column.title == self._sorting.column for column in columns)
        return self._sorting if is_there else None

    def start_afresh(self, *, keep_order: bool) -> None:
        self.reset()
        if not keep_order:
            self._sorting = None
            self.scrollToTop()

    def show_table(self, table: Table | None) -> None:
        row = self.currentIndex().row()
        lot = self.lots.row(row).id if row >= 0 else ""
        super().show_table(table)
        if lot and self.lots.row(row).id != lot:
            # Another lot has moved under the cursor, and must not get what was meant for this one.
            self.clearSelection()
            if editor := self.indexWidget(self.currentIndex()):
                self.closeEditor(editor, _HINT.NoHint)
        self._show_sorting()

    def choose_lot(self, index: int) -> None:
        """If it is listed."""
        indices = self.lots.table.indices
        if indices is not None and (found := np.flatnonzero(indices == index)).size:
            self.setCurrentIndex(self.lots.index(int(found[0]), NAME_COLUMN))

    def type_in_current_cell(self, text: str) -> bool:
        """False if that cannot be typed into."""
        index = self.currentIndex()
        is_editable = bool(self.lots.flags(index) & Qt.ItemFlag.ItemIsEditable)
        return is_editable and self.selectionModel().isSelected(index) and self.lots.setData(index, text)

    def _sort(self, column: int, order: Qt.SortOrder) -> None:
        is_descending = order == Qt.SortOrder.DescendingOrder
        self._sorting = Sorting(self.lots.table.columns[column].title, is_descending) if column >= 0 else None
        self.clearSelection()
        self.scrollToTop()
        self.sorted.emit()

    def _show_sorting(self) -> None:
        header, columns = self.horizontalHeader(), self.lots.table.columns
        column, order = -1, Qt.SortOrder.AscendingOrder
        if sorting := self.sorting_among(columns):
            column = [own.title for own in columns].index(sorting.column)
            order = Qt.SortOrder.DescendingOrder if sorting.descending else order
        with QSignalBlocker(header):
            header.setSortIndicator(column, order)

    def _selected_lots(self) -> Ints:
        """The indices of the lots in the selected rows."""
        table, selection = self.lots.table, self.selectionModel().selection()
        spans = [selection.at(number) for number in range(selection.count())]
        if not spans or table.indices is None:
            return np.empty(0, np.int64)
        return table.indices[min(s.top() for s in spans) : max(s.bottom() for s in spans) + 1]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # The key that a Mac calls Delete is Backspace.
        if event.key() not in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            super().keyPressEvent(event)
        elif self.lots.table.is_editable and (removed := self._selected_lots()).size:
            self.clearSelection()
            self.removal_requested.emit(removed)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Tab and Enter go on to the next cell that can be typed into, as in a spreadsheet."""
        current = self.currentIndex()
        if hint not in (_HINT.EditNextItem, _HINT.SubmitModelCache):
            super().closeEditor(editor, hint)
            return
        super().closeEditor(editor, _HINT.NoHint)
        if current.column() + 1 in self.lots.editable_columns:
            self.setCurrentIndex(current.siblingAtColumn(current.column() + 1))
        elif (below := self.lots.index(current.row() + 1, NAME_COLUMN)).isValid():
            self.setCurrentIndex(below)
