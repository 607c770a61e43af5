"""The lower limit of p₁ − p₂ by the score corrected for skewness (Laud 2017).

The corrected score is not monotone, so the δ that it keeps can form islands, and the limit is the outermost one's edge.
A scan walks in from a δ that is surely rejected. An island narrower than its step lies at a corner of the score, or at
the bottom of a dip, so those are tried too.
"""

from collections.abc import Callable

import numpy as np

from binomscope._numerics import Floats, Ints, solve
from binomscope._two_samples.likeliest import corners, difference_variance, with_difference
from binomscope._two_samples.samples import Samples, normal_cut
from binomscope._work import checkpoint

# The share by which a step shrinks the distance from the estimate. Under z = 1 the correction changes sign and
# works against the score, which makes narrow dips.
_STEP, _STEP_UNDER_ONE = 0.15, 0.02
_STEPS_AT_ONCE = 6
_ZOOMS = 10

_Excess = Callable[[Floats, Ints], Floats]


def skewed_excess(samples: Samples, gap: Floats, z: float) -> Floats:
    """(T − (z² − 1)·m/(6V^1.5) − z)·√V at δ = d − gap: positive where δ is rejected."""
    # Just inside the ends, where m/V has its limit.
    rates = with_difference(samples, np.clip(samples.difference - gap, -1 + 1e-15, 1 - 1e-15))
    a, not_a, b, not_b = rates
    variance = difference_variance(samples, rates)
    third = a * not_a * (not_a - a) / samples.n1**2 - b * not_b * (not_b - b) / samples.n2**2
    return gap - (z * z - 1) / 6 * third / np.maximum(variance, 1e-300) - z * np.sqrt(variance)


def lower_limits(samples: Samples, tail: float) -> Floats:
    z, estimate = normal_cut(tail), samples.difference
    smaller, skew = np.minimum(samples.n1, samples.n2), abs(z * z - 1) / 6
    # From |m|/V ≤ 1/n and V ≤ N/(N − 1)·(Wald's variance + gap/n), with n the smaller size.
    reach = (skew + z * z * samples.inflation) / smaller
    reach += z * np.sqrt(samples.inflation * (samples.wald_variance + skew / smaller**2))
    # With gap = scale·sinh(t), steps in t are proportional far from the estimate and even near it.
    scale = np.sqrt(samples.wald_variance) + 0.1 / np.maximum(samples.n1, samples.n2)
    start, end = np.arcsinh(np.minimum(1.01 * reach, estimate + 1) / scale), np.arcsinh((estimate - 1) / scale)

    def excess(t: Floats, which: Ints) -> Floats:
        return skewed_excess(samples.at(which), scale[which] * np.sinh(t), z)

    step = _STEP if z >= 1 else _STEP_UNDER_ONE
    kept = _first_kept(excess, start, end, step)
    which, delta = corners(samples)
    t = np.arcsinh((estimate[which] - delta) / scale[which])
    np.maximum.at(kept, which, np.where((t < start[which]) & (excess(t, which) <= 0), t, -np.inf))

    rejected = np.minimum(start - step * np.floor((start - kept) / step - 1e-9), start)
    root = solve(excess, (kept + rejected) / 2, 1 / (scale * np.cosh(kept)), kept, rejected)
    return np.where(kept == start, -1.0, estimate - scale * np.sinh(root))


def _first_kept(excess: _Excess, start: Floats, end: Floats, step: float) -> Floats:
    """The greatest t that is kept, among the steps down from `start` and the bottoms of the dips between them."""
    kept, going, done = np.full(start.size, -np.inf), np.arange(start.size), 0
    values = np.full((2, start.size), np.inf)
    while going.size:
        checkpoint()
        t = np.clip(start[going] - step * np.arange(done - 2, done + _STEPS_AT_ONCE)[:, None], end[going], start[going])
        values = np.vstack([values, excess(t[2:], going)])
        kept[going] = np.where((values <= 0) | (t == end[going]), t, -np.inf).max(axis=0)
        middle = values[1:-1]
        row, column = np.nonzero((middle < values[:-2]) & (middle <= values[2:]) & (t[1:-1] > kept[going]))
        if row.size:
            dips = going[column]
            np.maximum.at(kept, dips, _kept_in_dip(excess, dips, t[row + 2, column], t[row, column]))
        goes_on = np.isinf(kept[going])
        going, values, done = going[goes_on], values[-2:, goes_on], done + _STEPS_AT_ONCE
    return kept


def _kept_in_dip(excess: _Excess, which: Ints, low: Floats, high: Floats) -> Floats:
    """The bottom of each dip if it is kept, and otherwise −∞."""
    each = np.arange(which.size)
    for _ in range(_ZOOMS):
        t = np.linspace(low, high, 9)
        values = excess(t, which)
        bottom = values.argmin(axis=0)
        low, high = t[np.maximum(bottom - 1, 0), each], t[np.minimum(bottom + 1, 8), each]
    return np.where(values[bottom, each] <= 0, t[bottom, each], -np.inf)
