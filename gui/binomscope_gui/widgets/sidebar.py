"""The inputs at the left of an analysis, and the rows that several kinds have."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from binomscope._wording import SIDE_NAMES, UNITS, level_text
from binomscope_gui.study.store import Store
from binomscope_gui.widgets.fields import ALPHA, CONFIDENCE, LEVEL, NUMBER, RATE, Choice, TextField, optional
from binomscope_gui.widgets.forms import Form

_RATE_HINT = "Write 5%, 200 ppm, or a bare number in the unit chosen under “Show as”."
_REQUIREMENTS = {"none": "None", "at-most": "Defective at most", "at-least": "Reliability at least"}
_SIDES = {"none": "two-sided", "at-most": "upper", "at-least": "lower"}


class Sidebar(QScrollArea):
    def __init__(self, form: Form) -> None:
        super().__init__()
        content = QWidget()
        layout = QVBoxLayout(content)
        layout.setContentsMargins(8, 8, 4, 4)
        layout.addWidget(form)
        layout.addStretch(1)
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(max(270, self.fontMetrics().horizontalAdvance("0") * 37))


def add_confidence(form: Form) -> None:
    tip = f"From 50% to {level_text(1 - 1e-12)}. Write 95 or 95%."
    confidence = TextField(form.store, "alpha", CONFIDENCE, "Confidence", tip)
    tip = "1 minus the confidence: the accepted chance of missing the true rate."
    form.add("Confidence", confidence, "α", TextField(form.store, "alpha", ALPHA, "Alpha", tip))


def add_side(form: Form) -> None:
    tip = "An upper bound says “at most”, and a lower bound “at least”."
    form.add("Side", Choice.of(form.store, "side", SIDE_NAMES, "Side", tip))


def add_unit(form: Form) -> None:
    names = {key: unit.name for key, unit in UNITS.items()}
    form.add("Show as", Choice.of(form.store, "unit", names, "Show as", "The unit for rates."))


def add_range(form: Form) -> None:
    tip = f"true rate at which methods are judged. {_RATE_HINT}"
    lowest = TextField(form.store, "p_low", RATE, "Lowest p", f"The lowest {tip}")
    form.add("Range of p", lowest, "to", TextField(form.store, "p_high", RATE, "Highest p", f"The highest {tip}"))


def add_prior(form: Form) -> None:
    tip = (
        "For “Bayes, your prior”: like a count of earlier failures, but of good units where the rate is a reliability."
    )
    first = TextField(form.store, "prior_a", NUMBER, "Prior a", tip)
    tip = "For “Bayes, your prior”: like a count of earlier units of the other kind than a."
    form.add("Beta prior a", first, "b", TextField(form.store, "prior_b", NUMBER, "Prior b", tip))


class _RequirementChoice(Choice):
    """A requirement has one side, so choosing one also sets Side."""

    def __init__(self, store: Store) -> None:
        entries = {name: {"spec_kind": kind} for kind, name in _REQUIREMENTS.items()}
        super().__init__(store, entries, "Requirement", "Choose one and type its limit to get a verdict.")

    def stated(self) -> str:
        return super().stated() if self._store.settings["specification"] else ""

    def _take(self, index: int) -> None:
        kind = self._values[index]["spec_kind"]
        self._store.set({"spec_kind": kind, "side": _SIDES[kind]}, self)


def add_requirement(form: Form) -> None:
    store = form.store
    form.add("Requirement", _RequirementChoice(store))
    tip = f"The highest acceptable rate. {_RATE_HINT}"
    at_most = TextField(store, "spec_at_most", optional(RATE), "Highest defect rate", tip)
    tip = "The lowest acceptable share of good units. Write 99 or 99%."
    at_least = TextField(store, "spec_at_least", optional(LEVEL), "Lowest reliability", tip)
    for field in (at_most, at_least):
        field.setPlaceholderText("type the limit")
    form.add("Limit", at_most, at_least)
