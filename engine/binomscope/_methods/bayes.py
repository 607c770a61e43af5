"""Intervals from a beta posterior."""

from dataclasses import replace

import numpy as np
from scipy.special import ndtri

from binomscope._methods.formula import Formula, Level, Limit, from_log, from_logit, piecewise, with_end, zero
from binomscope._numerics import Floats, Ints, beta_quantile_logit, beta_tails, solve


def bayes_beta(x: Floats, n: Floats, level: Level) -> Limit:
    a, b = level.prior
    return from_logit(beta_quantile_logit(level.tail, x + a, n - x + b))


def bayes_beta_mirror(x: Floats, n: Floats, level: Level) -> Limit:
    return bayes_beta(x, n, replace(level, prior=level.prior[::-1]))


def jeffreys(x: Floats, n: Floats, level: Level) -> Limit:
    return bayes_beta(x, n, replace(level, prior=(0.5, 0.5)))


@with_end
def jeffreys_modified(x: Floats, n: Floats, level: Level) -> Limit:
    return piecewise(x == 1, zero, jeffreys, x, n, level)


def _jeffreys_series(x: Floats, n: Floats, level: Level) -> Limit:
    # Brown, Cai and DasGupta (2001), equation 9.
    z, pq = level.z, x * (n - x) / (n * n)
    omega = z * np.sqrt(4 * pq / n + (z * z - 3) / (6 * n * n)) / (4 * pq)
    omega += (0.5 - x / n) * (pq * (z * z + 2) - 1 / n) / (6 * n * pq * pq)
    return from_logit(np.log((x + 0.5) / (n - x + 0.5)) - 2 * omega)


jeffreys_approx = with_end(_jeffreys_series, jeffreys)

bayes_uniform = with_end(
    lambda x, n, level: bayes_beta(x, n, replace(level, prior=(1.0, 1.0))),
    lambda x, n, level: from_log(np.log(level.alpha) / (n + 1)),
)


def _level_point(mode: Floats, rest: Floats, width: Floats) -> Limit:
    """The lower of the two points of equal beta density that are `width` apart in logit."""
    whole = np.expm1(-width)
    return Limit(np.exp(-rest * width) * np.expm1(-mode * width) / whole, np.expm1(-rest * width) / whole)


def highest_density(prior: float) -> Formula:
    """The shortest interval under a Beta(prior, prior) prior. Its width in logit is the one unknown."""

    def interior(x: Floats, n: Floats, level: Level) -> Limit:
        a, b = x + prior, n - x + prior
        mode, rest = (a - 1) / (a + b - 2), (b - 1) / (a + b - 2)

        def excess(log_width: Floats, i: Ints) -> Floats:
            width = np.exp(log_width)
            below = beta_tails(a[i], b[i], *_level_point(mode[i], rest[i], width))[0]
            above = beta_tails(b[i], a[i], *_level_point(rest[i], mode[i], width))[0]
            return -ndtri((below + above) / 2) - level.z

        guess = np.log(2 * level.z * np.sqrt(1 / (a - 1) + 1 / (b - 1)))
        return _level_point(mode, rest, np.exp(solve(excess, guess, 1 / level.z, guess - 2, guess + 3)))

    def end(x: Floats, n: Floats, level: Level) -> Limit:
        return bayes_beta(x, n, Level(level.alpha, level.alpha, (prior, prior)))

    return with_end(interior, end)
