"""The views of the analyses. Each is built when it is first shown, and only the one in view computes."""

from itertools import pairwise
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QStackedWidget

from binomscope_gui.study.store import Store
from binomscope_gui.study.workspace import Workspace
from binomscope_gui.tabs.registry import KINDS
from binomscope_gui.widgets.tab_view import Services, TabView

# So many keep their results while out of view. Those of a large table take hundreds of MB.
_MOST_KEEPING = 6


def build_view(services: Services, store: Store) -> TabView[Any]:
    return KINDS[store.settings.kind].load_view()(services, store)


class Views(QStackedWidget):
    copy_requested = Signal()
    report_requested = Signal()

    def __init__(self, workspace: Workspace, services: Services) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self._workspace, self._services = workspace, services
        self._views: dict[Store, TabView[Any]] = {}
        """The one that was shown last comes last."""

    @property
    def current(self) -> TabView[Any]:
        return next(reversed(self._views.values()))

    def sync(self) -> None:
        store = self._workspace.current
        if self._views and self.current.store is store:
            self.current.refresh()
        else:
            self._switch_to(store)
        closed = [self._views.pop(store) for store in self._views.keys() - set(self._workspace.stores)]
        for view in closed:
            view.rest()
            self.removeWidget(view)
        # One to a turn of the event loop: a whole study's would stall the window.
        for view, following in pairwise(closed):
            view.destroyed.connect(following.deleteLater)
        if closed:
            closed[0].deleteLater()

    def _switch_to(self, store: Store) -> None:
        if self._views:
            self.current.rest()
        view = self._views[store] = self._views.pop(store) if store in self._views else self._build(store)
        view.refresh()
        self.setCurrentWidget(view)
        for earlier in list(self._views.values())[:-_MOST_KEEPING]:
            if earlier.request:
                earlier.release()

    def _build(self, store: Store) -> TabView[Any]:
        view = build_view(self._services, store)
        view.panel.copy_requested.connect(self.copy_requested)
        view.panel.report_requested.connect(self.report_requested)
        self.addWidget(view)
        return view
