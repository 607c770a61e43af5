"""The test to run instead of one that did not demonstrate its specification.

Adding units to the old one until it passes would pass a product at the limit more often than α.
"""

from dataclasses import dataclass

import numpy as np

from binomscope._checks import MAX_N
from binomscope._numerics import binomial_tails, hypergeometric_tails
from binomscope._verdicts.exact import least_lot_sizes, least_sizes
from binomscope._verdicts.judging import Judgement


@dataclass(frozen=True)
class NewTest:
    sizes: tuple[int, ...]
    """The least n that demonstrates it with no failure, and with one, as far as there is any."""
    chance: float
    """Of passing the likelier of those tests, for a product that is like the sample."""


def new_test(judged: Judgement) -> NewTest:
    spec, alpha, rate = judged.spec, judged.procedure.alpha, judged.failures / judged.n
    if judged.lot_size is None:
        sizes = least_sizes(spec, np.arange(2.0), alpha)
        sizes = sizes[sizes <= MAX_N]
        chances = binomial_tails(np.arange(sizes.size) + 1.0, sizes, rate, 1 - rate)[0]
    else:
        too_many = spec.allowed(np.array([float(judged.lot_size)]))[0] + 1
        failures = np.arange(min(too_many, 2.0))
        lots = np.full(failures.size, float(judged.lot_size))
        sizes = least_lot_sizes(failures, np.full(failures.size, too_many), lots, alpha)
        chances = hypergeometric_tails(failures + 1, sizes, round(rate * judged.lot_size), lots)[0]
    return NewTest(tuple(map(int, sizes)), float(chances.max(initial=0)))
