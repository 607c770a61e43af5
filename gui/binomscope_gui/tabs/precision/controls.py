"""The controls of a precision plan."""

from binomscope_gui.content.page import Request
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.precision import page
from binomscope_gui.tabs.precision.settings import PrecisionSettings
from binomscope_gui.widgets.fields import RATE, Flag, TextField
from binomscope_gui.widgets.method_fields import MethodFields
from binomscope_gui.widgets.sidebar import add_confidence, add_side, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView


class PrecisionView(TabView[PrecisionSettings]):
    report_title = "Precision plan"

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        form = self.form
        tip = "The whole interval: ±2% is a length of 4%."
        form.add("Length up to", TextField(store, "precision_length", RATE, "Target length", tip))
        form.add("Assumed p", TextField(store, "precision_p", RATE, "Assumed p", "The rate that you expect to find."))
        form.add("", Flag(store, "precision_worst", "Assume the worst p", "For when you have no idea of the rate."))
        add_confidence(form)
        add_side(form)
        self.method_fields = MethodFields(form)
        add_unit(form)

    def inputs(self, settings: PrecisionSettings) -> frozenset[str]:
        return page.inputs(settings)

    def make_request(self, settings: PrecisionSettings) -> Request:
        return page.PrecisionRequest(settings)
