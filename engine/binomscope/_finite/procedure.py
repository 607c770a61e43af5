"""A way to get limits for a lot's count, with its level and side."""

import reprlib
from dataclasses import dataclass
from typing import Any

import numpy as np

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._finite import shortest
from binomscope._finite.equal_tailed import upper_counts
from binomscope._format import whole_text
from binomscope._methods import Procedure
from binomscope._numerics import Floats

EQUAL_TAILED = "equal-tailed"
# N·L can miss a whole number by rounding, as for the bootstrap's L = k/n.
_WHOLE = 4e-16


@dataclass(frozen=True)
class LotMethod:
    name: str
    definition: str
    source: str


LOT_METHODS = {
    EQUAL_TAILED: LotMethod(
        "Exact for the lot, equal tails",
        "the counts M at which neither P(X ≤ x) nor P(X ≥ x) is α/2 or less (α for a bound), X being hypergeometric",
        "Wang (2015)",
    ),
    "shortest": LotMethod(
        "Exact for the lot, shortest",
        "the counts M whose shortest run of x that holds 1 − α contains x, the runs slid until they rise with M",
        "Wang (2015); Bartroff, Lorden and Wang (2023)",
    ),
}


@dataclass(frozen=True)
class LotProcedure:
    """Hashable, so that it can key a cache."""

    method: str
    alpha: float = 0.05
    side: str = "two-sided"
    binomial: Procedure | None = None
    """For a method that ignores the lot size: its limits are then the counts that its interval contains."""

    @classmethod
    def checked(cls, method: Any, alpha: Any, side: Any) -> "LotProcedure":
        if not isinstance(method, str) or method.lower() not in LOT_METHODS:
            raise InputError(f"For a finite lot the method is equal-tailed or shortest, not {reprlib.repr(method)}.")
        return cls(method.lower(), _checks.alpha(alpha), _checks.side(side))

    @classmethod
    def ignoring_the_lot(cls, binomial: Procedure) -> "LotProcedure":
        return cls(binomial.method, binomial.alpha, binomial.side, binomial)

    @property
    def acting(self) -> str:
        """The method whose limits are used."""
        return self.method if self.binomial or self.side == "two-sided" else EQUAL_TAILED

    @property
    def note(self) -> str:
        if self.acting == self.method:
            return ""
        return "The shortest method has no one-sided form of its own: this is the equal-tailed bound."

    def counts(self, x: Floats, n: Floats, lot_size: Floats) -> tuple[Floats, Floats]:
        """Whole, inclusive limits, for flat arrays. A bound's other end is 0 or N."""
        if self.binomial:
            low, high = self.binomial.bounds(x, n)
            return np.ceil(low * lot_size * (1 - _WHOLE)), np.floor(high * lot_size * (1 + _WHOLE))
        lower, upper = np.zeros(x.size), lot_size.copy()
        if self.side != "upper":
            lower = lot_size - self._upper(n - x, n, lot_size)
        if self.side != "lower":
            upper = self._upper(x, n, lot_size)
        return lower, upper

    def _upper(self, x: Floats, n: Floats, lot_size: Floats) -> Floats:
        if self.acting == EQUAL_TAILED:
            return upper_counts(x, n, lot_size, self.alpha / 2 if self.side == "two-sided" else self.alpha)
        if lot_size.max(initial=0) > shortest.MAX_LOT_SIZE:
            raise InputError(
                f"The shortest method needs a lot of at most {whole_text(shortest.MAX_LOT_SIZE)}. "
                f"The equal-tailed one works up to {whole_text(_checks.MAX_N)}."
            )
        upper = np.empty(x.size)
        for size, lot in np.unique(np.column_stack([n, lot_size]), axis=0):
            own = (n == size) & (lot_size == lot)
            upper[own] = shortest.upper_table(int(size), int(lot), self.alpha)[x[own].astype(np.int64)]
        return upper
