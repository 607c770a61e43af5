"""Opening and saving studies, and guarding unsaved work."""

import datetime
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEventLoop, QObject, Signal

from binomscope_gui.shell.analyses import Analyses
from binomscope_gui.shell.recovery import Recovery
from binomscope_gui.study.analysis import Study
from binomscope_gui.study.preferences import Preferences
from binomscope_gui.study.study_file import STUDY_SUFFIX, load_study, save_study
from binomscope_gui.tabs.registry import SETTINGS
from binomscope_gui.widgets.dialogs import Button, Dialogs
from binomscope_gui.work.file_work import FileWork

_LOT_FILES = "*.csv *.tsv *.txt *.dat *.prn *.xlsx *.xlsm *.xlsb *.xls *.ods *.htm *.html"
_FILTERS = f"Studies and lots (*{STUDY_SUFFIX} *.json {_LOT_FILES});;All files (*)"


class Documents(QObject):
    lots_chosen = Signal(Path)
    renamed = Signal()

    def __init__(
        self,
        parent: QObject,
        analyses: Analyses,
        file_work: FileWork,
        dialogs: Dialogs,
        preferences: Preferences,
        recovery: Recovery,
        tell: Callable[[str], None],
    ) -> None:
        super().__init__(parent)
        self._analyses, self._workspace = analyses, analyses.workspace
        self._file_work, self._dialogs = file_work, dialogs
        self._preferences, self._recovery, self._tell = preferences, recovery, tell
        self.path: Path | None = None

    def may_discard(self, then: Callable[[], None]) -> None:
        """Call `then` at once, after a save, or never, as the user decides about unsaved work."""
        if not self._workspace.has_unsaved_work:
            then()
            return
        buttons = Button.Save | Button.Discard | Button.Cancel
        answer = self._dialogs.ask("The study has changes that are not saved. Save it first?", buttons)
        if answer == Button.Save:
            self.save(then=then)
        elif answer == Button.Discard:
            then()

    def may_discard_now(self) -> bool:
        """As `may_discard`, but it waits for any save to end."""
        agreed: list[bool] = []
        self.may_discard(partial(agreed.append, True))
        self.finish_writing()
        return bool(agreed)

    def finish_writing(self) -> None:
        loop = QEventLoop()
        self._file_work.changed.connect(loop.quit)
        while self._file_work.is_running("write"):
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)

    def offer_recovery(self, then: Callable[[], None]) -> None:
        """Offer what a crash left behind. Unless the user takes it, call `then`."""
        for orphan in self._recovery.orphans():
            with suppress(OSError):
                when = datetime.datetime.fromtimestamp(orphan.stat().st_mtime).strftime("%Y-%m-%d at %H:%M")
                answer = self._dialogs.ask(
                    f"Binomscope was ended with unsaved work, and kept a copy on {when}. Open it?\n\n"
                    "Cancel keeps the copy for the next start.",
                    Button.Open | Button.Discard | Button.Cancel,
                )
                if answer == Button.Open:
                    load = partial(load_study, orphan, SETTINGS)
                    self._file_work.start("read", "Recovering…", load, partial(self._recover, orphan))
                    return
                if answer == Button.Discard:
                    orphan.unlink()
        then()

    def _recover(self, orphan: Path, study: Study) -> None:
        def adopt() -> None:
            self._adopt(None, study)
            self._recovery.take_over(orphan)
            self._tell("Recovered. Save it as a study to keep it.")

        self.may_discard(adopt)

    def new(self) -> None:
        def start() -> None:
            self._file_work.cancel("read")
            self._workspace.start_with(self._analyses.first())
            self._rename(None)

        self.may_discard(start)

    def choose_and_open(self) -> None:
        if path := self._dialogs.open_path("Open a study or a table of lots", _FILTERS):
            self.open(path)

    def open(self, path: Path) -> None:
        if path.suffix.lower() in (STUDY_SUFFIX, ".json"):
            # Asked only once the file has proved good, so that a damaged one costs nothing.
            self._file_work.start(
                "read",
                "Opening…",
                partial(load_study, path, SETTINGS),
                lambda study: self.may_discard(partial(self._adopt, path, study)),
            )
        else:
            self._open_lots(path)

    def save(self, *, choose_name: bool = False, then: Callable[[], None] | None = None) -> None:
        study, work = self._workspace.study, self._workspace.work
        had_problems = any(store.problems for store in self._workspace.stores)
        path = self.path
        if choose_name or path is None:
            path = self._dialogs.save_path(
                "Save study", path.name if path else f"study{STUDY_SUFFIX}", "Binomscope study"
            )
        if path is None:
            return

        def saved(_: None) -> None:
            self._workspace.mark_saved(work)
            self._rename(path)
            self._tell(f"Saved {path}")
            if had_problems:
                self._file_work.failed.emit("The study was saved, with the last good value of each marked field.")
            if then:
                self.may_discard(then)

        self._file_work.start("write", "Saving…", partial(save_study, path, study), saved)

    def _open_lots(self, path: Path) -> None:
        if path.is_file():
            self._preferences.remember(path)
        self.lots_chosen.emit(path)

    def _adopt(self, path: Path | None, study: Study) -> None:
        self._file_work.cancel("read")
        self._workspace.open(study, is_saved=path is not None)
        self._rename(path)

    def _rename(self, path: Path | None) -> None:
        self.path = path
        if path:
            self._preferences.remember(path)
        self.renamed.emit()
