"""The fields of an acceptance plan."""

from binomscope._acceptance import MOST_STAGES
from binomscope_gui.content.page import Request
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.acceptance import page as acceptance
from binomscope_gui.tabs.acceptance.controls.stages import OPTIONAL, PlanForm
from binomscope_gui.tabs.acceptance.settings import AIMS, PANES, AcceptanceSettings
from binomscope_gui.widgets.fields import LEVEL, LOT_SIZE, RATE, Choice, Notation, TextField
from binomscope_gui.widgets.sidebar import add_confidence, add_side, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView


class AcceptanceView(TabView[AcceptanceSettings]):
    report_title = "Acceptance sampling plan"
    table_rows = MOST_STAGES
    form_type = PlanForm
    form: PlanForm

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        form = self.form
        form.add("Plan", Choice.of(store, "plan_kind", AIMS, "Source of the plan", "Where the plan comes from."))
        tip = "The units in the one lot that is sampled. Leave it empty for a process, or a very large lot."
        self._add("Lot size", "plan_lot_size", LOT_SIZE, "Lot size", tip).setPlaceholderText("endless")
        self._add_acceptance()
        form.add_stages()
        add_confidence(form)
        add_side(form)
        add_unit(form)
        self.options.add("Show", Choice.of(store, "plan_panes", PANES, "Curves to show", "Which curves are drawn."))

    def _add(self, label: str, key: str, notation: Notation, name: str, tip: str) -> TextField:
        field = TextField(self.store, key, notation, name, tip)
        self.form.add(label, field)
        return field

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

    def inputs(self, settings: AcceptanceSettings) -> frozenset[str]:
        return acceptance.inputs(settings)

    def make_request(self, settings: AcceptanceSettings) -> Request:
        return acceptance.AcceptanceRequest(settings)
