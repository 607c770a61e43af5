"""The Plan tab's controls."""

from binomscope._methods import CATALOGUE
from binomscope_gui.content.page import Request
from binomscope_gui.tabs.plan import demonstration, precision
from binomscope_gui.tabs.plan.settings import PlanSettings
from binomscope_gui.widgets.fields import LEVEL, NUMBER, RATE, Choice, Flag, TextField
from binomscope_gui.widgets.tab_view import Services, TabView

_KINDS = {"demonstration": "Demonstrate a reliability", "precision": "Reach a precision"}


class PlanView(TabView[PlanSettings]):
    title = "Plan"
    section = PlanSettings
    report_title = "Sample size plan"

    def __init__(self, services: Services) -> None:
        super().__init__(services)
        store, add = self.store, self.form.add
        add("Aim", Choice.of(store, "plan_kind", _KINDS, "Aim of the plan", "What the sample has to achieve."))
        add(
            "Reliability",
            TextField(
                store, "reliability", LEVEL, "Reliability", "The share of good units to demonstrate: 95% or 0.95."
            ),
        )
        add(
            "Failures",
            TextField(store, "failures", NUMBER, "Failures allowed", "The test passes with at most this many.", 4),
        )
        methods = {entry.id: entry.name for entry in CATALOGUE}
        add(
            "Method",
            Choice.of(
                store,
                "plan_method",
                methods,
                "Method of the plan",
                "With any method, the plan also satisfies the exact test.",
            ),
        )
        add(
            "Length up to",
            TextField(store, "precision_length", RATE, "Target length", "The whole interval: ±2% is a length of 4%."),
        )
        add("Assumed p", TextField(store, "precision_p", RATE, "Assumed p", "The rate that you expect to find."))
        add("", Flag(store, "precision_worst", "Assume the worst p", "For when you have no idea of the rate."))
        for choice in self.form.findChildren(Choice):
            # The longest entry must not push the fields past the sidebar's edge.
            choice.setMinimumWidth(100)

    def inputs(self, settings: PlanSettings) -> frozenset[str]:
        return (demonstration if settings.plan_kind == "demonstration" else precision).inputs(settings)

    def make_request(self, settings: PlanSettings) -> Request:
        is_demonstration = settings.plan_kind == "demonstration"
        return (
            demonstration.DemonstrationRequest(settings) if is_demonstration else precision.PrecisionRequest(settings)
        )

    def choose(self, row_id: str) -> None:
        self.store.set({"plan_method" if self.settings.plan_kind == "demonstration" else "selected": row_id})
