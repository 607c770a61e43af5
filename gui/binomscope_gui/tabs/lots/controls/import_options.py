"""The import view's controls for all that is not a column's role."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from binomscope import InputError
from binomscope._checks import MAX_N
from binomscope._reading import CODE_PAGES, Options, Reading
from binomscope._wording import parse_number
from binomscope_gui.study import rules
from binomscope_gui.study.store import Store
from binomscope_gui.widgets.fields import Combo, decimal_mark, introduce
from binomscope_gui.widgets.forms import Group, OptionBar
from binomscope_gui.widgets.line_edit import LineEdit

_CHOICES = {
    "sheet": ("Sheet", "The sheet that holds the lots."),
    "header_row": ("Header", "The line that names the columns."),
    "lots_in": ("Lots are in", "Whether the lots run down the page or across it."),
    "fail_value": ("Failed is", "The results that mean that a unit failed. Choose again to add another."),
    "rate_scale": ("Rates are", "What a rate is out of, where its cell has no % sign."),
    "repeats": ("Repeated lots", "What rows with the same lot name are."),
    "sums": ("Rows that sum others", "What a row is that equals the sum of others, but is not called a total."),
    "decimal": ("Decimal mark", "Whether 1.000 is one or a thousand."),
    "encoding": ("Encoding", "Change this if letters in the names look wrong."),
}
_ENTRIES: dict[str, dict[Any, str]] = {
    "lots_in": {"rows": "Rows", "columns": "Columns"},
    "rate_scale": {100: "Percentages", 1: "Proportions", 1_000_000: "Parts per million"},
    "repeats": {"separate": "Separate samples", "combine": "One sample"},
    "sums": {"lots": "Lots", "totals": "Totals"},
    "decimal": {".": "Point: 1,000.5", ",": "Comma: 1.000,5"},
    "encoding": CODE_PAGES,
}
_SIZE = rules.whole("The sample size", 1, MAX_N)


def _entries(name: str, options: Options, reading: Reading) -> dict[Any, str]:
    """Empty where the option does not apply."""
    choices, asked = reading.choices.get(name, ()), reading.question and name in reading.question.options
    if name == "sheet":
        return {sheet: sheet for sheet in choices}
    if name == "header_row":
        return {line: f"Line {line}" if line else "None" for line in (*choices, reading.header_row)} if choices else {}
    if name == "fail_value":
        chosen = options.fail_value if isinstance(options.fail_value, tuple) else ()
        several = [chosen, *((*chosen, value) for value in choices if value not in chosen)] if chosen else []
        entries = {values: " or ".join(values) for values in [*((value,) for value in choices), *several]}
    elif name == "rate_scale" and not (asked or {"defect_rate", "pass_rate"} & set(reading.roles)):
        return {}
    else:
        entries = _ENTRIES[name] if choices else {}
    return {None: "Automatic", **entries} if entries and not asked and name != "lots_in" else entries


class ImportOptions(OptionBar):
    chosen = Signal(str, object)
    """An option's name and value."""
    mistyped = Signal()

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self.problem = ""
        """What is wrong with the sample size as it is typed."""
        self._combos: dict[str, Combo] = {}
        self._values: dict[str, list[Any]] = {}
        self._groups: dict[str, Group] = {}
        for name, (label, tip) in _CHOICES.items():
            combo = self._combos[name] = Combo(label, tip)
            combo.setSizeAdjustPolicy(Combo.SizeAdjustPolicy.AdjustToContents)
            combo.setMaximumWidth(230)
            combo.setPlaceholderText("Choose…")
            combo.activated.connect(partial(self._choose, name))
            self._groups[name] = self.add(label, combo)
        self._size = LineEdit()
        self._size.setMaxLength(20)
        self._size.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 9)
        introduce(self._size, "One sample size for all lots", "For a table that has no column of sample sizes.")
        self._size.textEdited.connect(self._type_size)
        self._groups["fixed_size"] = self.add(self._size.accessibleName(), self._size)
        self._blanks = self._add_box("blank_is_zero", "Blanks and dashes are zero", "Otherwise such rows are left out.")
        self._units = self._add_box("size", "Each row is one unit", "No column says how many units a row stands for.")
        self._blanks.clicked.connect(lambda is_ticked: self.chosen.emit("blank_is_zero", is_ticked))
        self._units.clicked.connect(lambda is_ticked: self.chosen.emit("size", 0 if is_ticked else None))

    def show_options(self, options: Options, reading: Reading) -> None:
        found = {"sheet": reading.sheet, "header_row": reading.header_row, "lots_in": reading.lots_in}
        for name, combo in self._combos.items():
            entries, current = _entries(name, options, reading), found.get(name, getattr(options, name))
            values = self._values[name] = list(entries)
            combo.clear()
            combo.addItems([text[:60] for text in entries.values()])
            combo.setCurrentIndex(values.index(current) if current in values else -1)
            self._groups[name].setVisible(bool(entries))
        # What is being typed stays as it is.
        if not self._size.hasFocus() or not self.isVisible():
            self._size.setText(str(options.fixed_size or ""))
            self.problem = ""
        self._size.setPlaceholderText(str(reading.fixed_size or ""))
        self._blanks.setChecked(options.blank_is_zero)
        self._units.setChecked(options.size == 0)
        has_results = "result" in reading.roles
        self._groups["size"].setVisible(has_results)
        self._groups["fixed_size"].setVisible(bool(reading.columns) and not has_results)
        self._groups["blank_is_zero"].setVisible(bool(reading.columns))
        self._stress(
            {*(reading.question.options if reading.question else ()), *(["blank_is_zero"] if reading.blanks else [])}
        )

    def _stress(self, names: set[str]) -> None:
        """Bold marks the controls that bear on the question."""
        for name, group in self._groups.items():
            font = group.font()
            font.setBold(name in names)
            for part in group.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
                part.setFont(font)

    def _add_box(self, name: str, label: str, tip: str) -> QCheckBox:
        box = QCheckBox(label)
        introduce(box, label, tip)
        self._groups[name] = self.add(box)
        return box

    def _choose(self, name: str, index: int) -> None:
        self.chosen.emit(name, self._values[name][index])

    def _type_size(self, text: str) -> None:
        try:
            size = _SIZE(parse_number(text, decimal_mark())) if text.strip() else None
        except InputError as error:
            self.problem = f"{self._size.accessibleName()}: {error}"
            self.mistyped.emit()
        else:
            self.problem = ""
            self.chosen.emit("fixed_size", size)
