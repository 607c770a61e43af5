"""The Which method? tab's controls."""

from binomscope._methods import BY_ID
from binomscope_gui.content.page import Page, Request
from binomscope_gui.tabs.advice import page as content
from binomscope_gui.tabs.advice.settings import AdviceSettings
from binomscope_gui.widgets.fields import LEVEL, Choice, Flag, TextField, button
from binomscope_gui.widgets.tab_view import Services, TabView

_NEEDS = {True: "guaranteed at every p", False: "right on average"}


class AdviceView(TabView[AdviceSettings]):
    title = "Which method?"
    section = AdviceSettings
    report_title = "Choice of an interval method"

    def __init__(self, services: Services) -> None:
        super().__init__(services)
        store, add = self.store, self.options.add
        self._choice = ""
        tip = "A guarantee suits audits and safety. Right on average gives shorter intervals."
        add("Coverage must be", Choice.of(store, "need_guarantee", _NEEDS, "Coverage must be", tip))
        tip = "The worst coverage that you accept at any p, inside the range or not."
        add("and never under", TextField(store, "lowest_minimum", LEVEL, "Lowest coverage accepted", tip, 6))
        add(
            Flag(
                store,
                "equal_tails",
                "Equal tails",
                "Needed if you will quote one limit on its own: each may then miss by α/2.",
            )
        )
        self.apply = button(
            "Use this method", "Make the highlighted method the selected one, and open Compare.", self._apply
        )
        add(self.apply)
        self.table.activated.connect(self._apply)

    def inputs(self, settings: AdviceSettings) -> frozenset[str]:
        return content.inputs(settings)

    def make_request(self, settings: AdviceSettings) -> Request:
        return content.AdviceRequest(settings)

    def choose(self, row_id: str) -> None:
        self._choice = row_id
        self.apply.setEnabled(bool(row_id))
        self.apply.setText(f"Use {BY_ID[row_id].name}" if row_id else "Use this method")

    def show_page(self, page: Page) -> None:
        super().show_page(page)
        self.choose(page.table.selected if page.table else "")

    def _apply(self) -> None:
        if self._choice:
            self.store.set({"selected": self._choice, "tab": "compare"})
