"""The least sample that demonstrates the reliability of one finite lot."""

import math
from dataclasses import dataclass

import numpy as np

from binomscope._errors import InputError
from binomscope._evaluation import Curve, Line, Viewport
from binomscope._finite import checked_lot_size
from binomscope._format import whole_text
from binomscope._numerics import hypergeometric_tails
from binomscope._planning.trial import Trial
from binomscope._verdicts import Specification, least_lot_sizes


@dataclass(frozen=True)
class LotDemonstrationPlan:
    trial: Trial
    """Its `passing` is against the lot's share of failures, at whole counts."""
    defectives: int
    """⌈N(1 − R)⌉: by the usual convention, the test must catch a lot that holds this many."""
    verdict_n: int
    """The least n that gets the verdict "demonstrated".

    It is under `trial.n` only where N(1 − R) is whole: a lot with just that many meets the specification, so a
    verdict need not catch it, while the convention does.
    """


def plan_lot_demonstration(reliability: float, failures: int, alpha: float, lot_size: int) -> LotDemonstrationPlan:
    goal, lot_size = Specification(reliability, at_least=True), int(checked_lot_size(lot_size, np.ones(())))
    defectives, past_limit = math.ceil(goal.rate * lot_size), math.floor(goal.rate * lot_size) + 1
    if failures >= defectives:
        raise InputError(
            f"The test must catch a lot of {whole_text(lot_size)} that holds {whole_text(defectives)} failing, "
            f"so it cannot allow {whole_text(failures)}. Allow fewer failures."
        )
    caught = np.array([defectives, past_limit], np.float64)
    n, verdict_n = map(int, least_lot_sizes(np.full(2, float(failures)), caught, np.full(2, float(lot_size)), alpha))
    counts = np.union1d(Viewport((0.0, min(lot_size, math.ceil(1.6 * defectives))), bins=100).cuts().round(), caught[0])
    passing, failing = hypergeometric_tails(failures + 1, n, counts, lot_size)
    confidence, curve = float(failing[counts == defectives][0]), Curve(Line(counts / lot_size, passing))
    trial = Trial(n, failures, defectives / lot_size, confidence, curve, lot_size)
    return LotDemonstrationPlan(trial, defectives, verdict_n)
