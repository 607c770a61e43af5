"""The groups of a table: its lots by a column's values, or by period."""

from dataclasses import dataclass

import numpy as np

from binomscope._errors import InputError
from binomscope._lots.classes import Classes, by_period, by_value, folded
from binomscope._lots.differing import MAX_GROUPS, Comparison, Group, by_rate, compare
from binomscope._lots.process import Totals
from binomscope._lots.rows import LotRows
from binomscope._lots.scope import Scoped, sums
from binomscope._numerics import Floats


@dataclass(frozen=True, eq=False)
class Groups:
    scoped: Scoped
    by: str
    period: str
    classes: Classes
    """Of the pieces."""

    @property
    def names(self) -> list[str]:
        return self.classes.names

    @property
    def starts(self) -> Floats | None:
        return self.classes.starts

    def totals(self) -> LotRows:
        """A row for each group."""
        pieces, count = self.scoped.pieces, len(self.names)
        x, n = (sums(self.classes.of_row, values, count) for values in (pieces.x, pieces.n))
        return LotRows(np.zeros(count, np.int64), self.names, x, n)

    def lot_totals(self) -> Totals:
        """A lot whose units fall in several groups is a lot of each."""
        pieces, count, in_use = self.scoped.pieces, len(self.names), self.classes.of_row >= 0
        x, n, group = pieces.x[in_use], pieces.n[in_use], self.classes.of_row[in_use]
        if self.scoped.given.units:
            cells, place = np.unique(pieces.lot[in_use] * count + group, return_inverse=True)
            x, n, group = sums(place, x, cells.size), sums(place, n, cells.size), cells % count
        return Totals.of(x, n, group, count)

    def place_of(self, name: str) -> int:
        """Of the group that a user means by a name or a value."""
        for known in (self.names, self.classes.values):
            for place, own in enumerate(known):
                if folded(own) == folded(name):
                    return place
        raise InputError(f"There is no group “{name[:40]}” to compare with. Choose another reference.")

    def in_order(self, comparison: Comparison) -> list[Group]:
        """Periods in order of time, and other groups from the highest rate down."""
        return list(comparison.groups) if self.period else by_rate(comparison.groups)

    def compared(self, alpha: float, reference: str = "") -> Comparison:
        return compare(self.names, self.lot_totals(), alpha, self.place_of(reference) if reference else None)


def grouped(scoped: Scoped, by: str, period: str = "") -> Groups:
    """With a `period`, `by` is a column of dates, and a doubt about them raises `DayOrMonth`."""
    in_use = scoped.pieces.n > 0
    if not in_use.any():
        raise InputError("There is no good row to group.")
    if period:
        return Groups(scoped, by, period, by_period(scoped.piece_days(by), period, in_use, MAX_GROUPS))
    return Groups(scoped, by, period, by_value(scoped.piece_column(by), by, in_use, MAX_GROUPS))
