"""Intervals and verdicts for lots, and their pooled result."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from binomscope._checks import MAX_N
from binomscope._errors import InputError
from binomscope._intervals import Interval, interval_by
from binomscope._lots.homogeneity import Homogeneity, homogeneity
from binomscope._lots.rows import Fault, LotRows
from binomscope._methods.procedure import Procedure
from binomscope._numerics.arrays import Floats, Ints
from binomscope._verdict import Specification, Verdict


@dataclass(frozen=True)
class Pooled:
    x: int
    n: int
    interval: Interval


@dataclass(frozen=True, eq=False)
class LotResults:
    """Arrays have an element for each row, which is NaN (or −1 for a verdict) where the row has no result.

    Under a reliability specification the rates are those of the good units.
    """

    rows: LotRows
    procedure: Procedure
    spec: Specification | None
    estimate: Floats
    lower: Floats
    upper: Floats
    verdicts: Ints
    refusal: str
    """Why the lots that are too large for the method have no result."""
    pooled: Pooled | str
    """Or why there is none."""
    homogeneity: Homogeneity

    @property
    def counts_good(self) -> bool:
        return self.spec is not None and self.spec.at_least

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


def evaluate(rows: LotRows, procedure: Procedure, spec: Specification | None) -> LotResults:
    counted = rows.n - rows.x if spec and spec.at_least else rows.x
    usable = (rows.n > 0) & (rows.n <= procedure.acting.max_n)
    estimate, lower, upper = np.full((3, len(rows)), np.nan)
    # Lots repeat the same few counts, and each pair is solved once.
    pairs, pair_of = np.unique(rows.n[usable] * (MAX_N + 1) + counted[usable], return_inverse=True)
    n, x = (values.astype(np.float64) for values in np.divmod(pairs, MAX_N + 1))
    for column, values in zip((estimate, lower, upper), (x / n, *procedure.bounds(x, n)), strict=True):
        column[usable] = values[pair_of]
    verdicts = np.where(usable, spec.verdicts(lower, upper), -1) if spec else np.full(len(rows), -1)

    refusal = ""
    try:
        procedure.check_size(rows.n.max(initial=0), whole_table=False)
    except InputError as error:
        refusal = str(error)
    pooled = _pool(int(counted.sum()), int(rows.n.sum()), procedure)
    return LotResults(
        rows, procedure, spec, estimate, lower, upper, verdicts, refusal, pooled, homogeneity(rows.x, rows.n)
    )


def _pool(x: int, n: int, procedure: Procedure) -> Pooled | str:
    if not n:
        return "There is no good row to pool."
    try:
        return Pooled(x, n, interval_by(procedure, x, n))
    except InputError as error:
        return f"No pooled interval for {x:,} of {n:,}. {error}"


def result_header(results: LotResults) -> tuple[str, ...]:
    estimate = "reliability" if results.counts_good else "estimate"
    return ("lot", "x", "n", estimate, "lower", "upper", "method", "alpha", "side", "verdict", "line", "problem")


def result_rows(results: LotResults, *, with_problems: bool, with_pooled: bool) -> Iterator[tuple[Any, ...]]:
    """Rows to export under `result_header`. x is the defectives, as in the file."""
    how = (results.procedure.method, results.procedure.alpha, results.procedure.side)
    words = [verdict.words for verdict in Verdict] + [""]
    numbers = zip(results.estimate.tolist(), results.lower.tolist(), results.upper.tolist(), strict=True)
    for index, ((line, label, content), values) in enumerate(zip(results.rows, numbers, strict=True)):
        if isinstance(content, Fault) or math.isnan(values[0]):
            cells = (content.defective, content.size) if isinstance(content, Fault) else content
            if with_problems:
                yield (label, *cells, None, None, None, *how, "", line or None, results.problem(index))
        else:
            yield (label, *content, *values, *how, words[results.verdicts[index]], line or None, "")
    if with_pooled and isinstance(results.pooled, Pooled):
        found = results.pooled.interval
        verdict = results.spec.verdict(found.lower, found.upper).words if results.spec else ""
        counts = (int(results.rows.x.sum()), results.pooled.n)
        yield ("Pooled", *counts, found.estimate, found.lower, found.upper, *how, verdict, None, "")
