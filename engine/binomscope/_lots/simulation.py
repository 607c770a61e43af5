"""How often the process's interval and the pooled one hold the process's rate, simulated for the user's own sizes."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from binomscope._lots.process import Totals, tail_of
from binomscope._methods import Procedure
from binomscope._numerics import Bools, Floats, Ints, beta_tails, least_passing
from binomscope._work import checkpoint

TABLES, SEED = 2000, 1998
MOST_SIMULATED_LOTS = 120
_STEPS = 8


@dataclass(frozen=True, eq=False)
class ProcessCoverage:
    """A variation is the standard deviation of the lots' true rates, over the mean rate of the rarer outcome."""

    variations: Floats
    process: Floats
    pooled: Floats
    seen: int
    """The place of the variation that the lots show."""
    rate: float
    is_bundled: bool

    @property
    def error(self) -> float:
        """The largest standard error."""
        return float(standard_error(np.append(self.process, self.pooled)).max())


def standard_error(coverage: Floats) -> Floats:
    return np.sqrt(coverage * (1 - coverage) / TABLES)


class _Bundles(NamedTuple):
    """Lots of like size that are drawn as one, with the mean and the variance of their sum."""

    n: Ints
    squares: Floats
    """Σn² of their lots."""

    @classmethod
    def of(cls, n: Ints) -> "_Bundles":
        sizes = np.sort(n).astype(np.float64)
        starts = np.arange(n.size)
        if n.size > MOST_SIMULATED_LOTS:
            # No bundle holds much of the lots, of the units or of the variance, so the largest lots stay alone.
            share = sum(np.cumsum(weights) / weights.sum() for weights in (np.ones(n.size), sizes, sizes**2)) / 3
            starts = np.flatnonzero(np.diff(np.ceil(np.minimum(share, 1) * MOST_SIMULATED_LOTS), prepend=-1))
        return cls(np.add.reduceat(sizes, starts).astype(np.int64), np.add.reduceat(sizes**2, starts))

    def draw(self, random: np.random.Generator, rate: float, correlation: float) -> Totals:
        """`correlation` is that of two units in one lot."""
        n, rates = self.n, np.full((TABLES, self.n.size), rate)
        if correlation:
            within = correlation * (self.squares - n) / np.maximum(n * (n - 1.0), 1)
            size = 1 / np.maximum(within, 1e-15) - 1
            rates = random.beta(rate * size, (1 - rate) * size, rates.shape)
        x, units = random.binomial(n, rates), float(n.sum())
        found = x.sum(axis=1).astype(np.float64)
        # Σ(xᵢ − r·nᵢ)² over a bundle's lots, from its own excess. It is exact for a bundle of one.
        excess, shift = x - rate * n, (found / units - rate)[:, None]
        scatter = (excess**2 - 2 * shift * excess * self.squares / n + shift**2 * self.squares).sum(axis=1)
        scatter[(found == 0) | (found == units) | (scatter < 1e-9)] = 0.0
        return Totals(np.full(TABLES, float(n.size)), found, np.full(TABLES, units), scatter)


def variation_seen(x: Ints, n: Ints) -> float:
    """By the method of moments: what sampling alone would give is taken off Pearson's statistic."""
    units, rate = float(n.sum()), x.sum() / n.sum()
    room = units - float((n / units) @ n) - (n.size - 1)
    if rate in (0, 1) or room < 1e-6:
        return 0.0
    excess = float(((x - rate * n) ** 2 / n).sum()) / (rate * (1 - rate)) - (n.size - 1)
    return math.sqrt(min(max(excess / room, 0.0), 1.0) * rate * (1 - rate)) / min(rate, 1 - rate)


def process_coverage(x: Ints, n: Ints, pooled: Procedure) -> ProcessCoverage:
    """For lots whose true rates follow a beta law about the rate seen, or about half a unit's if that is 0 or 1."""
    units, bundles = float(n.sum()), _Bundles.of(n)
    rate = min(max(float(x.sum()), 0.5), units - 0.5) / units
    rarer = min(rate, 1 - rate)
    # No beta law varies as much as lots that are all good or all bad.
    most = 0.99 * math.sqrt((1 - rarer) / rarer)
    seen = min(variation_seen(x, n), most)
    variations = np.unique(np.append(np.linspace(0, min(max(1.0, 1.25 * seen), most), _STEPS + 1), seen))
    pooled_covers = _pooled_covers(pooled, rate, units)
    random, shares = np.random.Generator(np.random.PCG64(SEED)), []
    for variation in variations:
        checkpoint()
        totals = bundles.draw(random, rate, (variation * rarer) ** 2 / (rate * (1 - rate)))
        covers = _covers(*totals.effective(tail_of(pooled.alpha, pooled.side)), rate, pooled)
        shares.append((covers.mean(), pooled_covers(totals.x).mean()))
    of_process, of_pooled = np.array(shares).T
    place = int(variations.searchsorted(seen))
    return ProcessCoverage(variations, of_process, of_pooled, place, rate, bundles.n.size < n.size)


def _covers(counted: Floats, others: Floats, rate: float, procedure: Procedure) -> Bools:
    """Whether Clopper and Pearson's limits hold the rate, told from the tails at that rate."""
    tail, covers = tail_of(procedure.alpha, procedure.side), np.ones(counted.size, bool)
    if procedure.side != "upper":
        some = counted > 0
        covers[some] &= beta_tails(counted[some], others[some] + 1, rate, 1 - rate)[0] >= tail
    if procedure.side != "lower":
        some = others > 0
        covers[some] &= beta_tails(counted[some] + 1, others[some], rate, 1 - rate)[1] >= tail
    return covers


def _pooled_covers(procedure: Procedure, rate: float, units: float) -> Callable[[Floats], Bools]:
    """Whether each total's pooled interval holds the rate. Clopper–Pearson stands in past the method's largest n."""
    if units > procedure.acting.max_n:
        return lambda totals: _covers(totals, units - totals, rate, procedure)

    def passes(totals: Floats, which: Ints) -> Bools:
        lower, upper = procedure.bounds(totals, np.full(totals.size, units))
        return np.where(which == 0, upper >= rate, lower > rate)

    # Some methods are slow, so only the ends of the run of covering totals are sought.
    first, beyond = least_passing(passes, np.full(2, rate * units), 0, units + 1)
    return lambda totals: (first <= totals) & (totals < beyond)
