"""Reading all blocks of a grid: the main table, its continuations, and whatever else stands around it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from binomscope._counts import decimal_mark, without_pieces
from binomscope._errors import InputError
from binomscope._lots import Fault
from binomscope._reading.choice.choosing import choose
from binomscope._reading.choice.columns import profile
from binomscope._reading.choice.plan import Plan
from binomscope._reading.extraction.counting import RowCounter
from binomscope._reading.extraction.ledger import ALL_UNITS, Ledger
from binomscope._reading.extraction.losses import OTHER_TABLE
from binomscope._reading.extraction.lots import LotReader
from binomscope._reading.extraction.results import mark_results
from binomscope._reading.extraction.totals import TOTAL, strike_leading_totals
from binomscope._reading.extraction.units import UnitReader
from binomscope._reading.language.cells import is_quantity
from binomscope._reading.language.meaning import COUNT_KINDS, meaning
from binomscope._reading.language.vocabulary import total_mention
from binomscope._reading.layout.blocks import Block, evidence
from binomscope._reading.layout.header import is_outcome
from binomscope._reading.model import Cells, RowKind, cell_at, filled
from binomscope._reading.options import Options
from binomscope._work import chunks, interruptible

_MOST_WEIGHED = 50
Part = tuple[Block, Plan]


def read_table(ledger: Ledger, blocks: list[Block], main: Block, plan: Plan, options: Options) -> None:
    parts: list[Part] = []
    others: list[tuple[Block, Plan | None]] = []
    for block in interruptible(blocks):
        moved = plan.moved(main, block)
        is_same = block is main or (any(block.header) and set(block.keys) - {""} == set(main.keys) - {""})
        is_log = plan.counts_units and any(block.header) and set(block.keys) >= set(main.keys)
        if moved and (is_same or is_log):
            parts.append((block, moved))
        elif block.body:
            others.append((block, moved))
    _read_parts(ledger, parts, options)
    units = int(np.frombuffer(ledger.n, np.int64).sum())
    for number, (block, moved) in enumerate(others):
        has_same_roles = moved is not None and moved.has("label") == plan.has("label")
        is_alike = has_same_roles and any(block.header) and not plan.counts_units
        own = moved if is_alike or number >= _MOST_WEIGHED else _own_plan(ledger, block, main, plan)
        _place(ledger, block, own, main, units, options, is_alike=is_alike)


def _read_parts(ledger: Ledger, parts: list[Part], options: Options) -> None:
    rows, plan = ledger.grid.rows, parts[0][1]
    decimal = options.decimal or decimal_mark(_count_cells(rows, parts))
    is_first = not len(ledger)
    mark_of = mark_results(ledger, parts, options) if plan.counts_units else None
    reader = UnitReader(ledger, options, mark_of) if mark_of else LotReader(ledger, options)
    for block, own in parts:
        if block.body:
            reader.read(block, RowCounter(own, block.names, decimal, options))
    reader.finish()
    if is_first and not plan.counts_units:
        strike_leading_totals(ledger, options.sums)


def _count_cells(rows: list[Cells], parts: list[Part]) -> Iterator[str]:
    """A cell tells the same however often it occurs, so repeats near each other are given once."""
    for block, plan in parts:
        for column in [index for index, role in plan.roles.items() if role in COUNT_KINDS]:
            for part in chunks(len(block.body), 10_000):
                span = block.body[part]
                cells = dict.fromkeys([row[column] for row in rows[span.start : span.stop] if column < len(row)])
                yield from map(without_pieces, cells)


def _own_plan(ledger: Ledger, block: Block, main: Block, plan: Plan) -> Plan | None:
    """How a block with other headers would be read on its own, if at all."""
    if not any(block.header):
        is_alike = filled(ledger.grid.rows[block.body[0]]) == filled(ledger.grid.rows[main.body[0]])
        return replace(plan, guessed=True) if is_alike and len(block.header) == len(main.header) else None
    own = Plan()
    try:
        choose(profile(ledger.grid.rows, block, [block.body]), own, Options(), set())
    except InputError:
        return plan.moved(main, block)
    return own


def _place(
    ledger: Ledger, block: Block, plan: Plan | None, main: Block, units: int, options: Options, *, is_alike: bool
) -> None:
    """Another block holds more lots, a summary, a form, or something that must not vanish unseen."""
    rows, lines = ledger.grid.rows, ledger.grid.lines
    is_lone = len(block.body) == 1
    trial = Ledger(ledger.grid, ledger.kinds)
    try:
        if plan:
            _read_parts(trial, [(block, plan)], options)
    except InputError:
        plan = None
    label = plan.column("label") if plan else None
    own_units = sum(trial.n)
    is_called_total = is_lone and any(total_mention(cell) for cell in (*block.header, *rows[block.body[0]]))
    is_new = label is not None and not is_called_total and _has_new_lots(ledger, trial)
    names_lots = is_new and label is not None and meaning(block.header[label]).names_lots
    if own_units and (own_units == units or is_called_total) and not (names_lots or (is_alike and is_new)):
        _set_aside(ledger, block, RowKind.TOTAL, TOTAL)
    elif plan and is_alike and (is_new or (not is_lone and len(block.header) >= len(main.header))):
        _read_parts(ledger, [(block, plan)], options)
    elif plan and own_units and names_lots and not (plan.guessed or plan.counts_units) and options.header_row is None:
        _read_parts(ledger, [(block, plan)], options)
        ledger.notes.append(f"From line {lines[block.body[0]]} on, the header differs. {plan.sentence(block.names)}")
    else:
        _leave_unread(ledger, block, main, options, has_lots=bool(own_units))


def _leave_unread(ledger: Ledger, block: Block, main: Block, options: Options, *, has_lots: bool) -> None:
    """What may be lots becomes bad rows, unless the user chose the table."""
    rows, lines = ledger.grid.rows, ledger.grid.lines
    is_above = block.body.start < main.body.start
    is_form = is_above and len(block.body) == 1 and any(block.header)
    is_table = has_lots or (evidence(rows, block) > 0 and _has_counts(rows[block.body[0]]))
    is_missed = (is_table and not is_form) or (not is_above and _continues(rows, block, main))
    where = f"whose header is on line {lines[block.header_rows.start]}" if block.header_rows else "with no header"
    reason = f"This row belongs to another table, {where}, and was not read."
    if is_missed and options.header_row is None:
        _set_aside(ledger, block, RowKind.BAD, reason)
    elif not is_above:
        _set_aside(ledger, block, RowKind.NOTE, reason)
    else:
        for index in interruptible(block.body):
            ledger.mark(index, RowKind.NOTE)
        if sum(_has_counts(rows[index]) for index in block.body[:20]) > 1:
            line = lines[block.body[0]]
            ledger.notes.append(f"The numbers from line {line} on are above the table, and were not read.")


def _set_aside(ledger: Ledger, block: Block, kind: RowKind, reason: str) -> None:
    fault = Fault(reason, skipped=kind != RowKind.BAD, is_note=kind == RowKind.NOTE)
    for index in interruptible(block.body):
        name = next(filter(None, ledger.grid.rows[index]))
        if kind == RowKind.BAD:
            ledger.add_loss(index, name, fault, OTHER_TABLE)
        else:
            ledger.add_fault(index, name, fault, kind)


def _has_new_lots(ledger: Ledger, trial: Ledger) -> bool:
    """A second table of as many units may be a summary by lot, or another day's lots."""
    if ledger.labels == [ALL_UNITS]:
        return False
    wanted = set(trial.labels[:1000])
    return not any(label in wanted for label in interruptible(ledger.labels))


def _has_counts(row: Cells) -> bool:
    return sum(map(is_quantity, row)) > 1


def _continues(rows: list[Cells], block: Block, main: Block) -> bool:
    """Whether its rows look just like the main table's, so that its header may be a stray line."""
    pair = (rows[block.body[0]], rows[main.body[0]])
    first, second = (
        [is_quantity(cell_at(row, i)) or is_outcome(cell_at(row, i)) for i in range(len(main.header))] for row in pair
    )
    return first == second and filled(pair[0]) == filled(pair[1])
