"""Intervals and verdicts for lots, and their pooled result."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from binomscope._checks import MAX_N
from binomscope._errors import InputError
from binomscope._finite import EQUAL_TAILED, LotProcedure
from binomscope._format import whole_text
from binomscope._intervals import Interval, interval_by
from binomscope._lots.homogeneity import Homogeneity, homogeneity
from binomscope._lots.lot_sizes import sized
from binomscope._lots.process import FEWEST_LOTS, ProcessInterval, process_of
from binomscope._lots.rows import LotRows
from binomscope._methods import Limit, Procedure
from binomscope._numerics import Floats, Ints
from binomscope._verdicts import Judgement, Judgements, Specification, Verdict, judge, judge_all, judge_lots

FINITE_LOTS = (
    "Each lot's limits and verdict are about that lot alone, by the exact equal-tailed method for its size. "
    "The result for all lots together does not use their sizes."
)


@dataclass(frozen=True)
class Pooled:
    x: int
    n: int
    interval: Interval
    judged: Judgement | None


@dataclass(frozen=True)
class Process:
    lots: int
    x: int
    n: int
    found: ProcessInterval
    by_bound: Verdict | None
    """What its limits say of the specification. They are approximate, so this is never called a verdict."""


@dataclass(frozen=True, eq=False)
class FiniteLots:
    """For each row, the size of its lot and the limits for the count that the lot holds."""

    procedure: LotProcedure
    sizes: Ints
    lower: Floats
    upper: Floats


@dataclass(frozen=True, eq=False)
class LotResults:
    """Arrays have an element for each row, which is NaN (or −1) where the row has no result.

    Under a reliability specification the rates are those of the good units.
    """

    rows: LotRows
    """With the lots that lack a usable lot size as bad rows."""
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
    process: Process | None
    """None with too few lots."""
    finite: FiniteLots | None = None
    """Where lot sizes are used. `procedure` then gives only the pooled result."""

    @property
    def counts_good(self) -> bool:
        return self.spec is not None and self.spec.at_least

    @cached_property
    def verdicts(self) -> Ints:
        if self.judged is None:
            return np.full(len(self.rows), -1)
        return np.append(self.judged.verdicts, -1)[self.sample_of]

    @property
    def lots(self) -> int:
        """How many are in use."""
        return int(np.count_nonzero(self.rows.n))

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
        """Without the lots that a filter left out."""
        return np.flatnonzero(np.isnan(self.lower) & self.rows.listed)

    def needing_attention(self) -> Ints:
        """Bad rows, and lots that do not demonstrate the specification."""
        wanting = (np.isnan(self.lower) & self.rows.listed) | (self.verdicts > Verdict.DEMONSTRATED)
        wanting[self.rows.skipped] = False
        return np.flatnonzero(wanting)

    def problem(self, index: int) -> str:
        fault = self.rows.faults.get(index)
        return fault.reason if fault else self.refusal if np.isnan(self.lower[index]) else ""


def evaluate(
    rows: LotRows, procedure: Procedure, spec: Specification | None, *, within_bounds: bool = False
) -> LotResults:
    """`within_bounds` is as in `judge_all`."""
    rows, lot_sizes = sized(rows)
    counted = rows.n - rows.x if spec and spec.at_least else rows.x
    pooled = _pool(int(counted.sum()), int(rows.n.sum()), procedure, spec, within_bounds)
    usable = (rows.n > 0) & (rows.n <= (procedure.acting.max_n if lot_sizes is None else MAX_N))
    sample_of = np.full(len(rows), -1)
    sizes = (rows.n if lot_sizes is None else lot_sizes)[usable]
    (x, n, lots), sample_of[usable] = _distinct(counted[usable], rows.n[usable], sizes)

    def of_rows(*columns: Floats) -> list[Floats]:
        return [np.append(values, np.nan)[sample_of] for values in columns]

    if lot_sizes is None:
        ends = procedure.ends(x, n)
        judged = judge_all(procedure, spec, x, n, ends, within_bounds=within_bounds) if spec else None
        lower, upper, finite, refusal = ends[0].value, ends[1].value, None, _refusal(procedure, rows)
    else:
        exact = LotProcedure(EQUAL_TAILED, procedure.alpha, procedure.side)
        counts = exact.counts(x, n, lots)
        judged = judge_lots(exact, spec, x, n, lots, counts, within_bounds=within_bounds) if spec else None
        lower, upper = counts[0] / lots, counts[1] / lots
        finite, refusal = FiniteLots(exact, lot_sizes, *of_rows(*counts)), ""
    estimate, lower, upper = of_rows(x / n, lower, upper)
    spread, process = homogeneity(rows.x, rows.n), _process(counted[rows.n > 0], rows.n[rows.n > 0], procedure, spec)
    return LotResults(
        rows, procedure, spec, estimate, lower, upper, judged, sample_of, refusal, pooled, spread, process, finite
    )


def _process(x: Ints, n: Ints, procedure: Procedure, spec: Specification | None) -> Process | None:
    if n.size < FEWEST_LOTS:
        return None
    found, by_bound = process_of(x, n, procedure.alpha, procedure.side), None
    if spec:
        # As in the exact test, a bound on the specification's side can fail it by the opposite bound.
        both = process_of(x, n, 2 * procedure.alpha, "two-sided") if procedure.side == spec.side else found
        lower, upper = (Limit(np.array(end), np.array(1 - end)) for end in (both.lower, both.upper))
        by_bound = Verdict(spec.bound_verdicts(lower, upper).item())
    return Process(n.size, int(x.sum()), int(n.sum()), found, by_bound)


def _distinct(x: Ints, n: Ints, lot_size: Ints) -> tuple[list[Floats], Ints]:
    """The distinct samples, and which one each lot is. Lots repeat the same few, and each is solved once."""
    base = MAX_N + 1
    pairs, pair_of = np.unique(n * base + x, return_inverse=True)
    triples, sample_of = np.unique(pair_of * base + lot_size, return_inverse=True)
    pairs = pairs[triples // base]
    return [values.astype(np.float64) for values in (pairs % base, pairs // base, triples % base)], sample_of


def _refusal(procedure: Procedure, rows: LotRows) -> str:
    try:
        procedure.check_size(rows.n.max(initial=0), whole_table=False)
    except InputError as error:
        return str(error)
    return ""


def _pool(x: int, n: int, procedure: Procedure, spec: Specification | None, within_bounds: bool) -> Pooled | str:
    if not n:
        return "There is no good row to pool."
    try:
        found = interval_by(procedure, x, n)
        return Pooled(x, n, found, judge(procedure, spec, x, n, within_bounds=within_bounds) if spec else None)
    except InputError as error:
        return f"No pooled interval for {whole_text(x)} of {whole_text(n)}. {error}"
