"""The import view's grid: the file's cells, with a choice of role above each column."""

from functools import partial
from itertools import pairwise
from typing import Any

from PySide6.QtCore import QRect, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractItemView

from binomscope._reading import Reading
from binomscope_gui.tabs.lots.importing.answers import ROLE_NAMES, shown_roles
from binomscope_gui.tabs.lots.importing.evidence import LEADING_COLUMNS, grid_table
from binomscope_gui.widgets.fields import Combo
from binomscope_gui.widgets.table import TableView
from binomscope_gui.widgets.table_model import TableModel

_TIP = (
    "What this column holds. Any two of Defective, Inspected and Passed are enough. "
    "“+ Defective” adds a further column of defectives. Where each row is one unit, choose its “Unit result”."
)


class _GridModel(TableModel):
    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        # The titles stand below the roles.
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignLeft
        return super().headerData(section, orientation, role)


class ImportGrid(TableView):
    role_chosen = Signal(int, str)
    """The column, counted from 1, and its role."""

    def __init__(self) -> None:
        self._roles: list[str] = []
        self._combos: list[Combo] = []
        super().__init__("Cells of the file", _GridModel())
        self.setShowGrid(True)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        sample, header = self._new_combo(0), self.horizontalHeader()
        self._combo_size = sample.sizeHint()
        self._combos.append(sample)
        header.setSectionsClickable(False)
        header.setFixedHeight(self.fontMetrics().height() + self._combo_size.height() + 12)
        header.sectionResized.connect(self._place_combos)
        header.geometriesChanged.connect(self._place_combos)

    def show_reading(self, reading: Reading) -> None:
        table = grid_table(reading)
        self._roles = shown_roles(reading)[: len(table.columns) - LEADING_COLUMNS - 1]
        self.least_widths = {LEADING_COLUMNS + at: self._combo_size.width() + 4 for at in range(len(self._roles))}
        self._combos += [self._new_combo(at) for at in range(len(self._combos), len(self._roles))]
        for first, second in pairwise([self, *self._combos]):
            self.setTabOrder(first, second)
        self.show_table(table)
        for at, combo in enumerate(self._combos):
            combo.setVisible(at < len(self._roles))
            if at < len(self._roles):
                combo.setCurrentIndex(list(ROLE_NAMES).index(self._roles[at]))
                font = combo.font()
                font.setBold(bool(self._roles[at]))
                combo.setFont(font)
        self._place_combos()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self._place_combos()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_combos()

    def _new_combo(self, at: int) -> Combo:
        combo = Combo(f"Role of column {at + 1}", _TIP)
        combo.setParent(self.horizontalHeader().viewport())
        combo.addItems(list(ROLE_NAMES.values()))
        combo.activated.connect(partial(self._choose, at))
        return combo

    def _choose(self, at: int, entry: int) -> None:
        self.role_chosen.emit(at + 1, list(ROLE_NAMES)[entry])

    def _place_combos(self) -> None:
        for column, combo in enumerate(self._combos[: len(self._roles)], LEADING_COLUMNS):
            left = self.columnViewportPosition(column)
            combo.setGeometry(QRect(left + 2, 3, self.columnWidth(column) - 4, self._combo_size.height()))
