"""Binomial probabilities of the counts that matter."""

import numpy as np

from binomscope._checks import Pair
from binomscope._evaluation import counts_that_matter
from binomscope._numerics import Floats, binomial_mass
from binomscope._work import chunks

# The counts that are left out have a chance under e⁻³⁰ = 10⁻¹³ on each side.
_EXPONENT = 30.0
_NUMBERS_AT_ONCE = 2**17


def likely_counts(n: int, p_range: Pair) -> range:
    return counts_that_matter(n, p_range, _EXPONENT)


def masses(x: Floats, n: float, p: Floats) -> Floats:
    """P(X = x), with a row for each p, which may be 0 or 1."""
    result = np.empty((p.size, x.size))
    for part in chunks(p.size, max(_NUMBERS_AT_ONCE // x.size, 1)):
        result[part] = binomial_mass(x, n, p[part, None])
    return result
