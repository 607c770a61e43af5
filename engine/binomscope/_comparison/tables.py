"""Tables of limits shared between the jobs that judge one method at one n."""

import threading
from weakref import WeakValueDictionary

from binomscope._cache import BoundedCache
from binomscope._checks import Pair
from binomscope._evaluation import WHOLE_RANGE, Limits, counts_that_matter
from binomscope._methods import Procedure
from binomscope._work import checkpoint

# Up to here a whole table costs little more than a part, and serves every range and zoom.
_ALWAYS_WHOLE_UP_TO = 1000

_tables = BoundedCache(96 * 2**20)
_builders: WeakValueDictionary[tuple[Procedure, int, Pair], threading.Semaphore] = WeakValueDictionary()
_builders_lock = threading.Lock()


def _range_to_build(procedure: Procedure, n: int, p_range: Pair) -> Pair:
    """A whole table gets its upper limits by mirroring, so it costs no more than a part half its size."""
    entry = procedure.acting
    is_cheap = n <= max(_ALWAYS_WHOLE_UP_TO, 2 * len(counts_that_matter(n, p_range))) or entry.needs_whole_table
    return WHOLE_RANGE if is_cheap and n <= entry.max_table_n else p_range


def table_size(procedure: Procedure, n: int, p_range: Pair = WHOLE_RANGE) -> int:
    """The number of counts in the table that serves this range."""
    return len(counts_that_matter(n, _range_to_build(procedure, n, p_range)))


def shared_table(procedure: Procedure, n: int, p_range: Pair = WHOLE_RANGE) -> Limits:
    """A second thread that asks for a table under construction waits for it instead of repeating it."""
    built = _range_to_build(procedure, n, p_range)
    key = (procedure, n, built)
    if table := _tables.get(key):
        return table
    with _builders_lock:
        builder = _builders.setdefault(key, threading.Semaphore())
    while not builder.acquire(timeout=0.02):
        checkpoint()
    try:
        table = _tables.get(key) or procedure.table(n, built)
        _tables.put(key, table)
        return table
    finally:
        builder.release()
