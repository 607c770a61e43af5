"""A copy of unsaved work, kept while the program runs and offered after a crash."""

import os
import threading
import time
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from binomscope import InputError
from binomscope._work import checkpoint
from binomscope_gui.study.analysis import Study
from binomscope_gui.study.study_file import STUDY_SUFFIX, save_study
from binomscope_gui.study.workspace import Workspace
from binomscope_gui.work.runner import Runner, Ticket
from binomscope_gui.work.tasks import Task

_DELAY_MS = 1500
# A million lots take seconds to write, so their copy is renewed less often: about every half minute.
_LOTS_TO_A_MS = 30
# Its owner writes a lock within moments of making it.
_EMPTY_LOCK_SECONDS = 10


def _lock_for(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    # A lock lapses only when its process has ended, however old it is.
    lock.setStaleLockTime(0)
    return lock


def _is_abandoned(copy: Path) -> bool:
    lock, lock_path = _lock_for(copy), copy.with_suffix(".lock")
    if lock.tryLock(0):
        lock.unlock()
        return True
    # A power cut can leave a lock that names no process, and Qt would wait for it for ever.
    names_no_process = not lock_path.read_bytes()[:1].isdigit()
    if names_no_process and time.time() - lock_path.stat().st_mtime > _EMPTY_LOCK_SECONDS:
        lock_path.unlink()
        return True
    return False


class Recovery(QObject):
    """Each running window has its own copy, and a lock beside it that tells the others that it is no orphan."""

    failed = Signal(str)

    def __init__(self, folder: Path, workspace: Workspace, runner: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._runner = workspace, runner
        self.path = folder / f"{os.urandom(6).hex()}{STUDY_SUFFIX}"
        self._lock = _lock_for(self.path)
        self._ticket: Ticket | None = None
        self._writing = threading.Lock()
        self._has_failed = False
        self._copied: object = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._update)
        workspace.changed.connect(self._schedule)
        self._schedule()

    def orphans(self) -> list[Path]:
        """The copies of programs that no longer run, the latest first."""
        found = []
        for copy in self.path.parent.glob(f"*{STUDY_SUFFIX}"):
            with suppress(OSError):
                if copy != self.path and _is_abandoned(copy):
                    found.append((copy.stat().st_mtime, copy))
        return [copy for _, copy in sorted(found, reverse=True)]

    def take_over(self, orphan: Path) -> None:
        """Make it this window's own copy, so that there is no moment without one."""
        with suppress(OSError):
            self._claim()
            orphan.replace(self.path)

    def write_now(self) -> None:
        """For when the process may end at any moment."""
        self._stop()
        self._claim()
        with suppress(InputError):
            self._write(self._workspace.study)

    def discard(self) -> None:
        self._stop()
        if self._lock.isLocked():
            with self._writing, suppress(OSError):
                self.path.unlink(missing_ok=True)
            self._lock.unlock()

    def _stop(self) -> None:
        self._timer.stop()
        self._copied = None
        if self._ticket:
            self._ticket.cancelled, self._ticket = True, None

    def _schedule(self) -> None:
        # Not restarted, so that steady typing does not put the copy off for ever.
        if (self._workspace.has_unsaved_work or self._lock.isLocked()) and not self._timer.isActive():
            rows = sum(len(store.lots) for store in self._workspace.stores) if self._copied else 0
            self._timer.start(_DELAY_MS + rows // _LOTS_TO_A_MS)

    def _update(self) -> None:
        if not self._workspace.has_unsaved_work:
            self.discard()
        elif self._ticket:
            self._timer.start()
        elif self._workspace.work != self._copied:
            self._copied = self._workspace.work
            task = Task(self._write, (self._workspace.study,), cached=False)
            self._ticket = Ticket(task, self._written, can_wait=True)
            self._claim()
            self._runner.submit(self._ticket, "write")

    def _claim(self) -> None:
        with suppress(OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)

    def _write(self, study: Study) -> None:
        """Any thread may call."""
        with self._writing:
            checkpoint()
            save_study(self.path, study)

    def _written(self, ticket: Ticket) -> None:
        self._ticket = None
        if ticket.error and not self._has_failed:
            self.failed.emit(f"No recovery copy can be kept, so save your work yourself. {ticket.error}")
        self._has_failed = bool(ticket.error)
