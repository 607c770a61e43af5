"""Choosing which values of a table's columns count."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QLabel, QListWidget, QVBoxLayout, QWidget

from binomscope._lots import LOT_NAME, LotRows, columns_of, folded, natural
from binomscope._wording import counted, shortened
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.lots.columns import value_columns
from binomscope_gui.tabs.lots.settings import Filter
from binomscope_gui.widgets.dialogs import ran
from binomscope_gui.widgets.fields import Combo, Opener, button, introduce

_MOST_VALUES = 5000
_TICKED, _CLEAR = Qt.CheckState.Checked, Qt.CheckState.Unchecked


def _values(rows: LotRows) -> dict[str, list[str]]:
    """Of each column that has few enough to list."""
    found, columns = {}, columns_of(rows)
    texts = {name: columns[name].texts for name in value_columns(rows)}
    for name, own in (texts | {LOT_NAME: rows.labels}).items():
        if len(own) <= _MOST_VALUES:
            distinct = {folded(text): text.strip() for text in reversed(own)}
            found[name] = sorted(distinct.values(), key=natural)
    return found


class FilterDialog(QDialog):
    def __init__(self, parent: QWidget, rows: LotRows, only: Filter) -> None:
        super().__init__(parent)
        self.setWindowTitle("Filter")
        self._values, given = _values(rows), {name: set(map(folded, kept)) for name, kept in only}
        self._kept = {
            name: [name not in given or folded(value) in given[name] for value in values]
            for name, values in self._values.items()
        }
        self.column, self.list = Combo("Column to filter", "Each column keeps its own ticks."), QListWidget()
        introduce(self.list, "Values to keep", "Only rows with a ticked value count.")
        self.column.addItems([rows.further.title(name) for name in self._values])
        self.column.setCurrentIndex(next((at for at, name in enumerate(self._values) if name in given), 0))
        self.column.currentIndexChanged.connect(self._list)
        self.list.itemChanged.connect(self._keep_ticks)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        ticks, layout = QHBoxLayout(), QVBoxLayout(self)
        for own in (
            button("Tick all", "Keep every value of this column.", lambda: self._tick([self._name], is_kept=True)),
            button("Tick none", "Then tick the few to keep.", lambda: self._tick([self._name], is_kept=False)),
            button("No filter", "Keep every value of every column.", lambda: self._tick([*self._kept], is_kept=True)),
        ):
            own.setAutoDefault(False)
            ticks.addWidget(own)
        for part in (QLabel("Count only the rows with a ticked value of"), self.column, self.list):
            layout.addWidget(part)
        layout.addLayout(ticks)
        layout.addWidget(buttons)
        self._list()

    @property
    def only(self) -> Filter:
        return tuple(
            (name, tuple(value for value, is_kept in zip(self._values[name], kept, strict=True) if is_kept))
            for name, kept in self._kept.items()
            if not all(kept)
        )

    @property
    def _name(self) -> str:
        return list(self._values)[self.column.currentIndex()] if self._values else ""

    def _list(self) -> None:
        self.list.blockSignals(True)
        self.list.clear()
        self.list.addItems([value or "(empty)" for value in self._values.get(self._name, ())])
        for place, is_kept in enumerate(self._kept.get(self._name, ())):
            self.list.item(place).setCheckState(_TICKED if is_kept else _CLEAR)
        self.list.blockSignals(False)

    def _keep_ticks(self) -> None:
        self._kept[self._name] = [self.list.item(at).checkState() == _TICKED for at in range(self.list.count())]

    def _tick(self, names: list[str], *, is_kept: bool) -> None:
        self._kept |= {name: [is_kept] * len(self._kept[name]) for name in names if name in self._kept}
        self._list()


class FilterOpener(Opener):
    def __init__(self, store: Store) -> None:
        super().__init__(store, "only", "Filter", "Count only some suppliers, lines or parts.")
        self.clicked.connect(self._open)

    def stated(self) -> str:
        only: Filter = self._store.settings["only"]
        title = self._store.lots.further.title
        return "; ".join(f"{title(name)}: {', '.join(value or '(empty)' for value in kept)}" for name, kept in only)

    def sync(self) -> None:
        only: Filter = self._store.settings["only"]
        text = self.stated() or "All rows"
        if len(text) > 22:
            text = counted(len(only), "column") if len(only) > 1 else shortened(text, 22)
        self.setText(f"{text.replace('&', '&&')}…")

    def _open(self) -> None:
        with ran(FilterDialog(self, self._store.lots, self._store.settings["only"])) as dialog:
            if dialog.result():
                self._store.set({"only": dialog.only}, self)
