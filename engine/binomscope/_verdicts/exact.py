"""The exact one-sided test of a specification, on which every verdict rests."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._finite import LOT_TIE, checked_lot_size
from binomscope._format import whole_text
from binomscope._numerics import Bools, Floats, Ints, binomial_tails, hypergeometric_tails, least_passing
from binomscope._verdicts.specification import Specification, Verdict, checked_limit, verdicts_from

# A p-value that equals α but for rounding is at most α.
_TIE = 1 + 1e-13
_FAIR_CHANCE = 0.1
UNLIKELY = -1


@dataclass(frozen=True)
class ExactTest:
    """For "shown to fail", `confidence` and `p_value` are those of the failure; otherwise of the specification."""

    outcome: str
    confidence: float
    p_value: float
    more_units: int | None
    """Further units, all good, that would demonstrate it. None where more are unlikely to, or past n = 10⁹."""


@dataclass(frozen=True, eq=False)
class ExactTests:
    """For many samples. Row 0 of `confidence` and `p_value` is for meeting the limit, and row 1 for failing it."""

    verdicts: Ints
    confidence: Floats
    p_value: Floats
    more_units: Ints
    """Or UNLIKELY."""
    failures: Floats
    lot_size: Floats | None

    def evidence(self, index: int, verdict: Verdict) -> tuple[float, float]:
        """The confidence attained and the p-value that go with a verdict."""
        row = 1 if verdict is Verdict.FAILS else 0
        return float(self.confidence[row, index]), float(self.p_value[row, index])

    def at(self, index: int) -> ExactTest:
        found, more = Verdict(self.verdicts[index]), int(self.more_units[index])
        return ExactTest(found.words, *self.evidence(index, found), more if more >= 0 else None)


def exact_tests(spec: Specification, x: Floats, n: Floats, alpha: float, lot_size: Floats | None = None) -> ExactTests:
    failures = spec.failures(x, n)
    counts = np.stack([failures + 1, failures])
    if lot_size is None:
        below, at_least = binomial_tails(counts, n, *spec.rates)
    else:
        # The lots that are hardest to tell apart: one just past the limit, and one just within it.
        allowed = spec.allowed(lot_size)
        below, at_least = hypergeometric_tails(counts, n, np.stack([allowed + 1, allowed]), lot_size)
    p_value, confidence = np.stack([below[0], at_least[1]]), np.stack([at_least[0], below[1]])
    verdicts = verdicts_from(*(p_value <= alpha * (_TIE if lot_size is None else LOT_TIE)))

    more = np.where(verdicts == Verdict.DEMONSTRATED, 0, UNLIKELY)
    unsettled = np.flatnonzero(verdicts == Verdict.NOT_DEMONSTRATED)
    found, size = failures[unsettled], n[unsettled]
    if lot_size is None:
        distinct, place = np.unique(found, return_inverse=True)
        needed = least_sizes(spec, distinct, alpha)[place]
    else:
        needed = least_lot_sizes(found, allowed[unsettled] + 1, lot_size[unsettled], alpha)
    # A product that is like its sample gets there in the end if the sample is within the limit, or else by luck.
    has_hope = (found / size < spec.rates[0]) | ((1 - found / size) ** (needed - size) >= _FAIR_CHANCE)
    more[unsettled] = np.where(has_hope & (needed <= _checks.MAX_N), needed - size, UNLIKELY)
    return ExactTests(verdicts, confidence, p_value, more, failures, lot_size)


def passing_chance(spec: Specification, failures: Floats, n: Floats) -> Floats:
    """How often a product just at the limit has at most that many failures."""
    return binomial_tails(failures + 1, n, *spec.rates)[0]


def demonstrates(spec: Specification, failures: Floats, n: Floats, alpha: float) -> Bools:
    return passing_chance(spec, failures, n) <= alpha * _TIE


def least_sizes(spec: Specification, failures: Floats, alpha: float) -> Floats:
    """The least n that demonstrates the specification with that many failures; MAX_N + 1 if it is larger."""

    def passes(n: Floats, which: Ints) -> Bools:
        return demonstrates(spec, failures[which], n, alpha)

    return least_passing(passes, _rough_size(failures, spec.rates[0], alpha), failures + 1, _checks.MAX_N + 1)


def least_lot_sizes(failures: Floats, defectives: Floats, lot_size: Floats, alpha: float) -> Floats:
    """The least n at which a lot with more defectives than `failures` shows so few with a chance of at most α."""

    def passes(n: Floats, which: Ints) -> Bools:
        return hypergeometric_tails(failures[which] + 1, n, defectives[which], lot_size[which])[0] <= alpha * LOT_TIE

    guess = np.minimum(_rough_size(failures, defectives / lot_size, alpha), lot_size)
    return least_passing(passes, guess, failures + 1, lot_size)


def _rough_size(failures: Floats, rate: Floats | float, alpha: float) -> Floats:
    z = -ndtri(alpha)
    return (failures + 1 + z * np.sqrt((failures + 1) * (1 - rate)) + (z * z - 1) / 3) / rate


def verdict(
    x: int,
    n: int,
    *,
    at_most: float | None = None,
    at_least: float | None = None,
    alpha: float = 0.05,
    lot_size: int | None = None,
) -> ExactTest:
    """Whether x defective units of n demonstrate a rate of `at_most`, or x good ones a reliability of `at_least`.

    With a `lot_size`, the verdict is on that one lot, and not on the process that made it.
    """
    if (at_most is None) == (at_least is None):
        raise InputError("Give one limit: at_most for a defect rate, or at_least for a reliability.")
    spec = Specification(checked_limit(at_most if at_least is None else at_least), at_least is not None)
    found, size = _checks.sample([_checks.number(x, "The count x")], _checks.number(n, "The sample size n"))
    if size[0] > _checks.MAX_N:
        raise InputError(f"A verdict needs n ≤ {whole_text(_checks.MAX_N)}.")
    lot = None if lot_size is None else checked_lot_size(_checks.number(lot_size, "The lot size"), size)
    return exact_tests(spec, found, size, _checks.alpha(alpha), lot).at(0)
