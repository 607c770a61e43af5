"""A centre less a multiple of a standard error."""

import numpy as np

from binomscope._methods.formula import Formula, Level, Limit, piecewise
from binomscope._numerics import Floats, t_quantile


def _standard_error(x: Floats, n: Floats) -> Floats:
    return np.sqrt(x * (n - x) / n) / n


def _below(successes: Floats, failures: Floats, margin: Floats) -> Limit:
    total = successes + failures
    return Limit(successes / total - margin, failures / total + margin)


def _with_added(added: float, x: Floats, n: Floats, level: Level) -> Limit:
    """Wald's limit after adding as many successes as failures. A tiny count is never a difference of sums."""
    successes, failures, total = x + added, n - x + added, n + 2 * added
    return _below(successes, failures, level.z * np.sqrt(successes * failures / total) / total)


def wald(x: Floats, n: Floats, level: Level) -> Limit:
    return _with_added(0.0, x, n, level)


def _with_t(interior: Formula) -> Formula:
    # At x = n there is no spread and no degrees of freedom, and Wald gives the point itself.
    return lambda x, n, level: piecewise(x == n, wald, interior, x, n, level)


@_with_t
def wald_t(x: Floats, n: Floats, level: Level) -> Limit:
    t = t_quantile(level.tail, n - 1)
    return _below(x, n - x, t * _standard_error(x, n) * np.sqrt(n / (n - 1)))


def pan_degrees_of_freedom(x: Floats, n: Floats) -> Floats:
    """Satterthwaite's ν, with Var(X(n − X)) = n(n − 1)·pq·((n − 1)(p − q)² + 2pq): nothing cancels."""
    pq = x * (n - x) / (n * n)
    return 2 * pq * n**3 / ((n - 1) * ((n - 1) * ((n - 2 * x) / n) ** 2 + 2 * pq))


@_with_t
def wald_t_pan(x: Floats, n: Floats, level: Level) -> Limit:
    return _below(x, n - x, t_quantile(level.tail, pan_degrees_of_freedom(x, n)) * _standard_error(x, n))


def recentered(x: Floats, n: Floats, level: Level) -> Limit:
    z = level.z
    return _below(x + z * z / 2, n - x + z * z / 2, z * _standard_error(x, n))


def agresti_coull(x: Floats, n: Floats, level: Level) -> Limit:
    return _with_added(level.z**2 / 2, x, n, level)


def add4(x: Floats, n: Floats, level: Level) -> Limit:
    return _with_added(2.0, x, n, level)


def add4_t(x: Floats, n: Floats, level: Level) -> Limit:
    return wald_t_pan(x + 2, n + 4, level)
