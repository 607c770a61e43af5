"""The results of lots as rows to export. x is the defectives, as in the file."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from binomscope._lots.results import LotResults, Pooled
from binomscope._lots.rows import Fault
from binomscope._verdicts import Judgement
from binomscope._wording import EVIDENCE_COLUMNS, evidence_cells


def result_header(results: LotResults) -> tuple[str, ...]:
    estimate = "reliability" if results.counts_good else "estimate"
    columns = ("lot", "x", "n", estimate, "lower", "upper", "method", "alpha", "side", "verdict", "line", "problem")
    return (*columns, *EVIDENCE_COLUMNS) if results.spec else columns


def result_rows(results: LotResults, *, with_problems: bool, with_pooled: bool) -> Iterator[tuple[Any, ...]]:
    how = (results.procedure.method, results.procedure.alpha, results.procedure.side)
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
            if with_problems:
                yield (label, *cells, None, None, None, *how, "", line or None, results.problem(index), *no_evidence)
        else:
            verdict, evidence = sample_cells(int(results.sample_of[index]))
            yield (label, *content, *values, *how, verdict, line or None, "", *evidence)
    if with_pooled and isinstance(results.pooled, Pooled):
        found, (verdict, evidence) = results.pooled.interval, judged_cells(results.pooled.judged)
        counts = (int(results.rows.x.sum()), results.pooled.n)
        yield ("Pooled", *counts, found.estimate, found.lower, found.upper, *how, verdict, None, "", *evidence)
