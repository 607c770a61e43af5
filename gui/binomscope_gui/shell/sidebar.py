"""The inputs at the left: the sample, those of the tab in view, and the others that the tabs share."""

from collections.abc import Collection
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from binomscope._wording import SIDE_NAMES, UNITS
from binomscope_gui.shell.method_list import MethodList
from binomscope_gui.shell.specification import SpecificationChoice
from binomscope_gui.study.shared import RANGE_KINDS
from binomscope_gui.study.store import Store
from binomscope_gui.widgets.fields import ALPHA, CONFIDENCE, LEVEL, NUMBER, RATE, Choice, TextField
from binomscope_gui.widgets.forms import Form, Group

_RATE_HINT = "Write 5%, 200 ppm, or a bare number in the unit chosen under “Show as”."
_PRIOR_A_TIP = (
    "For “Bayes, your prior”: like a count of earlier units of the kind that x counts. Those are the defectives, "
    "but the good units under a reliability specification and in a demonstration plan."
)
_PRIOR_B_TIP = "For “Bayes, your prior”: like a count of earlier units of the other kind than a."


class Sidebar(QScrollArea):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        self.sample, self.form = Form(store), Form(store)
        self._add_rows(store)
        self.methods = MethodList(store)
        content = QWidget()
        self._own: Form | None = None
        layout = self._layout = QVBoxLayout(content)
        layout.setSpacing(4)
        layout.setContentsMargins(8, 8, 4, 4)
        layout.addWidget(self.sample)
        layout.addWidget(self.form)
        layout.addWidget(self.methods, 100)
        layout.addStretch(1)
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(max(270, self.fontMetrics().horizontalAdvance("0") * 37))

    def _add_rows(self, store: Store) -> None:
        add = self.sample.add
        tip = "The defective units found. Under a reliability specification, the good ones."
        self._count_label = add("Count x", TextField(store, "x", NUMBER, "Count x", tip))
        add(
            "Sample size n", TextField(store, "n", NUMBER, "Sample size n", "The units inspected, up to 1,000,000,000.")
        )
        add = self.form.add
        add(
            "Confidence",
            TextField(store, "alpha", CONFIDENCE, "Confidence", "From 50% to 99.9999999999%. Write 95, 95% or 0.95."),
            "α",
            TextField(
                store, "alpha", ALPHA, "Alpha", "1 less the confidence: the accepted chance of missing the true rate."
            ),
        )
        add(
            "Side",
            Choice.of(
                store, "side", SIDE_NAMES, "Side", "An upper bound says “at most”, and a lower bound “at least”."
            ),
        )
        tip = "The true rates that the plots and the table's summaries cover. They do not change the interval."
        add("Judge at rates", Choice.of(store, "range_kind", RANGE_KINDS, "Rates judged", tip))
        add(
            "Range of p",
            TextField(
                store, "p_low", RATE, "Lowest p", f"The lowest true rate at which methods are judged. {_RATE_HINT}"
            ),
            "to",
            TextField(
                store, "p_high", RATE, "Highest p", f"The highest true rate at which methods are judged. {_RATE_HINT}"
            ),
        )
        add("Specification", SpecificationChoice(store))
        add(
            "Limit",
            TextField(store, "spec_at_most", RATE, "Highest defect rate", f"The highest acceptable rate. {_RATE_HINT}"),
            TextField(
                store,
                "spec_at_least",
                LEVEL,
                "Lowest reliability",
                "The lowest acceptable share of good units: 95% or 0.95.",
            ),
        )
        add(
            "Show as",
            Choice.of(store, "unit", {key: unit.name for key, unit in UNITS.items()}, "Show as", "The unit for rates."),
        )
        add(
            "Beta prior a",
            TextField(store, "prior_a", NUMBER, "Prior a", _PRIOR_A_TIP),
            "b",
            TextField(store, "prior_b", NUMBER, "Prior b", _PRIOR_B_TIP),
        )

    @property
    def groups(self) -> list[Group]:
        """From the top down."""
        return [*self.sample.groups, *(self._own.groups if self._own else ()), *self.form.groups]

    def show_own(self, form: Form) -> None:
        if self._own:
            self._own.hide()
        self._own = form
        self._layout.insertWidget(1, form)
        form.setVisible(bool(form.groups))
        for first, second in pairwise([control for group in self.groups for control in group.controls]):
            self.setTabOrder(first, second)
        self.setTabOrder(self.form.groups[-1].controls[-1], self.methods.search)

    def sync(self, inputs: Collection[str]) -> None:
        if self._own:
            self._own.sync(inputs)
        self._count_label.setText(self._store.settings.shared.count_name)
        self.sample.sync(inputs)
        self.sample.setVisible("n" in inputs)
        self.form.sync(inputs)
        self.methods.setVisible("methods" in inputs or "selected" in inputs)
        self.methods.sync(has_ticks="methods" in inputs)
