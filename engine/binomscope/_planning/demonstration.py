"""The least sample that demonstrates a reliability."""

from dataclasses import dataclass, replace

import numpy as np

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._evaluation import Curve, Line, Viewport
from binomscope._format import number_text, whole_text
from binomscope._intervals import Method
from binomscope._methods import EXACT, Procedure
from binomscope._numerics import Bools, Floats, binomial_tails
from binomscope._planning.lot_demonstration import plan_lot_demonstration
from binomscope._planning.search import too_many_units, turning_size
from binomscope._planning.trial import Trial
from binomscope._verdicts import Specification, bound_meets, least_sizes, passing_chance

# Approximate bounds need not improve steadily with n, so this many sizes are tried one by one: at
# the start, and below where bisection ends.
_SCANNED = 256
_LISTED_FAILURES = range(6)


@dataclass(frozen=True)
class DemonstrationPlan:
    trial: Trial
    """The least that gets the verdict "demonstrated" with this method."""
    by_bound: Trial
    """The least in which the method's bound reaches the reliability, whatever the exact test says."""


def demonstration_size(
    reliability: float,
    alpha: float = 0.05,
    failures: int = 0,
    method: str | Method = "clopper-pearson",
    *,
    lot_size: int | None = None,
) -> int:
    """The least n for which `failures` in n give a one-sided lower bound of at least `reliability`.

    With an approximate method that can be too few to demonstrate the reliability: see `verdict`.
    With a `lot_size` N, it is the least n that catches a lot with ⌈N(1 − R)⌉ failing units.
    """
    procedure = Procedure.checked(method, alpha, "lower")
    goal, allowed = Specification(checked_reliability(reliability), at_least=True), checked_failures(failures)
    if lot_size is None:
        return _least_size(procedure, goal, allowed, allowed + 1)
    if procedure.acting.id != EXACT:
        raise InputError(f"A plan for a finite lot is always exact, so it cannot use {procedure.entry.name}.")
    size = _checks.count(lot_size, "The lot size", 1)
    return plan_lot_demonstration(goal.limit, allowed, procedure.alpha, size).trial.n


def checked_reliability(value: float) -> float:
    reliability = _checks.number(value, "The reliability")
    if not 0 < reliability < 1:
        raise InputError(f"The reliability must be above 0 and below 1 (100%), not {number_text(reliability, '.10g')}.")
    return reliability


def checked_failures(value: int) -> int:
    failures = _checks.count(value, "The number of failures")
    if failures > 10**6:
        raise InputError(f"The number of failures must be at most {whole_text(10**6)}.")
    return failures


def _exact_size(goal: Specification, failures: int, alpha: float) -> int:
    return int(least_sizes(goal, np.array([float(failures)]), alpha)[0])


def _least_size(procedure: Procedure, goal: Specification, failures: int, start: int) -> int:
    """The least n from `start` on whose bound meets the goal."""

    def suffice(n: Floats) -> Bools:
        return bound_meets(procedure, goal, n - failures, n)

    if start > _checks.MAX_N:
        raise too_many_units(_checks.MAX_N, procedure.entry)
    sizes: Floats = np.arange(start, min(start + _SCANNED, _checks.MAX_N + 1), dtype=np.float64)
    enough = suffice(sizes)
    if not enough.any():
        guess = _exact_size(goal, failures, procedure.alpha)
        found = turning_size(
            lambda n: bool(suffice(np.array([float(n)]))[0]), guess, int(sizes[-1]), _checks.MAX_N, procedure.entry
        )
        sizes = found - np.arange(_SCANNED, dtype=np.float64)[::-1]
        enough = suffice(sizes)
    return int(sizes[np.argmax(enough)])


def plan_demonstration(procedure: Procedure, reliability: float, failures: int) -> DemonstrationPlan:
    bound, goal = replace(procedure, side="lower"), Specification(reliability, at_least=True)
    rate = Viewport((0.0, min(1.0, 1.6 * goal.complement))).cuts()

    def trial(start: int) -> Trial:
        n = _least_size(bound, goal, failures, start)
        risk = passing_chance(goal, np.array([float(failures)]), np.array([float(n)]))[0]
        passing = Curve(Line(rate, binomial_tails(failures + 1, n, rate, 1 - rate)[0]))
        return Trial(n, failures, goal.complement, 1 - float(risk), passing)

    return DemonstrationPlan(trial(_exact_size(goal, failures, procedure.alpha)), trial(failures + 1))


def demonstration_trials(procedure: Procedure, reliability: float, failures: int, lot_size: int | None) -> list[Trial]:
    """The least tests that allow 0 to 5 failures, as far as there are any, and the one that allows `failures`."""
    trials = []
    for allowed in sorted({*_LISTED_FAILURES, failures}):
        try:
            if lot_size is None:
                trials.append(plan_demonstration(procedure, reliability, allowed).trial)
            else:
                trials.append(plan_lot_demonstration(reliability, allowed, procedure.alpha, lot_size).trial)
        except InputError:
            if allowed == failures:
                raise
    return trials
