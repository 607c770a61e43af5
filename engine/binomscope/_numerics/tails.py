"""Both tails of the beta and binomial laws, each with relative accuracy.

Functions take q = 1 − p beside p, because a tiny q cannot be recovered from p.
"""

from typing import Any

import numpy as np
from scipy.special import betainc, betaincc, ndtr

from binomscope._numerics import expansion
from binomscope._numerics.arrays import Floats
from binomscope._work import chunks

# Each step must run long enough without the interpreter lock for threads to gain from it.
_CHUNK = 32768
# Below this many values the series' fixed cost outweighs its speed.
_SERIES_FROM = 200
# From this a + b the series is used for any number of values, because the library loses digits.
_LARGE_TOTAL = 4e6
# For a whole shape up to this, the library raises a rounded 1 − p to the power n. That costs as many
# digits as n has, which only a long double can spare, and Windows has none.
_SUMMED_SHAPE = 40


def beta_tails(a: Any, b: Any, p: Any, q: Any) -> tuple[Floats, Floats]:
    """P(Y ≤ p) and P(Y > p) for Y ~ Beta(a, b)."""
    shape = np.broadcast(a, b, p, q).shape
    given = np.empty((4, *shape))
    given[0], given[1], given[2], given[3] = a, b, p, q
    a, b, p, q = given.reshape(4, -1)
    shortfall = a * q - b * p
    near = np.empty(shortfall.size)
    for part in chunks(near.size, _CHUNK):
        near[part] = _near_tail(a[part], b[part], p[part], q[part], shortfall[part])
    far, is_below = 1 - near, shortfall >= 0
    return np.where(is_below, near, far).reshape(shape), np.where(is_below, far, near).reshape(shape)


def _near_tail(a: Floats, b: Floats, p: Floats, q: Floats, shortfall: Floats) -> Floats:
    total = (a + b).max()
    fewest = _SERIES_FROM if total < _LARGE_TOTAL else 1
    if a.size < fewest or total <= expansion.LEAST_TOTAL:
        return _library_tail(a, b, p, q, shortfall)
    fast = expansion.converges(a, b, shortfall)
    count = np.count_nonzero(fast)
    if count < fewest:
        return _library_tail(a, b, p, q, shortfall)
    if count == a.size:
        return expansion.near_tail(a, b, shortfall)
    result = np.empty(a.size)
    quick = np.flatnonzero(fast)
    result[quick] = expansion.near_tail(a[quick], b[quick], shortfall[quick])
    rest = np.flatnonzero(~fast)
    result[rest] = _library_tail(a[rest], b[rest], p[rest], q[rest], shortfall[rest])
    return result


def _library_tail(a: Floats, b: Floats, p: Floats, q: Floats, shortfall: Floats) -> Floats:
    is_below = shortfall >= 0
    own, other, point = np.where(is_below, a, b), np.where(is_below, b, a), np.where(is_below, p, q)
    result = betainc(own, other, point)
    # Rounding a point near 1 costs as many digits as the smaller of these two is large. betaincc
    # takes the complement instead, but is too slow to use throughout.
    is_delicate = (own > 1000) | (other < 1)
    if not is_delicate.any():
        return result
    complement = np.where(is_below, q, p)
    rounded = np.flatnonzero(is_delicate & (complement < 0.001) & (complement > 0))
    if rounded.size:
        result[rounded] = _tail_near_one(own[rounded], other[rounded], complement[rounded])
    return result


def _tail_near_one(a: Floats, b: Floats, q: Floats) -> Floats:
    """P(Y ≤ 1 − q) for a small q."""
    summed = (b <= _SUMMED_SHAPE) & (b == np.floor(b))
    if summed.all():
        return _summed_tail(a, b, q)
    result = np.empty(a.size)
    result[~summed] = betaincc(b[~summed], a[~summed], q[~summed])
    if summed.any():
        result[summed] = _summed_tail(a[summed], b[summed], q[summed])
    return result


def _summed_tail(a: Floats, b: Floats, q: Floats) -> Floats:
    """For a whole b the tail is (1 − q)^a · Σ a(a + 1)…(a + j − 1)·q^j/j!, over j < b."""
    j = np.arange(1.0, b.max())[:, None]
    # The cap keeps the sum finite where the tail is 0 in any case.
    ratios = np.where(j < b, np.minimum((a + j - 1) * q, 1e4) / j, 0.0)
    return np.exp(a * np.log1p(-q) + np.log1p(ratios.cumprod(axis=0).sum(axis=0)))


def binomial_tails(k: Any, n: Any, p: Any, q: Any) -> tuple[Floats, Floats]:
    """P(X < k) and P(X ≥ k) for X ~ Binomial(n, p), for any whole k."""
    inside = np.minimum(np.maximum(k, 1.0), n)
    # A k outside 1..n has tails 0 and 1: moving p to the matching end gives just that.
    none, every = k < 1, k > n
    p = np.where(none, 1.0, np.where(every, 0.0, p))
    q = np.where(none, 0.0, np.where(every, 1.0, q))
    at_least, below = beta_tails(inside, n - inside + 1, p, q)
    return below, at_least


def outside_run(first: Any, last: Any, n: Any, p: Any, q: Any) -> Floats:
    """P(X < first) + P(X > last)."""
    below, at_least = binomial_tails(np.array([first, last + 1]), n, p, q)
    return below[0] + at_least[1]


def inside_run(first: Any, last: Any, n: Any, p: Any) -> Floats:
    """P(first ≤ X ≤ last), which keeps its digits also where the run lies far out in a tail."""
    below, at_least = binomial_tails(np.array([first, last + 1]), n, p, 1 - p)
    return np.maximum(np.where(at_least[0] < 0.5, at_least[0] - at_least[1], below[1] - below[0]), 0.0)


def inside_run_floor(first: Any, last: Any, n: Any, p: Floats) -> Floats:
    """A quick lower bound on P(first ≤ X ≤ last), short by about half the chances of the two ends.

    Zubkov and Serov (2013): P(X < k) ≤ Φ(r) ≤ P(X ≤ k), where r is the signed root of k's deviance.
    """
    p = np.clip(p, 1e-290, 1 - 2**-53)
    k = np.stack([first, last])
    excess = k - n * p
    # The caps keep a logarithm finite where its factor is 0.
    half_deviance = k * np.log1p(np.maximum(excess / (n * p), -1 + 2**-53))
    half_deviance += (n - k) * np.log1p(np.maximum(excess / (n * (p - 1)), -1 + 2**-53))
    below = ndtr(np.copysign(np.sqrt(2 * np.abs(half_deviance)), excess))
    return below[1] - below[0]
