"""Control limits for the defect rates of lots."""

import reprlib
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._numerics import Bools, Floats, Ints, binomial_tails, least_passing, outside_run

EXACT, THREE_SIGMA, LANEY = "exact", "p", "laney"
TAIL = 0.00135
"""The chance on each side that 3σ limits are meant to leave."""
# A tail can equal that, and a rate can lie on a 3σ limit, as 19 of 100 does at 10%. Rounding must not decide.
_TAIL_TIE, _LIMIT_TIE = 1 + 1e-12, 2e-15
# The mean step between two independent standard normal values, as the tables of control charts round it.
_MEAN_STEP = 1.128


@dataclass(frozen=True)
class Kind:
    name: str
    definition: str


KINDS = {
    EXACT: Kind(
        "exact limits",
        "A lot signals where P(X ≥ x) or P(X ≤ x), binomial at the centre Σx/Σn, is at most 0.00135. "
        "The limits are the outermost rates that do not signal.",
    ),
    THREE_SIGMA: Kind("3σ limits", "c ± 3·√(c(1 − c)/n), clipped to [0, 1], where c is the centre Σx/Σn."),
    LANEY: Kind(
        "Laney's limits",
        "c ± 3·σ·s, clipped to [0, 1], where c is the centre Σx/Σn, s = √(c(1 − c)/n), and σ is the mean absolute "
        "step between successive (x/n − c)/s, over 1.128. No step is screened out. Source: Laney (2002).",
    ),
}


@dataclass(frozen=True, eq=False)
class ControlLimits:
    """The arrays have an element for each lot."""

    centre: float
    lower: Floats
    upper: Floats
    signals: Bools
    """Whether the lot's rate is beyond a limit. One on a limit is not."""
    sigma: float = 1.0
    """Laney's factor: how many times as much the lots vary as sampling explains. 1 for the other kinds."""


def control_limits(x: ArrayLike, n: ArrayLike, kind: str = EXACT) -> ControlLimits:
    """The limits of a p chart for lots with x defectives in samples of n, in the order of their making.

    `kind` is "exact", "p" for the usual 3σ, or "laney".
    """
    found, size = np.atleast_1d(*_checks.sample(x, n))
    if found.ndim > 1 or not found.size:
        raise InputError("x and n must be lists with a number for each lot, and at least one lot.")
    if size.max() > _checks.MAX_N:
        raise InputError(f"The sample size n must be at most {_checks.MAX_N:,}.")
    return Process(found, size).limits(checked_kind(kind))


def checked_kind(kind: Any) -> str:
    if not isinstance(kind, str) or kind.lower() not in KINDS:
        raise InputError(f"The kind of limits must be 'exact', 'p' or 'laney', not {reprlib.repr(kind)}.")
    return kind.lower()


class Process:
    """Lots around one centre. Whatever depends only on the sample size is computed once for each size."""

    def __init__(self, x: Floats, n: Floats) -> None:
        self.x, self.n = x, n
        self.total, self.units = int(x.astype(np.int64).sum()), int(n.astype(np.int64).sum())
        self.centre, self._complement = self.total / self.units, (self.units - self.total) / self.units
        self._sizes, self._size_of, self._lots_of_size = np.unique(n, return_inverse=True, return_counts=True)

    def limits(self, kind: str) -> ControlLimits:
        sigma = self._laney_sigma() if kind == LANEY else 1.0
        counts = self._exact_counts() if kind == EXACT else self._sigma_counts(sigma)
        least, most = (own[self._size_of] for own in counts)
        return ControlLimits(self.centre, least / self.n, most / self.n, (self.x < least) | (self.x > most), sigma)

    def false_alarms(self, limits: ControlLimits) -> float:
        """How many signals to expect if every lot were binomial at the centre."""
        a_lot = np.empty(self._sizes.size, np.int64)
        a_lot[self._size_of] = np.arange(self.n.size)
        sizes, lower, upper = self._sizes, limits.lower[a_lot], limits.upper[a_lot]
        first, last = np.round(lower * sizes), np.round(upper * sizes)
        first, last = np.where(first / sizes < lower, first + 1, first), np.where(last / sizes > upper, last - 1, last)
        return float(outside_run(first, last, sizes, self.centre, self._complement) @ self._lots_of_size)

    def _laney_sigma(self) -> float:
        if self.n.size < 2:
            raise InputError("Laney's limits need at least two lots, because they rest on the steps between lots.")
        if self.total in (0, self.units):
            return 1.0
        scores = (self.x / self.n - self.centre) / np.sqrt(self.centre * self._complement / self.n)
        return float(np.abs(np.diff(scores)).mean()) / _MEAN_STEP

    def _sigma_counts(self, sigma: float) -> tuple[Floats, Floats]:
        mean = self._sizes * self.centre
        reach = 3 * sigma * np.sqrt(mean * self._complement)
        ends = np.array([mean - reach, mean + reach])
        is_whole = np.abs(ends - np.round(ends)) <= _LIMIT_TIE * (mean + reach)
        least, most = np.clip(np.where(is_whole, np.round(ends), ends), 0, self._sizes) + 0.0
        return least, most

    def _exact_counts(self) -> tuple[Floats, Floats]:
        sizes, p, q = self._sizes, self.centre, self._complement
        return sizes - _most_without_signal(sizes, q, p), _most_without_signal(sizes, p, q)


def _most_without_signal(n: Floats, p: float, q: float) -> Floats:
    def next_signals(k: Floats, which: Ints) -> Bools:
        return binomial_tails(k + 1, n[which], p, q)[1] <= TAIL * _TAIL_TIE

    # Cornish and Fisher's quantile.
    return least_passing(next_signals, n * p + 3 * np.sqrt(n * p * q) + 4 * (q - p) / 3, 0, n)
