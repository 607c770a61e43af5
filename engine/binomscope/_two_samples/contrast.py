"""A measure with its method, level and side: the one place that applies the rules which all methods share."""

import reprlib
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from binomscope import _checks
from binomscope._checks import Pair
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._numerics import Floats, shaped
from binomscope._two_samples.catalogue import DIFFERENCE, MELDED, PAIR_METHODS, RATIO, USUAL_METHOD, PairMethod
from binomscope._two_samples.samples import Samples
from binomscope._work import chunks

_CHUNK = 8192


@dataclass(frozen=True)
class Contrast:
    """Hashable, so that it can key a cache. `checked` builds one from untrusted values."""

    measure: str
    method: str = USUAL_METHOD
    alpha: float = 0.05
    side: str = "two-sided"

    @classmethod
    def checked(cls, measure: str, method: Any, alpha: Any, side: Any) -> "Contrast":
        known = PAIR_METHODS[measure]
        name = (
            "-".join(method.casefold().replace("_", " ").replace("–", " ").split()) if isinstance(method, str) else ""
        )
        if name not in known:
            raise InputError(f"There is no method {reprlib.repr(method)} for a {measure}. Use {', '.join(known)}.")
        return cls(measure, name, _checks.alpha(alpha), _checks.side(side))

    @property
    def entry(self) -> PairMethod:
        return PAIR_METHODS[self.measure][self.method]

    @property
    def tail(self) -> float:
        return self.alpha / 2 if self.side == "two-sided" else self.alpha

    @property
    def equality(self) -> float:
        """The measure's value for equal rates."""
        return 0.0 if self.measure == DIFFERENCE else 1.0

    @property
    def span(self) -> Pair:
        return (-1.0, 1.0) if self.measure == DIFFERENCE else (0.0, np.inf)

    def estimates(self, samples: Samples) -> Floats:
        return samples.difference if self.measure == DIFFERENCE else samples.ratio

    def check_size(self, n: float) -> None:
        if n > _checks.MAX_N:
            raise InputError(f"An interval needs n ≤ {whole_text(_checks.MAX_N)}, whatever the method.")
        if n > self.entry.max_n:
            raise InputError(
                f"{self.entry.name} needs n ≤ {whole_text(self.entry.max_n)} in each sample. "
                f"Melded ({MELDED}) works up to n = {whole_text(_checks.MAX_N)}."
            )

    def bounds(self, samples: Samples) -> tuple[Floats, Floats]:
        self.check_size(max(samples.n1.max(initial=1), samples.n2.max(initial=1)))
        lower, upper = (np.full(samples.x1.size, end) for end in self.span)
        if self.side != "upper":
            lower = self.lower_limits(samples)
        if self.side != "lower":
            upper = self.mirrored(self.lower_limits(samples.swapped()))
        return lower, upper

    def mirrored(self, values: Floats) -> Floats:
        """What values of the measure become when the samples are swapped."""
        if self.measure == DIFFERENCE:
            return 0.0 - values
        return np.divide(1.0, values, out=np.full(values.shape, np.inf), where=values > 0)

    def lower_limits(self, samples: Samples) -> Floats:
        limits = np.zeros(samples.x1.size)
        wanted = np.arange(limits.size) if self.measure == DIFFERENCE else np.flatnonzero(samples.x1)
        for part in chunks(wanted.size, _CHUNK):
            limits[wanted[part]] = self.entry.formula(samples.at(wanted[part]), self.tail)
        return np.clip(limits, *self.span) + 0.0  # turns -0.0 into 0.0

    def interval(self, x1: ArrayLike, n1: ArrayLike, x2: ArrayLike, n2: ArrayLike) -> Interval:
        first, second = _checked_sample(x1, n1, "First"), _checked_sample(x2, n2, "Second")
        shape = _checks.broadcast(first[0], second[0], "The two samples")[0].shape
        samples = Samples.flat(*first, *second)
        return Interval(*(shaped(values, shape) for values in (self.estimates(samples), *self.bounds(samples))))


def _checked_sample(x: ArrayLike, n: ArrayLike, which: str) -> tuple[Floats, Floats]:
    try:
        return _checks.sample(x, n)
    except InputError as error:
        raise InputError(f"{which} sample: {error}") from None


def difference_interval(
    x1: ArrayLike,
    n1: ArrayLike,
    x2: ArrayLike,
    n2: ArrayLike,
    method: str = USUAL_METHOD,
    alpha: float = 0.05,
    side: str = "two-sided",
) -> Interval:
    """The confidence interval for p₁ − p₂, from two independent samples.

    `side="lower"` gives [L, 1] and `"upper"` gives [−1, U].
    """
    return Contrast.checked(DIFFERENCE, method, alpha, side).interval(x1, n1, x2, n2)


def ratio_interval(
    x1: ArrayLike,
    n1: ArrayLike,
    x2: ArrayLike,
    n2: ArrayLike,
    method: str = USUAL_METHOD,
    alpha: float = 0.05,
    side: str = "two-sided",
) -> Interval:
    """The confidence interval for p₁/p₂, from two independent samples.

    `side="lower"` gives [L, ∞] and `"upper"` gives [0, U]. Two counts of 0 give [0, ∞], with an estimate of 1.
    """
    return Contrast.checked(RATIO, method, alpha, side).interval(x1, n1, x2, n2)
