"""What One sample computes, and the page that it makes of it."""

from collections.abc import Callable

from binomscope._checks import Pair
from binomscope._comparison import Profile, profile
from binomscope._evaluation import Viewport
from binomscope_gui.content import panes
from binomscope_gui.content.figure import Axis
from binomscope_gui.content.page import Page, Request, source_of
from binomscope_gui.study.common import (
    LEVEL_INPUTS,
    RANGE_INPUTS,
    WEIGHT_INPUTS,
    method_inputs,
    prior_inputs,
    selected_inputs,
    spec_inputs,
)
from binomscope_gui.tabs.one_sample.answer import answer_of
from binomscope_gui.tabs.one_sample.figure import Drawing, p_axis
from binomscope_gui.tabs.one_sample.outcome import MethodWork, range_cost
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings
from binomscope_gui.tabs.one_sample.table import comparison_sheets, comparison_table
from binomscope_gui.work.tasks import Results, Task

_DISPLAY_INPUTS = frozenset(
    {"log_p", "panes", "multiples", "coverage_view", "length_reference", "closeness_reference", "columns"}
)


def inputs(settings: OneSampleSettings) -> frozenset[str]:
    always = LEVEL_INPUTS | spec_inputs(settings) | {"x", "n", "unit", "every_x", "lot_size"}
    typed = RANGE_INPUTS if settings.range_kind == "typed" else frozenset()
    if settings.lot_size:
        always |= {"lot_method"} if settings.side == "two-sided" else set()
        panes_inputs = typed | prior_inputs(*settings.methods) | {"methods", "range_kind", "panes", "multiples"}
        return always if settings.every_x else always | panes_inputs
    if settings.every_x:
        return always | selected_inputs(settings)
    methods = method_inputs(settings) | prior_inputs(settings.length_reference, settings.closeness_reference)
    return always | typed | methods | WEIGHT_INPUTS | _DISPLAY_INPUTS | {"range_kind"}


class OneSampleRequest(Request):
    def __init__(self, settings: OneSampleSettings, span_of: Callable[[Axis], Pair], before: Request | None) -> None:
        self._settings, n = settings, settings.n
        view = Viewport(span_of(p_axis(settings)), settings.log_p, 100 if settings.multiples else 250)
        self._work = {method: MethodWork(settings, method) for method in settings.compared}
        self._profiles: dict[str, Task] = {}
        self.tasks = []
        for method in dict.fromkeys(filter(None, [settings.selected, *settings.compared, settings.length_reference])):
            procedure = settings.procedure(method)
            cost = range_cost(procedure, n, view.span)
            self._profiles[method] = Task(profile, (procedure, n, view, settings.coverage_view), cost)
            self.tasks += self._work[method].tasks.values() if method in self._work else ()
            self.tasks.append(self._profiles[method])
        # After a zoom the curves on screen are still right, and stay until finer ones arrive.
        self._drawn: dict[str, Profile] = {}
        if isinstance(before, OneSampleRequest) and before._settings == settings:
            self._drawn = before._drawn

    def page(self, results: Results) -> Page:
        settings = self._settings
        outcomes = {method: work.outcome(results) for method, work in self._work.items()}
        self._drawn |= {method: found for method, task in self._profiles.items() if (found := results.get(task))}
        blamed = [settings.selected, settings.length_reference or settings.selected]
        errors = [results.error(self._profiles[method]) for method in blamed]
        figure = Drawing(settings, outcomes, self._drawn).figure(errors)
        listed = list(outcomes.values())
        return Page(
            answer_of(settings, outcomes[settings.selected]),
            figure,
            comparison_table(settings, listed),
            [*comparison_sheets(settings, listed), panes.figure_sheet(figure)],
            [source_of(outcome.procedure) for outcome in listed],
        )
