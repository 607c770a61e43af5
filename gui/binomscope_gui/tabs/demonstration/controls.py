"""The controls of a demonstration plan."""

from binomscope._methods import CATALOGUE
from binomscope_gui.content.page import Request
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.demonstration import page
from binomscope_gui.tabs.demonstration.settings import DemonstrationSettings
from binomscope_gui.widgets.fields import LEVEL, LOT_SIZE, NUMBER, RATE, Choice, TextField, optional
from binomscope_gui.widgets.sidebar import add_confidence, add_prior, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView


class DemonstrationView(TabView[DemonstrationSettings]):
    report_title = "Demonstration plan"
    table_rows = 7

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        form = self.form
        tip = "The share of good units to demonstrate. Write 99 or 99%."
        form.add("Reliability", TextField(store, "reliability", LEVEL, "Reliability", tip))
        add_confidence(form)
        tip = "The test passes with at most this many."
        form.add("Failures allowed", TextField(store, "failures", NUMBER, "Failures allowed", tip))
        tip = "The share of units that you expect really to fail. It gives each test's chance of passing, not its size."
        true_rate = TextField(store, "true_rate", optional(RATE), "Expected failure rate", tip)
        true_rate.setPlaceholderText("of failures; optional")
        form.add("Expected rate", true_rate)
        tip = "The units in the one lot that is sampled. Leave it empty for a process, or a very large lot."
        lot_size = TextField(store, "plan_lot_size", LOT_SIZE, "Lot size", tip)
        lot_size.setPlaceholderText("endless")
        form.add("Lot size", lot_size)
        methods = {entry.id: entry.name for entry in CATALOGUE}
        tip = "With any method, the plan also satisfies the exact test."
        form.add("Method", Choice.of(store, "plan_method", methods, "Method of the plan", tip))
        add_prior(form)
        add_unit(form)

    def inputs(self, settings: DemonstrationSettings) -> frozenset[str]:
        return page.inputs(settings)

    def make_request(self, settings: DemonstrationSettings) -> Request:
        return page.DemonstrationRequest(settings)

    def choose(self, row_id: str) -> None:
        self.store.set({"failures": int(row_id)})
