"""The figures of finite lots."""

from functools import partial

import binomscope as bs
from benchmarks.measuring import Figure, cold
from binomscope._finite import LotProcedure, lot_profile, shortest


def shortest_table(n, lot_size, *, with_curves=False):
    shortest.upper_table.cache_clear()
    bs.lot_interval(range(n + 1), n, lot_size, "shortest")
    if with_curves:
        lot_profile(LotProcedure("shortest"), n, lot_size, (0, 1))


def figures():
    samples = [(0, 299), (3, 50), (10**3, 10**6), (10**6, 10**8), (25 * 10**7, 5 * 10**8)]
    slowest = max(cold(partial(bs.lot_interval, x, n, 10**9), 3) for x, n in samples)
    yield Figure("Lot of 10⁹: one equal-tailed interval, the slowest of five", slowest, 1 / 10)
    plans = [(0.9, 0), (0.999999, 10), (0.5, 10**6)]
    slowest = max(cold(partial(bs.demonstration_size, r, 0.05, f, lot_size=10**9), 3) for r, f in plans)
    yield Figure("Lot of 10⁹: a demonstration plan, the slowest of three", slowest, 1 / 10)
    yield Figure("Shortest table, N = 1000, n = 100", cold(partial(shortest_table, 100, 1000), 11), 1 / 20)
    whole = cold(partial(shortest_table, 1000, 100_000, with_curves=True), 3)
    yield Figure("Shortest table with its curves, N = 100,000, n = 1000", whole, 2)
