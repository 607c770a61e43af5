"""`binomscope-cli lots`."""

import argparse
import sys
from dataclasses import replace
from operator import itemgetter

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
from binomscope._cli.reading import add_file_options, given_header, given_lots
from binomscope._cli.scope import add_scope_options, given_scope
from binomscope._lots import (
    FEWEST_LOTS,
    FINITE_LOTS,
    LOT_NAME,
    LotResults,
    Pooled,
    cost_text,
    disagreement_text,
    evaluate,
    formed_text,
    process_bound_text,
    process_text,
    result_header,
    result_rows,
    scoped,
)
from binomscope._sheets import Sheet, write_rows
from binomscope._verdicts import Verdict
from binomscope._wording import EVIDENCE_COLUMNS, PERCENT, counted, lot_verdict_text, verdict_text

_MOST_REASONS = 20


def add_command(commands: Commands) -> None:
    parser = new_command(commands, "lots", "an interval for each lot in a file", _run)
    add_interval_options(parser)
    parser.add_argument("--pooled", action="store_true", help="add a row for all lots together")
    parser.add_argument("--process", action="store_true", help="add a row for the process, allowing for varying lots")
    parser.add_argument("--lot-size", metavar="COLUMN", help="the column of lot sizes, for limits on each lot's count")
    add_scope_options(parser)
    add_file_options(parser)


def _lots_sheet(results: LotResults, given: argparse.Namespace) -> Sheet:
    # Lines and problems go to standard error instead.
    left_out = {"line", "problem"}
    if not results.spec:
        left_out.add("verdict")
    if not given.details:
        left_out.update(EVIDENCE_COLUMNS)
    header = result_header(results)
    pick = itemgetter(*(place for place, name in enumerate(header) if name not in left_out))
    lines = result_rows(results, with_problems=False, with_pooled=given.pooled, with_process=given.process)
    return Sheet("Lots", pick(header), lambda: map(pick, lines))


def _give_reasons(results: LotResults, *, with_pooled: bool) -> None:
    """For the lots that do not demonstrate the specification, and for all together."""
    wanting = np.flatnonzero(results.verdicts > Verdict.DEMONSTRATED)
    for index in wanting[:_MOST_REASONS].tolist():
        if (judged := results.judgement(index)) and (found := results.interval(index)):
            if results.finite:
                reason = lot_verdict_text(judged, found, int(results.finite.sizes[index]), PERCENT)
            else:
                reason = verdict_text(judged, found, PERCENT)
            tell(f"“{results.rows.labels[index]}”: {reason}")
    if wanting.size > _MOST_REASONS:
        tell(f"And {counted(wanting.size - _MOST_REASONS, 'more lot')}. --details gives the evidence for every lot.")
    if with_pooled and isinstance(pooled := results.pooled, Pooled) and pooled.judged:
        tell(f"Pooled, which says nothing of any one lot: {verdict_text(pooled.judged, pooled.interval, PERCENT)}")


def _tell_of_process(results: LotResults) -> int:
    if not (process := results.process):
        tell(f"An interval for the process needs at least {FEWEST_LOTS} lots, to see how they vary.")
        return PARTLY_BAD
    said = [process_text(results, PERCENT), cost_text(process), process_bound_text(results, PERCENT)]
    for sentence in filter(None, [*said, disagreement_text(results)]):
        tell(sentence)
    return 0


def _run(given: argparse.Namespace) -> int:
    procedure, spec = given_procedure(given), given_specification(given)
    rows, reading = given_lots(given)
    if given.lot_size is not None:
        name = rows.further.named(given_header(reading, given.lot_size))
        rows = replace(rows, further=replace(rows.further, lot_size=name))
    scope = given_scope(given, rows, reading)
    # Without --process a log's lots stay as they were read, which scripts rely on.
    in_use = scoped(rows, scope if given.process or scope.lots_from else replace(scope, lots_from=LOT_NAME))
    results = evaluate(in_use.rows, procedure, spec, within_bounds=True)
    rows = results.rows
    write_rows(sys.stdout, _lots_sheet(results, given))

    for note in filter(None, [reading.sentence, *reading.notes, procedure.note, formed_text(in_use), in_use.left_out]):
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
        way_out = " --process gives one that allows for this." if results.process and not given.process else ""
        tell(results.homogeneity.caution + way_out)
    return max(status, _tell_of_process(results)) if given.process else status
