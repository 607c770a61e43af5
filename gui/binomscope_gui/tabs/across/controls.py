"""The controls of Across n."""

from binomscope_gui.content.answer import Offer
from binomscope_gui.content.page import Request
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.across import page as content
from binomscope_gui.tabs.across.settings import AcrossSettings
from binomscope_gui.widgets.fields import NUMBER, RATE, Choice, TextField
from binomscope_gui.widgets.method_fields import MethodFields
from binomscope_gui.widgets.plot_options import add_weight, layout_choice
from binomscope_gui.widgets.sidebar import add_confidence, add_range, add_side, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView

_VIEWS = {
    "fixed-p": "Coverage and length at one p",
    "min-mean": "Minimum and mean coverage",
    "error-length": "Coverage error and mean length",
    "heat-map": "Heat map over n and p",
    "groups": "Pires and Amado's three groups",
}


class AcrossView(TabView[AcrossSettings]):
    report_title = "Interval methods across sample sizes"

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        add = self.form.add
        add("", Choice.of(store, "sweep_view", _VIEWS, "View", "What to show for the range of n."))
        add(
            "n from",
            TextField(store, "sweep_from", NUMBER, "First n", "The smallest sample size.", 6),
            "to",
            TextField(store, "sweep_to", NUMBER, "Last n", "The largest sample size.", 7),
        )
        add(
            "In steps of",
            TextField(store, "sweep_step", NUMBER, "Step of n", "Use a larger step for a long range.", 4),
        )
        add(
            "True rate p",
            TextField(store, "sweep_p", RATE, "True rate p", "The true rate at which the methods are judged.", 8),
        )
        self.options.add(layout_choice(store, "sweep_panes", "sweep_multiples", "left pane", "right pane"))
        add_range(self.form)
        add_weight(self.form, store)
        add_confidence(self.form)
        add_side(self.form)
        self.method_fields = MethodFields(self.form)
        add_unit(self.form)
        self.canvas.picked.connect(self._send_size)

    def inputs(self, settings: AcrossSettings) -> frozenset[str]:
        return content.inputs(settings)

    def make_request(self, settings: AcrossSettings) -> Request:
        return content.request(settings)

    def _send_size(self, n: float) -> None:
        settings = self.settings
        if settings.sweep_view == "heat-map":
            keys = ("alpha", "side", "unit", "p_low", "p_high", "selected", "prior_a", "prior_b")
            values = {key: settings[key] for key in keys} | {"n": round(n), "range_kind": "typed"}
            self.take(Offer("", "", values | {"x": min(3, round(n))}, "one-sample", is_example=True))
