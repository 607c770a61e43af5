"""The rows read so far, and what each row of the grid was taken for."""

from array import array
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from binomscope._lots import Counts, Fault, LotRows
from binomscope._numerics import Ints
from binomscope._reading.model import Grid, RowKind, release
from binomscope._reading.outcome import Result
from binomscope._work import chunks

ALL_UNITS = "All units"
"""The one lot of a table that names none."""
KINDS = tuple(RowKind)
_CODES = {kind: code for code, kind in enumerate(KINDS)}
_LOT = _CODES[RowKind.LOT]


@dataclass
class Parts:
    """Rows of the grid that were added into a lot: each one's index, its lot's place in the ledger, and its counts."""

    sources: "array[int]" = field(default_factory=lambda: array("q"))
    lots: "array[int]" = field(default_factory=lambda: array("q"))
    x: "array[int]" = field(default_factory=lambda: array("q"))
    n: "array[int]" = field(default_factory=lambda: array("q"))

    @classmethod
    def of(cls, *columns: Ints) -> "Parts":
        return cls(*(array("q", column.astype(np.int64).tobytes()) for column in columns))

    def add(self, index: int, lot: int, x: int, n: int) -> None:
        self.sources.append(index)
        self.lots.append(lot)
        self.x.append(x)
        self.n.append(n)

    def columns(self) -> list[Ints]:
        return [np.array(column, np.int64) for column in (self.sources, self.lots, self.x, self.n)]


class Ledger:
    """`kinds` has an element for each row of the grid. The other columns have one for each row of the result."""

    def __init__(self, grid: Grid, kinds: bytearray) -> None:
        self.grid, self.kinds = grid, kinds
        self.sources, self.x, self.n = array("q"), array("q"), array("q")
        self.labels: list[str] = []
        self.faults: dict[int, Fault] = {}
        self.notes: list[str] = []
        self.parts = Parts()
        self.results: tuple[Result, ...] = ()
        self.retests = 0
        self.losses: Counter[str] = Counter()
        """The bad rows that hold units, by the options that might mend them."""
        self.first_losses: dict[str, int] = {}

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

    def add_loss(self, index: int, label: str, fault: Fault, remedy: str) -> None:
        """A bad row whose units are missing from the result."""
        self.losses[remedy] += 1
        self.first_losses.setdefault(remedy, len(self))
        self.add_fault(index, label, fault)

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
