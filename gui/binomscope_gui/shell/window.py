"""The main window: the sidebar, the tabs, and the wiring between them and the store."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from PySide6.QtCore import QByteArray, QSignalBlocker, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QSessionManager
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QTabWidget, QVBoxLayout, QWidget

from binomscope_gui.plots.theme import apply_theme
from binomscope_gui.shell.banner import Banner
from binomscope_gui.shell.documents import Documents
from binomscope_gui.shell.examples import Example, example_study
from binomscope_gui.shell.recovery import Recovery
from binomscope_gui.shell.sidebar import Sidebar
from binomscope_gui.shell.status import StatusBar
from binomscope_gui.study.preferences import Preferences
from binomscope_gui.study.section import Trait
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.registry import TABS
from binomscope_gui.widgets.dialogs import Dialogs
from binomscope_gui.widgets.tab_view import Services, TabView
from binomscope_gui.work.file_work import FileWork
from binomscope_gui.work.right_of_way import right_of_way
from binomscope_gui.work.runner import Runner

if TYPE_CHECKING:
    from binomscope_gui.tabs.lots.controls.view import LotsView


class MainWindow(QMainWindow):
    copy_requested = Signal()

    def __init__(self, preferences: Preferences, recovery_folder: Path) -> None:
        super().__init__()
        self.preferences = preferences
        apply_theme(preferences.theme)
        self.store = Store(example_study(preferences.settings), preferences.answers, self)
        self.runner = Runner(self)
        self.file_work = FileWork(self.runner, self)
        self.dialogs = Dialogs(self, preferences)
        self.recovery = Recovery(recovery_folder, self.store, self.runner, self)
        self.documents = Documents(
            self, self.store, self.file_work, self.dialogs, preferences, self.recovery, self.tell
        )
        self._services = Services(
            self.store, self.runner, self.file_work, self.documents.may_discard, self.documents.choose_and_open
        )
        self._views: dict[str, TabView[Any]] = {}
        self._may_close = self._closes_when_written = False
        self._given_up: object = None

        self.sidebar, self.tabs, self.banner = Sidebar(self.store), QTabWidget(), Banner()
        self.tabs.setAccessibleName("Tasks")
        self.tabs.tabBar().setAccessibleName("Tasks")
        for tab in TABS.values():
            holder = QWidget()
            QVBoxLayout(holder).setContentsMargins(0, 0, 0, 0)
            self.tabs.addTab(holder, tab.title)
        right = QVBoxLayout()
        right.setContentsMargins(0, 4, 6, 0)
        right.addWidget(self.banner)
        right.addWidget(self.tabs, 1)
        centre = QWidget()
        self.setCentralWidget(centre)
        layout = QHBoxLayout(centre)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(self.sidebar)
        layout.addLayout(right, 1)
        self.status = StatusBar(lambda: self.view.job, self.file_work, self.cancel)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        if not self.restoreGeometry(QByteArray.fromBase64(preferences.geometry.encode(errors="replace"))):
            self.resize(QSize(1280, 720).boundedTo(self.screen().availableSize()))

        self.store.changed.connect(self._sync)
        self.tabs.currentChanged.connect(self._switch_tab)
        self.file_work.failed.connect(self.complain)
        self.recovery.failed.connect(self.complain)
        self.file_work.changed.connect(self._close_if_written)
        self.documents.lots_chosen.connect(self._open_lots)
        self.documents.renamed.connect(self._show_title)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)
        self.view = self._view(self.store.settings["tab"])
        self.sidebar.show_own(self.view.form)
        self._sync()
        self.focus_inputs()

    def _view(self, tab: str) -> TabView[Any]:
        """Tabs are built when first shown, which keeps the start quick."""
        if tab not in self._views:
            view = self._views[tab] = TABS[tab].load_view()(self._services)
            holder = self.tabs.widget(list(TABS).index(tab))
            layout = holder.layout() if holder else None
            assert layout is not None
            layout.addWidget(view)
            view.order_focus(self.tabs.tabBar())
            view.copy_requested.connect(self.copy_requested)
        return self._views[tab]

    @right_of_way()
    def _sync(self) -> None:
        tab, left = self.store.settings["tab"], self.view
        self.view = self._view(tab)
        if left is not self.view:
            left.rest()
            self.sidebar.show_own(self.view.form)
        with QSignalBlocker(self.tabs):
            self.tabs.setCurrentIndex(list(TABS).index(tab))
        self.view.refresh()
        self.sidebar.sync(self.view.inputs(self.view.settings))
        self._show_title()

    def _switch_tab(self, index: int) -> None:
        self.store.set({"tab": list(TABS)[index]})

    def _show_title(self) -> None:
        path = self.documents.path
        self.setWindowTitle(f"{path.name}[*] – Binomscope" if path else "Binomscope[*]")
        self.setWindowModified(self.store.has_unsaved_work)

    def tell(self, news: str) -> None:
        self.status.showMessage(news, 8000)

    def complain(self, problem: str) -> None:
        self._closes_when_written = False
        self.banner.complain(problem)

    def dismiss(self) -> None:
        self.banner.hide()

    def cancel(self) -> None:
        self._closes_when_written = False
        if self.file_work.activity:
            self.file_work.cancel()
            self.tell("Cancelled.")
        self.view.cancel()

    def set_theme(self, theme: str) -> None:
        self.preferences.theme = theme
        apply_theme(theme)
        self.dismiss()
        self._sync()

    def _follow_system_theme(self) -> None:
        self.set_theme(self.preferences.theme)

    def show_example(self, example: Example) -> None:
        self.store.replace(example.applied_to(self.store.settings), example.caption)
        self.view.canvas.reset_zoom()

    def show_lots(self) -> "LotsView":
        self.store.set({"tab": "lots"})
        return cast("LotsView", self.view)

    def _open_lots(self, path: Path) -> None:
        self.dismiss()
        self.show_lots().open_file(path)

    def focus_inputs(self) -> None:
        inputs = self.view.inputs(self.view.settings)
        field = next(field for group in self.sidebar.groups for field in group.fields if field.keys[0] in inputs)
        field.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def focus_search(self) -> None:
        if self.sidebar.methods.isHidden():
            self.store.set({"tab": "compare"})
        self.sidebar.methods.search.setFocus(Qt.FocusReason.ShortcutFocusReason)

    def report_heading(self) -> tuple[str, list[tuple[str, str]]]:
        """The title of the tab's report, and its inputs as the controls show them."""
        keys = self.view.inputs(self.view.settings) - self.store.settings.having(Trait.DISPLAY_ONLY)
        groups = [*self.sidebar.groups, *(group for bar in self.view.bars for group in bar.groups)]
        stated = [
            (field.accessibleName(), field.stated())
            for group in groups
            for field in group.fields
            if field.keys[0] in keys
        ]
        study = [("Study", self.documents.path.name)] if self.documents.path else []
        return self.view.report_title, [pair for pair in [*study, *stated] if pair[1]]

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if len(paths) > 1:
            self.complain("Drop one file at a time.")
        elif paths:
            # Later, so that a question about unsaved lots does not hold up the program that is dragging.
            QTimer.singleShot(0, self, partial(self.documents.open, paths[0]))

    def closeEvent(self, event: QCloseEvent) -> None:
        # A file that the user asked for is finished first; a computation is simply dropped.
        self._closes_when_written = self.file_work.is_running("write")
        if not self._closes_when_written and not self._may_close:
            if self.store.work == self._given_up:
                self._may_close = True
            else:
                self.documents.may_discard_study(self._allow_close)
        event.setAccepted(self._may_close)
        if self._may_close:
            self._save_preferences()
            self.recovery.discard()
            self.view.job.cancel()

    def end_session(self, manager: QSessionManager) -> None:
        """The user is logging off. The system may end the process once this returns, with no close event."""
        self._save_preferences()
        self.documents.finish_writing()
        if not self.store.has_unsaved_work:
            self.recovery.discard()
            return
        # First, because the system does not wait long for an answer.
        self.recovery.write_now()
        if manager.allowsInteraction():
            if self.documents.may_discard_now():
                self._given_up = self.store.work
                self.recovery.discard()
                manager.release()
            else:
                manager.cancel()

    def _save_preferences(self) -> None:
        self.preferences.settings = self.store.study.settings
        self.preferences.geometry = bytes(self.saveGeometry().toBase64().data()).decode()
        self.preferences.save()

    def _allow_close(self) -> None:
        self._may_close = True
        QTimer.singleShot(0, self, self.close)

    def _close_if_written(self) -> None:
        if self._closes_when_written and not self.file_work.is_running("write"):
            self.close()
