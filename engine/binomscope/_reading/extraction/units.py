"""Reading a table with a row for each unit, or for each tally of units."""

from array import array
from collections import Counter
from collections.abc import Callable

import numpy as np

from binomscope._errors import InputError, Question
from binomscope._lots import Fault, typed_counts
from binomscope._reading.extraction.asides import NOTE, is_prose, pass_over
from binomscope._reading.extraction.counting import Blank, RowCounter
from binomscope._reading.extraction.ledger import Ledger
from binomscope._reading.extraction.totals import TOTAL
from binomscope._reading.language.cells import BLANKS, is_error
from binomscope._reading.language.meaning import meaning
from binomscope._reading.language.vocabulary import NO, TICKS, YES, Mention, is_failure, total_mention
from binomscope._reading.layout.blocks import Block
from binomscope._reading.model import Cells, RowKind, cell_at
from binomscope._reading.options import Options
from binomscope._work import interruptible

Rule = Callable[[str], bool | None]
_MOST_VALUES = 1000


def outcome_counts(rows: list[Cells], parts: list[tuple[Block, RowCounter]]) -> Counter[str]:
    """How often each result occurs, as it is written. Totals, notes and missing values are left out."""
    found: Counter[str] = Counter()
    for block, counter in parts:
        column = counter.plan.column("result")
        for index in interruptible(block.body):
            cell = cell_at(rows[index], column)
            if cell in found or (cell and len(found) < _MOST_VALUES and not _is_aside(rows[index], cell, block)):
                found[cell] += 1
    return found


def _is_aside(row: Cells, cell: str, block: Block) -> bool:
    return (
        cell in BLANKS
        or is_error(cell)
        or row == block.header
        or bool(total_mention(row[0]))
        or (cell is not row[0] and is_prose(row))
    )


def outcome_rule(seen: Counter[str], name: str, fail_value: str | tuple[str, ...] | None) -> Rule:
    """Whether a result, in lower case, means failed; None where that is not known."""
    values = {cell.casefold() for cell in seen}
    if fail_value is not None:
        return _given_rule(values, fail_value)
    kind = meaning(name).kind
    is_marked = values & (YES | NO | TICKS) and not {"p", "f"} <= values
    if kind in ("defective", "passed") and is_marked and not (values == {"f"} and kind == "passed"):
        # A cross under "Passed" could say either.
        yes = YES | TICKS if kind == "defective" and len(values & TICKS) < 2 else YES
        bad, good = (yes, NO) if kind == "defective" else (NO, yes)
        if 2 * sum(count for cell, count in seen.items() if cell.casefold() in bad | good) >= seen.total():
            return lambda cell: True if cell in bad else False if cell in good else is_failure(cell)
    known = {is_failure(cell) for cell in values if meaning(cell).kind not in ("rework", "other")}
    understood = sum(count for cell, count in seen.items() if is_failure(cell) is not None)
    # Words that are not known beside passes alone may well be the failures.
    if 2 * understood >= seen.total() and known not in ({None, False}, {None, True}):
        return is_failure
    raise Question(f"Which value of “{name}” means that a unit failed: {', '.join(sorted(seen)[:6])}?", "fail_value")


def _given_rule(values: set[str], fail_value: str | tuple[str, ...]) -> Rule:
    given = fail_value if isinstance(fail_value, tuple) else (fail_value,)
    failing = {str(each).strip().casefold() for each in given}
    if isinstance(fail_value, str) and not failing <= values and "+" in fail_value.strip("+"):
        failing = {each.strip().casefold() for each in fail_value.split("+")}
    if not failing & values and len(values) > 1:
        raise InputError(f"No unit has the result “{'”, “'.join(map(str, given))}”.")
    # With just one other value, that must be the pass. Among more, only known words are trusted.
    others = values - failing
    passing = others if len(others) == 1 else NO if failing <= YES else YES if failing <= NO else set()
    return lambda cell: True if cell in failing else False if cell in passing else is_failure(cell)


class UnitReader:
    def __init__(self, ledger: Ledger, options: Options, rule: Rule) -> None:
        self.ledger, self.options, self.rule = ledger, options, rule
        self._lots: dict[str, int] = {}
        self._serials = array("q")

    def read(self, block: Block, counter: RowCounter) -> None:
        ledger, rows, plan, width = self.ledger, self.ledger.grid.rows, counter.plan, len(block.header)
        label_at, result_at = plan.column("label"), plan.column("result")
        named = sum(bool(cell_at(rows[index], label_at)) for index in interruptible(block.body))
        # Merged cells leave the lot's name on its first unit only.
        fills_down = 2 * named <= len(block.body) or (counter.size is not None and bool(rows[block.body[0]][0]))
        label = "All units" if label_at is None else ""
        for index in interruptible(block.body):
            row = rows[index]
            if len(row) < width:
                row += ("",) * (width - len(row))
            own = cell_at(row, label_at)
            try:
                counter.check_width(row)
                is_bad = self._is_ticked(row, counter) if result_at is None else self._failed(row, result_at, counter)
                may_be_total = counter.size is not None or block.body.stop - index < 5
                if may_be_total and Mention.TOTAL in (total_mention(own), total_mention(row[0])):
                    raise InputError(TOTAL)
                label = own or (label if fills_down else "")
                if not label or row[0].startswith("# "):
                    raise InputError("The unit names no lot.")
                units = 1 if counter.size is None else counter.count(row, counter.size)
            except InputError as error:
                label = self._not_counted(index, row, block, counter, error) or label
                continue
            at = self._lots.setdefault(" ".join(label.casefold().split()), len(ledger))
            if at == len(ledger):
                ledger.add(index, label, (0, 0))
            ledger.mark(index, RowKind.LOT)
            ledger.n[at] += units
            if is_bad:
                ledger.x[at] += units
            if plan.serial is not None and row[plan.serial]:
                self._serials.append(hash((at, row[plan.serial])))

    def _failed(self, row: Cells, column: int, counter: RowCounter) -> bool:
        cell, name = row[column], counter.names[column]
        is_bad = self.rule(cell.casefold())
        if is_bad is not None:
            return is_bad
        if cell not in BLANKS:
            raise InputError(f"{name} is neither a pass nor a fail: “{cell[:30]}”.")
        # Where only the failures are marked, a blank is a zero.
        if meaning(name).kind != "defective" and self.options.fail_value is None:
            raise InputError(f"{name} is empty.")
        if not self.options.blank_is_zero or is_prose(row) or total_mention(row[0]):
            raise Blank(name, cell)
        return False

    @staticmethod
    def _is_ticked(row: Cells, counter: RowCounter) -> bool:
        ticks = [index for index in counter.used if row[index] not in BLANKS]
        if not ticks or any(row[index].casefold() not in TICKS and row[index] != "1" for index in ticks):
            raise InputError("The unit has no tick for passed or for defective.")
        if counter.good in ticks and len(ticks) > 1:
            raise InputError("The unit is ticked as both passed and defective.")
        return counter.good not in ticks

    def _not_counted(self, index: int, row: Cells, block: Block, counter: RowCounter, error: InputError) -> str:
        """Returns the lot that a bad row names, since the rows below may belong to it."""
        ledger, label = self.ledger, cell_at(row, counter.plan.column("label"))
        first = next(filter(None, row))
        if pass_over(ledger, index, row, block):
            return ""
        if total_mention(first) or total_mention(label):
            ledger.add_fault(index, label or first, Fault(TOTAL, skipped=True), RowKind.TOTAL)
        elif is_prose(row) and len(block.header) > 1:
            ledger.add_fault(index, first, Fault(NOTE, skipped=True, is_note=True), RowKind.NOTE)
        else:
            ledger.blanks += isinstance(error, Blank)
            ledger.add_fault(index, label or first, Fault(str(error)))
            return label
        return ""

    def finish(self) -> None:
        ledger = self.ledger
        for at in interruptible(self._lots.values()):
            is_usual = 0 < ledger.n[at] < 1_000_000
            if not is_usual and isinstance(fault := typed_counts(str(ledger.x[at]), str(ledger.n[at])), Fault):
                ledger.strike(at, fault, RowKind.BAD)
        serials = np.sort(np.frombuffer(self._serials, np.int64))
        if repeats := int((serials[1:] == serials[:-1]).sum()):
            rows = "1 row repeats" if repeats == 1 else f"{repeats:,} rows repeat"
            ledger.notes.append(f"{rows} a serial number. Each row was counted as a unit, even if it is a second test.")
