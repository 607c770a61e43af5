"""The main window: the tabs, the analysis in view, and the wiring between them and the open study."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QSessionManager
from PySide6.QtWidgets import QMainWindow, QVBoxLayout, QWidget

from binomscope import InputError
from binomscope_gui.plots.theme import apply_theme, on_system_change
from binomscope_gui.shell.analyses import Analyses
from binomscope_gui.shell.banner import Banner
from binomscope_gui.shell.documents import Documents
from binomscope_gui.shell.frame import USUAL_SIZE, Frame
from binomscope_gui.shell.recovery import Recovery
from binomscope_gui.shell.status import StatusBar
from binomscope_gui.shell.tab_strip import TabStrip
from binomscope_gui.shell.views import Views
from binomscope_gui.study.preferences import Preferences
from binomscope_gui.study.store import Store
from binomscope_gui.study.study_file import STUDY_SUFFIX
from binomscope_gui.tabs.registry import SETTINGS
from binomscope_gui.widgets.dialogs import Dialogs
from binomscope_gui.widgets.tab_view import Services, TabView
from binomscope_gui.work.file_work import FileWork
from binomscope_gui.work.right_of_way import right_of_way
from binomscope_gui.work.runner import Runner


class MainWindow(QMainWindow):
    def __init__(self, preferences: Preferences, recovery_folder: Path, frame: Frame | None) -> None:
        super().__init__()
        self.preferences = preferences
        apply_theme(preferences.theme)
        self.analyses = Analyses(self, preferences, lambda: self.view.focus_inputs())
        workspace = self.workspace = self.analyses.workspace
        if inputs := preferences.last_inputs(SETTINGS):
            workspace.open(inputs, is_saved=False)
        self.runner = Runner(self)
        self.file_work = FileWork(self.runner, self)
        self.dialogs = Dialogs(self, preferences)
        self.recovery = Recovery(recovery_folder, workspace, self.runner, self)
        self.documents = Documents(
            self, self.analyses, self.file_work, self.dialogs, preferences, self.recovery, self.tell
        )
        self.services = Services(
            self.runner,
            self.file_work,
            preferences,
            lambda offer: self.run(partial(self.analyses.send, offer)),
            self.analyses.close,
            self.documents.choose_and_open,
            partial(self.run, self.paste_lots),
        )
        self._may_close = self._closes_when_written = False
        self._given_up: object = None

        self.tabs = TabStrip(workspace, partial(self.run, self.analyses.choose_new), self.close_analysis)
        self.banner, self.views, centre = Banner(), Views(workspace, self.services), QWidget()
        self.setCentralWidget(centre)
        layout = QVBoxLayout(centre)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.banner)
        layout.addWidget(self.tabs)
        layout.addWidget(self.views, 1)
        self.status = StatusBar(lambda: self.view.job, self.file_work, self.cancel)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        if frame:
            frame.hold(self)
        else:
            self.resize(USUAL_SIZE)

        workspace.changed.connect(self._sync)
        self.tabs.rename_requested.connect(self.analyses.rename)
        self.file_work.failed.connect(self.complain)
        self.recovery.failed.connect(self.complain)
        self.file_work.changed.connect(self._close_if_written)
        self.documents.lots_chosen.connect(self._open_lots)
        self.documents.renamed.connect(self._show_title)
        on_system_change(self._follow_system_theme)
        self._sync()
        self.view.focus_inputs()

    @property
    def view(self) -> TabView[Any]:
        return self.views.current

    @right_of_way()
    def _sync(self) -> None:
        self.views.sync()
        self.tabs.sync()
        self._show_title()

    def _show_title(self) -> None:
        path = self.documents.path
        self.window().setWindowTitle(f"{path.name}[*] – Binomscope" if path else "Binomscope[*]")
        self.window().setWindowModified(self.workspace.has_unsaved_work)

    def run(self, command: Callable[[], object]) -> None:
        """Carry out what the user asked for, or say why not."""
        self.banner.hide()
        self._finish_typing()
        try:
            command()
        except InputError as error:
            self.complain(str(error))

    def close_analysis(self, store: Store) -> None:
        self.run(partial(self.analyses.close, store))
        self.tell(f"Closed “{store.title}”. Edit > Undo brings it back.")

    def _finish_typing(self) -> None:
        """A cell's text is taken only when its editor loses the focus, which a key for a menu does not take."""
        table = self.view.table
        if table.state() == table.State.EditingState:
            table.setFocus()

    def tell(self, news: str) -> None:
        self.status.showMessage(news, 8000)

    def point_to_last_study(self) -> None:
        """A clean start must not look like lost work."""
        if studies := [path for path in map(Path, self.preferences.recent) if path.suffix.lower() == STUDY_SUFFIX]:
            self.status.showMessage(f"Your last study, “{studies[0].stem}”, is under File > Open recent.")

    def complain(self, problem: str) -> None:
        self._closes_when_written = False
        self.banner.complain(problem)

    def cancel(self) -> None:
        self._closes_when_written = False
        if self.file_work.activity:
            self.file_work.cancel()
            self.tell("Cancelled.")
        self.view.cancel()

    def set_theme(self, theme: str) -> None:
        self.preferences.theme = theme
        apply_theme(theme)
        self.banner.hide()
        self._sync()

    def _follow_system_theme(self) -> None:
        self.set_theme(self.preferences.theme)

    # The reader of tables is large, so it is imported with the first table.
    def _open_lots(self, path: Path) -> None:
        from binomscope_gui.shell.tables import open_table

        self.run(partial(open_table, self, path))

    def paste_lots(self) -> None:
        from binomscope_gui.shell.tables import paste_table

        paste_table(self)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if len(paths) > 1:
            self.complain("Drop one file at a time.")
        elif paths:
            # Later, so that a question about unsaved work does not hold up the program that is dragging.
            QTimer.singleShot(0, self, partial(self.documents.open, paths[0]))

    def quit(self) -> None:
        self.window().close()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._finish_typing()
        # A file that the user asked for is finished first; a computation is simply dropped.
        self._closes_when_written = self.file_work.is_running("write")
        if not self._closes_when_written and not self._may_close:
            if self.workspace.work == self._given_up:
                self._may_close = True
            else:
                self.documents.may_discard(self._allow_close)
        event.setAccepted(self._may_close)
        if self._may_close:
            self._save_preferences()
            self.recovery.discard()
            self.view.job.cancel()

    def keep_work(self) -> None:
        """For when the process may end at any moment, with no close event."""
        self._save_preferences()
        self.documents.finish_writing()
        if self.workspace.has_unsaved_work:
            self.recovery.write_now()
        else:
            self.recovery.discard()

    def end_session(self, manager: QSessionManager) -> None:
        """The user is logging off."""
        # First, because the system does not wait long for an answer.
        self.keep_work()
        if self.workspace.has_unsaved_work and manager.allowsInteraction():
            if self.documents.may_discard_now():
                self._given_up = self.workspace.work
                self.recovery.discard()
                manager.release()
            else:
                manager.cancel()

    def _save_preferences(self) -> None:
        self.preferences.geometry = bytes(self.window().saveGeometry().toBase64().data()).decode()
        self.preferences.save()

    def _allow_close(self) -> None:
        self._may_close = True
        QTimer.singleShot(0, self, self.quit)

    def _close_if_written(self) -> None:
        if self._closes_when_written and not self.file_work.is_running("write"):
            self.quit()
