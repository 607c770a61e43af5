"""`binomscope-cli lots`."""

import argparse
import sys
from dataclasses import fields, replace
from operator import itemgetter
from pathlib import Path

import numpy as np

from binomscope._cli.common import (
    PARTLY_BAD,
    Commands,
    add_interval_options,
    given_procedure,
    given_specification,
    new_command,
    tell,
    warn_of_poor_coverage,
)
from binomscope._lots import (
    FINITE_LOTS,
    LotResults,
    LotRows,
    Options,
    Pooled,
    Reading,
    evaluate,
    read_whole,
    result_header,
    result_rows,
)
from binomscope._sheets import Sheet, write_rows
from binomscope._verdicts import Verdict
from binomscope._wording import EVIDENCE_COLUMNS, PERCENT, counted, verdict_text

_MOST_REASONS = 20
_FILE_OPTIONS = {
    "sheet": "the sheet of a workbook, by name or number",
    "label": "the column of lot names, by header or by number from 1",
    "defective": "the column of defective units; 3+4 adds two columns",
    "size": "the column of sample sizes",
    "passed": "the column of good units",
    "result": "the column of each unit's pass or fail",
    "fail_value": "the result that means failed",
    "decimal": "the decimal mark, . or ,",
    "encoding": "the text encoding, such as cp1250",
    "defect_rate": "the column with the share of defective units",
    "pass_rate": "the column with the share of good units, or yield",
    "rate_scale": "what a rate is out of: 100, 1 or 1000000",
    "fixed_size": "one sample size for all lots",
    "header_row": "the line of the header, or 0 for none",
    "lots_in": "rows or columns",
    "repeats": "separate or combine, for rows that name the same lot",
    "sums": "lots or totals, for rows that equal the sum of others",
}


def add_command(commands: Commands) -> None:
    parser = new_command(commands, "lots", "an interval for each lot in a file", _run)
    add_interval_options(parser)
    parser.add_argument("--pooled", action="store_true", help="add a row for all lots together")
    parser.add_argument("--lot-size", metavar="COLUMN", help="the column of lot sizes, for limits on each lot's count")
    add_file_options(parser)


def add_file_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path)
    for name, meaning in _FILE_OPTIONS.items():
        parser.add_argument(f"--{name.replace('_', '-')}", help=meaning)
    parser.add_argument("--blank-is-zero", action="store_true", help="read a blank or a dash as no defectives")
    parser.add_argument("--strict", action="store_true", help="refuse to recognise a count by its values alone")


def given_lots(given: argparse.Namespace) -> tuple[LotRows, Reading]:
    return read_whole(given.file, Options(**{option.name: getattr(given, option.name) for option in fields(Options)}))


def given_header(reading: Reading, column: str) -> str:
    """A column is given by its header, or by its number from 1."""
    numbered = {str(number): header for number, header in enumerate(reading.columns, 1)}
    return column if column in reading.columns else numbered.get(column, column)


def _lots_sheet(results: LotResults, given: argparse.Namespace) -> Sheet:
    # Lines and problems go to standard error instead.
    left_out = {"line", "problem"}
    if not results.spec:
        left_out.add("verdict")
    if not given.details:
        left_out.update(EVIDENCE_COLUMNS)
    header = result_header(results)
    pick = itemgetter(*(place for place, name in enumerate(header) if name not in left_out))
    lines = result_rows(results, with_problems=False, with_pooled=given.pooled)
    return Sheet("Lots", pick(header), lambda: map(pick, lines))


def _give_reasons(results: LotResults, *, with_pooled: bool) -> None:
    """For the lots that do not demonstrate the specification, and for all together."""
    wanting = np.flatnonzero(results.verdicts > Verdict.DEMONSTRATED)
    for index in wanting[:_MOST_REASONS].tolist():
        if (judged := results.judgement(index)) and (found := results.interval(index)):
            tell(f"“{results.rows.labels[index]}”: {verdict_text(judged, found, PERCENT)}")
    if wanting.size > _MOST_REASONS:
        tell(f"And {counted(wanting.size - _MOST_REASONS, 'more lot')}. --details gives the evidence for every lot.")
    if with_pooled and isinstance(pooled := results.pooled, Pooled) and pooled.judged:
        tell(f"Pooled, which says nothing of any one lot: {verdict_text(pooled.judged, pooled.interval, PERCENT)}")


def _run(given: argparse.Namespace) -> int:
    procedure, spec = given_procedure(given), given_specification(given)
    rows, reading = given_lots(given)
    if given.lot_size is not None:
        name = rows.further.named(given_header(reading, given.lot_size))
        rows = replace(rows, further=replace(rows.further, lot_size=name))
    results = evaluate(rows, procedure, spec, within_bounds=True)
    rows = results.rows
    write_rows(sys.stdout, _lots_sheet(results, given))

    for note in filter(None, [reading.sentence, *reading.notes, procedure.note]):
        tell(note)
    _give_reasons(results, with_pooled=given.pooled)
    sizes, lots_of_size = np.unique(rows.n[results.sample_of >= 0], return_counts=True)
    if results.finite:
        tell(FINITE_LOTS)
    elif sizes.size:
        warn_of_poor_coverage(procedure, int(sizes[lots_of_size.argmax()]))
    status = 0
    for index in results.without_result().tolist():
        tell(f"Line {rows.lines[index]}: {results.problem(index)}")
        if index not in rows.faults or not rows.faults[index].skipped:
            status = PARTLY_BAD
    if isinstance(results.pooled, str) and (given.pooled or not rows.n.any()):
        tell(results.pooled)
        status = PARTLY_BAD
    elif given.pooled and results.homogeneity.caution:
        tell(results.homogeneity.caution)
    return status
