"""`binomscope-cli`: results as CSV on standard output, and messages on standard error."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path

from binomscope import _checks, _verify
from binomscope._errors import InputError
from binomscope._files import write_bytes
from binomscope._intervals import interval_by
from binomscope._lots.model import Options
from binomscope._lots.reading import read_whole
from binomscope._lots.results import evaluate, result_header, result_rows
from binomscope._methods.procedure import Procedure
from binomscope._records.settings import checked_setting
from binomscope._records.sheets import Sheet, write_rows
from binomscope._verdict import Specification
from binomscope._version import __version__
from binomscope._wording.numbers import UNITS
from binomscope._wording.typed import parse_confidence, parse_level, parse_number, parse_rate

_BAD_INPUT, _PARTLY_BAD = 2, 1
_FILE_OPTIONS = {
    "sheet": "the sheet of a workbook, by name or number",
    "label": "the column of lot names, by header or by number from 1",
    "defective": "the column of defective units",
    "size": "the column of sample sizes",
    "passed": "the column of good units",
    "result": "the column of each unit's pass or fail",
    "fail_value": "the result that means failed",
    "decimal": "the decimal mark, . or ,",
    "encoding": "the text encoding, such as cp1250",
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
        return Specification(checked_setting("spec_at_least", parse_level(given.at_least)), at_least=True)
    if given.at_most is not None:
        return Specification(checked_setting("spec_at_most", parse_rate(given.at_most, UNITS["proportion"])))
    return None


def _tell(message: str) -> None:
    print(message, file=sys.stderr)


def _interval(given: argparse.Namespace) -> int:
    procedure, spec = _procedure(given), _specification(given)
    x, n = _number(given.x, "X"), _number(given.n, "N")
    found = interval_by(procedure, x, n)
    row = {"x": x, "n": n, "estimate": found.estimate, "lower": found.lower, "upper": found.upper}
    row |= {"method": procedure.method, "alpha": procedure.alpha, "side": procedure.side}
    if spec:
        row["verdict"] = spec.verdict(found.lower, found.upper).words
    write_rows(sys.stdout, Sheet("Interval", list(row), lambda: [list(row.values())]))
    if found.note:
        _tell(found.note)
    return 0


def _lots(given: argparse.Namespace) -> int:
    procedure, spec = _procedure(given), _specification(given)
    rows, notes = read_whole(
        given.file, Options(**{option.name: getattr(given, option.name) for option in fields(Options)})
    )
    results = evaluate(rows, procedure, spec)
    # The last two columns hold lines and problems, which go to standard error instead.
    shown = slice(-2 if spec else -3)
    lines = result_rows(results, with_problems=False, with_pooled=given.pooled)
    write_rows(sys.stdout, Sheet("Lots", result_header(results)[shown], lambda: (line[shown] for line in lines)))

    for note in filter(None, [*notes, procedure.note]):
        _tell(note)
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
        if not isinstance(error, BrokenPipeError):
            _tell(f"binomscope-cli: Cannot write the output: {error.strerror}.")
        return _PARTLY_BAD
    except KeyboardInterrupt:
        return 130
