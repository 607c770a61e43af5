"""The engine's figures."""

import subprocess
import sys
from functools import partial

import numpy as np

import binomscope as bs
from benchmarks.measuring import Figure, cold
from binomscope._comparison.profiles import profile, summarise
from binomscope._comparison.quantities import MAIN_COLUMNS, Scope
from binomscope._evaluation.curves import Viewport
from binomscope._methods.catalogue import CATALOGUE
from binomscope._methods.lookup import PIRES_AMADO
from binomscope._methods.procedure import Procedure

P = np.linspace(0, 1, 5000)


def curves(n):
    table = bs.limits(n)
    return table.coverage(P), table.expected_length(P)


def summaries(n, method="wilson"):
    table = bs.limits(n, method)
    return table.min_coverage(), table.mean_coverage()


def as_in_the_window(n):
    profile(Procedure("wilson"), n, Viewport((0.0, 1.0)), "coverage")
    summarise(Procedure("wilson"), n, Scope(), MAIN_COLUMNS)


def peak_megabytes(n):
    """Of a fresh process, the interpreter and the libraries included. Linux only."""
    code = (
        f"import sys; sys.path[:0] = {sys.path!r}; from benchmarks.engine import as_in_the_window as run; run({n}); "
        "print(*[line.split()[1] for line in open('/proc/self/status') if line.startswith('VmHWM')])"
    )
    return int(subprocess.check_output([sys.executable, "-c", code])) * 1024 / 1e6


def figures():
    yield Figure("Wilson, n = 1000: limits, coverage and length at 5,000 p", cold(partial(curves, 1000), 31), 1 / 100)
    yield Figure("Wilson, n = 1000: exact minimum and mean", cold(partial(summaries, 1000), 31), 1 / 300)
    closed = {entry.id: cold(partial(summaries, 1000, entry.id), 11) for entry in CATALOGUE if entry.cost == 1}
    slowest = max(closed, key=closed.get)
    yield Figure(f"The same for the slowest closed form ({slowest})", closed[slowest], 1 / 300)
    for method in ("sterne", "blaker", "mid-p", "hpd-uniform", "hpd-jeffreys"):
        yield Figure(f"Table, n = 1000: {method}", cold(partial(bs.limits, 1000, method), 11), 1 / 20)
    yield Figure("Table, n = 1000: blyth-still-casella", cold(partial(bs.limits, 1000, "blyth-still-casella")), 1 / 2)
    yield Figure("Pires and Amado's study: 20 methods, n = 10..1000", cold(partial(bs.classify, PIRES_AMADO), 3), 20)
    for n, target, megabytes in ((10**5, None, None), (10**6, 6, 500)):
        yield Figure(
            f"Wilson, n = {n:,}: curves, exact minimum and mean", cold(partial(as_in_the_window, n), 3), target
        )
        if sys.platform == "linux":
            yield Figure("The same: peak memory", peak_megabytes(n), megabytes, "MB")
    single = {
        (entry.id, x): cold(partial(bs.interval, x, entry.max_n, entry.id), 3)
        for entry in CATALOGUE
        if entry.max_n > 10**4
        for x in (0, 1, 1000, entry.max_n // 3, entry.max_n // 2)
    }
    slowest = max(single, key=single.get)
    yield Figure(f"One interval at the largest n, the slowest ({slowest[0]})", single[slowest], 1 / 20)
