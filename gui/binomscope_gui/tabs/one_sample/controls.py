"""The controls of One sample."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QPushButton

from binomscope._checks import MAX_N
from binomscope._comparison import FURTHER_COLUMNS, QUANTITIES
from binomscope._methods import CATALOGUE
from binomscope._wording import whole_text
from binomscope_gui.content.page import Page, Request
from binomscope_gui.study.common import WEIGHT_INPUTS
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.one_sample import page as content
from binomscope_gui.tabs.one_sample.every_x import EveryXRequest
from binomscope_gui.tabs.one_sample.finite_lot.page import FiniteLotRequest
from binomscope_gui.tabs.one_sample.sending import to_across_n, to_which_method
from binomscope_gui.tabs.one_sample.settings import RANGE_KINDS, OneSampleSettings
from binomscope_gui.widgets.fields import LOT_SIZE, NUMBER, Choice, Flag, TextField, button, introduce
from binomscope_gui.widgets.method_fields import MethodFields
from binomscope_gui.widgets.plot_options import add_weight, layout_choice
from binomscope_gui.widgets.sidebar import add_confidence, add_range, add_requirement, add_side, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView

_COVERAGE_VIEWS = {"coverage": "As it is", "tails": "Left and right misses", "smoothed": "Smoothed"}
_LOT_METHODS = {"equal-tailed": "Equal tails", "shortest": "Shortest"}


class OneSampleView(TabView[OneSampleSettings]):
    report_title = "Confidence interval for a proportion"

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        self._add_inputs()
        tip = "The selected method's limits for every count at this n, to export or print."
        self.options.add(Flag(store, "every_x", "Table for every x", tip))
        self.options.add(layout_choice(store, "panes", "multiples", "coverage", "length"))
        self.options.add(Flag(store, "log_p", "Log p axis", "Spread out the small rates, for rare defects."))
        self._reset_group = self.options.add(
            button("Reset zoom", "Show the whole range of p (Ctrl+0).", self.canvas.reset_zoom)
        )
        self.more = button(
            "More options", "Other views of coverage and length, further columns and the weight on p.", self.refresh
        )
        self.more.setCheckable(True)
        self._more_group = self.options.add(self.more)

        self.options.add(self._sending_button())

        self._further = self.add_bar()
        tip = "Misses shows how central the interval is. Smoothed averages the teeth away."
        self._further.add("Coverage", Choice.of(store, "coverage_view", _COVERAGE_VIEWS, "Coverage view", tip))
        references = {"": "As it is"} | {entry.id: f"Ratio to {entry.name}" for entry in CATALOGUE}
        self._further.add(
            "Length", Choice.of(store, "length_reference", references, "Length view", "Divide by one method's length.")
        )
        add_weight(self._further, store)
        self.columns = QPushButton("Columns")
        introduce(self.columns, "Columns", "Add summaries to the table.")
        menu = QMenu(self.columns, toolTipsVisible=True)
        for name in FURTHER_COLUMNS:
            action = menu.addAction(QUANTITIES[name].label)
            action.setCheckable(True)
            action.setData(name)
            action.setToolTip(QUANTITIES[name].meaning)
        menu.triggered.connect(self._toggle_column)
        self.columns.setMenu(menu)
        self._further.add(self.columns)
        references = {"": "No method"} | {entry.id: entry.name for entry in CATALOGUE}
        tip = "Add a column: the share of p at which each method's coverage is at least as close to the level."
        self._further.add("As close as", Choice.of(store, "closeness_reference", references, "As close as", tip))
        self._sorting_tip = self.table.toolTip()

    def _add_inputs(self) -> None:
        store, form = self.store, self.form
        tip = "The units that failed, or were found defective."
        form.add("Failures x", TextField(store, "x", NUMBER, "Failures x", tip))
        tip = f"All the units tested or inspected, up to {whole_text(MAX_N)}."
        form.add("Tested n", TextField(store, "n", NUMBER, "Sample size n", tip))
        add_confidence(form)
        add_requirement(form)
        add_side(form)
        self.method_fields = MethodFields(form)
        tip = "Leave it empty to ask about the process. Give it to ask how many defectives this one lot holds."
        lot_size = TextField(store, "lot_size", LOT_SIZE, "Lot size", tip)
        lot_size.setPlaceholderText("endless")
        form.add("Lot size", lot_size)
        tip = "Both are exact. The shortest shares α unequally, so do not quote one of its limits alone."
        form.add("Method", Choice.of(store, "lot_method", _LOT_METHODS, "Method for the lot", tip))
        tip = "The true rates that the plots and the table's summaries cover. They do not change the interval."
        form.add("Plot rates", Choice.of(store, "range_kind", RANGE_KINDS, "Rates judged", tip))
        add_range(form)
        add_unit(form)

    def _sending_button(self) -> QPushButton:
        sending = QPushButton("Send to")
        introduce(sending, "Send to", "Open a new analysis of the methods, for this sample size and confidence.")
        menu = QMenu(sending, toolTipsVisible=True)
        for make in (to_which_method, to_across_n):
            offer = make(self.settings)
            action = menu.addAction(offer.label)
            action.setToolTip(offer.tip)
            action.triggered.connect(lambda _=False, make=make: self.take(make(self.settings)))
        sending.setMenu(menu)
        return sending

    def inputs(self, settings: OneSampleSettings) -> frozenset[str]:
        return content.inputs(settings)

    def make_request(self, settings: OneSampleSettings) -> Request:
        if settings.every_x:
            return EveryXRequest(settings)
        if settings.lot_size:
            return FiniteLotRequest(settings)
        return content.OneSampleRequest(settings, self.canvas.span_of, self.request)

    def choose(self, row_id: str) -> None:
        # By the table on show, which for a moment can lag behind the settings.
        if self.page.table and self.page.table.selected_at is not None:
            self.store.set({"x": int(row_id)})

    def show_page(self, page: Page) -> None:
        # Counts are in order already, and sorting would make each of up to a million rows.
        sorts = not self.settings.every_x
        if sorts != self.table.isSortingEnabled():
            self.table.show_table(None)
            self.table.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
            self.table.setSortingEnabled(sorts)
            self.table.setToolTip(self._sorting_tip if sorts else "")
        super().show_page(page)

    def refresh(self) -> None:
        settings = self.settings
        # An option that changes what the plots or the means are is never out of sight.
        keys = ("coverage_view", "length_reference", "closeness_reference", *WEIGHT_INPUTS)
        in_use = any(
            getattr(settings, key) != getattr(OneSampleSettings, key) or key in self.store.problems for key in keys
        )
        self.more.setChecked(self.more.isChecked() or in_use)
        self.more.setEnabled(not in_use)
        has_more = not (settings.every_x or settings.lot_size)
        self._further.setVisible(self.more.isChecked() and has_more)
        self._reset_group.setVisible(not settings.every_x)
        self._more_group.setVisible(has_more)
        for action in self.columns.menu().actions():
            action.setChecked(action.data() in settings.columns)
        super().refresh()

    def _toggle_column(self, toggled: QAction) -> None:
        self.store.set({"columns": [action.data() for action in self.columns.menu().actions() if action.isChecked()]})
