"""Wilson's score interval and its repairs near the ends."""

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
