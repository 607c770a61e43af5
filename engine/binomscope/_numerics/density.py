"""The binomial probability function, in the saddle-point form that survives large n (Loader 2000)."""

from typing import Any

import numpy as np
from scipy.special import gammaln, xlogy

from binomscope._numerics.arrays import Floats


def _deviance_part(count: Any, mean: Any) -> Floats:
    """count·ln(count/mean) + mean − count."""
    safe = np.maximum(count, 1.0)
    excess = (mean - count) / safe
    log_ratio = np.where(excess > -0.5, np.log1p(np.maximum(excess, -0.5)), np.log(mean / safe))
    return np.where(count > 0, count * (excess - log_ratio), mean)


def half_deviance(x: Any, n: Any, p: Any, q: Any) -> Floats:
    """The log likelihood at x/n less that at p, for 0 < p < 1."""
    return np.maximum(_deviance_part(x, n * p) + _deviance_part(n - x, n * q), 0.0)


def _stirling_rest(k: Any) -> Floats:
    """ln k! − k·ln k + k."""
    large, small = np.maximum(k, 30.0), np.minimum(k, 30.0)
    u = 1 / (large * large)
    series = np.log(2 * np.pi * large) / 2 + (1 / 12 - u * (1 / 360 - u * (1 / 1260 - u / 1680))) / large
    return np.where(k >= 30, series, gammaln(small + 1) - xlogy(small, small) + small)


def log_mass(x: Any, n: Any, p: Any, q: Any) -> Floats:
    """ln P(X = x), for 0 < p < 1."""
    whole, successes, failures = _stirling_rest(np.stack(np.broadcast_arrays(n, x, n - x)))
    return whole - successes - failures - half_deviance(x, n, p, q)


def binomial_mass(x: Any, n: Any, p: Any) -> Floats:
    """P(X = x) for 0 ≤ x ≤ n. Here p may be 0 or 1, and n may be 0."""
    is_open = (p > 0) & (p < 1) & (n > 0)
    inner = np.where(is_open, p, 0.5)
    return np.where(is_open, np.exp(log_mass(x, np.maximum(n, 1), inner, 1 - inner)), x == n * p)


def _crossing_logit(score: Any, j: Any, k: Any, n: Any) -> Floats:
    # The difference of two scores is linear in logit p. Taken midway it has nothing to cancel.
    p, q = (j + k) / (2 * n), (2 * n - j - k) / (2 * n)
    at_j, at_k = score(np.stack([j, k]), n, p, q)
    return np.where(j + k == n, 0.0, np.log(p / q) + (at_j - at_k) / (k - j))


def equal_mass_logit(j: Any, k: Any, n: Any) -> Floats:
    """logit p at which outcomes j < k are equally probable."""
    return _crossing_logit(log_mass, j, k, n)


def equal_deviance_logit(j: Any, k: Any, n: Any) -> Floats:
    """logit p at which outcomes j < k have the same likelihood ratio."""
    return _crossing_logit(lambda *arguments: -half_deviance(*arguments), j, k, n)
