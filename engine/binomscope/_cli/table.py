"""`binomscope-cli table`."""

import argparse
import sys
from collections.abc import Iterator

import numpy as np

from binomscope import _checks
from binomscope._cli.common import (
    Commands,
    add_interval_options,
    given_number,
    given_procedure,
    given_specification,
    new_command,
    tell,
    warn_of_poor_coverage,
)
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._methods import Procedure
from binomscope._sheets import Sheet, write_rows
from binomscope._verdicts import Specification, judge_all
from binomscope._wording import EVIDENCE_COLUMNS, evidence_cells
from binomscope._work import chunks

_CHUNK = 16384


def add_command(commands: Commands) -> None:
    parser = new_command(commands, "table", "the interval for every x from 0 to N", _run)
    parser.add_argument("n", metavar="N")
    add_interval_options(parser)


def _run(given: argparse.Namespace) -> int:
    procedure, spec = given_procedure(given), given_specification(given)
    n = _checks.count(given_number(given.n, "N"), "The sample size n", 1)
    if n > (most := procedure.acting.max_table_n):
        raise InputError(f"A table for every x needs N ≤ {whole_text(most)} by {procedure.entry.name}.")
    header = ["x", "n", "estimate", "lower", "upper", "method", "alpha", "side"]
    if spec:
        header.append("verdict")
    if given.details:
        header += EVIDENCE_COLUMNS
    write_rows(sys.stdout, Sheet("Limits", header, lambda: _rows(procedure, n, spec, details=given.details)))
    if procedure.note:
        tell(procedure.note)
    warn_of_poor_coverage(procedure, n)
    return 0


def _rows(procedure: Procedure, n: int, spec: Specification | None, *, details: bool) -> Iterator[list[object]]:
    """What `interval` prints for each x, a chunk at a time."""
    for part in chunks(n + 1, _CHUNK):
        counts = np.arange(float(part.start), part.stop)
        sizes = np.full(counts.size, float(n))
        lower, upper = ends = procedure.ends(counts, sizes)
        judged = judge_all(procedure, spec, counts, sizes, ends, within_bounds=True) if spec else None
        for place, (x, low, high) in enumerate(zip(counts.tolist(), lower.value, upper.value, strict=True)):
            row: list[object] = [x, n, x / n, low, high, procedure.method, procedure.alpha, procedure.side]
            if judged:
                own = judged.at(place)
                row.append(own.verdict.words)
                if details:
                    row += evidence_cells(own)
            yield row
