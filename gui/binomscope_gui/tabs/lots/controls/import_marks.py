"""The import view's list of a log's results, in which each is marked as a pass, as a fail, or to be ignored."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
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
        introduce(self, "Meaning of each result", "Tick what each result means. Ignored rows are not counted as units.")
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
        self.itemChanged.connect(self._choose)

    def show_results(self, results: tuple[Result, ...]) -> None:
        self._results = results
        with QSignalBlocker(self):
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
        for column, item in enumerate((name, count)):
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)
            self.setItem(row, column, item)
        for column, mark in enumerate(MARKS, _FIRST_MARK):
            box = QTableWidgetItem()
            box.setFlags(Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsUserCheckable)
            box.setCheckState(Qt.CheckState.Checked if mark == result.mark else Qt.CheckState.Unchecked)
            box.setData(Qt.ItemDataRole.AccessibleTextRole, f"{name.text()}: {_TITLES[column]}")
            self.setItem(row, column, box)

    def _choose(self, box: QTableWidgetItem) -> None:
        """A mark is changed by ticking another. To untick it only confirms it."""
        self.marked.emit(self._results[box.row()].text, MARKS[box.column() - _FIRST_MARK])
