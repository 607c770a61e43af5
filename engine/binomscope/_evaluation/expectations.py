"""The binomial expectation of a function of x, at many p."""

from collections.abc import Callable

import numpy as np

from binomscope._evaluation.limits import Limits
from binomscope._numerics import Floats, Ints, powers
from binomscope._work import chunks

# Points within this many standard errors of each other share one window of x.
_GROUP_WIDTH = 17.0
# For a larger product BLAS would start threads, which compete with the callers' own.
_PRODUCT_SIZE = 2**18
_FEWEST_COLUMNS = 64


def expected_length(limits: Limits, p: Floats) -> Floats:
    lengths = limits.lengths()
    if limits.symmetric:
        p = np.minimum(p, 1 - p)
    return expectation(lambda x: lengths.take(x - limits.start, mode="clip"), limits.n, p)


def expectation(values: Callable[[Ints], Floats], n: int, p: Floats) -> Floats:
    """Σ P(X = x)·values(x) for a flat array of p. `values` is asked only for the x that count."""
    result = np.empty(p.size)
    is_high = p > 0.5
    result[~is_high] = _lower_half(values, n, p[~is_high])
    result[is_high] = _lower_half(lambda x: values(n - x), n, 1 - p[is_high])
    return result


def _lower_half(values: Callable[[Ints], Floats], n: int, p: Floats) -> Floats:
    result = np.empty(p.size)
    if not p.size:
        return result
    group = (np.arcsin(np.sqrt(p)) * 2 * np.sqrt(n) / _GROUP_WIDTH).astype(np.int64)
    order = np.argsort(group, kind="stable")
    for members in np.split(order, np.flatnonzero(np.diff(group[order])) + 1):
        result[members] = _one_window(values, n, p[members])
    return result


def _one_window(values: Callable[[Ints], Floats], n: int, p: Floats) -> Floats:
    """The chances at every p are those at the largest, tilted by powers of the odds ratio r.

    Writing r^k as r^(width·i)·r^j needs about 2√k powers for each p instead of k exponentials.
    """
    least, top = float(p.min()), max(float(p.max()), 1e-300)
    reach = 9 * np.sqrt(n * top * (1 - top)) + 25
    x = np.arange(max(0, int(n * least - reach)), min(n, int(n * top + reach)) + 1)
    odds = top / (1 - top)
    logs = np.concatenate([[0.0], np.cumsum(np.log((n - x[:-1]) / x[1:] * odds))])
    chance = np.exp(logs - logs.max())

    width = int(np.sqrt(x.size)) + 1
    terms = np.zeros((2, width * width))
    terms[0, : x.size], terms[1, : x.size] = chance * values(x), chance
    result = np.empty(p.size)
    for part in chunks(p.size, max(_PRODUCT_SIZE // width**2, _FEWEST_COLUMNS)):
        ratio = p[part] / (1 - p[part]) / odds
        fine = powers(ratio, width)
        coarse = powers(fine[-1] * ratio, width)
        sums = terms.reshape(2, width, width) @ fine
        # Dividing by the total chance spares the normalising constant and its rounding error.
        weighted, total = np.einsum("sip,ip->sp", sums, coarse)
        result[part] = weighted / total
    return result
