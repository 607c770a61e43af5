"""The Plan tab's fields, and the page that each aim leads to."""

from collections.abc import Callable
from typing import NamedTuple

from binomscope._acceptance import MOST_STAGES
from binomscope._methods import BY_ID, CATALOGUE
from binomscope_gui.content.page import Request
from binomscope_gui.tabs.plan import demonstration, lot_demonstration, power, precision
from binomscope_gui.tabs.plan.acceptance import page as acceptance
from binomscope_gui.tabs.plan.controls.stages import OPTIONAL, PlanForm
from binomscope_gui.tabs.plan.settings import AIMS, PANES, PlanSettings
from binomscope_gui.widgets.fields import LEVEL, LOT_SIZE, NUMBER, RATE, Choice, Flag, Notation, TextField
from binomscope_gui.widgets.tab_view import Services, TabView


class _Aim(NamedTuple):
    inputs: Callable[[PlanSettings], frozenset[str]]
    request: Callable[[PlanSettings], Request]
    report_title: str = "Sample size plan"
    selects: str = ""
    """The setting that follows the chosen method, where the table lists methods."""


_ACCEPTANCE = _Aim(acceptance.inputs, acceptance.AcceptanceRequest, "Acceptance sampling plan")
_LOT_DEMONSTRATION = _Aim(lot_demonstration.inputs, lot_demonstration.LotDemonstrationRequest)
_AIMS = {
    "demonstration": _Aim(demonstration.inputs, demonstration.DemonstrationRequest, selects="plan_method"),
    "precision": _Aim(precision.inputs, precision.PrecisionRequest, selects="selected"),
    "acceptance": _ACCEPTANCE,
    "own-plan": _ACCEPTANCE,
    "power": _Aim(power.inputs, power.PowerRequest),
}


def _aim(settings: PlanSettings) -> _Aim:
    if settings.plan_kind == "demonstration" and settings.plan_lot_size:
        return _LOT_DEMONSTRATION
    return _AIMS[settings.plan_kind]


class PlanView(TabView[PlanSettings]):
    section = PlanSettings
    table_rows = MOST_STAGES

    def __init__(self, services: Services) -> None:
        super().__init__(services)
        store = self.store
        form = self.form = PlanForm(store)
        form.add("Aim", Choice.of(store, "plan_kind", AIMS, "Aim of the plan", "What the sample has to achieve."))
        tip = "The units in the one lot that is sampled. Leave it empty for a process, or a very large lot."
        self._add("Lot size", "plan_lot_size", LOT_SIZE, "Lot size", tip).setPlaceholderText("endless")
        self._add_demonstration()
        self._add_precision()
        self._add_power()
        self._add_acceptance()
        form.add_stages()
        self.options.add("Show", Choice.of(store, "plan_panes", PANES, "Curves to show", "Which curves are drawn."))

    def _add(self, label: str, key: str, notation: Notation, name: str, tip: str) -> TextField:
        field = TextField(self.store, key, notation, name, tip)
        self.form.add(label, field)
        return field

    def _add_demonstration(self) -> None:
        tip = "The share of good units to demonstrate: 95% or 0.95."
        self._add("Reliability", "reliability", LEVEL, "Reliability", tip)
        self._add("Failures", "failures", NUMBER, "Failures allowed", "The test passes with at most this many.")
        methods = {entry.id: entry.name for entry in CATALOGUE}
        tip = "With any method, the plan also satisfies the exact test."
        self.form.add("Method", Choice.of(self.store, "plan_method", methods, "Method of the plan", tip))

    def _add_precision(self) -> None:
        tip = "The whole interval: ±2% is a length of 4%."
        self._add("Length up to", "precision_length", RATE, "Target length", tip)
        self._add("Assumed p", "precision_p", RATE, "Assumed p", "The rate that you expect to find.")
        tip = "For when you have no idea of the rate."
        self.form.add("", Flag(self.store, "precision_worst", "Assume the worst p", tip))

    def _add_power(self) -> None:
        self._add("Rate before", "power_from", RATE, "Rate before", "The rate that you expect in the first sample.")
        self._add("Rate after", "power_to", RATE, "Rate after", "The nearest other rate that must be detected.")
        self._add("Power", "power_goal", LEVEL, "Power", "The chance of detecting that change: 80% or 0.8.")

    def _add_acceptance(self) -> None:
        tip = "The acceptable quality level: lots this good should nearly always be accepted."
        self._add("AQL", "aql", RATE, "AQL", tip)
        tip = "The rejectable quality level (LTPD): lots this bad should nearly always be rejected."
        self._add("RQL", "rql", RATE, "RQL", tip)
        tip = "The producer's risk: the highest chance of rejecting a lot at the AQL. Write 5% or 0.05."
        self._add("Risk at AQL", "producer_risk", LEVEL, "Producer's risk", tip)
        tip = "The consumer's risk: the highest chance of accepting a lot at the RQL. Write 10% or 0.1."
        self._add("Risk at RQL", "consumer_risk", LEVEL, "Consumer's risk", tip)
        tip = "The defectives in the sample. Leave it empty until the sample is inspected."
        self._add("Found", "plan_found", OPTIONAL, "Defectives found", tip).setPlaceholderText("not yet inspected")
        counts = {number: str(number) for number in range(1, MOST_STAGES + 1)}
        tip = "1 for a single plan, 2 for a double one, more for a multiple one."
        self.form.add("Stages", Choice.of(self.store, "plan_stages", counts, "Stages", tip))

    def inputs(self, settings: PlanSettings) -> frozenset[str]:
        return _aim(settings).inputs(settings)

    def make_request(self, settings: PlanSettings) -> Request:
        self.report_title = _aim(settings).report_title
        return _aim(settings).request(settings)

    def choose(self, row_id: str) -> None:
        if (key := _aim(self.settings).selects) and row_id in BY_ID:
            self.store.set({key: row_id})
