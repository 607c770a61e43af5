"""The order of the lots in the table. It is worked out off the window's thread, because there can be a million."""

import heapq
import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from binomscope._lots import LotResults, LotRows
from binomscope._numerics import Floats, Ints
from binomscope._verdicts import Verdict
from binomscope._work import chunks, interruptible

_DIGITS = re.compile(r"\d+")
_RUN = 4000


@dataclass(frozen=True)
class Sorting:
    column: str
    """Its title."""
    descending: bool = False


def sorted_rows(rows: LotRows, sorting: Sorting, results: Callable[[str], Floats]) -> Ints:
    """Ties keep the file's order, and rows without a value come last in both directions.

    `results` gives the values of a computed column by its title, with NaN where the cell is empty.
    """
    match sorting.column:
        case "Lot":
            return _by_name(rows.labels, descending=sorting.descending)
        case "Row":
            values = np.arange(len(rows), dtype=np.float64)
        case "Line":
            values = np.where(rows.lines > 0, rows.lines, np.nan)
        case "Defective" | "Inspected":
            values = np.where(rows.n > 0, rows.x if sorting.column == "Defective" else rows.n, np.nan)
        case column:
            values = results(column)
    return np.argsort(-values if sorting.descending else values, kind="stable")


def result_values(found: LotResults, column: str) -> Floats:
    match column:
        case "Rate" | "Reliability" | "Interval":
            return found.estimate
        case "Lower" | "Upper":
            return found.lower if column == "Lower" else found.upper
        case "Lot size" if found.finite:
            return np.where(found.rows.n > 0, found.finite.sizes, np.nan)
        case "Lot holds" if found.finite:
            return found.finite.lower if found.procedure.side == "lower" else found.finite.upper
    assert found.judged is not None
    verdicts, tests = found.judged.verdicts, found.judged.tests
    fails, more = verdicts == Verdict.FAILS, np.where(tests.more_units < 0, np.inf, tests.more_units)
    of_samples = {
        "Verdict": verdicts,
        "Confidence": np.where(fails, tests.confidence[1], tests.confidence[0]),
        "p-value": np.where(fails, tests.p_value[1], tests.p_value[0]),
        "More units": np.where(tests.verdicts == Verdict.NOT_DEMONSTRATED, more, np.nan),
    }[column]
    return np.append(of_samples, np.nan)[found.sample_of]


def _natural(label: str) -> str:
    """So that "Lot 2" comes before "Lot 10"."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(12), label.casefold())


def _by_name(labels: list[str], *, descending: bool) -> Ints:
    # In short runs that are then merged: one sort of them all would hold up every other thread.
    sign, runs = -1 if descending else 1, []
    for part in chunks(len(labels), _RUN):
        keys = ((_natural(label), sign * index) for index, label in enumerate(labels[part], part.start))
        runs.append(sorted(keys, reverse=descending))
    try:
        merged = interruptible(heapq.merge(*runs, reverse=descending))
        return np.fromiter((abs(index) for _, index in merged), np.int64, len(labels))
    finally:
        for run in runs:
            run.clear()
