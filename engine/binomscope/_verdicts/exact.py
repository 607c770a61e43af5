"""The exact one-sided binomial test of a specification, on which every verdict rests."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._numerics import Bools, Floats, Ints, binomial_tails, least_passing
from binomscope._verdicts.specification import Specification, Verdict, checked_limit, verdicts_from

# A p-value that equals α but for rounding is at most α.
_TIE = 1 + 1e-13


@dataclass(frozen=True)
class ExactTest:
    """For "shown to fail", `confidence` and `p_value` are those of the failure; otherwise of the specification."""

    outcome: str
    confidence: float
    p_value: float
    more_units: int | None
    """Further units, all good, that would demonstrate it. None where more units are unlikely to."""


@dataclass(frozen=True, eq=False)
class ExactTests:
    """For many samples. Row 0 of `confidence` and `p_value` is for meeting the limit, and row 1 for failing it."""

    verdicts: Ints
    confidence: Floats
    p_value: Floats
    more_units: Ints
    """−1 stands for None."""

    def evidence(self, index: int, verdict: Verdict) -> tuple[float, float]:
        """The confidence attained and the p-value that go with a verdict."""
        row = 1 if verdict is Verdict.FAILS else 0
        return float(self.confidence[row, index]), float(self.p_value[row, index])

    def at(self, index: int) -> ExactTest:
        found, more = Verdict(self.verdicts[index]), int(self.more_units[index])
        return ExactTest(found.words, *self.evidence(index, found), more if more >= 0 else None)


def exact_tests(spec: Specification, x: Floats, n: Floats, alpha: float) -> ExactTests:
    failures = spec.failures(x, n)
    below, at_least = binomial_tails(np.stack([failures + 1, failures]), n, *spec.rates)
    p_value, confidence = np.stack([below[0], at_least[1]]), np.stack([at_least[0], below[1]])
    verdicts = verdicts_from(*(p_value <= alpha * _TIE))

    more = np.where(verdicts == Verdict.DEMONSTRATED, 0, -1)
    # More of a product that is like its sample can only demonstrate a limit that the sample is within.
    hopeful = np.flatnonzero((verdicts == Verdict.NOT_DEMONSTRATED) & (failures / n < spec.rates[0]))
    distinct, place = np.unique(failures[hopeful], return_inverse=True)
    needed = least_sizes(spec, distinct, alpha)[place]
    more[hopeful] = np.where(needed <= _checks.MAX_N, needed - n[hopeful], -1)
    return ExactTests(verdicts, confidence, p_value, more)


def passing_chance(spec: Specification, failures: Floats, n: Floats) -> Floats:
    """How often a product just at the limit has at most that many failures."""
    return binomial_tails(failures + 1, n, *spec.rates)[0]


def demonstrates(spec: Specification, failures: Floats, n: Floats, alpha: float) -> Bools:
    return passing_chance(spec, failures, n) <= alpha * _TIE


def least_sizes(spec: Specification, failures: Floats, alpha: float) -> Floats:
    """The least n that demonstrates the specification with that many failures; MAX_N + 1 if it is larger."""
    (rate, good), z = spec.rates, -ndtri(alpha)
    guess = (failures + 1 + z * np.sqrt((failures + 1) * good) + (z * z - 1) / 3) / rate

    def passes(n: Floats, which: Ints) -> Bools:
        return demonstrates(spec, failures[which], n, alpha)

    return least_passing(passes, guess, failures + 1, _checks.MAX_N + 1)


def verdict(
    x: int, n: int, *, at_most: float | None = None, at_least: float | None = None, alpha: float = 0.05
) -> ExactTest:
    """Whether x defective units of n demonstrate a rate of `at_most`, or x good ones a reliability of `at_least`."""
    if (at_most is None) == (at_least is None):
        raise InputError("Give one limit: at_most for a defect rate, or at_least for a reliability.")
    spec = Specification(checked_limit(at_most if at_least is None else at_least), at_least is not None)
    found, size = _checks.sample(_checks.number(x, "The count x"), _checks.number(n, "The sample size n"))
    if size > _checks.MAX_N:
        raise InputError(f"A verdict needs n ≤ {_checks.MAX_N:,}.")
    return exact_tests(spec, found.ravel(), size.ravel(), _checks.alpha(alpha)).at(0)
