"""`binomscope-cli chart`."""

import argparse
import sys
from dataclasses import replace
from functools import partial

import numpy as np

from binomscope import _checks
from binomscope._cli.common import PARTLY_BAD, Commands, given_number, new_command, tell
from binomscope._cli.reading import add_file_options, given_header, given_lots
from binomscope._control import (
    CHART_COLUMNS,
    EXACT,
    KINDS,
    centre_text,
    chart_rows,
    control_chart,
    pooling_caution,
    signals_text,
    spread_text,
    summary_text,
    three_sigma_text,
)
from binomscope._lots import LOT_NAME, LotRows
from binomscope._reading import Reading
from binomscope._sheets import Sheet, write_rows
from binomscope._wording import PERCENT


def add_command(commands: Commands) -> None:
    parser = new_command(commands, "chart", "control limits and signals for the lots in a file", _run)
    parser.add_argument("--limits", default=EXACT, choices=KINDS, help="p is the usual 3 sigma (default: exact)")
    split = parser.add_mutually_exclusive_group()
    split.add_argument("--split-at", metavar="ROW", help="start a second part at this row of the output")
    split.add_argument("--split-by", metavar="COLUMN", help="give each value of this column a part of its own")
    parser.add_argument("--signals", action="store_true", help="write only the lots that signal")
    add_file_options(parser)


def _split(rows: LotRows, reading: Reading, given: argparse.Namespace) -> LotRows:
    further = rows.further
    if given.split_at is not None:
        row = _checks.count(given_number(given.split_at, "--split-at"), "--split-at", 2)
        further = replace(further, split_at=min(row, _checks.MAX_N))
    elif given.split_by is not None:
        header = given_header(reading, given.split_by)
        is_label = header.casefold() == reading.taken.get("label", LOT_NAME).casefold()
        further = replace(further, split_by=LOT_NAME if is_label else further.named(header))
    return replace(rows, further=further)


def _run(given: argparse.Namespace) -> int:
    rows, reading = given_lots(given)
    for note in filter(None, [reading.sentence, *reading.notes]):
        tell(note)
    for index, fault in sorted(rows.faults.items()):
        tell(f"Line {rows.lines[index]}: {fault.reason}")
    chart = control_chart(_split(rows, reading, given), given.limits)
    lots = chart.signalling if given.signals else np.flatnonzero(rows.n)
    write_rows(sys.stdout, Sheet("Chart", CHART_COLUMNS, partial(chart_rows, chart, lots)))
    said = [summary_text(chart, PERCENT), signals_text(chart), spread_text(chart), three_sigma_text(chart)]
    for sentence in filter(None, [*said, centre_text(chart), pooling_caution(chart)]):
        tell(sentence)
    return PARTLY_BAD if len(rows.faults) > rows.skipped.size else 0
