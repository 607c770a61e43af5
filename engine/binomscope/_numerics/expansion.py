"""Temme's uniform asymptotic expansion of the beta tail, for large parameters.

Coverage is millions of beta tails a few standard deviations from the mean. There this series is as
accurate as `scipy.special.betainc` and several times faster, at a cost that does not grow with n.

With N = a + b, substitute N·ζ²/2 = a·ln(x₀/t) + b·ln(y₀/(1 − t)), x₀ = a/N, y₀ = b/N. The density
becomes a normal one times f(ζ) = ζ/v, where t = x₀ + v·√(x₀y₀) and ζ·dζ = v·dv/(1 + g·v − v²),
g = (b − a)/√(ab). Integrating the Taylor series of f term by term gives the tail.
"""

from functools import cache

import numpy as np
from scipy.special import ndtr

from binomscope._numerics.arrays import Bools, Floats, powers
from binomscope._work import chunks

# Up to this a + b, `converges` holds nowhere.
LEAST_TOTAL = 120
_TERMS = 12
# For a wider product BLAS would start threads, which compete with the callers' own.
_PRODUCT_COLUMNS = 3072
# Where the error's scale is a hundredth of what `converges` allows, half as many terms do as well.
_FEW_TERMS, _FEW_TERMS_MARGIN = 6, 100
_ORDERS = np.arange(2.0, _TERMS + 2)[:, None]


@cache
def _taylor_coefficients() -> Floats:
    """Row k − 1 holds f's k-th coefficient as a polynomial in g², less a factor g where k is odd."""
    size = _TERMS + 2

    def times(left: Floats, right: Floats) -> Floats:
        return np.convolve(left, right)[:size]

    # v = Σ v[k]·ζ^k solves (v²)′/2 = ζ·(1 + g·v − v²); each v[k] is a polynomial in g.
    v, square, f = np.zeros((3, size + 1, size))
    v[1, 0] = square[2, 0] = f[0, 0] = 1.0
    for k in range(2, size):
        square[k + 1] = 2 * (np.roll(v[k - 1], 1) - square[k - 1]) / (k + 1)
        v[k] = (square[k + 1] - sum(times(v[i], v[k + 1 - i]) for i in range(2, k))) / 2
        f[k - 1] = -sum(times(v[i + 1], f[k - 1 - i]) for i in range(1, k))
    return np.array([f[k, k % 2 :: 2] for k in range(1, _TERMS + 1)])


def converges(a: Floats, b: Floats, shortfall: Floats) -> Bools:
    """Where the series is good to about 1e-13, relatively. `shortfall` is a − (a + b)·p."""
    m = a * b / (a + b)
    return 7 * shortfall * shortfall < m * (m - 30)


def near_tail(a: Floats, b: Floats, shortfall: Floats) -> Floats:
    """The Beta(a, b) tail on p's own side of the mean: the lower one where `shortfall` is positive."""
    total = a + b
    below, above = -shortfall / a, shortfall / b
    half_square = np.maximum(a * (below - np.log1p(below)) + b * (above - np.log1p(above)), 0.0)
    w = -np.sqrt(2 * half_square)
    skew = (b - a) / np.copysign(np.sqrt(a * b), shortfall)

    is_quick = (_FEW_TERMS_MARGIN * (14 * half_square + 30) * total < a * b).all()
    count = _FEW_TERMS if is_quick else _TERMS
    coefficients = _taylor_coefficients()[:count, : count // 2 + 1]
    even_powers, terms = powers(skew * skew, coefficients.shape[1]), np.empty((count, a.size))
    for part in chunks(a.size, _PRODUCT_COLUMNS):
        np.matmul(coefficients, even_powers[:, part], out=terms[:, part])
    terms[::2] *= skew

    # Integrating by parts folds each term into the one two below it.
    inverse = 1 / total
    for k in range(count - 4, -1, -2):
        terms[k : k + 2] += _ORDERS[k : k + 2] * (inverse * terms[k + 2 : k + 4])
    root = np.sqrt(inverse)
    zeta = w * root
    series = terms[-1]
    for term in terms[-2::-1]:
        series *= zeta
        series += term
    density = np.exp(-half_square) / np.sqrt(2 * np.pi)
    return ndtr(w) - density * root * series / (1 + inverse * terms[1])
