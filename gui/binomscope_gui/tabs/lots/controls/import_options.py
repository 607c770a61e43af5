"""The import view's controls for all that is not a column's role."""

from dataclasses import fields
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
from binomscope_gui.widgets.fields import Combo, button, introduce
from binomscope_gui.widgets.forms import Group, OptionBar
from binomscope_gui.widgets.line_edit import LineEdit

_CHOICES = {
    "sheet": ("Sheet", "The sheet that holds the lots."),
    "header_row": ("Header", "The line that names the columns."),
    "lots_in": ("Lots are in", "Whether the lots run down the page or across it."),
    "rate_scale": ("Rates are", "What a rate is out of, where its cell has no % sign."),
    "repeats": ("Rows of one lot", "What to do with rows that have the same name in the column that is chosen as Lot."),
    "retests": ("Retested units", "Which results count where a serial number repeats."),
    "sums": ("Rows that sum others", "What a row is that equals the sum of others, but is not called a total."),
    "decimal": ("Decimal mark", "Whether 1.000 is one or a thousand."),
    "encoding": ("Encoding", "Change this if letters in the names look wrong."),
}
_ENTRIES: dict[str, dict[Any, str]] = {
    "lots_in": {"rows": "Rows", "columns": "Columns"},
    "rate_scale": {100: "Percentages", 1: "Proportions", 1_000_000: "Parts per million"},
    "repeats": {"separate": "Keep apart", "sum": "Sum all counts", "combine": "Same units: sum the defectives"},
    "retests": {"first": "First result", "last": "Last result", "every": "Every run"},
    "sums": {"lots": "Lots", "totals": "Totals"},
    "decimal": {".": "Point: 1,000.5", ",": "Comma: 1.000,5"},
    "encoding": CODE_PAGES,
}
_BOXES = {
    "blank_is_zero": ("Blanks and dashes are zero", "Otherwise such rows are left out."),
    "size": ("Each row is one unit", "No column says how many units a row stands for."),
    "skip_bad_rows": ("Leave those rows out", "Go on without the bad rows. They stay listed, each with its cause."),
}
_SIZE = rules.whole("The sample size", 1, MAX_N)


def _entries(name: str, options: Options, reading: Reading) -> dict[Any, str]:
    """Empty where the option does not apply."""
    choices, asked = reading.choices.get(name, ()), reading.question and name in reading.question.options
    if name == "sheet":
        return {sheet: sheet for sheet in choices}
    if name == "header_row":
        return {line: f"Line {line}" if line else "None" for line in (*choices, reading.header_row)} if choices else {}
    applies = {
        "rate_scale": bool({"defect_rate", "pass_rate"} & set(reading.roles)),
        "retests": bool(reading.retests),
        "repeats": not reading.results,
        "sums": not reading.results,
    }
    entries = _ENTRIES[name] if choices and (asked or applies.get(name, True)) else {}
    return {None: "Automatic", **entries} if entries and not asked and name not in ("lots_in", "retests") else entries


def _in_play(options: Options, reading: Reading) -> set[str]:
    """The options that bear on this table, whether or not they are asked about. The others are folded away."""
    given = {option.name for option in fields(Options) if getattr(options, option.name) != option.default}
    found = {
        "sheet": True,
        "size": "size" in reading.roles,
        "fixed_size": reading.fixed_size,
        "encoding": reading.code_page,
        "lots_in": reading.lots_in == "columns",
        "header_row": not reading.header_row,
    }
    return given | {name for name, matters in found.items() if matters}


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
        self._more = button("More options", "Show the options that few tables need.", self._fold)
        self._more.setCheckable(True)
        self.add(self._more)
        for name, (label, tip) in _CHOICES.items():
            combo = self._combos[name] = Combo(label, tip)
            combo.setSizeAdjustPolicy(Combo.SizeAdjustPolicy.AdjustToContents)
            combo.setMaximumWidth(self.fontMetrics().averageCharWidth() * 40)
            combo.setPlaceholderText("Choose…")
            combo.activated.connect(partial(self._choose, name))
            self._groups[name] = self.add(label, combo)
        self._size = LineEdit()
        self._size.setMaxLength(20)
        self._size.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 9)
        introduce(self._size, "One sample size for all lots", "For a table that has no column of sample sizes.")
        self._size.textEdited.connect(self._type_size)
        self._groups["fixed_size"] = self.add(self._size.accessibleName(), self._size)
        self._boxes = {name: self._add_box(name, *words) for name, words in _BOXES.items()}
        self._applying: set[str] = set()
        self._unfolded: set[str] = set()

    def show_options(self, options: Options, reading: Reading) -> None:
        asked = reading.question.options if reading.question else ()
        found = {"sheet": reading.sheet, "header_row": reading.header_row, "lots_in": reading.lots_in}
        for name, combo in self._combos.items():
            entries, current = _entries(name, options, reading), found.get(name, getattr(options, name))
            is_open = name in asked[:1] and getattr(options, name) is None
            values = self._values[name] = list(entries)
            combo.clear()
            combo.addItems([text[:60] for text in entries.values()])
            combo.setCurrentIndex(values.index(current) if current in values and not is_open else -1)
        # What is being typed stays as it is.
        if not self._size.hasFocus() or not self.isVisible():
            self._size.setText(str(options.fixed_size or ""))
            self.problem = ""
        self._size.setPlaceholderText(str(reading.fixed_size or ""))
        for name, box in self._boxes.items():
            box.setChecked(options.size == 0 if name == "size" else getattr(options, name))
        has_results = "result" in reading.roles
        applies = {name: bool(values) for name, values in self._values.items()} | {
            "size": has_results,
            "fixed_size": bool(reading.columns) and not has_results,
            "blank_is_zero": bool(reading.columns),
            "skip_bad_rows": options.skip_bad_rows or "skip_bad_rows" in asked,
        }
        stressed = {*asked, *["blank_is_zero"] * bool(reading.blanks)}
        # A control must not vanish while it is in use.
        in_use = {name for name, group in self._groups.items() if any(own.hasFocus() for own in group.controls)}
        self._applying = {name for name in applies if applies[name]}
        self._unfolded = stressed | in_use | _in_play(options, reading)
        self._stress(stressed)
        self._fold()

    def _fold(self) -> None:
        for name, group in self._groups.items():
            group.setVisible(name in self._applying and (name in self._unfolded or self._more.isChecked()))
        self._more.setEnabled(not self._applying <= self._unfolded)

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
        ticked, unticked = (0, None) if name == "size" else (True, False)
        box.clicked.connect(lambda is_ticked: self.chosen.emit(name, ticked if is_ticked else unticked))
        return box

    def _choose(self, name: str, index: int) -> None:
        self.chosen.emit(name, self._values[name][index])

    def _type_size(self, text: str) -> None:
        try:
            size = _SIZE(parse_number(text)) if text.strip() else None
        except InputError as error:
            self.problem = f"{self._size.accessibleName()}: {error}"
            self.mistyped.emit()
        else:
            self.problem = ""
            self.chosen.emit("fixed_size", size)
