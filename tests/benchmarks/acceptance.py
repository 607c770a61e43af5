"""The figures of acceptance plans."""

from contextlib import suppress
from functools import partial

from benchmarks.measuring import Figure, cold
from binomscope import InputError
from binomscope._acceptance import SamplingPlan, Scheme, acceptance_plan, appraise, paths, plan_curves, stop_coverage

SEVEN_STAGES = ([50] * 7, [0, 1, 3, 5, 7, 10, 13], [4, 6, 8, 10, 11, 12, 14])


def refused():
    with suppress(InputError):
        acceptance_plan(0.5, 0.5001, lot_size=10**9)


def as_in_the_window(lot_size):
    paths.paths_of.cache_clear()
    plan = SamplingPlan(*SEVEN_STAGES, lot_size)
    appraise(Scheme(plan, lot_size, 0.025, 0.08), 0.05), plan_curves((plan,), 0.08), plan.interval(7, 13)
    stop_coverage(plan, 0.05, "two-sided")


def figures():
    find = partial(partial, acceptance_plan)
    yield Figure("Acceptance plan for 1% and 5%, lot of 10⁹", cold(find(0.01, 0.05, lot_size=10**9)), 1 / 10)
    yield Figure("Acceptance plan of 88,840 units", cold(find(0.01, 0.011)), 1 / 5)
    yield Figure("Acceptance plan of 85,719 units near 50%, lot of 10⁹", cold(find(0.5, 0.505, lot_size=10**9)), 1 / 5)
    yield Figure("Refusing an acceptance plan of over 10⁷ units", cold(refused), 1 / 5)
    yield Figure("Seven stages: curves, interval and coverage", cold(partial(as_in_the_window, None)))
    yield Figure("The same in a lot of 5,000", cold(partial(as_in_the_window, 5000)))
