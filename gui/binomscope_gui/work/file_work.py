"""Reading and writing files in the background. Unlike an analysis's tasks, this work goes on out of view."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from binomscope import InputError
from binomscope_gui.work.error_log import log_unexpected
from binomscope_gui.work.runner import Runner, Ticket
from binomscope_gui.work.tasks import Steps, Task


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

    def start_in_steps(self, purpose: str, activity: str, steps: Steps[Any], then: Callable[[Any], None]) -> None:
        """For work that needs Qt, and so stays on the window's thread. Events are handled between its steps."""
        ticket = Ticket(Task(steps.__next__, (), cached=False), self._receive)
        self._running[ticket] = _Operation(activity, then, purpose)
        self._step_soon(ticket)
        self.changed.emit()

    def _step_soon(self, ticket: Ticket) -> None:
        QTimer.singleShot(1, self, lambda: self._step(ticket))

    def _step(self, ticket: Ticket) -> None:
        if ticket.cancelled:
            return
        try:
            ticket.task.function()
        except StopIteration as end:
            ticket.value = end.value
        except Exception as error:
            ticket.error = str(error) if isinstance(error, InputError) else log_unexpected(error)
        else:
            self._step_soon(ticket)
            return
        self._receive(ticket)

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
