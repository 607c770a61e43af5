"""The view of a page's table."""

from PySide6.QtCore import QItemSelectionModel, QRect, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from binomscope_gui.content.page import Table
from binomscope_gui.plots.painting import saved
from binomscope_gui.plots.symbols import draw_interval, swatch
from binomscope_gui.plots.theme import current_look
from binomscope_gui.widgets.table_model import ALIGNMENT, Index, TableModel
from binomscope_gui.work.right_of_way import right_of_way

_PADDING, _ICON = 6, 14
_MEASURED_ROWS = 60


class CellPainter(QStyledItemDelegate):
    def __init__(self, view: "TableView") -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        with saved(painter):
            self._paint(painter, option, index)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Qt calls this again when results arrive, which would wipe out what is being typed.
        if not editor.property("is_filled"):
            editor.setProperty("is_filled", True)
            super().setEditorData(editor, index)

    def _paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        view = self._view
        (cell, start), look, box = view.rows.cell(index), view.look, QRect(option.rect)
        painter.setClipRect(box)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, QColor(look.selection))
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(QColor(look.series[0]))
            painter.drawRect(box.adjusted(0, 0, -1, -1))
        if cell.spills:
            box.setLeft(view.columnViewportPosition(start))
            box.setRight(view.horizontalHeader().length() - view.horizontalOffset())
        box.adjust(_PADDING, 0, -_PADDING, 0)
        if cell.bar and cell.style:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            lower, estimate, upper = (box.left() + 4 + share * (box.width() - 8) for share in cell.bar)
            draw_interval(
                painter,
                (lower, estimate, upper),
                box.center().y() + 1,
                look.series[cell.style.colour],
                cell.style.shape,
            )
        elif cell.style:
            swatch(cell.style, look).paint(painter, QRect(box.left(), box.top(), _ICON, box.height()))
            box.setLeft(box.left() + _ICON + 4)
        if cell.text:
            kind = "text" if cell.spills else view.rows.table.columns[start].kind
            if kind == "number" and start < len(view.tail_widths) and any(map(str.isdigit, cell.text)):
                box.adjust(0, 0, -max(view.tail_widths[start] - option.fontMetrics.horizontalAdvance(cell.tail), 0), 0)
            text = option.fontMetrics.elidedText(
                " ".join(cell.text[:500].split()), Qt.TextElideMode.ElideRight, box.width()
            )
            painter.setPen(QColor(look.tone(cell.tone)))
            painter.drawText(box, ALIGNMENT[kind], text)


class TableView(QTableView):
    chosen = Signal(str)
    """The user moved to the row with this id."""

    def __init__(self, name: str, model: TableModel | None = None) -> None:
        super().__init__()
        self.rows, self.look, self._restoring = model or TableModel(), current_look(), False
        self.rows.setParent(self)
        self.setModel(self.rows)
        self.setItemDelegate(CellPainter(self))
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
        self.tail_widths: list[int] = []
        if model is None:
            self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
            self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
            self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
            self.horizontalHeader().setSortIndicatorClearable(True)
            self.setSortingEnabled(True)
            self.horizontalHeader().sortIndicatorChanged.connect(self._restore_selection)
            self.setToolTip("Click a header, or press Space in a column, to sort by it.")

    def show_table(self, table: Table | None) -> None:
        self.look, self._restoring = current_look(), True
        self.rows.show_table(table)
        self._restoring = False
        self._measure()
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
        if not self.isSortingEnabled():
            return
        table = self.rows.table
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
        self._widths, self.tail_widths = [], []
        for number, column in enumerate(table.columns):
            cells = [row[number] for row in rows if number < len(row) and not row[number].spills]
            tails = [cell.tail if column.kind == "number" else "" for cell in cells]
            heads = [cell.text[:80].removesuffix(tail) for cell, tail in zip(cells, tails, strict=True)]
            head, tail = (max(map(width_of, sorted(set(own), key=len)[-3:]), default=0) for own in (heads, tails))
            self.tail_widths.append(tail)
            icon = _ICON + 4 if any(cell.style for cell in cells) else 0
            content = 80 if column.kind == "bar" else min(head + tail + icon + 1, 260)
            title = width_of(column.title) + (8 if self.isSortingEnabled() else 4)
            self._widths.append(max(content + 2, title) + 2 * _PADDING)
        self._spread()

    def _spread(self) -> None:
        columns = self.rows.table.columns
        if len(columns) == len(self._widths) > 0:
            growing = next((i for i, column in enumerate(columns) if column.kind == "bar"), len(columns) - 1)
            # A last column of text gives way in a narrow window; its tool tip has the whole text.
            slack = max(self._widths[growing] - 130, 0) if columns[growing].kind == "text" else 0
            spare = max(self.viewport().width() - sum(self._widths), -slack)
            if columns[growing].kind == "number":
                spare = 0
            for number, width in enumerate(self._widths):
                self.setColumnWidth(number, width + spare if number == growing else width)
