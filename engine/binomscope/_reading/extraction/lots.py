"""Reading a table with a row for each lot."""

from dataclasses import replace

from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._lots import Counts, Fault, checked_counts, typed_counts
from binomscope._reading.extraction.asides import NOTE, is_prose, is_title, pass_over
from binomscope._reading.extraction.counting import RowCounter
from binomscope._reading.extraction.judging import TotalJudge
from binomscope._reading.extraction.ledger import ALL_UNITS, Ledger
from binomscope._reading.extraction.losses import remedy_for
from binomscope._reading.extraction.totals import TOTAL, RunningSums
from binomscope._reading.language.cells import BLANKS, is_quantity, whole
from binomscope._reading.layout.blocks import Block
from binomscope._reading.model import Cells, RowKind, cell_at, filled
from binomscope._reading.options import Options
from binomscope._work import interruptible


class LotReader:
    """Its sums run on through all the blocks that it reads."""

    def __init__(self, ledger: Ledger, options: Options) -> None:
        self._ledger, self._options, self._sums = ledger, options, RunningSums()
        self._joined: dict[str, int] = {}

    def read(self, block: Block, counter: RowCounter) -> None:
        rows, width, label_at = self._ledger.grid.rows, len(block.header), counter.plan.column("label")
        self._block, self._counter = block, counter
        judge = self._judge = TotalJudge(self._ledger, block, counter.plan, self._sums, self._options.sums)
        for index in interruptible(block.body):
            row = rows[index]
            if len(row) < width:
                row += ("",) * (width - len(row))
            label = "" if label_at is None else row[label_at]
            try:
                counts = counter.counts(row)
            except InputError as error:
                self._not_counted(index, row, label, error)
                continue
            if judge.is_plainly_lot(index, row, label, counts[1]):
                self._take(index, label, counts)
            elif reason := judge.reason(index, row, label, counts):
                self._skip(index, row, label, reason)
            else:
                # Under a merged cell, a lot's further rows have only what tells them apart.
                self._take(index, label or (judge.above if judge.is_described(row) else ""), counts)
        self._sums.mark()

    def _name(self, index: int, label: str) -> str:
        return label or f"Line {self._ledger.grid.lines[index]}"

    def _take(self, index: int, label: str, counts: Counts) -> None:
        ledger = self._ledger
        self._judge.above, self._judge.is_below_total = label, False
        if self._options.repeats == "sum" and not self._counter.plan.has("label"):
            label = ALL_UNITS
        if label and self._options.repeats in ("sum", "combine"):
            if label in self._joined:
                self._join(index, self._joined[label], counts)
                return
            self._joined[label] = len(ledger)
        ledger.add(index, label or self._name(index, label), counts)
        self._sums.add(*counts)

    def _join(self, index: int, at: int, counts: Counts) -> None:
        """Summed rows are further units. Combined ones are further defectives among the same units."""
        ledger, (x, n) = self._ledger, counts
        is_summed = self._options.repeats == "sum"
        try:
            if not is_summed and n != ledger.n[at]:
                sizes = f"{whole_text(n)} units, and the lot's first row has {whole_text(ledger.n[at])}"
                raise InputError(f"It has {sizes}, so they are not one sample.")
            sums = (ledger.x[at] + x, ledger.n[at] + n * is_summed)
            ledger.x[at], ledger.n[at] = sums if self._counter.is_booked else checked_counts(*sums)
        except InputError as error:
            ledger.add_loss(index, ledger.labels[at], Fault(str(error), str(x), str(n)), "repeats,label")
            return
        ledger.parts.add(index, at, x, n * is_summed)
        ledger.mark(index, RowKind.LOT)
        if is_summed:
            self._sums.add(x, n)
        else:
            self._sums.x += x

    def finish(self) -> None:
        """Bookings are checked once they are summed."""
        ledger = self._ledger
        for at in interruptible(range(len(ledger)) if self._counter.is_booked else ()):
            x, n = ledger.x[at], ledger.n[at]
            if at not in ledger.faults and isinstance(fault := typed_counts(str(x), str(n)), Fault):
                ledger.strike(at, fault, RowKind.BAD)

    def _skip(self, index: int, row: Cells, label: str, reason: str) -> None:
        fault = self._counter.fault(row, reason, skipped=True)
        self._ledger.add_fault(index, self._name(index, label), fault, RowKind.TOTAL)
        self._sums.mark()
        self._judge.is_below_total = True

    def _not_counted(self, index: int, row: Cells, label: str, error: InputError) -> None:
        counter, ledger = self._counter, self._ledger
        cells = [row[column] for column in counter.used if row[column]]
        if not any(map(is_quantity, cells)) and pass_over(ledger, index, row, self._block):
            return
        n = whole(cell_at(row, counter.size))
        if self._judge.is_total_without_counts(row, label, n):
            self._skip(index, row, label, TOTAL)
        elif self._is_note(index, row, label, is_empty=not cells):
            name = label or next(filter(None, row))
            ledger.add_fault(index, name, replace(counter.fault(row, NOTE, skipped=True), is_note=True), RowKind.NOTE)
        else:
            self._sums.unread += n or 0
            self._judge.above = label or self._judge.above
            name, fault = self._name(index, label), counter.fault(row, str(error))
            # The rows of a form that have yet to be filled in hold no units.
            is_void = not counter.plan.fixed_size and all(cell in BLANKS or cell == "0" for cell in cells)
            if is_void or (n == 0 and not any(map(whole, cells))):
                ledger.add_fault(index, name, fault)
            else:
                ledger.add_loss(index, name, fault, remedy_for(error))

    def _is_note(self, index: int, row: Cells, label: str, *, is_empty: bool) -> bool:
        if not is_empty:
            return filled(row) < 3 and is_prose(row)
        rows, label_at = self._ledger.grid.rows, self._counter.plan.column("label")
        return not label or is_prose(row) or (filled(row) == 1 and is_title(rows, index, self._block, label_at))
