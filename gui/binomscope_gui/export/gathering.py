"""From the view of an analysis to what is printed of it."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from binomscope import InputError
from binomscope_gui.content.answer import unanswered
from binomscope_gui.content.figure import Figure
from binomscope_gui.content.page import Page
from binomscope_gui.export.report import Reported
from binomscope_gui.study.store import State, Store
from binomscope_gui.widgets.tab_view import TabView
from binomscope_gui.work.tasks import Steps

ViewMaker = Callable[[Store], TabView[Any]]
# The settings that bring in other methods than the answer's, each with the value that leaves them out.
_NO_COMPARISON = {"methods": (), "compare_methods": False, "length_reference": "", "closeness_reference": ""}


def printed_figure(view: TabView[Any]) -> Figure | None:
    """The page's figure, zoomed as it is on screen."""
    page = view.finished_page()
    figure = page.printed_figure or page.figure
    return figure and replace(figure, x=replace(figure.x, span=view.canvas.span_of(figure.x)))


def without_comparison(view: TabView[Any]) -> dict[str, Any]:
    """The changes that leave only the answer's method. Empty if there is no other."""
    settings, inputs = view.settings, view.inputs(view.settings)
    return {key: value for key, value in _NO_COMPARISON.items() if key in inputs and settings[key] != value}


def as_shown(view: TabView[Any]) -> Reported:
    """Raises InputError unless the view has a finished result."""
    return _reported(view, replace(view.finished_page(), figure=printed_figure(view)))


def _reported(view: TabView[Any], page: Page) -> Reported:
    return Reported(view.store.title, view.report_title, view.stated_inputs(), view.store.analysis.details, page)


def out_of_sight(make_view: ViewMaker, states: Iterable[State], *, may_compare: bool) -> Steps[list[Reported]]:
    """Each is computed in a view of its own, so that the user can go on working. A verdict keeps no comparison."""
    analyses = []
    for store in map(Store, states):
        view = make_view(store)
        try:
            if may_compare:
                yield from _computed(view)
            if not may_compare or view.page.answer.is_verdict:
                store.set(without_comparison(view))
                yield from _computed(view)
            analyses.append(as_shown(view))
        except InputError:
            analyses.append(_reported(view, Page(unanswered(view.page.answer.sentence))))
        finally:
            view.rest()
            view.deleteLater()
        yield
    return analyses


def _computed(view: TabView[Any]) -> Steps[None]:
    view.refresh()
    while view.job.busy:
        yield
