"""In what way lots differ. Laney's limits suit only scatter from one lot to the next."""

from enum import Enum

import numpy as np

from binomscope._control.limits import EXACT, LANEY, Process
from binomscope._lots import PLAINLY_DIFFERENT
from binomscope._numerics import Floats, gamma_tails

# In standard deviations of von Neumann's ratio: the one-sided 5% and 1% points.
_HINT_OF_RUNS, _PLAIN_RUNS = 1.645, 2.326


class Spread(Enum):
    NONE = "The lots do not plainly differ."
    SCATTER = "They do from each lot to the next, all along."
    RUNS = "Neighbours are alike, as on both sides of a step or in a drift."
    OTHER = "One lot or one step could explain it, or the lots are too few to tell."


def spread_of(x: Floats, n: Floats) -> Spread:
    """For lots that plainly differ, in their order."""
    if x.size < 4:
        return Spread.OTHER
    centre, units = x.sum() / n.sum(), n.sum()
    excess, variance = x - centre * n, centre * (1 - centre)
    scores = excess / np.sqrt(variance * n)
    runs = _runs(scores)
    if runs > _PLAIN_RUNS:
        return Spread.RUNS
    # The most of Pearson's statistic that goes once one lot, or all lots after one, may have a rate of their own.
    apart, sizes = np.append(excess, excess.cumsum()[:-1]), np.append(n, n.cumsum()[:-1])
    rest = scores @ scores - np.max(apart**2 / (variance * sizes * (1 - sizes / units)))
    if runs > _HINT_OF_RUNS or gamma_tails((x.size - 2) / 2, max(rest, 0.0) / 2)[1] >= PLAINLY_DIFFERENT:
        return Spread.OTHER
    process = Process(x, n)
    laney = process.limits(LANEY)
    helps = laney.sigma > 1 and laney.signals.sum() <= process.limits(EXACT).signals.sum()
    return Spread.SCATTER if helps else Spread.OTHER


def _runs(scores: Floats) -> float:
    """How far von Neumann's (1941) ratio of squared steps to squared deviations is under 2, its mean in any order."""
    count, steps, deviations = scores.size, np.diff(scores), scores - scores.mean()
    ratio = steps @ steps / (deviations @ deviations)
    return float((2 - ratio) / (2 * np.sqrt((count - 2) / (count**2 - 1))))
