"""The window's right of way over the workers.

Each of the thousands of numpy and Qt calls in a repaint gives up the interpreter lock, and must win
it back from every busy worker. That makes a repaint five times slower, so the workers stand aside.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

_clear = threading.Event()
_clear.set()


@contextmanager
def right_of_way() -> Iterator[None]:
    """For the window's thread, around work that the user is waiting to see."""
    is_outermost = _clear.is_set()
    _clear.clear()
    try:
        yield
    finally:
        if is_outermost:
            _clear.set()


def give_way() -> None:
    """For a worker, at its checkpoints."""
    if not _clear.is_set():
        _clear.wait(0.25)
