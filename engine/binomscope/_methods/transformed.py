"""Wald intervals on another scale, mapped back."""

import numpy as np
from scipy.special import ndtr, ndtri

from binomscope._methods.formula import Level, Limit, from_log, from_logit, with_end
from binomscope._numerics import Floats


def _arc(successes: Floats, failures: Floats, size: Floats, level: Level) -> Limit:
    shift = level.z / (2 * np.sqrt(size))
    s, f = np.sqrt(successes), np.sqrt(failures)
    # A negative angle is clamped: squaring its sine would turn it into a positive limit.
    return Limit(
        np.sin(np.maximum(np.arctan2(s, f) - shift, 0.0)) ** 2,
        np.sin(np.minimum(np.arctan2(f, s) + shift, np.pi / 2)) ** 2,
    )


def arcsine(x: Floats, n: Floats, level: Level) -> Limit:
    return _arc(x, n - x, n, level)


def arcsine_cc(x: Floats, n: Floats, level: Level) -> Limit:
    return arcsine(x - 0.5, n, level)


def arcsine_anscombe(x: Floats, n: Floats, level: Level) -> Limit:
    return _arc(x + 3 / 8, n - x + 3 / 8, n, level)


def arcsine_anscombe_cc(x: Floats, n: Floats, level: Level) -> Limit:
    return _arc(x - 1 / 8, n - x + 7 / 8, n + 0.5, level)


@with_end
def logit(x: Floats, n: Floats, level: Level) -> Limit:
    return from_logit(np.log(x / (n - x)) - level.z * np.sqrt(n / (x * (n - x))))


def logit_anscombe(x: Floats, n: Floats, level: Level) -> Limit:
    variance = (n + 1) * (n + 2) / (n * (x + 1) * (n - x + 1))
    return from_logit(np.log((x + 0.5) / (n - x + 0.5)) - level.z * np.sqrt(variance))


def logit_half(x: Floats, n: Floats, level: Level) -> Limit:
    a, b = x + 0.5, n - x + 0.5
    return from_logit(np.log(a / b) - level.z * np.sqrt(1 / a + 1 / b))


@with_end
def probit(x: Floats, n: Floats, level: Level) -> Limit:
    u = np.sign(n - 2 * x) * ndtri(np.minimum(x, n - x) / n)
    u -= level.z * np.sqrt(2 * np.pi * x * (n - x) / n) / n * np.exp(u * u / 2)
    return Limit(ndtr(u), ndtr(-u))


def _cloglog(x: Floats, n: Floats, z: float) -> Limit:
    hazard = np.log1p((n - x) / x)
    return from_log(-hazard * np.exp(z * np.sqrt((n - x) / (n * x)) / hazard))


@with_end
def cloglog(x: Floats, n: Floats, level: Level) -> Limit:
    return _cloglog(x, n, level.z)


@with_end
def cloglog_mirror(x: Floats, n: Floats, level: Level) -> Limit:
    upper, complement = _cloglog(n - x, n, -level.z)
    return Limit(complement, upper)
