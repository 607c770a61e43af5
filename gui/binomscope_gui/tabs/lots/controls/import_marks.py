"""The import view's list of a log's results, in which each is marked as a pass, as a fail, or to be ignored."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from binomscope._reading import MARKS, Result
from binomscope._wording import whole_text
from binomscope_gui.widgets.fields import introduce

_TITLES = ("Result", "Rows", "Pass", "Fail", "Ignore")
_FIRST_MARK = len(_TITLES) - len(MARKS)


class ImportMarks(QTableWidget):
    marked = Signal(str, str)
    """A result, and its mark."""

    def __init__(self) -> None:
        super().__init__(0, len(_TITLES))
        self._results: tuple[Result, ...] = ()
        introduce(self, "Meaning of each result", "Click what each result means. Ignored rows are not counted.")
        self.setHorizontalHeaderLabels(list(_TITLES))
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setHighlightSections(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        letter = self.fontMetrics().horizontalAdvance("0")
        self.setFixedWidth(42 * letter)
        self.cellClicked.connect(self._choose)

    def show_results(self, results: tuple[Result, ...]) -> None:
        self._results = results
        self.setRowCount(len(results))
        for row, result in enumerate(results):
            self._show_row(row, result)
        for column in range(1, len(_TITLES)):
            self.resizeColumnToContents(column)
        self.setVisible(bool(results))

    def _show_row(self, row: int, result: Result) -> None:
        name, count = QTableWidgetItem(result.text[:100] or "(empty)"), QTableWidgetItem(whole_text(result.rows))
        count.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        font = name.font()
        font.setBold(result.mark is None)
        name.setFont(font)
        # Not check boxes, which the style all but hides in the dark theme.
        dots = [QTableWidgetItem("●" if mark == result.mark else "○") for mark in MARKS]
        for dot, mark, title in zip(dots, MARKS, _TITLES[_FIRST_MARK:], strict=True):
            dot.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
            dot.setData(Qt.ItemDataRole.AccessibleTextRole, f"{name.text()}: {'not ' * (mark != result.mark)}{title}")
        for column, item in enumerate((name, count, *dots)):
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)
            self.setItem(row, column, item)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._choose(self.currentRow(), self.currentColumn())
        else:
            super().keyPressEvent(event)

    def _choose(self, row: int, column: int) -> None:
        if column >= _FIRST_MARK:
            self.marked.emit(self._results[row].text, MARKS[column - _FIRST_MARK])
