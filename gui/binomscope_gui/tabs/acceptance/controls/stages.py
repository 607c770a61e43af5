"""The grid in which a plan is typed: a row for each stage."""

from collections.abc import Collection

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from binomscope import InputError
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.acceptance.settings import FOUND_KEYS, STAGE_KEYS, optional_count
from binomscope_gui.widgets.fields import NUMBER, Notation, TextField
from binomscope_gui.widgets.forms import Form, Group
from binomscope_gui.widgets.labels import PlainLabel

# The standards print # where a stage cannot accept.
OPTIONAL = Notation(
    lambda text, settings: None if text.strip() in ("", "#") else NUMBER.parse(text, settings),
    lambda value, settings: "" if value is None else NUMBER.show(value, settings),
)
_HEADINGS = ("Stage", "Sample", "Accept", "Reject", "Found")
_PARTS = (
    ("sample", "The units drawn at this stage alone."),
    ("accept", "Accept with this many defectives or fewer, over all stages so far. Empty or #: not at this stage."),
    ("reject", "Reject with this many defectives or more, over all stages so far. Empty or #: not at this stage."),
)


class _StageField(TextField):
    """One of a stage's three numbers, which are one setting. `row` will hold all three fields."""

    def __init__(self, store: Store, number: int, place: int, row: list["_StageField"]) -> None:
        name, tip = _PARTS[place]
        notation = Notation(
            lambda text, settings: optional_count(OPTIONAL.parse(text, settings)),
            lambda stage, settings: OPTIONAL.show(stage[place], settings),
        )
        super().__init__(store, STAGE_KEYS[number - 1], notation, f"Stage {number} {name}", tip, 3)
        self._row = row

    def stated(self) -> str:
        """The report has one entry for the whole stage."""
        size, accept, reject = (field.text().strip() or "#" for field in self._row)
        return f"{size} (Ac {accept}, Re {reject})" if self is self._row[0] else ""

    def _keeps_text_beside_a_fault(self) -> bool:
        return bool(self.text())

    def _take(self, text: str) -> None:
        # All three are read, or typing in one would put the last good value back into a bad neighbour.
        stage = []
        for field in self._row:
            try:
                stage.append(self._notation.parse(field.text(), self._store.settings))
            except InputError as error:
                self._reject(field, error)
                return
        self._accept(stage)


class PlanForm(Form):
    """A form that can end in the grid of stages, which takes its whole width."""

    def add_stages(self) -> None:
        self._headings = self._add_line(*map(QLabel, _HEADINGS))
        for number, found_key in enumerate(FOUND_KEYS, 1):
            fields: list[_StageField] = []
            for place in range(len(_PARTS)):
                fields.append(_StageField(self.store, number, place, fields))
            tip = "The defectives in this stage's own sample. Leave it empty until the sample is inspected."
            found = TextField(self.store, found_key, OPTIONAL, f"Found at stage {number}", tip, 3)
            policy = found.sizePolicy()
            policy.setRetainSizeWhenHidden(True)
            found.setSizePolicy(policy)
            label, message = QLabel(str(number)), PlainLabel()
            group = self._add_line(label, *fields, found)
            # The label is not a control, and has no place in the order of the Tab key.
            group.controls.remove(label)
            self._grid.addWidget(message, self._grid.rowCount(), 0, 1, 2)
            self._rows.append((label, group, message))

    def _add_line(self, label: QLabel, *cells: QLabel | TextField) -> Group:
        label.setFixedWidth(self.fontMetrics().horizontalAdvance(_HEADINGS[0]) + 2)
        label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        group = Group(label, *cells)
        self._grid.addWidget(group, self._grid.rowCount(), 0, 1, 2)
        return group

    def sync(self, inputs: Collection[str]) -> None:
        super().sync(inputs)
        self._headings.setVisible(STAGE_KEYS[0] in inputs)
