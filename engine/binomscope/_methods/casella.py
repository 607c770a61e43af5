"""The Blyth–Still–Casella table, and Santner's calibration of it.

Casella raises limits one at a time. The table that this ends in can be written down directly. Its
total length is least, so each p is covered by a shortest run of outcomes that holds 1 − α. Going
from p = 0 to ½, runs of one size slide up for as long as any of them can still hold 1 − α; then
the size grows by one. A lower limit lies where a run gains an outcome and an upper limit where it
drops one. Where two neighbouring runs both hold, those two limits meet, in the middle of the
overlap.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from scipy.special import expit

from binomscope._evaluation import Limits, mean_miss
from binomscope._methods.formula import Formula, Level, Limit
from binomscope._numerics import (
    LOGIT_RANGE,
    Bools,
    Floats,
    Ints,
    beta_quantile_logit,
    equal_mass_logit,
    expand,
    least_passing,
    outside_run,
    solve,
)

# Runs of one outcome hold any level below this, so a larger α would change little.
_MAX_CALIBRATED_ALPHA = 0.9


def _miss(first: Floats, last: Floats, n: int, t: Floats) -> Floats:
    return outside_run(first, last, n, expit(t), expit(-t))


def _peak(first: Floats, last: Floats, n: int) -> Floats:
    """logit p at which a run within 1..n − 1 is most probable."""
    return equal_mass_logit(first - 1, last, n - 1)


def _chain(n: int, alpha: float) -> tuple[Floats, Floats]:
    """The first and last outcomes of the runs in use, from p = 0 to ½."""
    # Hoeffding's inequality bounds the size that is needed at ½.
    size = np.arange(1.0, min(n + 1, int(np.sqrt(2 * n * np.log(2 / alpha))) + 3) + 1)
    centred = np.floor((n + 1 - size) / 2)

    def too_far(first: Floats, i: Ints) -> Bools:
        last = first + size[i] - 1
        return _miss(first, last, n, _peak(first, last, n)) > alpha

    furthest = least_passing(too_far, centred / 2, 1, centred + 1) - 1
    furthest = furthest[: np.argmax(furthest == centred) + 1]
    start = np.concatenate([[0.0], furthest[:-1]])
    group, position = expand((furthest - start + 1).astype(np.int64))
    first = start[group] + position
    return first, first + size[group] - 1


def _holding_range(first: Floats, last: Floats, n: int, alpha: float) -> tuple[Floats, Floats]:
    """The least and the greatest p, up to ½, at which each run holds 1 − α."""
    low, high = np.zeros(first.size), np.ones(first.size)
    from_zero = (first == 0) & (last < n)
    high[from_zero] = expit(beta_quantile_logit(alpha, last[from_zero] + 1, n - last[from_zero]))

    inner = first > 0
    first, last = first[inner], last[inner]
    peak = _peak(first, last, n)
    spread = np.sqrt(2 / (first + last) + 2 / (2 * n - first - last))

    def log_miss(t: Floats, i: Ints) -> Floats:
        return np.log(np.maximum(_miss(first[i], last[i], n, t), 1e-300))

    least = log_miss(peak, np.arange(peak.size))
    # The log of the miss is nearly a parabola about the peak, so its root is nearly linear.
    target = np.sqrt(np.maximum(np.log(alpha) - least, 0.0))
    for ends, sign in ((low, -1), (high, 1)):

        def excess(distance: Floats, i: Ints, sign: int = sign) -> Floats:
            return np.sqrt(np.maximum(log_miss(peak[i] + sign * distance, i) - least[i], 0.0)) - target[i]

        scale = spread / np.sqrt(1 - np.log(alpha))
        ends[inner] = expit(peak + sign * solve(excess, target * scale, scale, 0.0, LOGIT_RANGE / 2))
    return low, np.minimum(high, 0.5)


def _refined(n: int, alpha: float) -> Limit:
    first, last = _chain(n, alpha)
    low, high = _holding_range(first, last, n, alpha)
    slides = first[1:] > first[:-1]
    # A pair of limits cannot move back past the point at which the runs last grew.
    earliest = np.maximum(low[1:], np.maximum.accumulate(np.where(slides, 0.0, high[:-1])))
    meets = slides & (earliest <= high[:-1])
    middle = (earliest + high[:-1]) / 2
    lower = np.concatenate([[0.0], np.where(meets, middle, high[:-1])])
    if first[-1] + last[-1] < n:
        lower = np.append(lower, high[-1])
    upper = np.where(meets, middle, earliest)[slides][::-1]
    return Limit(np.concatenate([lower, 1 - upper]), np.concatenate([1 - lower, upper]))


def _calibrated(n: int, alpha: float) -> Limit:
    passing: dict[float, Limit] = {}

    def excess(log_alpha: Floats, _: object = None) -> Floats:
        table = _refined(n, float(np.exp(log_alpha[0])))
        ratio = mean_miss(Limits(n, table.value, table.complement[::-1])) / alpha
        if ratio <= 1:
            passing[float(log_alpha[0])] = table
        return np.log([ratio])

    least, most = np.log([alpha]), np.log([_MAX_CALIBRATED_ALPHA])
    if excess(most)[0] > 0:
        root = solve(excess, least, 1.0, least, most)
        # The root itself may fail by rounding, and the guarantee is an inequality.
        excess(root - 1e-11)
    return passing[max(passing)]


@lru_cache(maxsize=32)
def _remembered(table: Callable[[int, float], Limit], n: int, alpha: float) -> Limit:
    # The next x that a user types needs the same table.
    return table(n, alpha)


def _from_tables(table: Callable[[int, float], Limit]) -> Formula:
    def formula(x: Floats, n: Floats, level: Level) -> Limit:
        result = Limit(np.empty(x.size), np.empty(x.size))
        for size in np.unique(n):
            own = n == size
            for column, known in zip(result, _remembered(table, int(size), level.alpha), strict=True):
                column[own] = known[x[own].astype(np.int64)]
        return result

    return formula


blyth_still_casella = _from_tables(_refined)
santner = _from_tables(_calibrated)
