"""How defectives turn up in a sample: binomially from a process, hypergeometrically from one lot."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from binomscope import _checks
from binomscope._finite import checked_lot_size
from binomscope._numerics import Floats, binomial_mass, binomial_tails, hypergeometric_mass, hypergeometric_tails

TIE = 1 + 1e-12
"""A chance can equal a risk on paper. Within this factor the two count as equal, so that rounding does not decide."""


@dataclass(frozen=True)
class Law:
    """A *quality* is the true rate, or with a lot size the number of defectives in the lot."""

    lot_size: int | None

    def quality(self, rate: Any) -> Floats:
        return rate if self.lot_size is None else np.floor(rate * self.lot_size + 0.5)

    def rate(self, quality: Any) -> Any:
        return quality if self.lot_size is None else quality / self.lot_size

    def worst_within(self, rate: float) -> float:
        """The worst quality that is no worse than the rate."""
        return rate if self.lot_size is None else math.floor(_defectives(rate, self.lot_size))

    def best_beyond(self, rate: float) -> float:
        """The best quality that is no better than the rate."""
        return rate if self.lot_size is None else math.ceil(_defectives(rate, self.lot_size))

    def grid(self, low: float, high: float, points: int) -> Floats:
        """Evenly spaced qualities; in a small lot, all that there are."""
        spaced = np.linspace(low, high, points)
        return spaced if self.lot_size is None else np.unique(np.round(spaced))

    def possible(self, n: int, quality: float) -> tuple[int, int]:
        """The fewest and the most defectives that n units can hold."""
        if self.lot_size is None:
            return (n if quality == 1 else 0), (0 if quality == 0 else n)
        return max(n - (self.lot_size - int(quality)), 0), min(n, int(quality))

    def mass(self, x: Any, n: Any, quality: Any) -> Floats:
        """P(X = x) in the first n units, for 0 ≤ x ≤ n."""
        if self.lot_size is not None:
            return hypergeometric_mass(x, n, quality, self.lot_size)
        return binomial_mass(x, n, quality)

    def tails(self, k: Any, n: Any, quality: Any, drawn: Any = 0, found: Any = 0) -> tuple[Floats, Floats]:
        """P(X < k) and P(X ≥ k) in the n units that follow `found` defectives among `drawn`."""
        if self.lot_size is None:
            return binomial_tails(k, n, quality, 1 - quality)
        left = self.lot_size - drawn
        # Where the clip acts, what was found is impossible, and its chance of 0 cancels the result.
        return hypergeometric_tails(k, n, np.clip(quality - found, 0, left), left)


def _defectives(rate: float, lot_size: int) -> float:
    # In floats 0.07 · 100 is above 7, and would round up to 8.
    return float(f"{rate * lot_size:.14g}")


def optional_lot_size(value: Any) -> int | None:
    return None if value is None else int(checked_lot_size(_checks.number(value, "The lot size"), np.ones(())))
