"""`binomscope-cli`: results as CSV on standard output, and messages on standard error."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Sequence
from dataclasses import fields
from operator import itemgetter
from pathlib import Path

import numpy as np

from binomscope import _checks, _verify
from binomscope._comparison import deepest_dip
from binomscope._errors import InputError
from binomscope._files import write_bytes
from binomscope._intervals import interval_by
from binomscope._lots.options import Options
from binomscope._lots.reading import read_whole
from binomscope._lots.result_rows import result_header, result_rows
from binomscope._lots.results import LotResults, Pooled, evaluate
from binomscope._methods import Procedure
from binomscope._sheets import Sheet, write_rows
from binomscope._verdicts import Specification, Verdict, checked_limit, judge
from binomscope._version import __version__
from binomscope._wording import (
    EVIDENCE_COLUMNS,
    PERCENT,
    UNITS,
    counted,
    evidence_cells,
    is_poor,
    parse_confidence,
    parse_level,
    parse_number,
    parse_rate,
    poor_coverage_text,
    verdict_text,
)

_BAD_INPUT, _PARTLY_BAD = 2, 1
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


def _parser() -> argparse.ArgumentParser:
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("--method", default="wilson", help="a method's id (default: wilson)")
    shared.add_argument("--confidence", default="95", help="95, 95%% or 0.95 (default: 95)")
    shared.add_argument("--side", default="two-sided", choices=_checks.SIDES)
    shared.add_argument("--prior", nargs=2, default=("1", "1"), metavar=("A", "B"), help="for bayes-beta")
    spec = shared.add_mutually_exclusive_group()
    spec.add_argument("--at-most", metavar="RATE", help="add a verdict on this defect rate: 0.05, 5%% or 200ppm")
    spec.add_argument("--at-least", metavar="LEVEL", help="add a verdict on this reliability: 0.95 or 95%%")
    shared.add_argument("--details", action="store_true", help="add columns with the evidence for each verdict")

    parser = argparse.ArgumentParser(prog="binomscope-cli", description="Confidence intervals for a proportion.")
    parser.add_argument("--version", action="version", version=f"Binomscope {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    # An abbreviation would become a promise that a later option could break.
    interval = commands.add_parser("interval", parents=[shared], allow_abbrev=False, help="the interval for X of N")
    interval.add_argument("x", metavar="X")
    interval.add_argument("n", metavar="N")
    interval.set_defaults(run=_interval)
    lots = commands.add_parser("lots", parents=[shared], allow_abbrev=False, help="an interval for each lot in a file")
    lots.add_argument("file", metavar="FILE", type=Path)
    lots.add_argument("--pooled", action="store_true", help="add a row for all lots together")
    for name, meaning in _FILE_OPTIONS.items():
        lots.add_argument(f"--{name.replace('_', '-')}", help=meaning)
    lots.add_argument("--blank-is-zero", action="store_true", help="read a blank or a dash as no defectives")
    lots.add_argument("--strict", action="store_true", help="refuse to recognise a count by its values alone")
    lots.set_defaults(run=_lots)
    verify = commands.add_parser("verify", allow_abbrev=False, help="recompute the published values")
    verify.add_argument("--output", type=Path, default="binomscope-verification.txt", help="default: %(default)s")
    verify.set_defaults(run=_run_verify)
    return parser


def _number(text: str, name: str) -> float:
    try:
        return parse_number(text)
    except InputError:
        raise InputError(f"{name} must be a number, not {text!r}.") from None


def _procedure(given: argparse.Namespace) -> Procedure:
    prior = [_number(text, "The prior") for text in given.prior]
    return Procedure.checked(given.method, parse_confidence(given.confidence), given.side, prior)


def _specification(given: argparse.Namespace) -> Specification | None:
    if given.at_least is not None:
        return Specification(checked_limit(parse_level(given.at_least)), at_least=True)
    if given.at_most is not None:
        return Specification(checked_limit(parse_rate(given.at_most, UNITS["proportion"])))
    if given.details:
        raise InputError("--details explains a verdict, so it needs --at-most or --at-least.")
    return None


def _warn_of_poor_coverage(procedure: Procedure, n: int) -> None:
    if not procedure.acting.guaranteed and is_poor((dip := deepest_dip(procedure, n)).value, procedure.alpha):
        _tell(f"Warning: {poor_coverage_text(procedure, n, dip, PERCENT)}")


def _tell(message: str) -> None:
    print(message, file=sys.stderr)


def _interval(given: argparse.Namespace) -> int:
    procedure, spec = _procedure(given), _specification(given)
    x, n = _number(given.x, "X"), _number(given.n, "N")
    found = interval_by(procedure, x, n)
    row = {"x": x, "n": n, "estimate": found.estimate, "lower": found.lower, "upper": found.upper}
    row |= {"method": procedure.method, "alpha": procedure.alpha, "side": procedure.side}
    judged = judge(procedure, spec, int(x), int(n), within_bounds=True) if spec else None
    if judged:
        row["verdict"] = judged.verdict.words
    if judged and given.details:
        row |= zip(EVIDENCE_COLUMNS, evidence_cells(judged), strict=True)
    write_rows(sys.stdout, Sheet("Interval", list(row), lambda: [list(row.values())]))
    if found.note:
        _tell(found.note)
    if judged:
        _tell(verdict_text(judged, found, PERCENT))
    _warn_of_poor_coverage(procedure, int(n))
    return 0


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
            _tell(f"“{results.rows.labels[index]}”: {verdict_text(judged, found, PERCENT)}")
    if wanting.size > _MOST_REASONS:
        _tell(f"And {counted(wanting.size - _MOST_REASONS, 'more lot')}. --details gives the evidence for every lot.")
    if with_pooled and isinstance(pooled := results.pooled, Pooled) and pooled.judged:
        _tell(f"Pooled, which says nothing of any one lot: {verdict_text(pooled.judged, pooled.interval, PERCENT)}")


def _lots(given: argparse.Namespace) -> int:
    procedure, spec = _procedure(given), _specification(given)
    rows, reading = read_whole(
        given.file, Options(**{option.name: getattr(given, option.name) for option in fields(Options)})
    )
    results = evaluate(rows, procedure, spec, within_bounds=True)
    write_rows(sys.stdout, _lots_sheet(results, given))

    for note in filter(None, [reading.sentence, *reading.notes, procedure.note]):
        _tell(note)
    _give_reasons(results, with_pooled=given.pooled)
    sizes, lots_of_size = np.unique(rows.n[results.sample_of >= 0], return_counts=True)
    if sizes.size:
        _warn_of_poor_coverage(procedure, int(sizes[lots_of_size.argmax()]))
    status = 0
    for index in results.without_result().tolist():
        _tell(f"Line {rows.lines[index]}: {results.problem(index)}")
        if index not in rows.faults or not rows.faults[index].skipped:
            status = _PARTLY_BAD
    if isinstance(results.pooled, str) and (given.pooled or not rows.n.any()):
        _tell(results.pooled)
        status = _PARTLY_BAD
    elif given.pooled and results.homogeneity.caution:
        _tell(results.homogeneity.caution)
    return status


def _run_verify(given: argparse.Namespace) -> int:
    checks = _verify.run_checks()
    write_bytes(given.output, _verify.report(checks).encode())
    print(f"{_verify.outcome(checks)} The report is in {given.output}.")
    return 0 if all(check.passed for check in checks) else _PARTLY_BAD


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would use a code page for a pipe, and fail on the first label outside it.
            stream.reconfigure(encoding="utf-8", errors="replace")
    given = _parser().parse_args(arguments)
    try:
        status = given.run(given)
        sys.stdout.flush()
        return status
    except InputError as error:
        _tell(f"binomscope-cli: {error}")
        return _BAD_INPUT
    except OSError as error:
        # Python flushes once more at exit, which must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # A reader that has seen enough is no fault. Windows reports its closed pipe as an invalid argument.
        if error.errno != errno.EPIPE and (sys.platform, error.errno) != ("win32", errno.EINVAL):
            _tell(f"binomscope-cli: Cannot write the output: {error.strerror}.")
        return _PARTLY_BAD
    except KeyboardInterrupt:
        return 130
