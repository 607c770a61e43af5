"""`binomscope-cli chart`."""

import argparse
import sys
from dataclasses import replace
from functools import partial

import numpy as np

from binomscope import _checks, _control
from binomscope._cli.common import PARTLY_BAD, Commands, given_number, new_command, tell
from binomscope._cli.reading import add_file_options, given_lots
from binomscope._cli.scope import add_scope_options, given_column, given_scope
from binomscope._control import BASELINE, DATES, EXACT, KINDS, RATE, ROWS, SPLIT, ChartPlan, ControlChart
from binomscope._errors import InputError
from binomscope._lots import LOT_NAME, PERIODS, parse_day, scoped
from binomscope._sheets import Sheet, write_rows
from binomscope._wording import PERCENT, UNITS, parse_rate


def add_command(commands: Commands) -> None:
    parser = new_command(commands, "chart", "control limits and signals for the lots in a file", _run)
    parser.add_argument("--limits", default=EXACT, choices=KINDS, help="p is the usual 3 sigma (default: exact)")
    parser.add_argument("--split-by", metavar="COLUMN", help="chart each value of this column by itself")
    parser.add_argument("--by-date", action="store_true", help="take the lots in order of date, not of the file")
    parser.add_argument("--period", choices=PERIODS, help="add up the lots or units of each, and chart those sums")
    centre = parser.add_mutually_exclusive_group().add_argument
    centre("--baseline", metavar="ROW", help="the lots up to and with this row set the limits")
    centre("--baseline-to", metavar="DATE", help="the lots up to and with this day set the limits")
    centre("--baseline-rate", metavar="RATE", help="this rate sets the limits: 0.02, 2%% or 200ppm")
    centre("--split-at", metavar="ROW", help="start a second centre at this row of the output")
    centre("--split-on", metavar="DATE", help="start a second centre on this day")
    parser.add_argument("--signals", action="store_true", help="write only the lots that signal")
    add_scope_options(parser)
    add_file_options(parser)


def _plan(given: argparse.Namespace, by: str) -> ChartPlan:
    date = given.split_on if given.baseline_to is None else given.baseline_to
    plan = ChartPlan(given.limits, by, given.period or (DATES if given.by_date or date is not None else ROWS))
    is_baseline = given.baseline is not None or given.baseline_to is not None
    if given.baseline_rate is not None:
        return replace(plan, centre=RATE, rate=parse_rate(given.baseline_rate, UNITS["proportion"]))
    if date is not None:
        place = parse_day(date, given.date_order or "", last=is_baseline)
    elif (row := given.baseline if is_baseline else given.split_at) is not None:
        flag, instead = ("--baseline", "--baseline-to") if is_baseline else ("--split-at", "--split-on")
        if plan.along != ROWS:
            raise InputError(f"{flag} takes a row, but this chart runs along dates. Give a date with {instead}.")
        place = min(_checks.count(given_number(row, flag), flag, 1 if is_baseline else 2), _checks.MAX_N)
    else:
        return plan
    return replace(plan, centre=BASELINE if is_baseline else SPLIT, change=place + is_baseline)


def _run(given: argparse.Namespace) -> int:
    rows, reading = given_lots(given)
    for note in filter(None, [reading.sentence, *reading.notes]):
        tell(note)
    for index, fault in sorted(rows.faults.items()):
        tell(f"Line {rows.lines[index]}: {fault.reason}")
    plan = _plan(given, "" if given.split_by is None else given_column(given.split_by, rows, reading))
    scope = given_scope(given, rows, reading)
    if plan.along != DATES and not scope.lots_from:
        # Scripts get a log's lots as they were read, until they ask for dates.
        scope = replace(scope, lots_from=LOT_NAME)
    in_use = scoped(rows, scope)
    chart = _control.control_chart(in_use, plan)
    lots = chart.signalling if given.signals else np.flatnonzero(chart.part_of >= 0)
    write_rows(sys.stdout, Sheet("Chart", _control.chart_columns(chart), partial(_control.chart_rows, chart, lots)))
    for sentence in filter(None, [_control.summary_text(chart, PERCENT), in_use.left_out, *_remarks(chart)]):
        tell(sentence)
    if chart.lot_count == 1 and plan.along == ROWS and in_use.date_name:
        tell("To chart a log of units over time, add --period day, week or month.")
    return PARTLY_BAD if len(rows.faults) > rows.skipped.size else 0


def _remarks(chart: ControlChart) -> list[str]:
    return [
        _control.signals_text(chart),
        _control.case_for_exact(chart),
        _control.case_for_laney(chart),
        *_control.cautions(chart),
        _control.false_alarm_text(chart),
        *_control.asides(chart),
        "The columns lower and upper are control limits around the centre. They are not a lot's confidence interval.",
    ]
