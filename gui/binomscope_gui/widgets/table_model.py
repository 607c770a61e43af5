"""A page's table as a Qt model."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt

from binomscope_gui.content.page import Cell, Row, Table
from binomscope_gui.widgets.tips import column_meaning, column_tip, tip_html

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_EMPTY = Table.of((), ())
_SPARE = Row("", [Cell(), Cell("Type here to add a lot", tone="faint", spills=True)])
ALIGNMENT = {
    "number": Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight,
    "text": Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft,
    "bar": Qt.AlignmentFlag.AlignCenter,
}
_ROLE = Qt.ItemDataRole


class TableModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.table = _EMPTY
        self._rows: dict[int, Row] = {}
        self._sorting: tuple[int, bool] | None = None

    @property
    def spare_rows(self) -> int:
        """A table that can be typed into ends in a row for a new entry."""
        return int(self.table.is_editable)

    def show_table(self, table: Table | None) -> None:
        """Keeps the scroll position, the current cell and an open editor where the columns stay."""
        table = table or _EMPTY
        old, new = self.table.length, table.length
        end, has_new_header = None, table.columns != self.table.columns
        if len(table.columns) != len(self.table.columns) or table.is_editable != self.table.is_editable:
            self.beginResetModel()
            end = self.endResetModel
        elif new > old:
            self.beginInsertRows(ROOT, old + self.spare_rows, new + self.spare_rows - 1)
            end = self.endInsertRows
        elif new < old:
            self.beginRemoveRows(ROOT, new + self.spare_rows, old + self.spare_rows - 1)
            end = self.endRemoveRows
        self.table, self._rows = table, self._sorted(table)
        if end:
            end()
        # Qt answers this by painting the table a second time.
        if table.columns and has_new_header:
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(table.columns) - 1)
        self._announce_cells()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = (column, order == Qt.SortOrder.DescendingOrder) if column >= 0 else None
        self._rows = self._sorted(self.table)
        self._announce_cells()

    def _announce_cells(self) -> None:
        """A repaint is enough for the eye, but a screen reader keeps the old text until it is told."""
        if self.rowCount():
            self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, self.columnCount() - 1))

    def _sorted(self, table: Table) -> dict[int, Row]:
        if self._sorting is None:
            return {}
        column, descending = self._sorting
        rows = [table.row(position) for position in range(table.length)]
        filled: list[Row] = []
        others: list[Row] = []
        for row in rows:
            (filled if column < len(row.cells) and not row.cells[column].spills else others).append(row)
        filled.sort(
            key=lambda row: (row.cells[column].order or 0, row.cells[column].text.casefold()), reverse=descending
        )
        return dict(enumerate(filled + others))

    def row(self, position: int) -> Row:
        if position not in self._rows:
            if len(self._rows) > 2000 and self._sorting is None:
                self._rows.clear()
            self._rows[position] = self.table.row(position) if position < self.table.length else _SPARE
        return self._rows[position]

    def cell(self, index: Index) -> tuple[Cell, int]:
        """The cell that shows at an index, and the column where it starts."""
        cells = self.row(index.row()).cells
        if index.column() < len(cells):
            return cells[index.column()], index.column()
        return (cells[-1], len(cells) - 1) if cells and cells[-1].spills else (Cell(), index.column())

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() or not self.table.columns else self.table.length + self.spare_rows

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def data(self, index: Index, role: int = _ROLE.DisplayRole) -> Any:
        if role in (_ROLE.DisplayRole, _ROLE.EditRole):
            return self.cell(index)[0].text
        if role == _ROLE.ToolTipRole:
            text = self.cell(index)[0].text[:1000]
            # A long text may be cut short in its cell.
            return tip_html(text) if len(text) > 8 else tip_html("", text)
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.table.columns):
            return None
        column = self.table.columns[section]
        if role == _ROLE.TextAlignmentRole:
            return ALIGNMENT[column.kind]
        if role == _ROLE.DisplayRole:
            return f" {column.title} "
        if role == _ROLE.AccessibleDescriptionRole:
            return column_meaning(column)
        return column_tip(column) if role == _ROLE.ToolTipRole else None
