"""Reading and writing files in the background. Unlike a tab's tasks, this work outlives a change of tab."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Signal

from binomscope_gui.work.runner import Runner, Ticket
from binomscope_gui.work.tasks import Task


@dataclass(frozen=True)
class _Operation:
    activity: str
    then: Callable[[Any], None]
    purpose: str


class FileWork(QObject):
    changed = Signal()
    failed = Signal(str)

    def __init__(self, runner: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self._runner = runner
        self._running: dict[Ticket, _Operation] = {}

    @property
    def activity(self) -> str:
        return next((own.activity for own in self._running.values()), "")

    def is_running(self, purpose: str) -> bool:
        return any(own.purpose == purpose for own in self._running.values())

    def start(self, purpose: str, activity: str, work: Callable[[], Any], then: Callable[[Any], None]) -> None:
        """Run `work` off the window's thread and `then` on it. Except for "write", the latest of a purpose wins."""
        if purpose != "write":
            self.cancel(purpose)
        ticket = Ticket(Task(work, (), cached=False), self._receive)
        self._running[ticket] = _Operation(activity, then, purpose)
        self._runner.submit(ticket, "write" if purpose == "write" else "read")
        self.changed.emit()

    def cancel(self, purpose: str | None = None) -> None:
        for ticket, own in list(self._running.items()):
            if purpose in (None, own.purpose):
                ticket.cancelled = True
                del self._running[ticket]
        self.changed.emit()

    def _receive(self, ticket: Ticket) -> None:
        own = self._running.pop(ticket)
        if ticket.error:
            self.failed.emit(ticket.error)
        else:
            own.then(ticket.value)
        self.changed.emit()
