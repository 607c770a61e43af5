"""Units of engine work, and what came of them. No Qt object ever enters a task."""

from collections.abc import Callable, Generator, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar

T = TypeVar("T")
Steps = Generator[None, None, T]
"""Work that yields wherever it can pause, and returns its result."""


@dataclass(frozen=True)
class Task:
    """A pure call. Equal tasks have equal results, so a task is also its own key in the cache."""

    function: Callable[..., Any]
    arguments: tuple[Hashable, ...]
    cost: float = field(default=0.0, compare=False)
    """Roughly, in closed-form intervals. It orders the work and weighs its progress."""
    cached: bool = field(default=True, compare=False)


@dataclass
class Results:
    values: dict[Task, Any] = field(default_factory=dict)
    errors: dict[Task, str] = field(default_factory=dict)

    def get(self, task: Task) -> Any:
        """None until the task has succeeded."""
        return self.values.get(task)

    def error(self, task: Task) -> str:
        return self.errors.get(task, "")

    def __contains__(self, task: Task) -> bool:
        return task in self.values or task in self.errors
