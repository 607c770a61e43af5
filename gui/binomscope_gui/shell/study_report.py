"""The analyses of a whole study, computed one after another for its report."""

from binomscope import InputError
from binomscope_gui.content.answer import unanswered
from binomscope_gui.content.page import Page
from binomscope_gui.export.exporter import printed_page, reported
from binomscope_gui.export.report import Reported
from binomscope_gui.shell.views import build_view
from binomscope_gui.study.store import State, Store
from binomscope_gui.widgets.tab_view import Services
from binomscope_gui.work.tasks import Steps


def reported_analyses(services: Services, states: list[State], may_compare: bool) -> Steps[list[Reported]]:
    """Each has a view of its own, out of sight, so that the user can go on working."""
    analyses = []
    for store in map(Store, states):
        view = build_view(services, store)
        try:
            view.refresh()
            while view.job.busy:
                yield
            page = printed_page(view)
        except InputError:
            page = Page(unanswered(view.page.answer.sentence))
        finally:
            view.rest()
            view.deleteLater()
        analyses.append(reported(view, page, with_comparison=may_compare and not page.answer.is_verdict))
        yield
    return analyses
