"""Lower limits for p₁ − p₂ that rest on the normal law."""

import numpy as np

from binomscope._numerics import Floats, Ints, solve
from binomscope._two_samples.likeliest import difference_variance, with_difference
from binomscope._two_samples.samples import Samples, lower_bound, normal_cut, upper_bound
from binomscope._work import checkpoint

# The scan for SCAS's outermost root shrinks the distance from the estimate by this share a step.
_SCAN_STEP = 0.15
_STEPS_AT_ONCE = 6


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


def _skewed_excess(samples: Samples, gap: Floats, z: float) -> Floats:
    """(T − (z² − 1)·m/(6V^1.5) − z)·√V at δ = d − gap: positive where δ is rejected."""
    # Just inside the ends, where m/V has its limit.
    rates = with_difference(samples, np.clip(samples.difference - gap, -1 + 1e-15, 1 - 1e-15))
    a, not_a, b, not_b = rates
    variance = difference_variance(samples, rates)
    third = a * not_a * (not_a - a) / samples.n1**2 - b * not_b * (not_b - b) / samples.n2**2
    return gap - (z * z - 1) / 6 * third / np.maximum(variance, 1e-300) - z * np.sqrt(variance)


def scas(samples: Samples, tail: float) -> Floats:
    """The corrected score is not monotone, so walk in from a δ that is surely rejected, and then solve."""
    z, estimate = normal_cut(tail), samples.difference
    smaller, skew = np.minimum(samples.n1, samples.n2), abs(z * z - 1) / 6
    # From |m|/V ≤ 1/n and V ≤ N/(N − 1)·(Wald's variance + gap/n), with n the smaller size.
    reach = (skew + z * z * samples.inflation) / smaller
    reach += z * np.sqrt(samples.inflation * (samples.wald_variance + skew / smaller**2))
    # With gap = scale·sinh(t), steps in t are proportional far from the estimate and even near it.
    scale = np.sqrt(samples.wald_variance) + 0.1 / np.maximum(samples.n1, samples.n2)
    start, end = np.arcsinh(np.minimum(1.01 * reach, estimate + 1) / scale), np.arcsinh((estimate - 1) / scale)

    kept, going, done = np.empty(start.size), np.arange(start.size), 0
    while going.size:
        checkpoint()
        t = np.maximum(start[going] - _SCAN_STEP * np.arange(done, done + _STEPS_AT_ONCE)[:, None], end[going])
        is_kept = (_skewed_excess(samples.at(going), scale[going] * np.sinh(t), z) <= 0) | (t == end[going])
        kept[going] = t[is_kept.argmax(axis=0), np.arange(going.size)]
        going, done = going[~is_kept.any(axis=0)], done + _STEPS_AT_ONCE

    def excess(t: Floats, which: Ints) -> Floats:
        return _skewed_excess(samples.at(which), scale[which] * np.sinh(t), z)

    rejected = np.minimum(kept + _SCAN_STEP, start)
    root = solve(excess, (kept + rejected) / 2, 1 / (scale * np.cosh(kept)), kept, rejected)
    return np.where(kept == start, -1.0, estimate - scale * np.sinh(root))
