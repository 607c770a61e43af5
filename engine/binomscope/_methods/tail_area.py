"""Limits at which one tail of the binomial law, or the likelihood ratio, reaches the level."""

import numpy as np
from scipy.special import expit, ndtri

from binomscope._methods.formula import Level, Limit, from_log, from_logit, with_end
from binomscope._numerics import (
    Floats,
    Ints,
    beta_logit_guess,
    beta_quantile_logit,
    binomial_tails,
    half_deviance,
    solve,
)


@with_end
def clopper_pearson(x: Floats, n: Floats, level: Level) -> Limit:
    return from_logit(beta_quantile_logit(level.tail, x, n - x + 1))


def _mid_p(x: Floats, n: Floats, level: Level) -> Limit:
    def excess(t: Floats, i: Ints) -> Floats:
        at_least = binomial_tails(np.stack([x[i], x[i] + 1]), n[i], expit(t), expit(-t))[1]
        return ndtri(at_least.mean(axis=0)) + level.z

    return from_logit(solve(excess, *beta_logit_guess(level.tail, x + 0.5, n - x + 0.5)))


mid_p = with_end(_mid_p, lambda x, n, level: from_log(np.log(2 * level.tail) / n))


def _likelihood_ratio(x: Floats, n: Floats, level: Level) -> Limit:
    if level.z == 0:
        return Limit(x / n, (n - x) / n)
    estimate, spread = np.log(x / (n - x)), np.sqrt(1 / x + 1 / (n - x))

    def excess(t: Floats, i: Ints) -> Floats:
        return level.z - np.sqrt(2 * half_deviance(x[i], n[i], expit(t), expit(-t)))

    return from_logit(solve(excess, estimate - level.z * spread, spread, high=estimate))


likelihood_ratio = with_end(_likelihood_ratio, lambda x, n, level: from_log(-(level.z**2) / (2 * n)))
