"""Running tasks on worker threads. Only `Runner._work` and `_execute` run off the window's thread."""

import itertools
import math
import os
import queue
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from binomscope import Cancelled, InputError
from binomscope._cache import BoundedCache
from binomscope._work import checkpoint, monitored
from binomscope_gui.work.error_log import log_unexpected
from binomscope_gui.work.right_of_way import give_way
from binomscope_gui.work.tasks import Results, Task

# Work under this cost is mostly Python, which two threads would only contend for. It has one thread
# of its own, and so never waits behind slow work.
_QUICK = 50_000
# Quick results are handed over together, because each handover is a fight for the interpreter. None waits longer.
_GATHERING_MS = 40
_STANDING_ASIDE_SECONDS = 0.01
_CACHE_BYTES = 64 * 2**20


@dataclass(eq=False)
class Ticket:
    task: Task
    deliver: Callable[["Ticket"], None]
    can_wait: bool = False
    """Whether nobody waits for it, so that it slows down while other work runs."""
    cancelled: bool = False
    value: Any = None
    error: str = ""


Lane = queue.PriorityQueue[tuple[float, int, Ticket | None]]


def _rank(task: Task) -> float:
    """Cheap work goes first, and work of like cost keeps its order."""
    return round(math.log2(task.cost + 1))


class Runner(QObject):
    _finished = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.cache = BoundedCache(_CACHE_BYTES)
        self._order = itertools.count()
        self._closing = self._is_gathering = False
        self._running: set[Ticket] = set()
        self._done: deque[Ticket] = deque()
        self._gathering = QTimer(self, singleShot=True, interval=_GATHERING_MS)
        self._gathering.timeout.connect(self._stop_gathering)
        # One thread writes, so that two saves of a file land in the order in which they were asked for.
        self._staff = ["quick", "write", "read", "read", *["slow"] * min(os.cpu_count() or 2, 8)]
        self._lanes: dict[str, Lane] = {name: queue.PriorityQueue() for name in self._staff}
        self._threads = [
            threading.Thread(target=self._work, args=(self._lanes[name],), daemon=True) for name in self._staff
        ]
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        for thread in self._threads:
            thread.start()

    def submit(self, ticket: Ticket, lane: str = "") -> None:
        lane = lane or ("quick" if ticket.task.cost < _QUICK else "slow")
        if lane == "quick" and not self._is_gathering:
            self._is_gathering = True
            self._gathering.start()
        self._lanes[lane].put((_rank(ticket.task), next(self._order), ticket))

    def shutdown(self, patience: float = 1.5) -> bool:
        """Cancel everything. False if a thread is still inside a library call that cannot be stopped."""
        self._closing = True
        for name in self._staff:
            self._lanes[name].put((-1.0, next(self._order), None))
        deadline = time.monotonic() + patience
        for thread in self._threads:
            thread.join(max(deadline - time.monotonic(), 0.0))
        return not any(thread.is_alive() for thread in self._threads)

    def _work(self, lane: Lane) -> None:
        while (ticket := lane.get()[2]) is not None:
            if not ticket.cancelled:
                self._running.add(ticket)
                self._execute(ticket)
                self._running.remove(ticket)
            # An idle thread must not keep a large result alive.
            del ticket
            waits = self._is_gathering and lane is self._lanes["quick"] and not lane.empty()
            if self._done and not (waits or self._closing):
                self._finished.emit()

    def _execute(self, ticket: Ticket) -> None:
        task = ticket.task

        def must_stop() -> bool:
            give_way()
            if ticket.can_wait and len(self._running) > 1:
                time.sleep(_STANDING_ASIDE_SECONDS)
            return ticket.cancelled or self._closing

        try:
            with monitored(must_stop):
                checkpoint()
                ticket.value = task.function(*task.arguments)
            if task.cached:
                self.cache.put(task, ticket.value)
        except Cancelled:
            return
        except InputError as error:
            ticket.error = str(error)
        except Exception as error:
            ticket.error = log_unexpected(error)
        self._done.append(ticket)

    def _stop_gathering(self) -> None:
        self._is_gathering = False
        self._deliver()

    def _deliver(self) -> None:
        while self._done:
            ticket = self._done.popleft()
            if not (ticket.cancelled or self._closing):
                ticket.deliver(ticket)


class Job(QObject):
    """The tasks that one view wants now. Whatever it no longer wants is cancelled and forgotten."""

    advanced = Signal()

    def __init__(self, runner: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self._runner = runner
        self._tickets: dict[Task, Ticket] = {}
        self.results = Results()
        self.cancelled = False
        self._started, self._total_cost = 0.0, 0.0

    @property
    def busy(self) -> bool:
        return bool(self._tickets)

    def want(self, tasks: Iterable[Task]) -> None:
        wanted = dict.fromkeys(tasks)
        known, self.results, self.cancelled = self.results, Results(), False
        for task in self._tickets.keys() - wanted.keys():
            self._tickets.pop(task).cancelled = True
        fresh = []
        for task in wanted:
            if (value := known.get(task)) is not None or (value := self._runner.cache.get(task)) is not None:
                self.results.values[task] = value
            elif task not in self._tickets:
                self._tickets[task] = Ticket(task, self._receive)
                fresh.append(task)
        for task in sorted(fresh, key=_rank):
            self._runner.submit(self._tickets[task])
        self._started, self._total_cost = time.monotonic(), self._cost_left()

    def cancel(self) -> None:
        self.cancelled = self.cancelled or self.busy
        while self._tickets:
            self._tickets.popitem()[1].cancelled = True

    def progress(self) -> tuple[float, float | None]:
        """The share done, and the seconds left once that can be judged."""
        done = 1 - self._cost_left() / self._total_cost if self._total_cost else 1.0
        elapsed = time.monotonic() - self._started
        return done, elapsed * (1 - done) / done if done > 0.02 and elapsed > 1 else None

    def _cost_left(self) -> float:
        return sum(task.cost + 1 for task in self._tickets)

    def _receive(self, ticket: Ticket) -> None:
        del self._tickets[ticket.task]
        if ticket.error:
            self.results.errors[ticket.task] = ticket.error
        else:
            self.results.values[ticket.task] = ticket.value
        self.advanced.emit()
