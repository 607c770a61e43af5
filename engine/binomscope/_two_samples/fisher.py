"""Fisher's exact one-sided test: its p-value, and its power for two samples of one size."""

from typing import NamedTuple

import numpy as np

from binomscope._numerics import (
    Bools,
    Floats,
    Ints,
    binomial_tails,
    hypergeometric_mass,
    hypergeometric_tails,
    least_passing,
)
from binomscope._two_samples.masses import likely_counts, masses
from binomscope._work import checkpoint

# A p-value that equals the level but for rounding is at most the level.
TIE = 1 + 1e-10


def p_value_of_higher(x1: float, n1: float, x2: float, n2: float) -> float:
    """The chance, given the total and one common rate, that the first sample holds x1 defectives or more."""
    return float(hypergeometric_tails(x1, n1, x1 + x2, n1 + n2)[1])


class Power(NamedTuple):
    exact: float
    ceiling: float
    """That of the test that tosses a coin at the border to spend its whole level (Tocher 1950).

    It is never less than `exact`, and never falls as n grows, so it bounds the power of every smaller n.
    """


def power_of_higher(n: int, high: float, low: float, tail: float) -> Power:
    """The chance that a sample of n at the rate `high` is found higher than one of n at `low`."""
    if high + low > 1:
        high, low = 1 - low, 1 - high
    counts = likely_counts(n, (low, low))
    x1, x2, coin = _border(n, counts[0], counts[-1], tail)
    chance = masses(x2, n, np.array([low]))[0]
    ends_row = np.diff(x2, append=x2[-1]) > 0
    exact = chance[ends_row] @ binomial_tails(x1[ends_row] + 1, n, high, 1 - high)[1]
    on_border = (coin * chance) @ masses(x1, n, np.array([high]))[0]
    return Power(min(float(exact), 1.0), float(exact + on_border))


def _border(n: int, first: int, last: int, tail: float) -> Floats:
    """For each total, the greatest x₁ that is not significant, its x₂, and the share of it that the level has left.

    One more defective moves the border one step, in x₁ or x₂, so each p-value follows from the last.
    """
    total, level = 2 * first, tail * TIE

    def passes(k: Floats, _: Ints) -> Bools:
        return hypergeometric_tails(k + 1, n, total, 2 * n)[1] <= level

    x1, beyond, mass = 0, 0.0, 1.0
    if total:
        x1 = int(least_passing(passes, np.array([first + np.sqrt(2 * first)]), first, min(total, n))[0])
        beyond = float(hypergeometric_tails(x1 + 1, n, total, 2 * n)[1])
        mass = float(hypergeometric_mass(x1, n, total, 2 * n))
    x2 = total - x1
    points = [(x1, x2, (level - beyond) / mass)]
    checkpoint()
    while x2 <= last and total < 2 * n:
        share = mass / (2 * n - total)
        total += 1
        beyond += share * (n - x1)
        if beyond > level and x1 < n:
            mass = share * total * (n - x1) / (x1 + 1)
            beyond -= mass
            x1 += 1
        else:
            mass = share * total * (n - x2) / (x2 + 1)
            x2 += 1
        points.append((x1, x2, (level - beyond) / mass))
    return np.array(points, np.float64).T
