"""Fields arranged with their labels. A form shows the fields in use, and each problem beside its field."""

from collections.abc import Collection, Iterable

from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from binomscope_gui.study.store import Store
from binomscope_gui.widgets.fields import Choice, Field, TextField
from binomscope_gui.widgets.flow import FlowLayout
from binomscope_gui.widgets.labels import PlainLabel


class Group(QWidget):
    """Fields side by side. A text among them labels the field after it."""

    def __init__(self, *parts: str | QWidget) -> None:
        super().__init__()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(5)
        self.controls = [part for part in parts if isinstance(part, QWidget)]
        self.fields = [part for part in parts if isinstance(part, Field)]
        self._labels: dict[QWidget, QLabel] = {}
        for part, following in zip(parts, [*parts[1:], ""], strict=True):
            if isinstance(part, str):
                assert isinstance(following, QWidget)
                label = self._labels[following] = QLabel(part)
                label.setBuddy(following)
                label.setToolTip(following.toolTip())
                layout.addWidget(label)
            else:
                layout.addWidget(part, 1)

    def sync(self, inputs: Collection[str]) -> bool:
        """Show the fields that are in use. False if that is none of them."""
        is_used = False
        for field in self.fields:
            shown = field.keys[0] in inputs
            is_used = is_used or shown
            for widget in filter(None, (field, self._labels.get(field))):
                widget.setVisible(shown)
            if shown:
                field.sync()
        return is_used

    def problems(self, store: Store, inputs: Collection[str]) -> dict[str, str]:
        """By the name of the field."""
        found: dict[str, tuple[str, str]] = {}
        for field in self.fields:
            key = field.keys[0]
            if key in inputs and key in store.problems and isinstance(field, TextField):
                found.setdefault(key, (field.accessibleName(), store.problems[key]))
        return dict(found.values())


def _show_problems(label: PlainLabel, texts: Iterable[str]) -> None:
    text = " ".join(texts)
    if text or label.text():
        label.tell(text, "bad")
    label.setVisible(bool(text))


class Form(QWidget):
    """A row for each group, with its label on the left."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self.store = store
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(1, 1)
        # So that the fields of one form line up with those of the next.
        self._grid.setColumnMinimumWidth(0, self.fontMetrics().horizontalAdvance("Defects found") + 2)
        self._rows: list[tuple[QLabel, Group, PlainLabel]] = []

    @property
    def groups(self) -> list[Group]:
        return [group for _, group, _ in self._rows]

    def add(self, text: str, *parts: str | QWidget) -> QLabel:
        label, group, message = QLabel(text), Group(*parts), PlainLabel()
        label.setBuddy(group.fields[0])
        label.setToolTip(group.fields[0].toolTip())
        for field in group.fields:
            if isinstance(field, Choice):
                # The longest entry must not push the fields past the sidebar's edge.
                field.setMinimumWidth(100)
                field.view().setMinimumWidth(field.view().sizeHintForColumn(0) + 30)
        row = self._grid.rowCount()
        self._grid.addWidget(label, row, 0)
        # Without a label, the group takes the whole row.
        self._grid.addWidget(group, row, 1 if text else 0, 1, 1 if text else 2)
        self._grid.addWidget(message, row + 1, 0, 1, 2)
        self._rows.append((label, group, message))
        return label

    def sync(self, inputs: Collection[str]) -> None:
        for label, group, message in self._rows:
            is_used = group.sync(inputs)
            label.setVisible(is_used)
            group.setVisible(is_used)
            _show_problems(message, group.problems(self.store, inputs).values())


class OptionBar(QWidget):
    """Groups in a row that wraps, with their problems underneath."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store, self._flow, self._message = store, FlowLayout(), PlainLabel()
        self.groups: list[Group] = []
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(self._flow)
        layout.addWidget(self._message)
        self._message.hide()

    def add(self, *parts: str | QWidget) -> Group:
        self.groups.append(Group(*parts))
        self._flow.addWidget(self.groups[-1])
        return self.groups[-1]

    def sync(self, inputs: Collection[str]) -> None:
        problems: dict[str, str] = {}
        for group in self.groups:
            if group.fields:
                group.setVisible(group.sync(inputs))
            problems |= group.problems(self._store, inputs)
        _show_problems(self._message, (f"{name}: {text}" for name, text in problems.items()))
