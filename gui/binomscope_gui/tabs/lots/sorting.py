"""The order of the lots in the table. It is worked out off the window's thread, because there can be a million."""

import heapq
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from binomscope import InputError
from binomscope._lots import DayOrMonth, LotResults, LotRows, TextColumn, natural, read_days
from binomscope._numerics import Floats, Ints
from binomscope._verdicts import Verdict
from binomscope._wording import parse_number
from binomscope._work import chunks, interruptible
from binomscope_gui.tabs.lots.columns import further_titles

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
        case "File row":
            values = np.where(rows.lines > 0, rows.lines, np.nan)
        case "Defective" | "Inspected":
            values = np.where(rows.n > 0, rows.x if sorting.column == "Defective" else rows.n, np.nan)
        case title if name := further_titles(rows).get(title):
            values = _further_values(rows.further.columns[name], name)
        case column:
            values = results(column)
    return np.argsort(-values if sorting.descending else values, kind="stable")


def result_values(found: LotResults, column: str) -> Floats:
    match column:
        case "Rate" | "Reliability" | "Interval":
            return found.estimate
        case "Lower" | "Upper":
            return found.lower if column == "Lower" else found.upper
        case "Lot holds" if found.finite:
            return found.finite.lower if found.procedure.side == "lower" else found.finite.upper
    if found.judged is None or column not in ("Verdict", "Confidence", "p-value"):
        return np.zeros(len(found.rows))
    verdicts, tests = found.judged.verdicts, found.judged.tests
    evidence = tests.confidence if column == "Confidence" else tests.p_value
    of_samples = verdicts if column == "Verdict" else np.where(verdicts == Verdict.FAILS, evidence[1], evidence[0])
    return np.append(of_samples, np.nan)[found.sample_of]


def _further_values(column: TextColumn, name: str) -> Floats:
    """Dates by time, where it is not in doubt; numbers by size; else by name."""
    values = np.full(len(column.texts), np.nan)
    if column.holds_dates(name):
        with suppress(DayOrMonth):
            return read_days(column.texts, "", name)[column.codes]
    elif column.holds_numbers:
        for code, text in enumerate(interruptible(column.texts)):
            with suppress(InputError):
                values[code] = parse_number(text)
        return values[column.codes]
    values[_by_name(column.texts, descending=False)] = np.arange(values.size)
    return np.where([bool(text) for text in column.texts], values, np.nan)[column.codes]


def _by_name(labels: list[str], *, descending: bool) -> Ints:
    # In short runs that are then merged: one sort of them all would hold up every other thread.
    sign, runs = -1 if descending else 1, []
    for part in chunks(len(labels), _RUN):
        keys = ((natural(label), sign * index) for index, label in enumerate(labels[part], part.start))
        runs.append(sorted(keys, reverse=descending))
    try:
        merged = interruptible(heapq.merge(*runs, reverse=descending))
        return np.fromiter((abs(index) for _, index in merged), np.int64, len(labels))
    finally:
        for run in runs:
            run.clear()
