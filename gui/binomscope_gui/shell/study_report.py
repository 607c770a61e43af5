"""The analyses of a whole study, computed one after another for its report."""

from binomscope import InputError
from binomscope_gui.content.answer import unanswered
from binomscope_gui.content.page import Page
from binomscope_gui.export.exporter import report_part
from binomscope_gui.export.report import Part
from binomscope_gui.shell.views import build_view
from binomscope_gui.study.store import State, Store
from binomscope_gui.widgets.tab_view import Services
from binomscope_gui.work.tasks import Steps


def study_parts(services: Services, states: list[State]) -> Steps[list[Part]]:
    """Each has a view of its own, out of sight, so that the user can go on working."""
    parts = []
    for store in map(Store, states):
        view = build_view(services, store)
        try:
            view.refresh()
            while view.job.busy:
                yield
            parts.append(report_part(view))
        except InputError:
            page = Page(unanswered(view.page.answer.sentence))
            parts.append(Part(store.title, view.report_title, view.stated_inputs(), store.analysis.details, page))
        finally:
            view.rest()
            view.deleteLater()
        yield
    return parts
