"""A table of lots as it is shown, edited and stored. Bad rows stay in it, with their cause."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress

import numpy as np

from binomscope._checks import MAX_N
from binomscope._counts import parse_count
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._lots.further import Further, Units
from binomscope._numerics import Bools, Ints


@dataclass(frozen=True)
class Fault:
    """Why a row is not a lot, and what its cells held. A `skipped` row, such as a total, is no error."""

    reason: str
    defective: str = ""
    size: str = ""
    skipped: bool = False
    is_note: bool = False
    """A skipped row is a note, or else a total."""


Counts = tuple[int, int]
# The line in the file (0 for a typed row), the label, and what the row holds.
Row = tuple[int, str, Counts | Fault]


class Excess(InputError):
    """More defectives than units, as when defects were counted."""


def checked_counts(x: int, n: int) -> Counts:
    if n < 1:
        raise InputError("No units were inspected.")
    if n > MAX_N:
        raise InputError(f"More than {whole_text(MAX_N)} units were inspected, which is the limit.")
    if x > n:
        raise Excess(f"There are more defectives ({whole_text(x)}) than units inspected ({whole_text(n)}).")
    return x, n


def typed_counts(defective: str, size: str) -> Counts | Fault:
    try:
        return checked_counts(parse_count(defective, "Defective"), parse_count(size, "Inspected"))
    except InputError as error:
        return Fault(str(error), defective, size)


@dataclass(frozen=True, eq=False)
class LotRows:
    """Held by column, for a million rows. A row in `faults` has x = n = 0. Never changed in place."""

    lines: Ints
    labels: list[str]
    x: Ints
    n: Ints
    faults: dict[int, Fault] = field(default_factory=dict)
    further: Further = field(default_factory=Further)
    units: Units | None = None
    """Where the lots were counted from a log."""

    @classmethod
    def of(cls, rows: Iterable[Row]) -> "LotRows":
        lines, labels, x, n, faults = [], [], [], [], {}
        for index, (line, label, content) in enumerate(rows):
            if isinstance(content, Fault):
                faults[index], content = content, (0, 0)
            lines.append(line)
            labels.append(label)
            x.append(content[0])
            n.append(content[1])
        return cls(np.array(lines, np.int64), labels, np.array(x, np.int64), np.array(n, np.int64), faults)

    def __len__(self) -> int:
        return len(self.labels)

    def __iter__(self) -> Iterator[Row]:
        columns = zip(self.lines.tolist(), self.labels, self.x.tolist(), self.n.tolist(), strict=True)
        for index, (line, label, x, n) in enumerate(columns):
            yield line, label, self.faults.get(index) or (x, n)

    @cached_property
    def skipped(self) -> Ints:
        return np.array([index for index, fault in self.faults.items() if fault.skipped], np.int64)

    @cached_property
    def listed(self) -> Bools:
        """All but the lots that a filter left out, which have n = 0 and no fault."""
        listed = self.n > 0
        listed[list(self.faults)] = True
        return listed

    def cells(self, index: int) -> tuple[str, str, str]:
        """The label, the defectives and the size, as they would be typed."""
        if index == len(self):
            return f"Lot {index + 1}", "", ""
        if fault := self.faults.get(index):
            return self.labels[index], fault.defective, fault.size
        return self.labels[index], str(self.x[index]), str(self.n[index])

    def edited(self, index: int, column: int, text: str) -> "LotRows":
        """With one cell retyped. The index after the last row adds a row."""
        cells = list(self.cells(index))
        cells[column] = text.strip()
        content = typed_counts(cells[1], cells[2])
        if column == 0 and index in self.faults and not self.faults[index].skipped:
            content = self.faults[index]
        faults = self.faults.copy()
        faults.pop(index, None)
        if isinstance(content, Fault):
            faults[index], content = content, (0, 0)

        def put(values: Ints, value: int) -> Ints:
            return np.concatenate([values[:index], [value], values[index + 1 :]])

        line = self.lines[index] if index < len(self) else 0
        labels = self.labels.copy()
        labels[index : index + 1] = [cells[0]]
        further = self.further if index < len(self) else self.further.with_blank_row()
        is_recounted = index == len(self) or content != (self.x[index], self.n[index])
        units = self.units.retyped(index, *content) if self.units and is_recounted else self.units
        x, n = put(self.x, content[0]), put(self.n, content[1])
        return LotRows(put(self.lines, line), labels, x, n, faults, further, units)

    def edited_further(self, index: int, name: str, text: str) -> "LotRows":
        """Likewise, for a cell of a further column."""
        rows = self if index < len(self) else self.edited(index, 1, "")
        units = rows.units and rows.units.edited(name, index, text.strip())
        return replace(rows, further=rows.further.edited(name, index, text.strip()), units=units)

    def without(self, removed: Ints) -> "LotRows":
        kept = np.ones(len(self), bool)
        kept[removed] = False
        # The window waits for this, so there is no loop in Python.
        faulty = np.fromiter(self.faults, np.int64, len(self.faults))
        moved_to = (np.cumsum(kept) - 1)[faulty[kept[faulty]]]
        faults = dict(zip(moved_to.tolist(), compress(self.faults.values(), kept[faulty].tobytes()), strict=True))
        labels = list(compress(self.labels, kept.tobytes()))
        further, units = self.further.keeping(kept), self.units and self.units.keeping(kept)
        return LotRows(self.lines[kept], labels, self.x[kept], self.n[kept], faults, further, units)
