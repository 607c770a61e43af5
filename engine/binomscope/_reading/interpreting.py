"""From a grid of cells to a reading."""

import hashlib
from dataclasses import replace
from typing import Any

import numpy as np

from binomscope._errors import Question
from binomscope._format import whole_text
from binomscope._reading.choice.choosing import choose
from binomscope._reading.choice.columns import Column, profile
from binomscope._reading.choice.plan import Plan, given_plan
from binomscope._reading.extraction.further import rows_with_further
from binomscope._reading.extraction.ledger import KINDS, Ledger
from binomscope._reading.extraction.losses import BLANKS_ARE_ZERO, OTHER_COLUMNS
from binomscope._reading.extraction.table import read_table
from binomscope._reading.layout.across import runs_across, turned
from binomscope._reading.layout.blocks import Block, evidence, find_blocks
from binomscope._reading.layout.form import stated_sizes
from binomscope._reading.layout.shapes import restacked, widened
from binomscope._reading.model import Grid, RowKind, cell_at, release, rows_text
from binomscope._reading.options import CHOICES, ROLES, Options
from binomscope._reading.outcome import PREVIEW_ROWS, RawRow, Reading
from binomscope._reading.questions import check_first_row, last_question, with_other_ways
from binomscope._work import interruptible

_RESHAPINGS = (
    (restacked, "The table stands in several parts side by side, which were read one after another."),
    (widened, "Each lot has a row for each of its counts, and those rows were read as one."),
)


def interpret(grid: Grid, options: Options) -> Reading:
    """Uses up the grid."""
    grids, notes = [grid], []
    try:
        lots_in = options.lots_in or ("columns" if runs_across(grid.rows) else "rows")
        if lots_in == "columns" and grid.rows:
            grids.append(turned(grid))
            notes.append("The lots are in columns, so a “line” here is a column of the file.")
        blocks, main = find_blocks(grids[-1], options.header_row)
        for reshape, note in _RESHAPINGS:
            if reshaped := reshape(grids[-1], main):
                grids.append(reshaped)
                blocks, main = find_blocks(reshaped, None)
                notes.append(note)
        reading = _read_blocks(grids[-1], blocks, main, options, is_turned=lots_in == "columns")
        notes += _hidden_column_notes(grid, reading, is_reshaped=len(grids) > 1)
        return replace(reading, lots_in=lots_in, notes=(*notes, *reading.notes))
    finally:
        for each in grids:
            release(each.rows)


def _read_blocks(grid: Grid, blocks: list[Block], main: Block, options: Options, *, is_turned: bool) -> Reading:
    columns = profile(grid.rows, main, [block.body for block in blocks if block.keys == main.keys])
    ledger, plan, question = _ledger(grid, blocks), Plan(), None
    try:
        plan = given_plan(main, options)
        choose(columns, plan, options, stated_sizes(grid.rows, main))
        if plan.counts_units and not main.header_rows and options.header_row is None:
            check_first_row(columns, grid.lines[main.body[0]])
        read_table(ledger, blocks, main, plan, options)
    except Question as asked:
        # Its traceback would keep the whole table alive.
        question, results = asked.with_traceback(None), ledger.results
        release(ledger.labels)
        ledger = _ledger(grid, blocks)
        ledger.results = results
    counts = np.bincount(np.frombuffer(ledger.kinds, np.uint8), minlength=len(KINDS))
    kinds = {kind: int(count) for kind, count in zip(KINDS, counts, strict=True) if count}
    roles = ({} if plan.serial is None else {plan.serial: "serial"}) | plan.roles
    question = question or last_question(ledger, kinds, main, plan, options)
    reading = Reading(
        question=question and with_other_ways(question, main, options, is_turned=is_turned),
        choices=_choices(grid, columns),
        preview=_preview(ledger),
        kinds=kinds,
        columns=main.names,
        roles=tuple(roles.get(column.index, "") for column in columns),
        names_counts=bool(plan.roles) or evidence(grid.rows, main) == 2,
        header_key=hashlib.sha256(repr(main.keys).encode()).hexdigest()[:32] if any(main.keys) else "",
        header_row=grid.lines[main.header_rows.start] if main.header_rows else 0,
        fixed_size=plan.fixed_size,
        blanks=ledger.losses[BLANKS_ARE_ZERO],
        results=ledger.results,
        retests=ledger.retests,
    )
    if reading.question:
        release(ledger.labels)
        return reading
    notes = (*_guess_note(plan, main), *plan.notes, *ledger.notes, *_row_notes(ledger))
    return replace(
        reading,
        rows=rows_with_further(ledger, blocks, main, plan, options.decimal or ""),
        taken=plan.taken(main.names),
        sentence=plan.sentence(main.names),
        notes=notes,
        guessed=plan.guessed,
    )


def _ledger(grid: Grid, blocks: list[Block]) -> Ledger:
    """With the titles and the headers accounted for."""
    ledger = Ledger(grid, bytearray(len(grid.rows)))
    for index in interruptible(range(blocks[0].header_rows.start)):
        ledger.mark(index, RowKind.NOTE)
    for block in interruptible(blocks):
        for index in block.header_rows:
            ledger.mark(index, RowKind.HEADER)
    return ledger


def _preview(ledger: Ledger) -> tuple[RawRow, ...]:
    grid = ledger.grid
    reasons = {
        ledger.sources[at]: fault.reason
        for at, fault in interruptible(ledger.faults.items())
        if ledger.sources[at] < PREVIEW_ROWS
    }
    return tuple(
        RawRow(grid.lines[index], row, KINDS[ledger.kinds[index]], reasons.get(index, ""))
        for index, row in enumerate(grid.rows[:PREVIEW_ROWS])
    )


def _choices(grid: Grid, columns: list[Column]) -> dict[str, tuple[Any, ...]]:
    choices: dict[str, tuple[Any, ...]] = dict.fromkeys(ROLES, tuple(range(len(columns) + 1)))
    return choices | CHOICES | {"header_row": (0, *dict.fromkeys(filter(None, grid.lines[:PREVIEW_ROWS])))}


def _guess_note(plan: Plan, main: Block) -> list[str]:
    if not plan.guessed:
        return []
    taken = plan.taken(main.names)
    if plan.fraction:
        return [f"Going by its values, “{taken['defective']}” holds the defectives out of the sample size."]
    if "defective" not in taken:
        return [f"Going by its values, “{taken['size']}” holds the sample size."]
    if "size" not in taken:
        return [f"Going by its values, “{taken['defective']}” holds the defectives."]
    return [
        f"Going by their values, “{taken['defective']}” holds the defectives and “{taken['size']}” the sample size."
    ]


def _row_notes(ledger: Ledger) -> list[str]:
    notes = []
    if blanks := ledger.losses[BLANKS_ARE_ZERO]:
        rows = "1 row was" if blanks == 1 else f"{whole_text(blanks)} rows were"
        notes.append(
            f"{rows} left out for a blank or a dash in place of a count. If that means zero, the rate is too high."
        )
    is_lot = np.frombuffer(ledger.kinds, np.uint8) == KINDS.index(RowKind.LOT)
    lot_lines, unseen = np.frombuffer(ledger.grid.lines, np.int64)[is_lot], np.frombuffer(ledger.grid.hidden, np.int64)
    if unseen.size and (hidden := lot_lines[np.isin(lot_lines, unseen)]).size:
        rows = rows_text(hidden.size)
        notes.append(f"The counts include {rows} hidden or filtered out in the sheet, from line {hidden.min()} on.")
    if ledger.losses[OTHER_COLUMNS]:
        notes.append("A count exceeds the units inspected. If a unit can have several defects, use Defects per unit.")
    return notes


def _hidden_column_notes(grid: Grid, reading: Reading, *, is_reshaped: bool) -> list[str]:
    width = max(map(len, grid.rows[:PREVIEW_ROWS]))
    hidden = {at for own in interruptible(grid.hidden_columns) for at in range(max(own.start, 0), min(own.stop, width))}
    if is_reshaped:
        is_filled = any(cell_at(row, at) for row in grid.rows[:PREVIEW_ROWS] for at in hidden)
        return ["The sheet has hidden columns, which were read like the others."] if is_filled else []
    used = (reading.columns[at] for at, role in enumerate(reading.roles) if role and at in hidden)
    return [f"“{name}” was read, though it is hidden in the sheet." for name in used]
