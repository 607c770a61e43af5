"""`binomscope-cli interval`."""

import argparse

from binomscope._cli.common import (
    Commands,
    add_interval_options,
    given_number,
    given_procedure,
    given_specification,
    new_command,
    tell,
    verdict_columns,
    warn_of_poor_coverage,
    write_result,
)
from binomscope._intervals import interval_by
from binomscope._verdicts import judge
from binomscope._wording import PERCENT, verdict_text


def add_command(commands: Commands) -> None:
    parser = new_command(commands, "interval", "the interval for X of N", _run)
    parser.add_argument("x", metavar="X")
    parser.add_argument("n", metavar="N")
    add_interval_options(parser)


def _run(given: argparse.Namespace) -> int:
    procedure, spec = given_procedure(given), given_specification(given)
    x, n = given_number(given.x, "X"), given_number(given.n, "N")
    found = interval_by(procedure, x, n)
    row = {"x": x, "n": n, "estimate": found.estimate, "lower": found.lower, "upper": found.upper}
    row |= {"method": procedure.method, "alpha": procedure.alpha, "side": procedure.side}
    judged = judge(procedure, spec, int(x), int(n), within_bounds=True) if spec else None
    write_result(row | verdict_columns(judged, details=given.details))
    if found.note:
        tell(found.note)
    if judged:
        tell(verdict_text(judged, found, PERCENT))
    warn_of_poor_coverage(procedure, int(n))
    return 0
