"""Telling totals from lots: by what a row is called, and by whether it sums others."""

import numpy as np

from binomscope._errors import Question
from binomscope._lots import Counts, Fault
from binomscope._reading.extraction.ledger import Ledger
from binomscope._reading.language.cells import shape
from binomscope._reading.language.meaning import meaning
from binomscope._reading.language.vocabulary import Mention, total_mention
from binomscope._reading.model import RowKind
from binomscope._work import checkpoint

TOTAL = "This is a total, not a lot, and was skipped."
UNEQUAL_TOTAL = "This is a total, and was skipped. It is not the sum of the lots that were read."
DOUBTFUL_TOTAL = "is named like a total, but is not the sum of the lots above"
NAME_OR_TOTAL = "may be named like a total by chance"
STATISTIC = "is named like a line of a summary, and not as the lots are"
AFTER_TOTAL = "stands below a total, and is not named as the lots are"


def sums_question(line: int, doubt: str = "equals the sum of the rows next to it") -> Question:
    return Question(f"Line {line} {doubt}. Are such rows lots, or totals?", "sums")


class RunningSums:
    """The sums of the lots so far, and what they were at each total. A total sums all since one of those."""

    def __init__(self) -> None:
        self.x = self.n = self.lots = 0
        self.marks = {0: (0, 0)}
        self.unread = 0
        """Units in the bad rows, which a total may include."""
        self.unread_marks = {0}
        self.largest = self.run = self.run_n = 0
        """Of the lots since the last total: the largest size, their number and their units."""

    def add(self, x: int, n: int) -> None:
        self.x += x
        self.n += n
        self.lots += 1
        self.run += 1
        self.run_n += n
        if n > self.largest:
            self.largest = n

    def mark(self) -> None:
        self.marks[self.n] = (self.x, self.lots)
        self.unread_marks.add(self.n + self.unread)
        self.largest = self.run = self.run_n = 0

    def lots_summed_by(self, x: int, n: int) -> int:
        before = self.marks.get(self.n - n)
        return self.lots - before[1] if before and self.x - before[0] == x else 0

    def has_size_of_total(self, n: int) -> bool:
        return self.n - n in self.marks or self.n + self.unread - n in self.unread_marks

    def named_total(self, mention: Mention, label: str, counts: Counts, is_last: bool) -> str | None:
        """Why a row that speaks of a total is no lot; None if it is one."""
        n = counts[1]
        if self.lots_summed_by(*counts) or mention == Mention.AVERAGE:
            return TOTAL
        if mention == Mention.TOTAL:
            # No total is smaller than one of its lots, but a supplier may be called Total.
            if not self.lots:
                return TOTAL
            is_amid = not is_last and self.run and not self.has_size_of_total(n)
            return DOUBTFUL_TOTAL if n < self.largest or is_amid else UNEQUAL_TOTAL
        if self.has_size_of_total(n) and (self.run != 1 or self.unread):
            return UNEQUAL_TOTAL
        is_large = self.lots > 1 and n > self.largest and 4 * n > 3 * self.run_n
        if is_large and (meaning(label).is_plain or (is_last and n >= self.n)):
            return UNEQUAL_TOTAL if is_last else DOUBTFUL_TOTAL
        return None


def is_unnamed_total(label: str, above: list[str], x: int, summed: int, is_last: bool) -> bool | None:
    """For a row with the sums of several lots above it, but no known word for a total. None if in doubt."""
    is_alike = shape(label) in map(shape, above)
    is_in_series = "9" in shape(label) or (bool(label) and {len(each) for each in above} == {len(label)})
    if is_alike and (is_in_series or summed < 3):
        return False
    if (not is_alike and (x or is_last)) or (label and x and summed > 3):
        return True
    return None if summed > 2 and (is_last or x) else False


def strike_leading_totals(ledger: Ledger, sums: str | None) -> None:
    """A pivot table puts each group's total above its lots, and perhaps the grand total above all."""
    x, n = (np.cumsum(np.frombuffer(column, np.int64)) for column in (ledger.x, ledger.n))
    lots = np.flatnonzero(np.frombuffer(ledger.n, np.int64))
    heads: list[int] = []
    at, longest = 0, 0
    while at < len(lots):
        checkpoint()
        head = int(lots[at])
        end = int(np.searchsorted(n, n[head] + ledger.n[head]))
        if end == len(n) or (n[end] - n[head], x[end] - x[head]) != (ledger.n[head], ledger.x[head]):
            break
        heads.append(head)
        after = int(np.searchsorted(lots, end, "right"))
        longest = max(longest, after - at - 1)
        if len(heads) > 1000 and longest < 2:
            return
        at = after
    if at < len(lots) or longest < 2:
        return
    labels = [(ledger.labels[head], ledger.labels[head + 1]) for head in heads[:100]]
    is_named = all(total_mention(label) for label, _ in labels)
    is_apart = all(shape(label) != shape(below) for label, below in labels) and x[-1] > 0
    if not is_named and (sums == "lots" or (sums is None and not is_apart)):
        if sums is None and x[-1] > 0 and (len(heads) > 1 or longest > 2) and "9" not in shape(labels[0][0]):
            raise sums_question(ledger.grid.lines[ledger.sources[heads[0]]])
        return
    for head in heads:
        ledger.strike(head, Fault(TOTAL, str(ledger.x[head]), str(ledger.n[head]), skipped=True), RowKind.TOTAL)
    if len(heads) == 1:
        strike_leading_totals(ledger, sums or ("lots" if not is_named else None))
