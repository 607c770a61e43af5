"""The controls of a precision plan."""

from typing import Any

from binomscope._wording import SIDE_NAMES
from binomscope_gui.content.page import Request
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.precision import page
from binomscope_gui.tabs.precision.settings import PrecisionSettings
from binomscope_gui.widgets.fields import RATE, Choice, Flag, Notation, TextField
from binomscope_gui.widgets.method_fields import MethodFields
from binomscope_gui.widgets.sidebar import add_confidence, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView

_MARGIN = Notation(
    lambda text, settings: RATE.parse(text.strip().lstrip("±"), settings) * settings["ends"],
    lambda length, settings: RATE.show(length / settings["ends"], settings),
)


class _SideChoice(Choice):
    """It keeps the margin that was typed, which a change of side would otherwise halve or double."""

    def __init__(self, store: Store) -> None:
        entries = {name: {"side": side} for side, name in SIDE_NAMES.items()}
        super().__init__(store, entries, "Side", "An upper bound says “at most”, and a lower bound “at least”.")

    def _take(self, index: int) -> None:
        before, values = self._store.settings, dict[str, Any](self._values[index])
        length = before["precision_length"] / before["ends"] * before.changed(values)["ends"]
        # Setting the length would end an example, and hide a fault in its field.
        if not self._store.analysis.is_example and not self._store.problems and 1e-15 <= length < 0.999:
            values["precision_length"] = length
        self._store.set(values, self)


class PrecisionView(TabView[PrecisionSettings]):
    report_title = "Precision plan"

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        form = self.form
        tip = "How far a limit may lie from the rate seen, on average: 2% turns 5% into about 3% to 7%."
        form.add("Margin of error", TextField(store, "precision_length", _MARGIN, "Margin of error", tip))
        length = TextField(store, "precision_length", RATE, "Target length", "The whole interval: twice the margin.")
        self._length_row = (form.add("or full length", length), form.groups[-1])
        tip = "The rate of defectives that you expect to find."
        form.add("Expected rate", TextField(store, "precision_p", RATE, "Expected rate", tip))
        form.add(
            "",
            Flag(
                store,
                "precision_worst",
                "Assume the worst rate",
                "For when you have no idea of it: plan for the rate that needs most units.",
            ),
        )
        add_confidence(form)
        form.add("Side", _SideChoice(store))
        self.method_fields = MethodFields(form)
        add_unit(form)

    def refresh(self) -> None:
        super().refresh()
        for widget in self._length_row:  # A bound has no length beyond its margin.
            widget.setVisible(self.settings.ends == 2)

    def stated_inputs(self) -> list[tuple[str, str]]:
        return [own for own in super().stated_inputs() if own[0] != "Target length"]

    def inputs(self, settings: PrecisionSettings) -> frozenset[str]:
        return page.inputs(settings)

    def make_request(self, settings: PrecisionSettings) -> Request:
        return page.PrecisionRequest(settings)
