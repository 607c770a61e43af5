"""Reading a table with a row for each unit, or for each tally of units."""

from array import array

import numpy as np

from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._lots import Fault, typed_counts
from binomscope._numerics import Bools, Ints
from binomscope._reading.extraction import retests
from binomscope._reading.extraction.asides import NOTE, is_prose, pass_over
from binomscope._reading.extraction.counting import RowCounter
from binomscope._reading.extraction.ledger import ALL_UNITS, KINDS, Ledger, Parts
from binomscope._reading.extraction.losses import BLANKS_ARE_ZERO, Mendable, remedy_for
from binomscope._reading.extraction.results import Marker, is_aside, repeats_header
from binomscope._reading.extraction.totals import TOTAL
from binomscope._reading.language.cells import BLANKS
from binomscope._reading.language.meaning import meaning
from binomscope._reading.language.vocabulary import TICKS, Mention, total_mention
from binomscope._reading.layout.blocks import Block
from binomscope._reading.model import Cells, RowKind, cell_at, rows_text
from binomscope._reading.options import FAIL, IGNORE, MARKS, PASS, Options
from binomscope._work import interruptible


class UnitReader:
    """Gathers the rows of all blocks. `finish` then makes lots of them."""

    def __init__(self, ledger: Ledger, options: Options, mark_of: Marker) -> None:
        self._ledger, self._options, self._mark_of = ledger, options, mark_of
        self._runs, self._serials = Parts(), array("q")
        self._labels: list[str] = []
        self._lots: dict[str, int] = {}
        self._long_rows = 0

    def read(self, block: Block, counter: RowCounter) -> None:
        self._block, self._counter = block, counter
        columns: list[int | None] = [*counter.plan.columns("result")] or [None]
        for column in columns:
            self._read_column(column, block.names[column] if column is not None and len(columns) > 1 else "")

    def _read_column(self, column: int | None, title: str) -> None:
        """One of several columns of results has a `title`, which names its lot."""
        block, counter, rows = self._block, self._counter, self._ledger.grid.rows
        label_at, serial_at, width = counter.plan.column("label"), counter.plan.serial, len(block.header)
        named = sum(bool(cell_at(rows[index], label_at)) for index in interruptible(block.body))
        # Merged cells leave the lot's name on its first unit only.
        fills_down = 2 * named <= len(block.body) or (counter.size is not None and bool(rows[block.body[0]][0]))
        label, is_per_lot = "", self._numbers_within_lots()
        for index in interruptible(block.body):
            row = rows[index]
            if len(row) < width:
                row += ("",) * (width - len(row))
            own = cell_at(row, label_at)
            try:
                mark = self._tick(row) if column is None else self._mark(row, column, title)
                units = self._units(index, row, own)
                label = own or (label if fills_down else "")
                if not label and label_at is not None and mark != IGNORE:
                    raise Mendable("The unit names no lot.", "label")
            except InputError as error:
                label = self._not_counted(index, row, error) or label
                continue
            if mark == IGNORE:
                self._ledger.mark(index, RowKind.IGNORED)
                continue
            lot = self._lot(f"{label} {title}".strip() if title else label or ALL_UNITS)
            self._runs.add(index, lot, units if mark == FAIL else 0, units)
            self._long_rows += len(row) > width and any(row[width:])
            serial = cell_at(row, serial_at)
            self._serials.append(
                retests.UNNUMBERED if serial in BLANKS else hash((lot if is_per_lot else title, serial))
            )

    def _numbers_within_lots(self) -> bool:
        """A serial number follows its unit from station to station, but each lot may number its units afresh."""
        header, plan = self._block.header, self._counter.plan
        is_serial = self._options.serial is not None or "serial" in meaning(cell_at(header, plan.serial)).classes
        return not is_serial or meaning(cell_at(header, plan.column("label"))).names_lots

    def _lot(self, label: str) -> int:
        lot = self._lots.setdefault(" ".join(label.casefold().split()), len(self._labels))
        if lot == len(self._labels):
            self._labels.append(label)
        return lot

    def _units(self, index: int, row: Cells, label: str) -> int:
        counter = self._counter
        may_be_total = counter.size is not None or self._block.body.stop - index < 5
        is_total = may_be_total and Mention.TOTAL in (total_mention(label), total_mention(row[0]))
        if is_total or repeats_header(row, self._block) or row[0].startswith("# "):
            raise InputError("The row is no unit.")
        if counter.size is None:
            return 1
        counter.check_width(row)
        return counter.count(row, counter.size)

    def _mark(self, row: Cells, column: int, title: str) -> str:
        cell, name = row[column], self._counter.names[column]
        # Of several columns, one may end before the others.
        mark = self._mark_of(cell) or (IGNORE if title and not cell else None)
        if mark and not (cell in BLANKS and is_aside(row, cell, self._block)):
            return mark
        if cell not in BLANKS:
            raise Mendable(f"{name} is neither a pass nor a fail: “{cell[:30]}”.", ",".join(MARKS))
        # Where only the failures are marked, a blank is a zero.
        may_be_zero = meaning(name).kind == "defective" or self._options.fail_value is not None
        raise Mendable(f"{name} is empty.", BLANKS_ARE_ZERO if may_be_zero else ",".join(MARKS))

    def _tick(self, row: Cells) -> str:
        ticks = [index for index in self._counter.used if row[index] not in BLANKS]
        if not ticks or any(row[index].casefold() not in TICKS and row[index] != "1" for index in ticks):
            raise InputError("The unit has no tick for passed or for defective.")
        if self._counter.good in ticks and len(ticks) > 1:
            raise InputError("The unit is ticked as both passed and defective.")
        return PASS if self._counter.good in ticks else FAIL

    def _not_counted(self, index: int, row: Cells, error: InputError) -> str:
        """Returns the lot that a bad row names, since the rows below may belong to it."""
        ledger, label = self._ledger, cell_at(row, self._counter.plan.column("label"))
        first = next(filter(None, row))
        if pass_over(ledger, index, row, self._block):
            return ""
        # A supplier such as "Total Seal" has a word of its own.
        mentions = ((total_mention(name), meaning(name).is_plain) for name in (first, label))
        if any(mention > Mention.AMONG_WORDS or (mention and is_plain) for mention, is_plain in mentions):
            ledger.add_fault(index, label or first, Fault(TOTAL, skipped=True), RowKind.TOTAL)
        elif (is_prose(row) or row[0].startswith("# ")) and len(self._block.header) > 1:
            ledger.add_fault(index, first, Fault(NOTE, skipped=True, is_note=True), RowKind.NOTE)
        else:
            ledger.add_loss(index, label or first, Fault(str(error)), remedy_for(error))
            return label
        return ""

    def finish(self) -> None:
        ledger, runs = self._ledger, self._runs.columns()
        kinds = np.frombuffer(ledger.kinds, np.uint8)
        kept = self._runs_that_count(runs[0])
        kinds[runs[0][~kept]] = KINDS.index(RowKind.RETEST)
        sources, lots, x, n = (column[kept] for column in runs)
        kinds[sources] = KINDS.index(RowKind.LOT)
        present, firsts, places = np.unique(lots, return_index=True, return_inverse=True)
        ledger.parts = Parts.of(sources, places + len(ledger), x, n)
        sums = (np.bincount(places, column).tolist() for column in (x, n))
        for lot, index, bad, size in interruptible(zip(present.tolist(), sources[firsts].tolist(), *sums, strict=True)):
            counts = (int(bad), int(size)) if 0 < size < 1_000_000 else typed_counts(f"{bad:.0f}", f"{size:.0f}")
            if isinstance(counts, Fault):
                ledger.add_fault(index, self._labels[lot], counts)
            else:
                ledger.add(index, self._labels[lot], counts)
        if ignored := [each for each in ledger.results if each.mark == IGNORE]:
            listed = " or ".join(f"“{each.text[:30]}”" if each.text else "none" for each in ignored[:6])
            ledger.notes.append(f"Ignored: {rows_text(sum(each.rows for each in ignored))} with the result {listed}.")
        if self._long_rows:
            ledger.notes.append(f"The counts include {rows_text(self._long_rows)} with more cells than the header.")

    def _runs_that_count(self, sources: Ints) -> Bools:
        ledger, serials, which = self._ledger, np.array(self._serials, np.int64), self._options.retests
        ledger.retests = retests.count_retests(serials)
        repeat = "1 row repeats" if ledger.retests == 1 else f"{whole_text(ledger.retests)} rows repeat"
        if not ledger.retests or which not in ("first", "last"):
            if ledger.retests:
                ledger.notes.append(f"{repeat} a serial number. Every run was counted as a unit.")
            return np.ones(sources.size, bool)
        order, dates = retests.order_of_runs(ledger.grid.rows, sources, self._block)
        going_by = f"“{dates}”" if dates else "the order of the rows"
        ledger.notes.append(f"{repeat} a serial number. Each unit's {which} result was counted, going by {going_by}.")
        return retests.first_runs(serials, order if which == "first" else order[::-1])
