"""Quantities against n, computed in batches that can run side by side."""

import os
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from binomscope import _checks
from binomscope._checks import Pair
from binomscope._comparison.quantities import AT_ONE_P, QUANTITIES, Scope
from binomscope._errors import InputError
from binomscope._evaluation import UNIFORM, WHOLE_RANGE, coverage
from binomscope._format import whole_text
from binomscope._methods import Procedure
from binomscope._numerics import Bools, Floats
from binomscope._work import Cancelled, checkpoint, monitored

MAX_SIZES = 10_000
MAX_MAP_SIZES = 2_000
MAX_INTERVALS = 200_000_000
# Enough intervals to bury Python's overhead for each call, and few enough to report progress often.
_BATCH_INTERVALS = 48_000

Sizes = tuple[int, ...]
Progress = Callable[[float], None]


def check_sweep(sizes: Sequence[int], methods: int, most_sizes: int = MAX_SIZES) -> None:
    if len(sizes) > most_sizes:
        raise InputError(
            f"That is more than {whole_text(most_sizes)} values of n. Use a shorter range or a larger step."
        )
    intervals = methods * (sum(sizes) + len(sizes))
    if intervals > MAX_INTERVALS:
        raise InputError(
            f"That needs {whole_text(intervals)} intervals, and the limit is {whole_text(MAX_INTERVALS)}. "
            "Use fewer methods, a shorter range of n or a larger step."
        )


def size_batches(procedure: Procedure, sizes: Iterable[int]) -> list[Sizes]:
    """Consecutive sizes in groups of about equal work."""
    groups: list[list[int]] = []
    load = _BATCH_INTERVALS
    for n in sizes:
        if load >= _BATCH_INTERVALS:
            groups.append([])
            load = 0
        groups[-1].append(n)
        load += n + 4 * procedure.acting.cost + 50
    return [tuple(group) for group in groups]


def measure(procedure: Procedure, sizes: Sizes, quantities: tuple[str, ...], scope: Scope) -> Floats:
    """A row for each n and a column for each quantity."""
    tables = procedure.tables(sizes)
    return np.column_stack([QUANTITIES[name].measure(tables, procedure.alpha, scope) for name in quantities])


def coverage_map(procedure: Procedure, sizes: Sizes, p: tuple[float, ...]) -> Floats:
    """A row for each n and a column for each p."""
    return np.array([coverage(limits, np.array(p)) for limits in procedure.tables(sizes)])


def unlucky(values: Floats, alpha: float) -> Bools:
    """Where coverage at a fixed p falls by α/5 from the n before, to more than α/5 under the level."""
    return (np.diff(values, prepend=values[:1]) <= -alpha / 5) & (values < 1 - alpha - alpha / 5)


def checked_sizes(sizes: Iterable[int], methods: int) -> Sizes:
    try:
        given = list(islice(sizes, MAX_SIZES + 1))
    except TypeError:
        raise InputError("sizes must be a range or a list of sample sizes.") from None
    result = tuple(_checks.count(n, "The sample size n", 1) for n in given)
    if not result:
        raise InputError("sizes holds no sample size.")
    check_sweep(result, methods)
    return result


def as_list(one_or_many: Any) -> list[Any]:
    return (
        list(one_or_many) if isinstance(one_or_many, Iterable) and not isinstance(one_or_many, str) else [one_or_many]
    )


def run_sweeps(
    procedures: Sequence[Procedure],
    sizes: Sizes,
    quantities: tuple[str, ...],
    scope: Scope,
    progress: Progress | None,
    cancelled: Callable[[], bool] | None,
) -> list[Floats]:
    """`measure` for each procedure, on every core. `progress` is called on the caller's thread."""
    for procedure in procedures:
        procedure.check_size(max(sizes), whole_table=True)
    abandoned = threading.Event()

    def work(procedure: Procedure, batch: Sizes) -> Floats:
        with monitored(lambda: abandoned.is_set() or (cancelled is not None and cancelled())):
            checkpoint()
            return measure(procedure, batch, quantities, scope)

    pool = ThreadPoolExecutor(os.cpu_count())
    try:
        futures = [[pool.submit(work, own, batch) for batch in size_batches(own, sizes)] for own in procedures]
        pending = [future for own in futures for future in own]
        for done, future in enumerate(pending, 1):
            future.result()
            if cancelled is not None and cancelled():
                raise Cancelled
            if progress is not None:
                progress(done / len(pending))
        return [np.concatenate([future.result() for future in own]) for own in futures]
    finally:
        abandoned.set()
        pool.shutdown(cancel_futures=True)


@dataclass(frozen=True, eq=False)
class Sweep:
    """One method's `values` of a quantity, for each sample size in `n`."""

    method: str
    n: Any
    values: Any


def sweep(
    methods: Any,
    quantity: str = "min_coverage",
    alpha: float = 0.05,
    sizes: Iterable[int] = range(10, 1001),
    *,
    side: str = "two-sided",
    p: float | None = None,
    p_range: Pair = WHOLE_RANGE,
    weight: Pair = UNIFORM,
    prior: Pair = UNIFORM,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> list[Sweep]:
    """A quantity against n for each method, computed on every core.

    `progress` receives the share done. Once `cancelled()` is true, `Cancelled` is raised.
    """
    procedures = [Procedure.checked(method, alpha, side, prior) for method in as_list(methods)]
    if not isinstance(quantity, str) or quantity not in QUANTITIES:
        raise InputError(f"The quantity must be one of {', '.join(QUANTITIES)}.")
    if p is None and quantity in AT_ONE_P:
        raise InputError(f"The quantity {quantity} needs a value of p.")
    at = 0.5 if p is None else _checks.proportion(p)
    scope = Scope(_checks.p_range(p_range), _checks.beta_shapes(weight, "The weight"), at)
    n = checked_sizes(sizes, len(procedures))
    results = run_sweeps(procedures, n, (quantity,), scope, progress, cancelled)
    return [Sweep(own.method, np.array(n), values[:, 0]) for own, values in zip(procedures, results, strict=True)]
