"""`binomscope-cli groups`."""

import argparse
import sys
from dataclasses import replace
from functools import partial

from binomscope import _checks
from binomscope._cli.common import PARTLY_BAD, Commands, add_confidence_option, new_command, tell
from binomscope._cli.reading import add_file_options, given_lots
from binomscope._cli.scope import add_scope_options, given_column, given_scope
from binomscope._lots import (
    GROUP_COLUMNS,
    PERIODS,
    basis_text,
    formed_text,
    group_rows,
    grouped,
    risk_text,
    scoped,
    too_small_text,
    undated_text,
)
from binomscope._sheets import Sheet, write_rows
from binomscope._wording import parse_confidence


def add_command(commands: Commands) -> None:
    parser = new_command(commands, "groups", "which supplier, line or month differs", _run)
    parser.add_argument("--by", required=True, metavar="COLUMN", help="the column that names the groups")
    parser.add_argument("--period", choices=PERIODS, help="group the dates in that column by this")
    parser.add_argument("--reference", default="", metavar="GROUP", help="compare with this group, not all the others")
    add_confidence_option(parser)
    add_scope_options(parser)
    add_file_options(parser)


def _run(given: argparse.Namespace) -> int:
    alpha = _checks.alpha(parse_confidence(given.confidence))
    rows, reading = given_lots(given)
    by, scope = given_column(given.by, rows, reading), given_scope(given, rows, reading)
    if given.period and not scope.date_column:
        scope = replace(scope, date_column=by)
    groups = grouped(scoped(rows, scope), by, given.period or "")
    comparison = groups.compared(alpha, given.reference)
    write_rows(sys.stdout, Sheet("Groups", GROUP_COLUMNS, partial(group_rows, groups.in_order(comparison), comparison)))

    for note in filter(None, [reading.sentence, *reading.notes]):
        tell(note)
    for index, fault in sorted(rows.faults.items()):
        tell(f"Line {rows.lines[index]}: {fault.reason}")
    about_rows = formed_text(groups.scoped), groups.scoped.left_out, undated_text(groups)
    for sentence in filter(
        None, [*about_rows, risk_text(comparison), basis_text(comparison), too_small_text(comparison)]
    ):
        tell(sentence)
    return PARTLY_BAD if len(rows.faults) > rows.skipped.size else 0
