"""Control limits for the defect rates of lots."""

import reprlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._numerics import Bools, Floats, Ints, binomial_tails, hypergeometric_tails, least_passing, outside_run

EXACT, THREE_SIGMA, LANEY = "exact", "p", "laney"
KINDS = {EXACT: "exact limits", THREE_SIGMA: "3σ limits", LANEY: "Laney's limits"}
TAIL = 0.00135
"""The chance on each side that 3σ limits are meant to leave."""
# A tail can equal that, and a rate can lie on a 3σ limit, as 19 of 100 does at 10%. Rounding must not decide.
_TAIL_TIE, _LIMIT_TIE = 1 + 1e-12, 2e-15
# The mean step between two independent standard normal values, as the tables of control charts round it.
MEAN_STEP = 1.128
# With this many defectives in all, and this many times a lot's units, its count is as good as binomial.
_MANY = 1000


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


def control_limits(x: ArrayLike, n: ArrayLike, kind: str = EXACT, *, baseline: int | None = None) -> ControlLimits:
    """The limits of a p chart for lots with x defectives in samples of n, in the order of their making.

    `kind` is "exact", "p" for the usual 3σ, or "laney". `baseline` is how many of the first lots set the limits.
    """
    found, size = np.atleast_1d(*_checks.sample(x, n))
    if found.ndim > 1 or not found.size:
        raise InputError("x and n must be lists with a number for each lot, and at least one lot.")
    if size.max() > _checks.MAX_N:
        raise InputError(f"The sample size n must be at most {whole_text(_checks.MAX_N)}.")
    first = found.size if baseline is None else _checks.count(baseline, "The number of lots in the baseline", 1)
    if first > found.size:
        raise InputError(f"The baseline cannot have more lots than the {whole_text(found.size)} that there are.")
    return Process(found, size, first).limits(checked_kind(kind))


def checked_kind(kind: Any) -> str:
    if not isinstance(kind, str) or kind.lower() not in KINDS:
        raise InputError(f"The kind of limits must be 'exact', 'p' or 'laney', not {reprlib.repr(kind)}.")
    return kind.lower()


class Process:
    """Lots around one centre: the rate of the `baseline` first of them, or else a given `rate`.

    Whatever depends only on the sample size is computed once for each size.
    """

    def __init__(self, x: Floats, n: Floats, baseline: int | None = None, rate: float | None = None) -> None:
        self.x, self.n, self._is_given = x, n, rate is not None
        self._first = n.size if baseline is None else baseline
        self.total, self.units = (int(own[: self._first].astype(np.int64).sum()) for own in (x, n))
        self.centre, self._complement = self.total / self.units, (self.units - self.total) / self.units
        if rate is not None:
            self.centre, self._complement = rate, 1 - rate
        self._sizes, self._size_of = np.unique(n, return_inverse=True)

    def limits(self, kind: str) -> ControlLimits:
        sigma = self.laney_sigma() if kind == LANEY else 1.0
        counts = self._exact_counts if kind == EXACT else self._sigma_counts(sigma)
        least, most = (own[self._size_of] for own in counts)
        if kind == EXACT and self._first < self.n.size:
            later = slice(self._first, None)
            sizes, size_of = np.unique(self.n[later], return_inverse=True)
            most[later] = _most_beside(sizes, self.total, self.units)[size_of]
            least[later] = (sizes - _most_beside(sizes, self.units - self.total, self.units))[size_of]
        return ControlLimits(self.centre, least / self.n, most / self.n, (self.x < least) | (self.x > most), sigma)

    def false_alarms(self, kind: str) -> float | None:
        """The signals to expect at a steady rate, whatever it is. For later lots it is an upper bound.

        None where limits take for certain what the lots only estimate: Laney's σ, or a baseline's centre under 3σ.
        """
        later = self.n.size - self._first
        if kind == LANEY or (kind == THREE_SIGMA and later):
            return None
        if self._is_given:
            return self.false_alarms_at_centre(kind)
        # The total fixes the limits. Given it, a lot's count is hypergeometric, at any steady rate.
        (first, last), sizes, total, units = self._quiet_counts(kind), self._sizes, self.total, self.units
        lots = np.bincount(self._size_of[: self._first], minlength=sizes.size)
        chances = outside_run(first, last, sizes, self.centre, self._complement)
        few = (lots > 0) & ((sizes * _MANY > units) | (min(total, units - total) < _MANY))
        below = hypergeometric_tails(first[few], sizes[few], total, units)[0]
        chances[few] = below + hypergeometric_tails(last[few] + 1, sizes[few], total, units)[1]
        return float(chances @ lots) + 2 * TAIL * later

    def false_alarms_at_centre(self, kind: str) -> float:
        """The signals to expect of exact or 3σ limits at this centre, if it were the true rate."""
        chances = outside_run(*self._quiet_counts(kind), self._sizes, self.centre, self._complement)
        return float(chances @ np.bincount(self._size_of))

    def laney_sigma(self) -> float:
        x, n = self.x[: self._first], self.n[: self._first]
        if n.size < 2:
            raise InputError("Laney's limits need at least two lots, because they rest on the steps between lots.")
        if not self.centre * self._complement:
            return 1.0
        scores = (x / n - self.centre) / np.sqrt(self.centre * self._complement / n)
        return float(np.abs(np.diff(scores)).mean()) / MEAN_STEP

    def _quiet_counts(self, kind: str) -> tuple[Floats, Floats]:
        least, most = self._exact_counts if kind == EXACT else self._sigma_counts(1.0)
        return np.ceil(least), np.floor(most)

    def _sigma_counts(self, sigma: float) -> tuple[Floats, Floats]:
        mean = self._sizes * self.centre
        reach = 3 * sigma * np.sqrt(mean * self._complement)
        ends = np.array([mean - reach, mean + reach])
        is_whole = np.abs(ends - np.round(ends)) <= _LIMIT_TIE * (mean + reach)
        least, most = np.clip(np.where(is_whole, np.round(ends), ends), 0, self._sizes) + 0.0
        return least, most

    @cached_property
    def _exact_counts(self) -> tuple[Floats, Floats]:
        sizes, p, q = self._sizes, self.centre, self._complement
        return sizes - _most_without_signal(sizes, q, p), _most_without_signal(sizes, p, q)


def _most_without_signal(n: Floats, p: float, q: float) -> Floats:
    def next_signals(k: Floats, which: Ints) -> Bools:
        return binomial_tails(k + 1, n[which], p, q)[1] <= TAIL * _TAIL_TIE

    # Cornish and Fisher's quantile.
    return least_passing(next_signals, n * p + 3 * np.sqrt(n * p * q) + 4 * (q - p) / 3, 0, n)


def _most_beside(n: Floats, total: int, units: int) -> Floats:
    """The same by Fisher's test against a baseline's totals, which allows for the error in its centre."""

    def next_signals(k: Floats, which: Ints) -> Bools:
        return hypergeometric_tails(k + 1, n[which], total + k + 1, units + n[which])[1] <= TAIL * _TAIL_TIE

    p = (total + 1) / (units + 2)
    return least_passing(next_signals, n * p + 3 * np.sqrt(n * p * (1 - p) * (1 + n / units)) + 1, 0, n)
