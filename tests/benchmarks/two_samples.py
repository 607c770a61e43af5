"""The figures for two samples."""

from functools import partial

from benchmarks.measuring import Figure, cold
from binomscope._two_samples import PAIR_METHODS, Contrast, Region, coverage_map, plan_power, plausible_rates

BILLION = 10**9
SAMPLES = ((0, 1), (3, 10), (1, BILLION), (BILLION // 3, BILLION), (BILLION - 1, BILLION))


def figures():
    exact = Contrast("difference", "chan-zhang")
    slowest = max(cold(partial(exact.interval, x1, 100, x2, 100), 3) for x1, x2 in ((3, 0), (30, 20), (50, 50)))
    yield Figure("Two samples of 100: one Chan–Zhang interval", slowest, 1)
    single = {
        (f"{measure}, {method}", first, second): cold(partial(Contrast(measure, method).interval, *first, *second), 3)
        for measure, entries in PAIR_METHODS.items()
        for method, entry in entries.items()
        if entry.max_n == BILLION
        for place, first in enumerate(SAMPLES)
        for second in SAMPLES[place:]
    }
    slowest = max(single, key=single.get)
    yield Figure(f"Any other interval up to n = 10⁹, the slowest ({slowest[0]})", single[slowest], 1 / 20)
    whole = Region(100, 100, (0.0, 1.0), (0.0, 1.0))
    rare = Region(10**5, 10**5, plausible_rates(100, 10**5), plausible_rates(50, 10**5))
    for measure in PAIR_METHODS:
        mapped = partial(coverage_map, Contrast(measure))
        work = f"200 × 200 map of Miettinen–Nurminen's {measure}"
        yield Figure(f"{work}, samples of 100", cold(partial(mapped, whole, (0.3, 0.2)), 3), 1)
        yield Figure(f"{work}, around 100 and 50 of 100,000", cold(partial(mapped, rare, (1e-3, 5e-4)), 3), 2)
    yield Figure("Units to detect a change from 1% to 0.5%", cold(partial(plan_power, 0.01, 0.005), 3))
