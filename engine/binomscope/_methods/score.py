"""Wilson's score interval and its repairs near the ends, and two limits that allow for skewness."""

import numpy as np

from binomscope._methods.formula import Level, Limit, piecewise
from binomscope._numerics import Floats, gamma_quantile


def wilson(x: Floats, n: Floats, level: Level) -> Limit:
    z = level.z
    reach = z * z / 2 + z * np.sqrt(x * (n - x) / n + z * z / 4)
    # The product of the two roots gives the lower one without a subtraction.
    return Limit(x / n * (x / (x + reach)), (n - x + reach) / (n + z * z))


def wilson_cc(x: Floats, n: Floats, level: Level) -> Limit:
    return wilson(x - 0.5, n, level)


def _poisson_bound(x: Floats, n: Floats, level: Level) -> Limit:
    value = gamma_quantile(level.alpha, x) / n
    return Limit(value, 1 - value)


def wilson_modified(x: Floats, n: Floats, level: Level) -> Limit:
    return piecewise(x <= np.where(n <= 50, 2, 3), _poisson_bound, wilson, x, n, level)


def wilson_adapted(x: Floats, n: Floats, level: Level) -> Limit:
    return piecewise(x == 1, _poisson_bound, wilson, x, n, level)


def scas(x: Floats, n: Floats, level: Level) -> Limit:
    # Laud (2017): the lesser root of (successes − total·p)² = z²·n·p(1 − p), with both counts less the skew.
    skew, spread = (level.z**2 - 1) / 6, level.z**2 * n
    successes, failures, total = np.maximum(x - skew, 0.0), n - x - skew, n - 2 * skew
    reach = spread / 2 + np.sqrt(spread * (spread / 4 + successes * failures))
    complement = (failures * total + reach) / (total * total + spread)
    return Limit(successes**2 / (successes * total + reach), np.where(x > skew, complement, 1.0))


def second_order(x: Floats, n: Floats, level: Level) -> Limit:
    # Cai (2005). His variance turns negative where z² is large beside n.
    z, pq = level.z, x * (n - x) / (n * n)
    added = z * z / 3 + 1 / 6
    variance = (pq + (z * z / 18 + 7 / 36 - pq * (13 * z * z + 17) / 18) / n) / n
    margin, total = z * np.sqrt(np.maximum(variance, 0.0)), n + 2 * added
    lower, complement = (x + added) / total - margin, (n - x + added) / total + margin
    return Limit(np.minimum(lower, x / n), np.maximum(complement, (n - x) / n))
