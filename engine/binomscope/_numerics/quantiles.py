"""Beta and binomial quantiles, solved against the accurate tails, and Student's t."""

from typing import Any

import numpy as np
from scipy.special import expit, ndtri, poch, stdtrit

from binomscope._numerics.arrays import Bools, Floats, Ints
from binomscope._numerics.roots import least_passing, solve
from binomscope._numerics.tails import beta_tails, binomial_tails

# A distribution function that equals the level but for rounding counts as reaching it.
_TIE = 1 - 1e-13


def beta_logit_guess(tail: float, a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """A Cornish–Fisher guess at the logit of a lower beta quantile, and the logit's spread."""
    z, spread = -ndtri(tail), np.sqrt(1 / a + 1 / b)
    bound = (z + 1) * spread / 2
    return np.log(a / b) - z * spread - np.clip((z * z + 2) / 6 * (1 / a - 1 / b), -bound, bound), spread


def beta_quantile_logit(tail: float, a: Floats, b: Floats) -> Floats:
    """The logit of the `tail` quantile of Beta(a, b). Both p and 1 − p follow from it in full."""
    target = ndtri(tail)

    def excess(t: Floats, which: Ints) -> Floats:
        # On the probit scale the equation is nearly linear.
        return ndtri(beta_tails(a[which], b[which], expit(t), expit(-t))[0]) - target

    return solve(excess, *beta_logit_guess(tail, a, b))


def binomial_quantile(level: Any, n: Floats, p: Floats, q: Floats) -> Floats:
    """The least k with P(X ≤ k) ≥ level."""
    level = np.broadcast_to(level, n.shape)
    z = np.clip(ndtri(level), -40, 40)

    def passes(k: Floats, which: Ints) -> Bools:
        return binomial_tails(k + 1, n[which], p[which], q[which])[0] >= level[which] * _TIE

    guess = n * p + z * np.sqrt(n * p * q) + (z * z - 1) * (q - p) / 6
    return least_passing(passes, guess, 0, n)


def t_quantile(tail: float, freedom: Floats) -> Floats:
    """The t that cuts off an upper `tail` of at most a half."""
    if tail < 0.4999:
        # The library is slow, and a table asks for every value at least twice.
        distinct, place = np.unique(freedom, return_inverse=True)
        return -stdtrit(distinct, tail)[place]
    # This near the centre the library loses its digits, and two terms of the series keep them.
    linear = (0.5 - tail) * np.sqrt(np.pi * freedom) / poch(freedom / 2, 0.5)
    return linear * (1 + (freedom + 1) / (6 * freedom) * linear**2)
