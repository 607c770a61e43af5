"""Tails and quantiles of the gamma law, with relative accuracy for shapes of any size.

SciPy cuts its series for the lower tail short, which goes wrong from shapes of about 10⁶ on.
"""

from typing import Any

import numpy as np
from scipy.special import gammainc, gammaincc, gammainccinv, gammaincinv, ndtri

from binomscope._numerics import expansion
from binomscope._numerics.arrays import Floats, Ints
from binomscope._numerics.roots import solve
from binomscope._work import chunks

_CHUNK = 32768
# Gamma(a) is the limit of b·Beta(a, b). With b this many times a, no digit tells them apart.
_BETA_RATIO = 1e20
_LIBRARY_QUANTILES_UP_TO = 1000


def gamma_tails(a: Any, x: Any) -> tuple[Floats, Floats]:
    """P(Y ≤ x) and P(Y > x) for Y ~ Gamma(a)."""
    shape = np.broadcast(a, x).shape
    a, x = (np.broadcast_to(values, shape).astype(np.float64).ravel() for values in (a, x))
    below, above = np.empty((2, a.size))
    for part in chunks(a.size, _CHUNK):
        below[part], above[part] = _tails(a[part], x[part])
    return below.reshape(shape), above.reshape(shape)


def _tails(a: Floats, x: Floats) -> tuple[Floats, Floats]:
    below, above = np.empty((2, a.size))
    b, shortfall = a * _BETA_RATIO, a - x
    fast = expansion.converges(a, b, shortfall)
    if fast.any():
        near, is_below = expansion.near_tail(a[fast], b[fast], shortfall[fast]), shortfall[fast] >= 0
        below[fast], above[fast] = np.where(is_below, near, 1 - near), np.where(is_below, 1 - near, near)
    # What is left has a small shape, or lies so far out that SciPy's series ends in time.
    below[~fast], above[~fast] = gammainc(a[~fast], x[~fast]), gammaincc(a[~fast], x[~fast])
    return below, above


def gamma_quantile(tail: float, a: Floats, *, upper: bool = False) -> Floats:
    """The point that cuts off `tail` of Gamma(a) below it, or above it if `upper`."""
    a = np.asarray(a)
    result = np.empty(a.shape)
    is_large = a > _LIBRARY_QUANTILES_UP_TO
    result[~is_large] = (gammainccinv if upper else gammaincinv)(a[~is_large], tail)
    large, z = a[is_large], -ndtri(tail) if upper else ndtri(tail)

    def excess(t: Floats, which: Ints) -> Floats:
        below, above = gamma_tails(large[which], large[which] * np.exp(t))
        return (-ndtri(above) if upper else ndtri(below)) - z

    # The unknown is ln(quantile / a), and the first guess is Wilson and Hilferty's.
    spread = 1 / np.sqrt(large)
    result[is_large] = large * np.exp(solve(excess, 3 * np.log1p(spread * (z - spread / 3) / 3), spread, -1.0, 1.0))
    return result
