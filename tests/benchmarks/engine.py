"""The engine's figures."""

import subprocess
import sys
from functools import partial

import numpy as np

import binomscope as bs
from benchmarks.measuring import Figure, cold
from binomscope._comparison import MAIN_COLUMNS, Scope, profile, summarise
from binomscope._evaluation import WHOLE_RANGE, Viewport
from binomscope._methods import CATALOGUE, PIRES_AMADO, RECOMMENDED, Procedure

P = np.linspace(0, 1, 5000)


def curves(n):
    table = bs.limits(n)
    return table.coverage(P), table.expected_length(P)


def summaries(n, method="wilson"):
    table = bs.limits(n, method)
    return table.min_coverage(), table.mean_coverage()


def rare_defects(method):
    table, p = bs.limits(10**9, method, p_range=(0, 4e-8)), np.linspace(0, 4e-8, 2000)
    return table.coverage(p), table.expected_length(p), table.min_coverage(), table.mean_coverage()


def as_in_the_window(n, methods=("wilson",), p_range=WHOLE_RANGE):
    for procedure in map(Procedure, methods):
        profile(procedure, n, Viewport(p_range), "coverage")
        summarise(procedure, n, Scope(p_range), MAIN_COLUMNS)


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
    yield Figure("Pires and Amado's study: 20 methods, n = 10..1000", cold(partial(bs.classify, PIRES_AMADO), 3), 8)
    rare = {entry.id: cold(partial(rare_defects, entry.id)) for entry in CATALOGUE if entry.max_n == 10**9}
    slowest = max(rare, key=rare.get)
    yield Figure("Wilson, n = 10⁹, p up to 4e-8: table, both curves, minimum and mean", rare["wilson"], 1 / 20)
    yield Figure(f"The same for the slowest method ({slowest})", rare[slowest], 1 / 20)
    for where, p_range in (("all p", WHOLE_RANGE), ("p from 0.5% to 15%", (0.005, 0.15))):
        five = cold(partial(as_in_the_window, 100, RECOMMENDED, p_range), 31)
        yield Figure(f"The Recommended five, n = 100, {where}: tables, summaries and curves", five, 1 / 40)
    for n, target, megabytes in ((10**5, None, None), (10**6, 2, 250)):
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
