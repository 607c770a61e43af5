"""The controls of Defects per unit."""

from binomscope._poisson import POISSON_METHODS
from binomscope_gui.content.page import Request
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.defects_per_unit import page as content
from binomscope_gui.tabs.defects_per_unit.settings import MEAN_RANGES, DefectRateSettings
from binomscope_gui.widgets.fields import NUMBER, WORDS, Choice, Flag, TextField, button
from binomscope_gui.widgets.sidebar import add_confidence, add_side
from binomscope_gui.widgets.tab_view import Services, TabView


class DefectRateView(TabView[DefectRateSettings]):
    report_title = "Confidence interval for a defect rate"

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        add = self.form.add
        add(
            "Defects found",
            TextField(store, "events", NUMBER, "Defects found", "The number of defects or events counted."),
        )
        tip = "The exposure: how much was inspected, as an area, a length, a time or a number of units."
        add(
            "Inspected",
            TextField(store, "exposure", NUMBER, "Exposure", tip),
            TextField(store, "exposure_unit", WORDS, "Unit of exposure", "What the rate is per: m², hour, board."),
        )
        add_confidence(self.form)
        add_side(self.form)
        methods = {method: entry.name for method, entry in POISSON_METHODS.items()}
        add(
            "Method",
            Choice.of(
                store, "poisson_method", methods, "Poisson method", "Garwood's is exact: its coverage is guaranteed."
            ),
        )
        tip = "The true mean counts that the plots and the lowest coverage cover. They do not change the interval."
        add("Plot counts", Choice.of(store, "mean_range", MEAN_RANGES, "Mean counts judged", tip))
        add(
            "Mean up to",
            TextField(store, "mean_to", NUMBER, "Largest mean count", "The end of the plots' axis."),
        )
        tip = "Show every method's interval and curves. The answer stays the same."
        self.options.add(Flag(store, "compare_methods", "Compare methods", tip))
        self.options.add(button("Reset zoom", "Show the whole range (Ctrl+0).", self.canvas.reset_zoom))

    @property
    def method_key(self) -> str:
        return "poisson_method"

    def inputs(self, settings: DefectRateSettings) -> frozenset[str]:
        return content.inputs(settings)

    def make_request(self, settings: DefectRateSettings) -> Request:
        return content.DefectRateRequest(settings, self.canvas.span_of)
