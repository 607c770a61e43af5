"""Lower limits for p₁ − p₂ that rest on the normal law."""

import numpy as np

from binomscope._numerics import Floats, Ints, solve
from binomscope._two_samples.likeliest import difference_variance, with_difference
from binomscope._two_samples.samples import Samples, lower_bound, normal_cut, upper_bound


def wald(samples: Samples, tail: float) -> Floats:
    return samples.difference - normal_cut(tail) * np.sqrt(samples.wald_variance)


def _with_one_of_each(samples: Samples) -> Samples:
    return Samples(samples.x1 + 1, samples.n1 + 2, samples.x2 + 1, samples.n2 + 2)


def agresti_caffo(samples: Samples, tail: float) -> Floats:
    return wald(_with_one_of_each(samples), tail)


def newcombe(samples: Samples, tail: float) -> Floats:
    (x1, n1, x2, n2), (r1, r2) = samples, samples.rates
    below, above = r1 - lower_bound("wilson", x1, n1, tail), upper_bound("wilson", x2, n2, tail) - r2
    return samples.difference - np.hypot(below, above)


def miettinen_nurminen(samples: Samples, tail: float) -> Floats:
    z, limits = normal_cut(tail), samples.difference
    if z == 0:
        return limits
    movable = np.flatnonzero(limits > -1)
    samples, estimate = samples.at(movable), limits[movable]

    def excess(log_gap: Floats, which: Ints) -> Floats:
        own, delta = samples.at(which), np.maximum(estimate[which] - np.exp(log_gap), -1)
        with np.errstate(divide="ignore"):
            return log_gap - np.log(z * z * difference_variance(own, with_difference(own, delta))) / 2

    widest = np.log1p(estimate)
    guess = np.log(z * z * _with_one_of_each(samples).wald_variance) / 2
    limits[movable] -= np.exp(solve(excess, np.minimum(guess, widest - 0.1), 1.0, -80.0, widest))
    return limits
