"""Beta and binomial quantiles, solved against the accurate tails, and Student's t."""

from typing import Any

import numpy as np
from scipy.special import betaln, expit, ndtri, poch, stdtrit

from binomscope._numerics.arrays import Bools, Floats, Ints
from binomscope._numerics.roots import LOGIT_RANGE, least_passing, solve
from binomscope._numerics.tails import beta_tails, binomial_tails
from binomscope._work import checkpoint

# A distribution function that equals the level but for rounding counts as reaching it.
_TIE = 1 - 1e-13
# Halley's method needs one or two steps for most beta quantiles. Those that it has not settled go to the safe solver.
_HALLEY_STEPS = 4
_ROOT_TWO_PI = np.sqrt(2 * np.pi)


def beta_logit_guess(tail: float, a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """A Cornish–Fisher guess at the logit of a lower beta quantile, and the logit's spread."""
    z, spread = -ndtri(tail), np.sqrt(1 / a + 1 / b)
    bound = (z + 1) * spread / 2
    return np.log(a / b) - z * spread - np.clip((z * z + 2) / 6 * (1 / a - 1 / b), -bound, bound), spread


def beta_quantile_logit(tail: float, a: Floats, b: Floats) -> Floats:
    """The logit of the `tail` quantile of Beta(a, b). Both p and 1 − p follow from it in full."""
    target, log_beta = ndtri(tail), betaln(a, b)

    def probit(p: Floats, q: Floats, which: Ints) -> Floats:
        # On this scale the equation is nearly linear.
        return ndtri(beta_tails(a[which], b[which], p, q)[0])

    guess, spread = beta_logit_guess(tail, a, b)
    roots, going = np.clip(guess, -LOGIT_RANGE, LOGIT_RANGE), np.arange(guess.size)
    for _ in range(_HALLEY_STEPS):
        checkpoint()
        t, own, other = roots[going], a[going], b[going]
        p, q = expit(t), expit(-t)
        y = probit(p, q, going)
        with np.errstate(all="ignore"):
            slope = np.exp(own * np.log(p) + other * np.log(q) - log_beta[going] + y * y / 2) * _ROOT_TWO_PI
            newton = (target - y) / slope
            step = newton / (1 + newton * (own * q - other * p + y * slope) / 2)
        size = np.where(np.abs(newton) + np.abs(step) < 2, np.abs(step), np.inf)
        roots[going] = np.where(size < 1, t + step, t)
        # What a step leaves is its cube, and its share of the rounding in the slope.
        going = going[size * (size * size + 1e-14 * (own + other)) > 1e-14]
        if not going.size:
            return roots

    def excess(t: Floats, which: Ints) -> Floats:
        return probit(expit(t), expit(-t), going[which]) - target

    roots[going] = solve(excess, guess[going], spread[going])
    return roots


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
