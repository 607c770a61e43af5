"""Undo and redo for a whole study."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject
from PySide6.QtGui import QUndoCommand, QUndoStack

MOST_STEPS = 1000
# A million rows take 30 MB for each step that keeps them.
_MOST_KEPT_ROWS = 8_000_000


@dataclass(frozen=True)
class Step:
    what: str
    undo: Callable[[], None]
    redo: Callable[[], None]
    typing: object = None
    """Steps in a row that have the same one become a single step."""
    kept_rows: int = 0
    """The rows of lots that only this step keeps in memory."""


class _Command(QUndoCommand):
    def __init__(self, step: Step) -> None:
        super().__init__(step.what)
        self.step: Step | None = step
        self._is_done = True

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        later = other.step if isinstance(other, _Command) else None
        if not (self.step and later and later.typing is not None and later.typing is self.step.typing):
            return False
        self.step = replace(self.step, redo=later.redo)
        return True

    def undo(self) -> None:
        if self.step:
            self.step.undo()
        self._is_done = False

    def redo(self) -> None:
        # Qt calls this as the step is recorded, too.
        if self.step and not self._is_done:
            self.step.redo()
        self._is_done = True


class History(QUndoStack):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.setUndoLimit(MOST_STEPS)

    def record(self, step: Step) -> None:
        """The caller carries the step out."""
        self.push(_Command(step))
        if step.kept_rows:
            self._drop_the_oldest()

    @contextmanager
    def as_one_step(self, what: str) -> Iterator[None]:
        self.beginMacro(what)
        try:
            yield
        finally:
            self.endMacro()

    def undo(self) -> None:
        # Qt would spend a key press on each step that was dropped.
        while self.index() and self.command(self.index() - 1).isObsolete():
            super().undo()
        super().undo()

    def _drop_the_oldest(self) -> None:
        rows = 0
        for command in map(self.command, reversed(range(self.count()))):
            if isinstance(command, _Command) and command.step:
                rows += command.step.kept_rows
                if rows > _MOST_KEPT_ROWS:
                    command.step = None
                    command.setObsolete(True)
