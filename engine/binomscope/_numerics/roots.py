"""Root finders that solve many independent problems at once."""

from collections.abc import Callable
from typing import Any

import numpy as np

from binomscope._numerics.arrays import Bools, Floats, Ints
from binomscope._work import checkpoint

# expit of this is still a normal float.
LOGIT_RANGE = 680.0
_TOLERANCE = 1e-12
_SECANT_ONLY_STEPS = 12
_MAX_STEPS = 200


def solve(
    excess: Callable[[Floats, Ints], Floats],
    start: Floats,
    scale: Any,
    low: Any = -LOGIT_RANGE,
    high: Any = LOGIT_RANGE,
) -> Floats:
    """Where each function passes from negative to positive between `low` and `high`.

    `excess(t, which)` evaluates the problems with indices `which`; it may be infinite. `scale` is
    a rough inverse slope, for the first step. Secant steps are used while they stay in the bracket.
    Roots are good to about 1e-12 absolutely, so callers solve for a logit or a logarithm.
    """
    roots = np.empty(start.size)
    which = np.arange(start.size)
    low, high = np.full(start.shape, low), np.full(start.shape, high)
    t = np.clip(start, low, high)
    last_t = last_value = t
    for step in range(_MAX_STEPS):
        if not which.size:
            break
        checkpoint()
        value = excess(t, which)
        low, high = np.where(value < 0, t, low), np.where(value < 0, high, t)
        with np.errstate(all="ignore"):
            if step:
                move = np.where(np.isfinite(last_value), value * (t - last_t) / (last_value - value), np.nan)
            else:
                move = -np.copysign(np.maximum(np.abs(value * scale), 100 * _TOLERANCE), value)
        move[value == 0] = 0.0
        settled, target = np.abs(move) <= _TOLERANCE, t + move
        usable = (target > low) & (target < high) & (step < _SECANT_ONLY_STEPS or step % 2 == 0)
        last_t, last_value = t, value
        t = np.where(settled | usable, np.minimum(np.maximum(target, low), high), (low + high) / 2)
        roots[which] = t
        going = ~settled & (high - low > _TOLERANCE / 4)
        if not going.all():
            which, t, low, high, last_t, last_value = (v[going] for v in (which, t, low, high, last_t, last_value))
    return roots


def least_passing(passes: Callable[[Floats, Ints], Bools], guess: Floats, low: Any, high: Any) -> Floats:
    """The least whole k from `low` to `high` that passes each monotone test; `high` counts as passing.

    Gallops away from `guess` and then bisects, so a good guess costs two or three tests.
    """
    failing = np.broadcast_to(low, guess.shape) - 1.0
    passing = np.broadcast_to(high, guess.shape).astype(np.float64)
    probe, stride = np.round(guess), 1.0
    while (which := np.flatnonzero(passing - failing > 1)).size:
        checkpoint()
        k = np.clip(probe[which], failing[which] + 1, passing[which] - 1)
        passed = passes(k, which)
        passing[which[passed]], failing[which[~passed]] = k[passed], k[~passed]
        move = np.minimum(stride, np.ceil((passing[which] - failing[which]) / 2))
        probe[which] = np.where(passed, k - move, k + move)
        stride *= 2
    return passing
