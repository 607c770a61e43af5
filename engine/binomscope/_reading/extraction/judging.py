"""Judging, row by row, whether a row that holds counts is a lot or a total."""

from functools import cached_property

from binomscope._lots import Counts
from binomscope._reading.choice.plan import Plan
from binomscope._reading.extraction import totals
from binomscope._reading.extraction.asides import describing_columns
from binomscope._reading.extraction.ledger import Ledger
from binomscope._reading.language.cells import is_quantity, shape
from binomscope._reading.language.meaning import meaning
from binomscope._reading.language.vocabulary import Mention, is_statistic, total_mention
from binomscope._reading.layout.blocks import Block
from binomscope._reading.model import Cells, cell_at
from binomscope._work import interruptible

_NEAR = 20


class TotalJudge:
    """For one block. `answer` is the user's word on rows in doubt: "lots" or "totals"."""

    def __init__(self, ledger: Ledger, block: Block, plan: Plan, sums: totals.RunningSums, answer: str | None) -> None:
        self._ledger, self._rows, self._body = ledger, ledger.grid.rows, block.body
        self._sums, self._answer = sums, answer
        self._label = plan.column("label")
        self._counted = [column for column, role in plan.roles.items() if role != "label"]
        self._describing = describing_columns(self._rows, block, plan)
        self._has_bare_totals = False
        self.above = ""
        """The name of the last lot."""
        self.is_below_total = False

    def is_plainly_lot(self, index: int, row: Cells, label: str, n: int) -> bool:
        """A quick test, which most of a million rows pass."""
        if self.is_below_total or self._sums.n - n in self._sums.marks or total_mention(label):
            return False
        if self._is_near_end(index) and is_statistic(label):
            return False
        if self._describing and any(total_mention(row[column]) for column in self._describing):
            return False
        return bool(label) or self._label is None

    def is_described(self, row: Cells) -> bool:
        return any(row[column] for column in self._describing)

    def reason(self, index: int, row: Cells, label: str, counts: Counts) -> str | None:
        """Why the row is skipped; None for a lot."""
        reason = self._finding(index, row, label, counts)
        if reason not in (totals.DOUBTFUL_TOTAL, totals.NAME_OR_TOTAL, totals.AFTER_TOTAL, totals.STATISTIC):
            return reason
        if not self._answer:
            raise totals.sums_question(self._ledger.grid.lines[index], reason)
        total = totals.TOTAL if self._sums.lots_summed_by(*counts) else totals.UNEQUAL_TOTAL
        return total if self._answer == "totals" else None

    def is_total_without_counts(self, row: Cells, label: str, n: int | None) -> bool:
        mention = self._mention(row, label)
        if mention == Mention.AMONG_WORDS:
            is_empty = not any(is_quantity(row[column]) for column in self._counted)
            return (is_empty or meaning(label).is_plain) if n is None else self._sums.has_size_of_total(n)
        return bool(mention) or (self.is_below_total and is_statistic(label))

    def _mention(self, row: Cells, label: str) -> Mention:
        """Beside a new lot's name, a word in another column is only a hint: a shift may be "All"."""
        elsewhere = max((total_mention(row[column]) for column in self._describing), default=Mention.NONE)
        is_new = bool(label) and label != self.above
        return max(total_mention(label), min(elsewhere, Mention.AMONG_WORDS) if is_new else elsewhere)

    def _finding(self, index: int, row: Cells, label: str, counts: Counts) -> str | None:
        sums, mention = self._sums, self._mention(row, label)
        summed = sums.lots_summed_by(*counts)
        if mention == Mention.AMONG_WORDS and label and not total_mention(label):
            # A hint counts only where the row sums several others.
            is_sum = summed > 1 or (sums.unread and sums.run and sums.has_size_of_total(counts[1]))
            return totals.TOTAL if is_sum else None
        if mention:
            reason = sums.named_total(mention, label, counts, self._is_last(index))
            is_worded = reason and mention == Mention.AMONG_WORDS and not (self.above and self.above in label)
            return self._weigh_name(index, label, counts, summed, reason) if is_worded else reason
        if self.is_below_total and is_statistic(label):
            return totals.TOTAL
        if summed and self._answer != "lots" and self._is_unnamed_total(index, row, label, counts[0], summed):
            return totals.TOTAL
        if self.is_below_total and self._is_near_end(index) and self._is_afterword(label):
            return totals.AFTER_TOTAL
        if self._is_near_end(index) and is_statistic(label) and self._is_afterword(label):
            return totals.STATISTIC
        return None

    def _weigh_name(self, index: int, label: str, counts: Counts, summed: int, reason: str | None) -> str | None:
        """A supplier such as "Total Seal" may match the rows above by chance. A true subtotal has others like it."""
        sums, is_name = self._sums, not meaning(label).is_plain
        is_weak = is_name and sums.run < 4 and not sums.unread and not (summed and counts[0]) and counts[1] <= sums.n
        if not (summed == 1 or is_weak) or (len(self._worded_totals) > 1 and (len(sums.marks) > 1 or not is_name)):
            return reason
        is_lot = is_name and summed == len(self._worded_totals) == 1 and not self._is_last(index)
        return None if is_lot else totals.NAME_OR_TOTAL

    @cached_property
    def _worded_totals(self) -> set[str]:
        labels = (cell_at(self._rows[index], self._label) for index in interruptible(self._body))
        return {label for label in labels if total_mention(label) == Mention.AMONG_WORDS}

    def _is_near_end(self, index: int) -> bool:
        return self._body.stop - index < 10

    def _is_last(self, index: int) -> bool:
        below = self._rows[index + 1 : min(index + _NEAR, self._body.stop)]
        return not any(all(is_quantity(cell_at(row, column)) for column in self._counted) for row in below)

    def _latest_lots(self) -> list[Cells]:
        ledger = self._ledger
        return [self._rows[ledger.sources[at]] for at in range(len(ledger))[-_NEAR:] if at not in ledger.faults]

    def _is_unnamed_total(self, index: int, row: Cells, label: str, x: int, summed: int) -> bool:
        if self._label is not None and not label and not self.is_described(row):
            self._has_bare_totals |= summed > 1
            return self._has_bare_totals
        if summed < 2:
            return self._is_pivot_total(index, label)
        if self._answer:
            return True
        # Where the lot's name is left out, as under a merged cell, another column tells the rows apart.
        naming = [self._label] if label else self._describing
        names = (filter(None, (cell_at(each, column) for column in naming)) for each in (*self._latest_lots(), row))
        *above, name = (next(cells, "") for cells in names)
        line, is_last = self._ledger.grid.lines[index], self._is_last(index)
        verdict = totals.is_unnamed_total(name, above, x, summed, is_last)
        if verdict is None:
            raise totals.sums_question(line)
        if not verdict and is_last and x:
            self._ledger.notes.append(f"Line {line} equals the sum of the lots above it, and was read as a lot.")
        return verdict

    def _is_pivot_total(self, index: int, label: str) -> bool:
        """A pivot table follows each name with that name and the same word, in whatever language."""
        word = label.removeprefix(f"{self.above} ")
        near = (cell_at(row, self._label) for row in self._rows[max(index - _NEAR, 0) : index + _NEAR])
        return word != label and word.isalpha() and len(word) > 3 and sum(n.endswith(f" {word}") for n in near) > 1

    def _is_afterword(self, label: str) -> bool:
        """Below the last total, a row that is not named as the lots are may compare them with something."""
        shapes = {shape(cell_at(row, self._label)) for row in self._latest_lots()}
        return bool(label and shapes) and "9" not in shape(label) and all("9" in each for each in shapes)
