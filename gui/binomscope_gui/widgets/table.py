"""The view of a page's table."""

from PySide6.QtCore import QItemSelectionModel, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from binomscope._wording import number_tail
from binomscope_gui.content.page import Table
from binomscope_gui.plots.theme import Look, current_look
from binomscope_gui.widgets.table_cells import ICON, PADDING, CellPainter
from binomscope_gui.widgets.table_model import Index, TableModel
from binomscope_gui.work.right_of_way import right_of_way

_MEASURED_ROWS = 60
_ROOMY_BARS, _LEAST_NAME = 110, 80


class TableView(QTableView):
    chosen = Signal(str)
    """The user moved to the row with this id."""

    def __init__(self, name: str, model: TableModel | None = None) -> None:
        super().__init__()
        self.rows, self._restoring, self._selects_row = model or TableModel(), False, model is None
        self.rows.setParent(self)
        self.setModel(self.rows)
        self._cells = CellPainter(self, self.rows)
        self.setItemDelegate(self._cells)
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setHighlightSections(False)
        self._widths: list[int] = []
        self.least_widths: dict[int, int] = {}
        self.yielding_column: int | None = None
        """A column of names that narrows before the bars do, and before other columns go out of view."""
        self._scrolling = QTimer(self, singleShot=True, interval=40)
        self._scrolling.timeout.connect(self._widen)
        self.verticalScrollBar().valueChanged.connect(lambda: self._scrolling.start())
        if self._selects_row:
            self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
            # The highlight marks the page's own row, such as the answer's method. A click does not move it.
            self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
            self.offer_sorting()
            self.horizontalHeader().sortIndicatorChanged.connect(self._restore_selection)
            self.setToolTip("Click a header, or press Space in a column, to sort by it. Shift+F1 explains the column.")

    @property
    def look(self) -> Look:
        return self._cells.look

    def offer_sorting(self) -> None:
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.horizontalHeader().setSortIndicatorClearable(True)
        self.setSortingEnabled(True)

    def show_table(self, table: Table | None) -> None:
        self._cells.look, self._restoring = current_look(), True
        self.rows.show_table(table)
        self._restoring = False
        self._measure()
        self._spread()
        self._restore_selection()

    def wanted_height(self, most_rows: int) -> int:
        rows = min(max(self.rows.rowCount(), 1), most_rows) * self.verticalHeader().defaultSectionSize()
        is_too_wide = self.horizontalHeader().length() > self.viewport().width()
        scroll_bar = self.horizontalScrollBar().sizeHint().height() if is_too_wide else 0
        return rows + self.horizontalHeader().sizeHint().height() + 2 * self.frameWidth() + scroll_bar

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        # Gaining the focus also sets a current row, which is not a choice.
        is_choice = previous.isValid() or bool(QGuiApplication.mouseButtons())
        if current.isValid() and is_choice and not self._restoring and current.row() != previous.row():
            self.chosen.emit(self.rows.row(current.row()).id)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        header, column = self.horizontalHeader(), self.currentIndex().column()
        if event.key() == Qt.Key.Key_Space and self.isSortingEnabled() and column >= 0:
            again = (
                header.sortIndicatorSection() == column and header.sortIndicatorOrder() == Qt.SortOrder.AscendingOrder
            )
            self.sortByColumn(column, Qt.SortOrder.DescendingOrder if again else Qt.SortOrder.AscendingOrder)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        with right_of_way():
            super().paintEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._spread()

    def _restore_selection(self) -> None:
        self.viewport().update()
        if not self._selects_row:
            return
        table = self.rows.table
        row = table.selected_at
        if row is None:
            row = next((row for row in range(table.length) if self.rows.row(row).id == table.selected), None)
        self._restoring = True
        if row is None:
            self.clearSelection()
        else:
            flags = QItemSelectionModel.SelectionFlag.ClearAndSelect | QItemSelectionModel.SelectionFlag.Rows
            self.selectionModel().setCurrentIndex(self.rows.index(row, max(self.currentIndex().column(), 0)), flags)
        self._restoring = False

    def _measure(self) -> None:
        """Widths from the rows in view, the first and the last: asking Qt would visit every cell through Python."""
        table, width_of = self.rows.table, self.fontMetrics().horizontalAdvance
        top, every = self.verticalScrollBar().value(), range(table.length)
        positions = {*every[:_MEASURED_ROWS], *every[top : top + _MEASURED_ROWS], *every[-1:]}
        rows = [self.rows.row(position).cells for position in positions]
        self._widths, self._cells.tail_widths = [], []
        for number, column in enumerate(table.columns):
            cells = [row[number] for row in rows if number < len(row) and not row[number].spills]
            tails = [number_tail(cell.text) if column.kind == "number" else "" for cell in cells]
            heads = [cell.text[:80].removesuffix(tail) for cell, tail in zip(cells, tails, strict=True)]
            head, tail = (max(map(width_of, sorted(set(own), key=len)[-3:]), default=0) for own in (heads, tails))
            self._cells.tail_widths.append(tail)
            icon = ICON + 4 if any(cell.style for cell in cells) else 0
            content = 80 if column.kind == "bar" else min(head + tail + icon + 1, 260)
            title = width_of(column.title) + (8 if self.isSortingEnabled() else 4)
            self._widths.append(max(max(content + 2, title) + 2 * PADDING, self.least_widths.get(number, 0)))

    def _widen(self) -> None:
        """For the rows that have come into view. No column narrows, or the table would jitter as it scrolls."""
        before = self._widths
        self._measure()
        self._widths = list(map(max, before, self._widths))
        self._spread()
        self.viewport().update()

    def _spread(self) -> None:
        columns, widths, room = self.rows.table.columns, list(self._widths), self.viewport().width()
        if not len(columns) == len(widths) > 0:
            return
        growing = next((i for i, column in enumerate(columns) if column.kind == "bar"), len(columns) - 1)
        if (yielding := self.yielding_column) is not None:
            lacking = max(sum(widths) - widths[growing] + _ROOMY_BARS - room, 0)
            widths[yielding] = max(widths[yielding] - lacking, min(widths[yielding], _LEAST_NAME))
        if columns[growing].kind != "number":
            # A last column of text gives way in a narrow window; its tool tip has the whole text.
            slack = max(widths[growing] - 130, 0) if columns[growing].kind == "text" else 0
            widths[growing] += max(room - sum(widths), -slack)
        if widths != [self.columnWidth(number) for number in range(len(widths))]:
            # Told of each column, Qt would paint the table a second time, from a timer.
            with QSignalBlocker(self.horizontalHeader()):
                for number, width in enumerate(widths):
                    self.setColumnWidth(number, width)
            self.horizontalHeader().geometriesChanged.emit()
            self.viewport().update()
