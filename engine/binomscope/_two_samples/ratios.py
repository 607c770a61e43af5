"""Lower limits for p₁/p₂ that rest on the normal law. Each is given only samples with x₁ > 0."""

import numpy as np

from binomscope._numerics import Floats, Ints, solve
from binomscope._two_samples.likeliest import with_ratio
from binomscope._two_samples.samples import Samples, lower_bound, normal_cut, upper_bound

_LOG_RANGE = 120.0


def _log_spread(samples: Samples) -> Floats:
    x1, n1, x2, n2 = samples
    return np.sqrt((n1 - x1) / (n1 * x1) + (n2 - x2) / (n2 * x2))


def katz_log(samples: Samples, tail: float) -> Floats:
    limits, has_both = np.zeros(samples.x1.size), samples.x2 > 0
    own = samples.at(has_both)
    limits[has_both] = own.ratio * np.exp(-normal_cut(tail) * _log_spread(own))
    return limits


def mover_wilson(samples: Samples, tail: float) -> Floats:
    if normal_cut(tail) == 0:
        return samples.ratio
    (x1, n1, x2, n2), (r1, r2) = samples, samples.rates
    low = lower_bound("wilson", x1, n1, tail)
    c, above = low * (2 * r1 - low), upper_bound("wilson", x2, n2, tail) - r2
    # The printed discriminant, rearranged into a sum.
    return c / (r1 * r2 + np.sqrt((r2 * (r1 - low)) ** 2 + c * above**2))


def _score_limit(samples: Samples, tail: float, inflation: Floats) -> Floats:
    z, (r1, r2) = normal_cut(tail), samples.rates
    if z == 0:
        return samples.ratio

    def excess(log_ratio: Floats, which: Ints) -> Floats:
        own, theta = samples.at(which), np.exp(log_ratio)
        a, not_a, b, not_b = with_ratio(own, theta)
        variance = inflation[which] * (a * not_a / own.n1 + theta**2 * b * not_b / own.n2)
        # Far from the estimate the score grows exponentially, and its asinh only linearly.
        return np.arcsinh(z) - np.arcsinh((r1[which] - theta * r2[which]) / np.sqrt(variance + 1e-200))

    spread = z * _log_spread(Samples(samples.x1 + 0.5, samples.n1 + 1, samples.x2 + 0.5, samples.n2 + 1))
    highest = np.minimum(np.log(samples.ratio), _LOG_RANGE)
    return np.exp(solve(excess, np.log(mover_wilson(samples, tail)), spread, -_LOG_RANGE, highest))


def koopman(samples: Samples, tail: float) -> Floats:
    return _score_limit(samples, tail, np.ones(samples.x1.size))


def miettinen_nurminen(samples: Samples, tail: float) -> Floats:
    return _score_limit(samples, tail, samples.inflation)
