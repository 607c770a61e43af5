"""Tables of limits shared between the jobs that judge one method at one n."""

import threading
from weakref import WeakValueDictionary

from binomscope._cache import BoundedCache
from binomscope._evaluation import Limits
from binomscope._methods import Procedure
from binomscope._work import checkpoint

_tables = BoundedCache(96 * 2**20)
_builders: WeakValueDictionary[tuple[Procedure, int], threading.Semaphore] = WeakValueDictionary()
_builders_lock = threading.Lock()


def shared_table(procedure: Procedure, n: int) -> Limits:
    """A second thread that asks for a table under construction waits for it instead of repeating it."""
    key = (procedure, n)
    with _builders_lock:
        builder = _builders.setdefault(key, threading.Semaphore())
    while not builder.acquire(timeout=0.02):
        checkpoint()
    try:
        table = _tables.get(key) or procedure.table(n)
        _tables.put(key, table)
        return table
    finally:
        builder.release()
