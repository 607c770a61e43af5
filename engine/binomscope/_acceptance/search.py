"""The least single plan that keeps a producer's and a consumer's risk."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from binomscope import _checks
from binomscope._acceptance.law import TIE, Law, optional_lot_size
from binomscope._acceptance.plan import SamplingPlan
from binomscope._errors import InputError
from binomscope._format import number_text, whole_text
from binomscope._numerics import Bools, Floats, least_passing

MOST_UNITS = 10**7
_PROBES = 16


def acceptance_plan(
    aql: float, rql: float, alpha: float = 0.05, beta: float = 0.10, lot_size: int | None = None
) -> SamplingPlan:
    """The single plan with the least sample, then the least acceptance number, that rejects lots at the AQL or better
    with a chance of at most `alpha`, and accepts lots at the RQL or worse with a chance of at most `beta`.
    """
    aql, rql = checked_levels(aql, rql)
    law = Law(optional_lot_size(lot_size))
    goal = _Goal(
        law,
        law.worst_within(aql),
        law.best_beyond(rql),
        checked_risk(alpha, "The producer's risk (alpha)"),
        checked_risk(beta, "The consumer's risk (beta)"),
    )
    # The search steps through acceptance numbers, so it counts whichever kind of unit is the rarer.
    n = _least_size(goal if aql + rql <= 1 else goal.mirrored())
    c = int(goal.least_acceptance(np.array([float(n)]))[0])
    return SamplingPlan([n], [c], [c + 1], law.lot_size)


def checked_levels(aql: float, rql: float) -> tuple[float, float]:
    good, bad = _checks.proportion(aql, "The AQL"), _checks.proportion(rql, "The RQL")
    if good >= bad:
        raise InputError("The RQL, the rate to reject, must be above the AQL, the rate to accept.")
    return good, bad


def checked_risk(value: float, name: str) -> float:
    risk = _checks.number(value, name)
    if not _checks.MIN_ALPHA <= risk <= _checks.MAX_ALPHA:
        raise InputError(
            f"{name} must be from 1e-12 to {number_text(0.5, 'g')} (50%), not {number_text(risk, '.10g')}."
        )
    return risk


@dataclass(frozen=True)
class _Goal:
    law: Law
    good: float
    bad: float
    alpha: float
    beta: float

    @property
    def most(self) -> int:
        return min(self.law.lot_size or MOST_UNITS, MOST_UNITS)

    def mirrored(self) -> "_Goal":
        """With good and defective units swapped, which needs the same sample."""
        whole = self.law.lot_size or 1
        return _Goal(self.law, whole - self.bad, whole - self.good, self.beta, self.alpha)

    def producer_risk(self, c: Floats, n: Floats) -> Floats:
        return self.law.tails(c + 1, n, self.good)[1]

    def consumer_risk(self, c: Floats, n: Floats) -> Floats:
        return self.law.tails(c + 1, n, self.bad)[0]

    def least_acceptance(self, n: Floats) -> Floats:
        """The least c that keeps the producer's risk at each n."""
        p, undrawn = self.law.rate(self.good), 1 - n / (self.law.lot_size or np.inf)
        guess = n * p - ndtri(self.alpha) * np.sqrt(n * p * (1 - p) * undrawn)
        return least_passing(lambda c, i: self.producer_risk(c, n[i]) <= self.alpha * TIE, guess, 0, n)

    def least_sizes(self, c: Floats, guess: Floats) -> Floats:
        """The least n that keeps the consumer's risk at each c; or one more than the most allowed."""
        return least_passing(lambda n, i: self.consumer_risk(c[i], n) <= self.beta * TIE, guess, 1, self.most + 1)

    def might_suffice(self, n: Floats) -> Bools:
        """Whether the best test that may toss a coin keeps both risks (Neyman and Pearson).

        No plan does better, and unlike a plan's, its power never falls as n grows.
        """
        c = self.least_acceptance(n)
        both = np.stack([c, c - 1])
        (kept, exceeded), (lenient, strict) = self.producer_risk(both, n), self.consumer_risk(both, n)
        coin = np.clip((self.alpha * TIE - kept) / (exceeded - kept), 0, 1)
        return lenient - coin * (lenient - strict) <= self.beta * (1 + 1e-6)


def _least_size(goal: _Goal) -> int:
    start = _lower_bound(goal)
    if start <= goal.most:
        first = goal.least_acceptance(np.array([float(start)]))[0]
        c, guess = first + np.arange(_PROBES), float(start)
        while True:
            n = goal.least_sizes(c, guess + (c - c[0]) / goal.law.rate(goal.bad))
            allowed = n <= goal.most
            if (fits := goal.producer_risk(c[allowed], n[allowed]) <= goal.alpha * TIE).any():
                return int(n[np.argmax(fits)])
            if not allowed.all():
                break
            c, guess = c[-1] + 1 + np.arange(2 * c.size), n[-1]
    raise InputError(
        f"This plan needs more than {whole_text(MOST_UNITS)} units. "
        "Set the AQL and the RQL further apart, or allow more risk."
    )


def _lower_bound(goal: _Goal) -> int:
    """No plan is smaller, and the least one is not much larger."""
    failing, passing = 0, goal.most + 1
    while passing - failing > 1:
        # Large samples cost the most to try, so they are approached from below.
        top = min(passing - 1, max(4 * failing, 4096))
        n = np.unique(np.round(np.linspace(failing + 1, top, _PROBES // 2)))
        passed = goal.might_suffice(n)
        passing = int(np.min(n, where=passed, initial=passing))
        failing = int(np.max(n, where=n < passing, initial=failing))
    return passing
