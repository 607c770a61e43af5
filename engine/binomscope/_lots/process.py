"""The rate of the process that made the lots, by Korn and Graubard (1998): many lots become one effective sample."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._numerics import Floats, Ints, beta_quantile_logit, t_quantile

FEWEST_LOTS = 5
PROCESS_METHOD = "korn-graubard"


@dataclass(frozen=True)
class ProcessInterval:
    estimate: float
    lower: float
    upper: float
    effective_n: float
    """How many independent units would tell as much as the lots do."""

    def interval(self) -> Interval:
        return Interval(self.estimate, self.lower, self.upper)


class Totals(NamedTuple):
    """What the method needs of each of several sets of lots."""

    lots: Floats
    x: Floats
    n: Floats
    scatter: Floats
    """Σ(xᵢ − r·nᵢ)², where r is the set's rate."""

    @classmethod
    def of(cls, x: Any, n: Any, group: Ints, count: int) -> "Totals":
        def summed(values: Any) -> Floats:
            return np.asarray(np.bincount(group, values, count), np.float64)

        found, size = summed(x), summed(n)
        # In this form lots of exactly one rate give exactly 0, which the method treats apart.
        residuals = (x * size[group] - found[group] * n) / size[group]
        return cls(summed(None), found, size, summed(residuals**2))

    def effective_n(self, tail: float) -> Floats:
        """n*. A set of too few lots to show their variation counts as a plain sample."""
        size = self.n.copy()
        enough = self.lots >= FEWEST_LOTS
        k, x, n, scatter = (own[enough] for own in self)
        independent = np.divide(x * (n - x) * (k - 1), k * scatter, out=n.copy(), where=scatter > 0)
        # Both t points are 0 at a tail of a half, where their ratio still has a limit.
        tail = min(tail, 0.5 - 1e-9)
        size[enough] = np.minimum(n, independent * (t_quantile(tail, n - 1) / t_quantile(tail, k - 1)) ** 2)
        return size

    def effective(self, tail: float) -> tuple[Floats, Floats]:
        """The counted units and the others in the effective sample. Neither is rounded."""
        share = self.effective_n(tail) / self.n
        return self.x * share, (self.n - self.x) * share

    def limits(self, alpha: float, side: str) -> tuple[Floats, Floats]:
        """Clopper and Pearson's, for the effective sample."""
        tail = tail_of(alpha, side)
        counted, others = self.effective(tail)
        lower, upper = np.zeros(self.n.size), np.ones(self.n.size)
        if side != "upper":
            some = counted > 0
            lower[some] = expit(beta_quantile_logit(tail, counted[some], others[some] + 1))
        if side != "lower":
            some = others > 0
            upper[some] = expit(-beta_quantile_logit(tail, others[some], counted[some] + 1))
        return lower, upper


def tail_of(alpha: float, side: str) -> float:
    return alpha / 2 if side == "two-sided" else alpha


def checked_lots(x: ArrayLike, n: ArrayLike) -> tuple[Floats, Floats]:
    found, size = _checks.sample(x, n)
    if found.ndim != 1 or not found.size:
        raise InputError("x and n must be lists with one number for each lot.")
    if size.max() > _checks.MAX_N:
        raise InputError(f"A lot's sample size n must be at most {whole_text(_checks.MAX_N)}.")
    return found, size


def process_interval(x: ArrayLike, n: ArrayLike, alpha: float = 0.05, side: str = "two-sided") -> ProcessInterval:
    """The interval for the rate of the process behind lots with x events in n trials, allowing for their variation.

    It is approximate, and assumes at least 5 lots that are independent and typical of the process.
    """
    return process_of(*checked_lots(x, n), _checks.alpha(alpha), _checks.side(side))


def process_of(x: Any, n: Any, alpha: float, side: str) -> ProcessInterval:
    if n.size < FEWEST_LOTS:
        raise InputError(
            f"An interval for the process needs at least {FEWEST_LOTS} lots to see how they vary, not {n.size}."
        )
    totals = Totals.of(x, n, np.zeros(n.size, np.int64), 1)
    lower, upper = totals.limits(alpha, side)
    size = totals.effective_n(tail_of(alpha, side))
    return ProcessInterval((totals.x / totals.n).item(), lower.item(), upper.item(), size.item())
