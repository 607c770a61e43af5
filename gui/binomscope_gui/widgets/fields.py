"""Controls that are bound to settings in the store."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QFocusEvent, QKeySequence, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QPushButton, QWidget

from binomscope import InputError
from binomscope._wording import (
    PERCENT,
    UNITS,
    Unit,
    exact_text,
    level_text,
    number_text,
    parse_confidence,
    parse_level,
    parse_number,
    parse_rate,
    refuse_doubtful_count,
    setting_text,
)
from binomscope_gui.plots.theme import current_look
from binomscope_gui.study.common import Common
from binomscope_gui.study.store import Rejection, Store
from binomscope_gui.widgets.line_edit import LineEdit
from binomscope_gui.widgets.tips import tip_html


@dataclass(frozen=True)
class Notation:
    parse: Callable[[str, Common], Any]
    show: Callable[[Any, Common], str]


def _rate_setting(value: float, unit: Unit) -> str:
    # 1000000 ppm does not fit in a field.
    unit = unit.for_rates(value)
    return setting_text(value, PERCENT if unit.suffix and value * unit.factor >= 100_000 else unit)


def _lot_size(text: str, _: Common) -> float:
    """An empty field stands for an endless lot, which is stored as 0."""
    if not text.strip():
        return 0
    if (size := parse_number(text)) < 1:
        raise InputError("The lot size must be at least 1. Leave it empty for an endless lot.")
    return size


NUMBER = Notation(lambda text, _: parse_number(text), lambda value, _: exact_text(value))
LOT_SIZE = Notation(_lot_size, lambda value, settings: NUMBER.show(value, settings) if value else "")
RATE = Notation(
    lambda text, s: parse_rate(text, s.shown_as),
    lambda value, s: _rate_setting(value, s.shown_as),
)
LEVEL = Notation(lambda text, _: parse_level(text), lambda value, _: level_text(value))
CONFIDENCE = Notation(lambda text, _: parse_confidence(text), lambda alpha, _: level_text(1 - alpha))
ALPHA = Notation(lambda text, _: parse_rate(text, UNITS["proportion"]), lambda alpha, _: number_text(alpha, ".15g"))
WORDS = Notation(lambda text, _: text, lambda value, _: value)


def optional(notation: Notation) -> Notation:
    """An empty field stands for None."""
    return Notation(
        lambda text, settings: notation.parse(text, settings) if text.strip() else None,
        lambda value, settings: "" if value is None else notation.show(value, settings),
    )


def introduce(widget: QWidget, name: str, tip: str) -> None:
    widget.setAccessibleName(name)
    widget.setAccessibleDescription(tip)
    widget.setToolTip(tip_html(tip, name))


class TextField(LineEdit):
    yields_keys = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)

    def __init__(self, store: Store, key: str, notation: Notation, name: str, tip: str, letters: int = 8) -> None:
        super().__init__()
        self._store, self._notation, self._letters, self.keys = store, notation, letters, (key,)
        self._typing, self._is_just_entered = object(), False
        introduce(self, name, tip)
        self.setMaxLength(64)
        self.setMinimumWidth(44)
        self.textChanged.connect(self._take)
        self.editingFinished.connect(self._finish)
        self.selectionChanged.connect(self._begin_if_all_is_selected)

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance("0") * self._letters + 12, super().sizeHint().height())

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._typing, self._is_just_entered = object(), True
        super().focusInEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """The first click selects the entry, so that a typed 0 replaces an example's 3 and does not make it 30."""
        super().mouseReleaseEvent(event)
        if self._is_just_entered and event.button() == Qt.MouseButton.LeftButton and not self.hasSelectedText():
            self.selectAll()
        self._is_just_entered = False

    def stated(self) -> str:
        return self.text()

    def sync(self) -> None:
        store, key = self._store, self.keys[0]
        if store.editor is not self:
            self._tidy()
        rejection = store.state.rejected.get(key)
        is_bad = rejection.field == self.accessibleName() if rejection else key in store.problems
        style = f"QLineEdit {{ border: 2px solid {current_look().tone('bad')}; }}" if is_bad else ""
        if style != self.styleSheet():
            self.setStyleSheet(style)

    def _begin_if_all_is_selected(self) -> None:
        """What is typed over a number is another step to undo."""
        if self.hasSelectedText() and self.selectedText() == self.text():
            self._typing = object()

    def _finish(self) -> None:
        self._typing = object()
        self._tidy()

    def _tidy(self) -> None:
        state, key, settings = self._store.state, self.keys[0], self._store.settings
        if (rejection := state.rejected.get(key)) and rejection.field == self.accessibleName():
            text = rejection.text
        elif rejection and self._keeps_text_beside_a_fault():
            return
        else:
            text = "" if key in state.entered.blank else self._notation.show(settings[key], settings)
        if text != self.text():
            with QSignalBlocker(self):
                self.setText(text)

    def _keeps_text_beside_a_fault(self) -> bool:
        """For one of several fields that make up a setting, where another's text was rejected."""
        return False

    def _take(self, text: str) -> None:
        self._is_just_entered = False
        try:
            if isinstance(self._store.settings[self.keys[0]], int):
                refuse_doubtful_count(text)
            self._accept(self._notation.parse(text, self._store.settings))
        except InputError as error:
            self._reject(self, error)

    def _accept(self, value: Any) -> None:
        self._store.set({self.keys[0]: value}, self, typing=self._typing)

    def _reject(self, culprit: "TextField", error: InputError) -> None:
        rejection = Rejection(culprit.accessibleName(), culprit.text(), str(error))
        self._store.reject(self.keys[0], rejection, self, typing=self._typing)


class Combo(QComboBox):
    def __init__(self, name: str, tip: str) -> None:
        super().__init__()
        introduce(self, name, tip)
        self.setMaxVisibleItems(24)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.currentIndexChanged.connect(self.explain_entry)

    def explain_entry(self) -> None:
        """Add the terms of the entry on show to the tip."""
        self.setToolTip(tip_html(self.accessibleDescription(), self.currentText(), self.accessibleName()))

    def showPopup(self) -> None:
        for row in range(self.count()):
            if not self.itemData(row, Qt.ItemDataRole.ToolTipRole):
                self.setItemData(row, tip_html("", self.itemText(row)), Qt.ItemDataRole.ToolTipRole)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        # Scrolling past a control must not change a result.
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class Choice(Combo):
    """Each entry stands for values of one or more settings."""

    def __init__(self, store: Store, entries: Mapping[str, Mapping[str, Any]], name: str, tip: str) -> None:
        super().__init__(name, tip)
        self._store, self._values = store, list(entries.values())
        self.keys = tuple(self._values[0])
        self.addItems(list(entries))
        self.setPlaceholderText("Your own")
        if len(entries) > 12:
            self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            self.setMinimumContentsLength(18)
            self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        self.currentIndexChanged.connect(self._take)

    @classmethod
    def of(cls, store: Store, key: str, labels: Mapping[Any, str], name: str, tip: str) -> "Choice":
        return cls(store, {label: {key: value} for value, label in labels.items()}, name, tip)

    def stated(self) -> str:
        return self.currentText()

    def sync(self) -> None:
        current = {key: self._store.settings[key] for key in self.keys}
        index = self._values.index(current) if current in self._values else -1
        if index != self.currentIndex():
            with QSignalBlocker(self):
                self.setCurrentIndex(index)
            self.explain_entry()

    def _take(self, index: int) -> None:
        if index >= 0:
            self._store.set(self._values[index], self)


class Flag(QCheckBox):
    def __init__(self, store: Store, key: str, name: str, tip: str) -> None:
        super().__init__(name)
        self._store, self.keys = store, (key,)
        introduce(self, name, tip)
        self.toggled.connect(self._take)

    def stated(self) -> str:
        return "yes" if self.isChecked() else "no"

    def sync(self) -> None:
        with QSignalBlocker(self):
            self.setChecked(self._store.settings[self.keys[0]])

    def _take(self, checked: bool) -> None:
        self._store.set({self.keys[0]: checked}, self)


class Opener(QPushButton):
    """A button that shows a setting, and opens a dialog to change it."""

    def __init__(self, store: Store, key: str, name: str, tip: str) -> None:
        super().__init__()
        self._store, self.keys = store, (key,)
        introduce(self, name, tip)

    def stated(self) -> str:
        raise NotImplementedError

    def sync(self) -> None:
        raise NotImplementedError


Field = TextField | Choice | Flag | Opener


def button(text: str, tip: str, action: Callable[[], object]) -> QPushButton:
    result = QPushButton(text)
    introduce(result, text.replace("&", "").rstrip("…"), tip)
    result.clicked.connect(lambda: action())
    return result
