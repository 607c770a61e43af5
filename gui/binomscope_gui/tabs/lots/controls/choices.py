"""The sidebar's inputs for Lots: the lot sizes, and the chart's limits and split."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QSpinBox

from binomscope._lots import LOT_NAME, Further, LotRows
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.lots.settings import CHART, LIMITS, LotsSettings
from binomscope_gui.widgets.fields import Choice, introduce
from binomscope_gui.widgets.forms import Form

# They name these controls among the inputs in use, but are stored with the lots and are no settings.
_LOT_SIZE, _SPLIT = "column of lot sizes", "split of the lots"
Choose = Callable[[Further], None]


def further_inputs(settings: LotsSettings, rows: LotRows) -> frozenset[str]:
    keys = [_LOT_SIZE] if _size_columns(rows) and (settings.lots_view != CHART or rows.further.lot_size) else []
    return frozenset([*keys, _SPLIT] if settings.lots_view == CHART else keys)


def add_inputs(form: Form, store: Store, choose: Choose, chosen_lot: Callable[[], int | None]) -> None:
    tip = (
        "Exact limits keep false alarms to 0.135% on each side, however rare the defects. 3σ is the usual p chart. "
        "Laney's allow for lots that vary more than sampling explains."
    )
    form.add("Limits", Choice.of(store, "chart_limits", LIMITS, "Control limits", tip))
    split = _SplitChoice(store, choose, chosen_lot)
    form.add("Split", split, split.row)
    form.add("Lot sizes", _LotSizeChoice(store, choose))


def _size_columns(rows: LotRows) -> list[str]:
    return [name for name, own in rows.further.columns.items() if own.holds_numbers or name == rows.further.lot_size]


class _FurtherChoice(Choice):
    """Its entries follow the table's columns."""

    def __init__(self, store: Store, choose: Choose, key: str, name: str, tip: str) -> None:
        super().__init__(store, {"": {key: None}}, name, tip)
        self._choose = choose

    def _fill(self, entries: list[tuple[str, str | None]], current: str | None) -> None:
        with QSignalBlocker(self):
            if entries != [(self.itemText(at), self.itemData(at)) for at in range(self.count())]:
                self.clear()
                for text, value in entries:
                    self.addItem(text, value)
                self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
            self.setCurrentIndex([value for _, value in entries].index(current))


class _LotSizeChoice(_FurtherChoice):
    def __init__(self, store: Store, choose: Choose) -> None:
        tip = "With a column of lot sizes, each lot's limits and verdict are about that lot, and not about the process."
        super().__init__(store, choose, _LOT_SIZE, "Lot sizes", tip)

    def sync(self) -> None:
        rows = self._store.lots
        self._fill(
            [("Not used", ""), *((f"From “{name}”", name) for name in _size_columns(rows))], rows.further.lot_size
        )

    def _take(self, index: int) -> None:
        self._choose(replace(self._store.lots.further, lot_size=self.itemData(index)))


class _RowBox(QSpinBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        # Scrolling past a control must not change a result.
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class _SplitChoice(_FurtherChoice):
    """An entry's value is a column's name, "" for no split, or None for a split at a row."""

    def __init__(self, store: Store, choose: Choose, chosen_lot: Callable[[], int | None]) -> None:
        tip = "Give each part its own centre: before and after a change, or for each value of a column."
        super().__init__(store, choose, _SPLIT, "Split", tip)
        self._chosen_lot = chosen_lot
        self.row = _RowBox()
        self.row.setKeyboardTracking(False)
        self.row.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        introduce(self.row, "First row of the second part", "As numbered on the chart and in the table.")
        self.row.valueChanged.connect(self._split_at)

    def stated(self) -> str:
        row = self._store.lots.further.split_at
        return f"At row {row:,}" if row else self.currentText()

    def sync(self) -> None:
        rows, further = self._store.lots, self._store.lots.further
        entries: list[tuple[str, str | None]] = [("None", "")]
        if len(rows) > 1:
            entries.append(("At row", None))
        entries += [*((f"By “{name}”", name) for name in further.columns), ("By lot name", LOT_NAME)]
        self._fill(entries, None if further.split_at else further.split_by)
        self.row.setVisible(further.split_at > 0)
        with QSignalBlocker(self.row):
            self.row.setRange(2, max(len(rows), 2))
            self.row.setValue(further.split_at)

    def _take(self, index: int) -> None:
        if (name := self.itemData(index)) is None:
            chosen = self._chosen_lot()
            self._split_at((chosen or len(self._store.lots) // 2) + 1)
        else:
            self._choose(replace(self._store.lots.further, split_by=name, split_at=0))

    def _split_at(self, row: int) -> None:
        self._choose(replace(self._store.lots.further, split_by="", split_at=row))
