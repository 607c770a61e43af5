"""The controls of Which method?"""

from dataclasses import replace

from binomscope._methods import BY_ID
from binomscope_gui.content.page import Page, Request
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.which_method import page as content
from binomscope_gui.tabs.which_method.figure import with_chosen
from binomscope_gui.tabs.which_method.settings import COVERAGES, AdviceSettings
from binomscope_gui.widgets.fields import LEVEL, NUMBER, Choice, Flag, TextField, button
from binomscope_gui.widgets.sidebar import add_confidence, add_range, add_side, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView

_NEEDS = {True: "guaranteed at every p", False: "right on average"}


class AdviceView(TabView[AdviceSettings]):
    report_title = "Choice of an interval method"

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        add = self.form.add
        self._chosen: tuple[AdviceSettings, str] | None = None
        add("Sample size n", TextField(store, "n", NUMBER, "Sample size n", "The units that you will inspect."))
        add_confidence(self.form)
        add_side(self.form)
        add_range(self.form)
        tip = "A guarantee suits audits and safety. Right on average gives shorter intervals."
        add("Coverage", Choice.of(store, "need_guarantee", _NEEDS, "Coverage must be", tip))
        tip = "The worst coverage that you accept at any p, inside the range or not."
        add("Never under", TextField(store, "lowest_minimum", LEVEL, "Lowest coverage accepted", tip, 6))
        add(
            "",
            Flag(
                store,
                "equal_tails",
                "Equal tails",
                "Needed if you will quote one limit on its own: each may then miss by α/2.",
            ),
        )
        add_unit(self.form)
        tip = "Open a new One sample analysis that answers by the highlighted method."
        self.apply = button("Use this method", tip, self._apply)
        tip = "What the plot's vertical axis shows."
        self.options.add("Plot", Choice.of(store, "plotted_coverage", COVERAGES, "Coverage plotted", tip))
        self.options.add(self.apply)
        self.table.activated.connect(self._apply)

    def inputs(self, settings: AdviceSettings) -> frozenset[str]:
        return content.inputs(settings)

    def make_request(self, settings: AdviceSettings) -> Request:
        return content.AdviceRequest(settings)

    def choose(self, row_id: str) -> None:
        self._chosen = (self._question, row_id)
        self.show_page(self.page)

    @property
    def _question(self) -> AdviceSettings:
        return replace(self.settings, plotted_coverage=AdviceSettings.plotted_coverage)

    @property
    def _choice(self) -> str:
        """The method that the user picked, for as long as the question stays the same; or else the best."""
        if self.page.table is None:
            return ""
        return self._chosen[1] if self._chosen and self._chosen[0] == self._question else self.page.table.selected

    def show_page(self, page: Page) -> None:
        choice = self._choice
        if page.figure and page.table:
            page = replace(page, figure=with_chosen(page.figure, choice), table=replace(page.table, selected=choice))
        super().show_page(page)
        self.apply.setEnabled(bool(choice))
        self.apply.setText(f"Use {BY_ID[choice].name}" if choice else "Use this method")

    def _apply(self) -> None:
        if self._choice:
            self.take(content.method_offer(self.settings, self._choice))
