"""The results of lots as rows to export. x is the defectives, as in the file."""

import math
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from binomscope._lots.differing import Comparison, Group
from binomscope._lots.process import FEWEST_LOTS, PROCESS_METHOD
from binomscope._lots.results import LotResults, Pooled
from binomscope._lots.rows import Fault
from binomscope._methods import EXACT
from binomscope._verdicts import Judgement
from binomscope._wording import EVIDENCE_COLUMNS, evidence_cells

GROUP_COLUMNS = (
    *("group", "lots", "x", "n", "estimate", "lower", "upper", "conclusion"),
    *("p_value", "effective_n", "method", "alpha", "reference"),
)
_FINITE_COLUMNS = ("lot_size", "lower_count", "upper_count")


def result_header(results: LotResults) -> tuple[str, ...]:
    estimate = "reliability" if results.counts_good else "estimate"
    columns = ("lot", "x", "n", estimate, "lower", "upper", "method", "alpha", "side", "verdict", "line", "problem")
    return (*columns, *(EVIDENCE_COLUMNS if results.spec else ()), *(_FINITE_COLUMNS if results.finite else ()))


def result_rows(
    results: LotResults, *, with_problems: bool, with_pooled: bool, with_process: bool = False
) -> Iterator[tuple[Any, ...]]:
    finite = results.finite
    how, pooled_how = ((own.method, own.alpha, own.side) for own in ((finite or results).procedure, results.procedure))
    no_counts = (None,) * len(_FINITE_COLUMNS) if finite else ()
    no_evidence = (None,) * len(EVIDENCE_COLUMNS) if results.spec else ()

    def judged_cells(judged: Judgement | None) -> tuple[str, tuple[Any, ...]]:
        return (judged.verdict.words, evidence_cells(judged)) if judged else ("", no_evidence)

    @lru_cache(maxsize=2**16)
    def sample_cells(sample: int) -> tuple[str, tuple[Any, ...]]:
        return judged_cells(results.judged.at(sample) if results.judged else None)

    numbers = zip(results.estimate.tolist(), results.lower.tolist(), results.upper.tolist(), strict=True)
    for index, ((line, label, content), values) in enumerate(zip(results.rows, numbers, strict=True)):
        if isinstance(content, Fault) or math.isnan(values[0]):
            cells = (content.defective, content.size) if isinstance(content, Fault) else content
            if with_problems and results.rows.listed[index]:
                no_result = (None, None, None, *how, "", line or None, results.problem(index))
                yield (label, *cells, *no_result, *no_evidence, *no_counts)
        else:
            verdict, evidence = sample_cells(int(results.sample_of[index]))
            counts = [int(own[index]) for own in (finite.sizes, finite.lower, finite.upper)] if finite else ()
            yield (label, *content, *values, *how, verdict, line or None, "", *evidence, *counts)
    if with_pooled and isinstance(results.pooled, Pooled):
        found, (verdict, evidence) = results.pooled.interval, judged_cells(results.pooled.judged)
        sample = (int(results.rows.x.sum()), results.pooled.n, found.estimate, found.lower, found.upper)
        yield ("Pooled", *sample, *pooled_how, verdict, None, "", *evidence, *no_counts)
    if with_process and (process := results.process):
        own = process.found
        sample = (int(results.rows.x.sum()), process.n, own.estimate, own.lower, own.upper)
        yield ("Process", *sample, PROCESS_METHOD, *pooled_how[1:], "", None, "", *no_evidence, *no_counts)


def group_rows(groups: Iterable[Group], comparison: Comparison) -> Iterator[tuple[Any, ...]]:
    """Under `GROUP_COLUMNS`."""
    reference = comparison.reference.name if comparison.reference else ""
    for own in groups:
        method = PROCESS_METHOD if own.lots >= FEWEST_LOTS else EXACT
        result = (own.name, own.lots, own.x, own.n, own.estimate, own.lower, own.upper, own.conclusion)
        yield (*result, own.p_value, own.effective_n, method, comparison.alpha, reference)
