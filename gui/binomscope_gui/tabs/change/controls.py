"""The controls of a plan to detect a change."""

from binomscope_gui.content.page import Request
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.change import page
from binomscope_gui.tabs.change.settings import ChangeSettings
from binomscope_gui.widgets.fields import LEVEL, RATE, Choice, TextField
from binomscope_gui.widgets.sidebar import add_confidence, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView

_QUESTIONS = {"two-sided": "A change either way", "upper": "Only this direction"}


class ChangeView(TabView[ChangeSettings]):
    report_title = "Plan to detect a change"

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        for label, key, notation, tip in (
            (
                "Rate before",
                "power_from",
                RATE,
                "The defect rate that you expect before the change, or from the first supplier.",
            ),
            ("Rate after", "power_to", RATE, "The rate after the smallest change that you must not miss."),
            ("Power", "power_goal", LEVEL, "How sure you want to be of detecting that change. Write 80 or 80%."),
        ):
            self.form.add(label, TextField(store, key, notation, label, tip))
        add_confidence(self.form)
        tip = "Looking in one direction needs fewer units, but can never show a change the other way."
        self.form.add("Look for", Choice.of(store, "side", _QUESTIONS, "Look for", tip))
        add_unit(self.form)

    def inputs(self, settings: ChangeSettings) -> frozenset[str]:
        return page.inputs(settings)

    def make_request(self, settings: ChangeSettings) -> Request:
        return page.PowerRequest(settings)
