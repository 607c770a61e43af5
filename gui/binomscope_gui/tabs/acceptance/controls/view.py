"""The fields of an acceptance plan."""

from binomscope._acceptance import INSPECTIONS, LEVELS, MOST_STAGES, STANDARD
from binomscope._wording import PERCENT, level_text, parse_rate
from binomscope_gui.content.page import Request
from binomscope_gui.study.common import Common
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.acceptance import page
from binomscope_gui.tabs.acceptance.controls.stages import OPTIONAL, PlanForm
from binomscope_gui.tabs.acceptance.settings import PANES, RISKS_FOR, SOURCES, AcceptanceSettings
from binomscope_gui.widgets.fields import LEVEL, LOT_SIZE, RATE, Choice, Flag, Notation, TextField, optional
from binomscope_gui.widgets.sidebar import add_confidence, add_side, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView

_PERCENTAGE = Notation(lambda text, _: parse_rate(text, PERCENT), lambda value, _: level_text(value))


def _aql_notation(settings: Common) -> Notation:
    """The standard's AQLs are percentages, whatever unit the results are shown in."""
    return _PERCENTAGE if settings["plan_kind"] == "standard" else RATE


_AQL = Notation(lambda text, s: _aql_notation(s).parse(text, s), lambda value, s: _aql_notation(s).show(value, s))


class AcceptanceView(TabView[AcceptanceSettings]):
    report_title = "Acceptance sampling plan"
    table_rows = MOST_STAGES
    form_type = PlanForm
    form: PlanForm

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        self._add_source()
        self._add_risks()
        counts = {number: str(number) for number in range(1, MOST_STAGES + 1)}
        tip = "1 for a single plan, 2 for a double one, more for a multiple one."
        self.form.add("Stages", Choice.of(store, "plan_stages", counts, "Stages", tip))
        self.form.add_stages()
        tip = "The defectives in the sample. Leave it empty until the sample is inspected."
        self._add("Found", "plan_found", OPTIONAL, "Defectives found", tip).setPlaceholderText("not yet inspected")
        add_confidence(self.form)
        add_side(self.form)
        add_unit(self.form)
        self._add_options()

    def _add(self, label: str, key: str, notation: Notation, name: str, tip: str) -> TextField:
        field = TextField(self.store, key, notation, name, tip)
        self.form.add(label, field)
        return field

    def _add_source(self) -> None:
        form, store = self.form, self.store
        tip = (
            f"For a contract that names an AQL and a level, take it from {STANDARD}, from which Z1.4 and ISO 2859-1 "
            "descend. Or find the least plan that keeps two risks, or type a plan that you were given."
        )
        form.add("Plan", Choice.of(store, "plan_kind", SOURCES, "Source of the plan", tip))
        self._add("Lot size", "plan_lot_size", LOT_SIZE, "Lot size", "The units in the lot that is sampled.")
        self._add("AQL", "aql", _AQL, "AQL", "As in the contract: the standard's AQL 1 is 1% defective.")
        levels = {level: f"{'Special' if level.startswith('S') else 'General'} {level}" for level in LEVELS}
        tip = "The inspection level. Unless the contract names another, it is General II."
        form.add("Level", Choice.of(store, "plan_level", levels, "Inspection level", tip))
        kinds = {kind: kind.capitalize() for kind in INSPECTIONS}
        tip = (
            "Start with normal inspection. The contract's switching rules say when to change, and are yours to follow."
        )
        form.add("Inspection", Choice.of(store, "plan_inspection", kinds, "Kind of inspection", tip))

    def _add_risks(self) -> None:
        self._add("RQL", "rql", optional(RATE), "RQL", "Also called LTPD. Only a plan from two risks needs it.")
        tip = "The highest producer's risk that you allow. Write 5 or 5%."
        self._add("Risk at AQL", "producer_risk", LEVEL, "Producer's risk", tip)
        tip = "The highest consumer's risk that you allow. Write 10 or 10%."
        self._add("Risk at RQL", "consumer_risk", LEVEL, "Consumer's risk", tip)
        tip = (
            "The process: how the plan treats a stream of lots that are made at some rate of defectives. "
            "This one lot: how it treats a single lot that holds a fixed number of them."
        )
        self.form.add("Risks for", Choice.of(self.store, "risks_for", RISKS_FOR, "Risks for", tip))

    def _add_options(self) -> None:
        options, store = self.options, self.store
        options.add("Show", Choice.of(store, "plan_panes", PANES, "Curves to show", "Which curves are drawn."))
        tip = "Lay the plans for all three kinds of inspection over each other."
        options.add(Flag(store, "shows_inspections", "Normal, tightened and reduced", tip))
        tip = "Add the least plan that allows no defective and protects the consumer as well, with its cost."
        options.add(Flag(store, "shows_zero_plan", "Plan with no defective allowed (c = 0)", tip))

    def inputs(self, settings: AcceptanceSettings) -> frozenset[str]:
        return page.inputs(settings)

    def make_request(self, settings: AcceptanceSettings) -> Request:
        return page.request_for(settings)
