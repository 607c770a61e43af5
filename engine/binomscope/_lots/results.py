"""Intervals and verdicts for lots, and their pooled result."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from binomscope._checks import MAX_N
from binomscope._errors import InputError
from binomscope._intervals import Interval, interval_by
from binomscope._lots.homogeneity import Homogeneity, homogeneity
from binomscope._lots.rows import LotRows
from binomscope._methods import Procedure
from binomscope._numerics import Floats, Ints
from binomscope._verdicts import Judgement, Judgements, Specification, Verdict, judge, judge_all


@dataclass(frozen=True)
class Pooled:
    x: int
    n: int
    interval: Interval
    judged: Judgement | None


@dataclass(frozen=True, eq=False)
class LotResults:
    """Arrays have an element for each row, which is NaN (or −1) where the row has no result.

    Under a reliability specification the rates are those of the good units.
    """

    rows: LotRows
    procedure: Procedure
    spec: Specification | None
    estimate: Floats
    lower: Floats
    upper: Floats
    judged: Judgements | None
    """Of each distinct sample."""
    sample_of: Ints
    refusal: str
    """Why the lots that are too large for the method have no result."""
    pooled: Pooled | str
    """Or why there is none."""
    homogeneity: Homogeneity

    @property
    def counts_good(self) -> bool:
        return self.spec is not None and self.spec.at_least

    @cached_property
    def verdicts(self) -> Ints:
        if self.judged is None:
            return np.full(len(self.rows), -1)
        return np.append(self.judged.verdicts, -1)[self.sample_of]

    def judgement(self, index: int) -> Judgement | None:
        sample = int(self.sample_of[index])
        return self.judged.at(sample) if self.judged and sample >= 0 else None

    def withheld(self) -> int:
        """How many lots the exact test would give a verdict that this interval does not."""
        if self.judged is None:
            return 0
        return int(np.append(self.judged.verdicts != self.judged.tests.verdicts, False)[self.sample_of].sum())

    def interval(self, index: int) -> Interval | None:
        if np.isnan(self.lower[index]):
            return None
        return Interval(float(self.estimate[index]), float(self.lower[index]), float(self.upper[index]))

    def without_result(self) -> Ints:
        return np.flatnonzero(np.isnan(self.lower))

    def needing_attention(self) -> Ints:
        """Bad rows, and lots that do not demonstrate the specification."""
        wanting = np.isnan(self.lower) | (self.verdicts > Verdict.DEMONSTRATED)
        wanting[self.rows.skipped] = False
        return np.flatnonzero(wanting)

    def problem(self, index: int) -> str:
        fault = self.rows.faults.get(index)
        return fault.reason if fault else self.refusal if np.isnan(self.lower[index]) else ""


def evaluate(
    rows: LotRows, procedure: Procedure, spec: Specification | None, *, within_bounds: bool = False
) -> LotResults:
    """`within_bounds` is as in `judge_all`."""
    counted = rows.n - rows.x if spec and spec.at_least else rows.x
    usable = (rows.n > 0) & (rows.n <= procedure.acting.max_n)
    estimate, lower, upper = np.full((3, len(rows)), np.nan)
    # Lots repeat the same few counts, and each pair is solved once.
    pairs, pair_of = np.unique(rows.n[usable] * (MAX_N + 1) + counted[usable], return_inverse=True)
    n, x = (values.astype(np.float64) for values in np.divmod(pairs, MAX_N + 1))
    ends = procedure.ends(x, n)
    for column, values in zip((estimate, lower, upper), (x / n, ends[0].value, ends[1].value), strict=True):
        column[usable] = values[pair_of]
    judged = judge_all(procedure, spec, x, n, ends, within_bounds=within_bounds) if spec else None
    sample_of = np.full(len(rows), -1)
    sample_of[usable] = pair_of

    refusal = ""
    try:
        procedure.check_size(rows.n.max(initial=0), whole_table=False)
    except InputError as error:
        refusal = str(error)
    pooled = _pool(int(counted.sum()), int(rows.n.sum()), procedure, spec, within_bounds)
    spread = homogeneity(rows.x, rows.n)
    return LotResults(rows, procedure, spec, estimate, lower, upper, judged, sample_of, refusal, pooled, spread)


def _pool(x: int, n: int, procedure: Procedure, spec: Specification | None, within_bounds: bool) -> Pooled | str:
    if not n:
        return "There is no good row to pool."
    try:
        found = interval_by(procedure, x, n)
        return Pooled(x, n, found, judge(procedure, spec, x, n, within_bounds=within_bounds) if spec else None)
    except InputError as error:
        return f"No pooled interval for {x:,} of {n:,}. {error}"
