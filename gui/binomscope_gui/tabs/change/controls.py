"""The controls of a plan to detect a change."""

from binomscope_gui.content.page import Request
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.change import page
from binomscope_gui.tabs.change.settings import ChangeSettings
from binomscope_gui.widgets.fields import LEVEL, RATE, TextField
from binomscope_gui.widgets.sidebar import add_confidence, add_side, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView


class ChangeView(TabView[ChangeSettings]):
    report_title = "Plan to detect a change"

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        for label, key, notation, tip in (
            ("Rate before", "power_from", RATE, "The rate that you expect in the first sample."),
            ("Rate after", "power_to", RATE, "The nearest other rate that must be detected."),
            ("Power", "power_goal", LEVEL, "The chance of detecting that change. Write 80 or 80%."),
        ):
            self.form.add(label, TextField(store, key, notation, label, tip))
        add_confidence(self.form)
        add_side(self.form)
        add_unit(self.form)

    def inputs(self, settings: ChangeSettings) -> frozenset[str]:
        return page.inputs(settings)

    def make_request(self, settings: ChangeSettings) -> Request:
        return page.PowerRequest(settings)
