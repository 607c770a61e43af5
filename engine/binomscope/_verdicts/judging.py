"""The verdict that goes with a method's interval: the interval may withhold one, but never grant it alone."""

from dataclasses import dataclass

import numpy as np

from binomscope._evaluation import expectation
from binomscope._finite import LotProcedure
from binomscope._methods import EXACT, Limit, Procedure
from binomscope._numerics import Bools, Floats, Ints
from binomscope._verdicts.exact import ExactTest, ExactTests, demonstrates, exact_tests
from binomscope._verdicts.specification import Specification, Verdict


@dataclass(frozen=True)
class Judgement:
    spec: Specification
    procedure: Procedure | LotProcedure
    n: int
    verdict: Verdict
    confidence: float
    p_value: float
    by_bound: Verdict
    """What the interval alone says."""
    by_test: Verdict
    test: ExactTest
    failures: int
    lot_size: int | None

    @property
    def is_withheld(self) -> bool:
        """Whether the exact test reaches a verdict that this interval does not."""
        return self.verdict is not self.by_test


@dataclass(frozen=True, eq=False)
class Judgements:
    spec: Specification
    procedure: Procedure | LotProcedure
    n: Floats
    verdicts: Ints
    by_bound: Ints
    tests: ExactTests

    def at(self, index: int) -> Judgement:
        found = Verdict(self.verdicts[index])
        return Judgement(
            self.spec,
            self.procedure,
            int(self.n[index]),
            found,
            *self.tests.evidence(index, found),
            by_bound=Verdict(self.by_bound[index]),
            by_test=Verdict(self.tests.verdicts[index]),
            test=self.tests.at(index),
            failures=int(self.tests.failures[index]),
            lot_size=None if self.tests.lot_size is None else int(self.tests.lot_size[index]),
        )


def is_exact_bound(procedure: Procedure | LotProcedure, spec: Specification) -> bool:
    """Whether the procedure's bound is the exact test of the specification."""
    is_exact = procedure.binomial is None if isinstance(procedure, LotProcedure) else procedure.acting.id == EXACT
    return is_exact and procedure.side == spec.side


def judge_all(
    procedure: Procedure,
    spec: Specification,
    x: Floats,
    n: Floats,
    ends: tuple[Limit, Limit],
    *,
    within_bounds: bool = False,
) -> Judgements:
    """`ends` is `procedure.ends(x, n)`, which callers have at hand.

    A bound on the specification's side has no other end to show a failure with, so that is left to the test.
    `within_bounds` forgoes this, as the command line must: scripts rely on its released verdicts.
    """
    tests = exact_tests(spec, x, n, procedure.alpha)
    if is_exact_bound(procedure, spec):
        # The test settles a tie that the bound, being a computed root, may miss.
        by_bound = np.minimum(tests.verdicts, Verdict.NOT_DEMONSTRATED)
    else:
        by_bound = spec.bound_verdicts(*ends)
    return agreed(spec, procedure, n, by_bound, tests, within_bounds)


def agreed(
    spec: Specification,
    procedure: Procedure | LotProcedure,
    n: Floats,
    by_bound: Ints,
    tests: ExactTests,
    within_bounds: bool,
) -> Judgements:
    verdicts = np.where(by_bound == tests.verdicts, by_bound, Verdict.NOT_DEMONSTRATED)
    if procedure.side == spec.side and not within_bounds:
        verdicts[tests.verdicts == Verdict.FAILS] = Verdict.FAILS
    return Judgements(spec, procedure, n, verdicts, by_bound, tests)


def judge(procedure: Procedure, spec: Specification, x: int, n: int, *, within_bounds: bool = False) -> Judgement:
    sample = np.array([float(x)]), np.array([float(n)])
    return judge_all(procedure, spec, *sample, procedure.ends(*sample), within_bounds=within_bounds).at(0)


def bound_meets(procedure: Procedure, spec: Specification, x: Floats, n: Floats) -> Bools:
    if is_exact_bound(procedure, spec):
        return demonstrates(spec, spec.failures(x, n), n, procedure.alpha)
    return spec.bound_verdicts(*procedure.ends(x, n)) == Verdict.DEMONSTRATED


def false_pass(procedure: Procedure, spec: Specification, n: int) -> float:
    """How often the method's interval alone would pass a product that is just past the limit."""

    def passes(x: Ints) -> Floats:
        return bound_meets(procedure, spec, x.astype(np.float64), np.full(x.size, float(n))).astype(np.float64)

    if spec.limit <= 0.5:
        return float(expectation(passes, n, np.array([spec.limit]))[0])
    return float(expectation(lambda others: passes(n - others), n, np.array([spec.complement]))[0])
