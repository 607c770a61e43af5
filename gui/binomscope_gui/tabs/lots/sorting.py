"""The order of the lots in the table. It is worked out off the window's thread, because there can be a million."""

import heapq
import re
from dataclasses import dataclass

import numpy as np

from binomscope._lots import LotResults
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


def sorted_rows(found: LotResults, sorting: Sorting) -> Ints:
    """Ties keep the file's order, and rows without a value come last in both directions."""
    if sorting.column == "Lot":
        return _by_name(found.rows.labels, descending=sorting.descending)
    values = _values(found, sorting.column)
    return np.argsort(-values if sorting.descending else values, kind="stable")


def _values(found: LotResults, column: str) -> Floats:
    """NaN where the cell is empty."""
    rows = found.rows
    match column:
        case "Line":
            return np.where(rows.lines > 0, rows.lines, np.nan)
        case "Defective" | "Inspected":
            return np.where(rows.n > 0, rows.x if column == "Defective" else rows.n, np.nan)
        case "Rate" | "Reliability" | "Interval":
            return found.estimate
        case "Lower" | "Upper":
            return found.lower if column == "Lower" else found.upper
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
