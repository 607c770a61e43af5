"""The law of the defectives X in a sample of n from a lot of N that holds M."""

from typing import Any

import numpy as np

from binomscope._numerics.arrays import Floats
from binomscope._numerics.density import log_mass
from binomscope._work import checkpoint, chunks

_TERMS_AT_ONCE = 2**16


def hypergeometric_mass(x: Any, n: Any, defectives: Any, lot_size: Any) -> Floats:
    """P(X = x), for any whole x and 0 ≤ n, M ≤ N. The arguments broadcast."""
    x, n, bad, size = (np.asarray(v, np.float64) for v in np.broadcast_arrays(x, n, defectives, lot_size))
    least, most = np.maximum(n - (size - bad), 0), np.minimum(n, bad)
    is_possible = (least <= x) & (x <= most)
    mass, is_open = np.array(is_possible, np.float64), is_possible & (least < most)
    x, n, bad, size = x[is_open], n[is_open], bad[is_open], size[is_open]
    # Three binomial terms, in which p cancels. At p = n/N each is near its peak, and keeps its digits.
    logs = log_mass(np.stack([x, n - x, n]), np.stack([bad, size - bad, size]), n / size, (size - n) / size)
    mass[is_open] = np.exp(logs[0] + logs[1] - logs[2])
    return mass


def hypergeometric_tails(k: Any, n: Any, defectives: Any, lot_size: Any) -> tuple[Floats, Floats]:
    """P(X < k) and P(X ≥ k), each with relative accuracy. The time grows with the standard deviation of X."""
    given = np.broadcast_arrays(k, n, defectives, lot_size)
    k, n, bad, size = (np.asarray(v, np.float64).ravel() for v in given)
    # The tail away from the mean is summed. An upper tail is the lower one of the good units.
    is_below = k - 0.5 <= n * bad / np.maximum(size, 1)
    x, counted = np.where(is_below, k - 1, n - k), np.where(is_below, bad, size - bad)
    near = np.empty(k.size)
    for part in chunks(k.size, _TERMS_AT_ONCE // 8):
        near[part] = _lower_tail(x[part], n[part], counted[part], size[part])
    shape, far = given[0].shape, 1 - near
    return np.where(is_below, near, far).reshape(shape), np.where(is_below, far, near).reshape(shape)


def _lower_tail(x: Floats, n: Floats, bad: Floats, size: Floats) -> Floats:
    """P(X ≤ x) for x at or under the mean, from which the terms fall ever faster."""
    total = hypergeometric_mass(x, n, bad, size)
    going = np.flatnonzero(total)
    term, done, width = total[going], 0, 8
    while going.size:
        checkpoint()
        k = x[going, None] - done - np.arange(width)
        own_n, own_bad, own_size = n[going, None], bad[going, None], size[going, None]
        ways_down = np.maximum(k, 0) * np.maximum(own_size - own_bad - own_n + k, 0)
        terms = term[:, None] * np.cumprod(ways_down / ((own_bad - k + 1) * (own_n - k + 1)), axis=1)
        total[going] += terms.sum(axis=1)
        counts = terms[:, -1] > 1e-20 * total[going]
        going, term, done = going[counts], terms[counts, -1], done + width
        width = min(8 * width, _TERMS_AT_ONCE // max(going.size, 1))
    return np.minimum(total, 1.0)
