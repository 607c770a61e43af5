"""The hypergeometric law against whole numbers, and against 40 digits at a billion."""

from itertools import product
from math import comb

import mpmath
import numpy as np
import pytest

from binomscope._numerics import hypergeometric_mass, hypergeometric_tails


@pytest.mark.parametrize("size", [0, 1, 2, 7, 45])
def test_every_small_case(size):
    k = np.arange(-1, size + 3)
    for n, bad in product(range(0, size + 1, 1 + size // 12), range(size + 1)):
        ways = [comb(bad, x) * comb(size - bad, n - x) if 0 <= x <= n else 0 for x in k.tolist()]
        below, at_least = ([sum(ways[part(i)]) for i in range(k.size)] for part in (slice, lambda i: slice(i, None)))
        found = (hypergeometric_mass(k, n, bad, size), *hypergeometric_tails(k, n, bad, size))
        np.testing.assert_allclose(found, np.array([ways, below, at_least]) / comb(size, n), rtol=1e-13)


@pytest.mark.parametrize(
    ("x", "n", "bad", "size"),
    [
        (0, 299, 10**7, 10**9),
        (2, 999_999_000, 5, 10**9),
        (3, 5 * 10**8, 60, 10**9),
        (249_000, 10**6, 25 * 10**7, 10**9),
        (19_994_000, 10**8, 2 * 10**8, 10**9),
    ],
)
def test_large_lots(x, n, bad, size):
    with mpmath.workdps(40):
        term = mpmath.binomial(bad, x) * mpmath.binomial(size - bad, n - x) / mpmath.binomial(size, n)
        total, k = term, x
        while term > 1e-20 * total:
            term *= mpmath.mpf(k * (size - bad - n + k)) / ((bad - k + 1) * (n - k + 1))
            total, k = total + term, k - 1
    assert hypergeometric_tails(x + 1, n, bad, size)[0] == pytest.approx(float(total), rel=1e-11, abs=0)
    assert hypergeometric_tails(n - x, n, size - bad, size)[1] == pytest.approx(float(total), rel=1e-11, abs=0)
