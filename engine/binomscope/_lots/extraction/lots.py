"""Reading a table with a row for each lot."""

from binomscope._errors import InputError
from binomscope._lots.extraction import totals
from binomscope._lots.extraction.asides import NOTE, describing_columns, is_prose, is_title, pass_over
from binomscope._lots.extraction.counting import Blank, RowCounter
from binomscope._lots.extraction.ledger import Ledger
from binomscope._lots.language.cells import is_quantity, whole
from binomscope._lots.language.vocabulary import Mention, is_statistic, total_mention
from binomscope._lots.layout.blocks import Block
from binomscope._lots.model import Cells, RowKind, cell_at, filled
from binomscope._lots.options import Options
from binomscope._lots.rows import Counts, Excess, Fault, checked_counts
from binomscope._work import interruptible


class LotReader:
    """Its sums run on through all the blocks that it reads."""

    def __init__(self, ledger: Ledger, options: Options) -> None:
        self.ledger, self.options, self.sums = ledger, options, totals.RunningSums()
        self._above = ""
        self._is_in_summary = self._has_bare_totals = False
        self._combined: dict[str, int] = {}

    def read(self, block: Block, counter: RowCounter) -> None:
        ledger, sums, rows, width = self.ledger, self.sums, self.ledger.grid.rows, len(block.header)
        self._block, self._counter, self._label = block, counter, counter.plan.column("label")
        self._describing = describing_columns(rows, block, counter.plan)
        label_at, describing = self._label, self._describing
        is_simple = self.options.repeats != "combine"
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
            # Most rows are plainly lots, and a million of them must be quick.
            is_plain = is_simple and (label or label_at is None) and sums.n - counts[1] not in sums.marks
            is_plain = is_plain and not total_mention(label)
            for column in describing:
                is_plain = is_plain and not total_mention(row[column])
            if is_plain and not self._is_in_summary:
                self._above = label
                ledger.add(index, label or f"Line {ledger.grid.lines[index]}", counts)
                sums.add(*counts)
            else:
                self._weigh(index, row, label, counts)
        sums.mark()

    def _mention(self, row: Cells, label: str) -> Mention:
        """Beside a new lot's name, a word in another column is only a hint: a shift may be "All"."""
        if not self._describing:
            return total_mention(label)
        elsewhere = max((total_mention(row[index]) for index in self._describing), default=Mention.NONE)
        is_new = bool(label) and label != self._above
        return max(total_mention(label), min(elsewhere, Mention.AMONG_WORDS) if is_new else elsewhere)

    def _weigh(self, index: int, row: Cells, label: str, counts: Counts) -> None:
        is_described = any(row[column] for column in self._describing)
        is_last = index == self._block.body[-1] or not self._has_counts_after(index)
        summed = self.sums.lots_summed_by(*counts)
        mention = self._mention(row, label)
        reason = None
        if mention == Mention.AMONG_WORDS and label and not total_mention(label):
            # A hint counts only where the row sums several lots.
            is_sum = summed > 1 or (
                self.sums.unread > 0 and self.sums.run > 0 and self.sums.has_size_of_total(counts[1])
            )
            reason = totals.TOTAL if is_sum else None
        elif mention:
            reason = self.sums.named_total(mention, label, counts, is_last)
        elif (self._is_in_summary and is_statistic(label)) or (
            summed and self._is_unnamed_total(index, label, counts[0], summed, is_described, is_last)
        ):
            reason = totals.TOTAL
        if reason == totals.DOUBTFUL_TOTAL:
            if not self.options.sums:
                raise totals.sums_question(self.ledger.grid.lines[index], reason)
            reason = totals.UNEQUAL_TOTAL if self.options.sums == "totals" else None
        if reason:
            self._skip(index, row, label, reason)
        else:
            self._take(index, label or (self._above if is_described else ""), counts)

    def _has_counts_after(self, index: int) -> bool:
        rows = (self.ledger.grid.rows[after] for after in range(index + 1, min(index + 20, self._block.body.stop)))
        return any(all(is_quantity(cell_at(row, column)) for column in self._counter.used) for row in rows)

    def _is_unnamed_total(self, index: int, label: str, x: int, summed: int, is_described: bool, is_last: bool) -> bool:
        if self._label is not None and not label:
            is_total = not is_described and (summed > 1 or self._has_bare_totals)
            self._has_bare_totals |= is_total
            if is_total or not is_described:
                return is_total and self.options.sums != "lots"
        if summed < 2:
            return False
        if self.options.sums:
            return self.options.sums == "totals"
        # Where the lot's name is left out, as under a merged cell, another column tells the rows apart.
        naming = [self._label] if label else self._describing
        rows = self.ledger.grid.rows[max(index - 20, self._block.body.start) : index + 1]
        *above, label = (next(filter(None, (cell_at(row, column) for column in naming)), "") for row in rows)
        verdict = totals.is_unnamed_total(label, above, x, summed, is_last)
        if verdict is None:
            raise totals.sums_question(self.ledger.grid.lines[index])
        if not verdict and is_last and x:
            self.ledger.notes.append(
                f"Line {self.ledger.grid.lines[index]} equals the sum of the lots above it, and was read as a lot."
            )
        return verdict

    def _take(self, index: int, label: str, counts: Counts) -> None:
        ledger = self.ledger
        self._above, self._is_in_summary = label, False
        at = (
            self._combined.setdefault(label, len(ledger))
            if label and self.options.repeats == "combine"
            else len(ledger)
        )
        if at == len(ledger):
            ledger.add(index, label or f"Line {ledger.grid.lines[index]}", counts)
            self.sums.add(*counts)
            return
        try:
            if counts[1] != ledger.n[at]:
                raise InputError(
                    f"The lot's first row has {ledger.n[at]:,} units, so this one cannot be combined with it."
                )
            ledger.x[at] = checked_counts(ledger.x[at] + counts[0], counts[1])[0]
            self.sums.x += counts[0]
            ledger.mark(index, RowKind.LOT)
        except InputError as error:
            ledger.add_fault(index, label, Fault(str(error), str(counts[0]), str(counts[1])))

    def _skip(self, index: int, row: Cells, label: str, reason: str) -> None:
        fault = self._counter.fault(row, reason, skipped=True)
        self.ledger.add_fault(index, self._name(index, label), fault, RowKind.TOTAL)
        self.sums.mark()
        self._is_in_summary = True

    def _name(self, index: int, label: str) -> str:
        return label or f"Line {self.ledger.grid.lines[index]}"

    def _not_counted(self, index: int, row: Cells, label: str, error: InputError) -> None:
        counter, ledger = self._counter, self.ledger
        cells = [row[column] for column in counter.used if row[column]]
        is_empty, has_number = not cells, any(map(is_quantity, cells))
        if not has_number and pass_over(ledger, index, row, self._block):
            return
        mention, n = self._mention(row, label), whole(cell_at(row, counter.size))
        is_named = mention > Mention.AMONG_WORDS or (mention and (n is None or self.sums.has_size_of_total(n)))
        if is_named or (self._is_in_summary and is_statistic(label)):
            self._skip(index, row, label, totals.TOTAL)
        elif (
            (is_empty and not label)
            or (filled(row) == 1 and is_empty and is_title(ledger.grid.rows, index, self._block, self._label))
            or ((is_empty or filled(row) < 3) and is_prose(row))
        ):
            name = self._name(index, label or next(filter(None, row)))
            ledger.add_fault(index, name, counter.fault(row, NOTE, skipped=True), RowKind.NOTE)
        else:
            self.sums.unread += n or 0
            self._above = label or self._above
            ledger.blanks += isinstance(error, Blank)
            ledger.excesses += isinstance(error, Excess)
            ledger.add_fault(index, self._name(index, label), counter.fault(row, str(error)))
