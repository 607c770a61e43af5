"""The rows read so far, and what each row of the grid was taken for."""

from array import array

import numpy as np

from binomscope._lots import Counts, Fault, LotRows
from binomscope._reading.model import Grid, RowKind, release
from binomscope._work import chunks

KINDS = tuple(RowKind)
_CODES = {kind: code for code, kind in enumerate(KINDS)}
_LOT = _CODES[RowKind.LOT]


class Ledger:
    """`kinds` has an element for each row of the grid. The other columns have one for each row of the result."""

    def __init__(self, grid: Grid, kinds: bytearray) -> None:
        self.grid, self.kinds = grid, kinds
        self.sources, self.x, self.n = array("q"), array("q"), array("q")
        self.labels: list[str] = []
        self.faults: dict[int, Fault] = {}
        self.notes: list[str] = []
        self.blanks = self.excesses = 0
        """How many bad rows have a blank count, and how many have more defectives than units."""

    def __len__(self) -> int:
        return len(self.labels)

    def mark(self, index: int, kind: RowKind) -> None:
        self.kinds[index] = _CODES[kind]

    def add(self, index: int, label: str, counts: Counts) -> None:
        self.kinds[index] = _LOT
        self.sources.append(index)
        self.labels.append(label)
        self.x.append(counts[0])
        self.n.append(counts[1])

    def add_fault(self, index: int, label: str, fault: Fault, kind: RowKind = RowKind.BAD) -> None:
        self.add(index, label, (0, 0))
        self.strike(len(self) - 1, fault, kind)

    def strike(self, at: int, fault: Fault, kind: RowKind) -> None:
        """Take back a lot."""
        self.x[at] = self.n[at] = 0
        self.faults[at] = fault
        self.mark(self.sources[at], kind)

    def lot_rows(self) -> LotRows:
        """In the order of the file."""
        sources, x, n = (np.frombuffer(column, np.int64) for column in (self.sources, self.x, self.n))
        lines = np.frombuffer(self.grid.lines, np.int64)[sources]
        if (sources[1:] >= sources[:-1]).all():
            return LotRows(lines, self.labels, x, n, self.faults)
        order = np.argsort(sources, kind="stable")
        labels: list[str] = []
        faults = {}
        for part in chunks(len(order), 10_000):
            for at in order[part].tolist():
                if at in self.faults:
                    faults[len(labels)] = self.faults[at]
                labels.append(self.labels[at])
        release(self.labels)
        return LotRows(lines[order], labels, x[order], n[order], faults)
