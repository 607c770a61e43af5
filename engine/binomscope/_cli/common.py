"""What the commands share."""

import argparse
import sys
from collections.abc import Callable
from typing import Any, TypeAlias

from binomscope import _checks
from binomscope._comparison import deepest_dip
from binomscope._errors import InputError
from binomscope._methods import Procedure
from binomscope._sheets import Sheet, write_rows
from binomscope._verdicts import Judgement, Specification, checked_limit
from binomscope._wording import (
    PERCENT,
    UNITS,
    evidence_record,
    is_poor,
    parse_confidence,
    parse_level,
    parse_number,
    parse_rate,
    poor_coverage_text,
)

BAD_INPUT, PARTLY_BAD = 2, 1
Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def new_command(
    commands: Commands, name: str, meaning: str, run: Callable[[argparse.Namespace], int]
) -> argparse.ArgumentParser:
    """`run` returns the exit status."""
    # An abbreviation would become a promise that a later option could break.
    parser = commands.add_parser(name, allow_abbrev=False, help=meaning)
    parser.set_defaults(run=run)
    return parser


def add_interval_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--method", default="wilson", help="a method's id (default: wilson)")
    add_confidence_option(parser)
    parser.add_argument("--side", default="two-sided", choices=_checks.SIDES)
    parser.add_argument("--prior", nargs=2, default=("1", "1"), metavar=("A", "B"), help="for bayes-beta")
    add_specification_options(parser)


def add_confidence_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--confidence", default="95", help="95, 95%% or 0.95 (default: 95)")


def add_specification_options(parser: argparse.ArgumentParser) -> None:
    spec = parser.add_mutually_exclusive_group()
    spec.add_argument("--at-most", metavar="RATE", help="add a verdict on this defect rate: 0.05, 5%% or 200ppm")
    spec.add_argument("--at-least", metavar="LEVEL", help="add a verdict on this reliability: 0.95 or 95%%")
    parser.add_argument("--details", action="store_true", help="add columns with the evidence for each verdict")


def given_number(text: str, name: str) -> float:
    try:
        return parse_number(text)
    except InputError:
        raise InputError(f"{name} must be a number, not {text!r}.") from None


def given_procedure(given: argparse.Namespace) -> Procedure:
    prior = [given_number(text, "The prior") for text in given.prior]
    return Procedure.checked(given.method, parse_confidence(given.confidence), given.side, prior)


def given_specification(given: argparse.Namespace) -> Specification | None:
    if given.at_least is not None:
        return Specification(checked_limit(parse_level(given.at_least)), at_least=True)
    if given.at_most is not None:
        return Specification(checked_limit(parse_rate(given.at_most, UNITS["proportion"])))
    if given.details:
        raise InputError("--details explains a verdict, so it needs --at-most or --at-least.")
    return None


def warn_of_poor_coverage(procedure: Procedure, n: int) -> None:
    if not procedure.acting.guaranteed and is_poor((dip := deepest_dip(procedure, n)).value, procedure.alpha):
        tell(f"Warning: {poor_coverage_text(procedure, n, dip, PERCENT)}")


def verdict_columns(judged: Judgement | None, *, details: bool) -> dict[str, Any]:
    if judged is None:
        return {}
    return {"verdict": judged.verdict.words} | (evidence_record(judged) if details else {})


def write_result(row: dict[str, Any]) -> None:
    write_rows(sys.stdout, Sheet("Result", list(row), lambda: [list(row.values())]))


def tell(message: str) -> None:
    print(message, file=sys.stderr)
