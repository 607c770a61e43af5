"""Many tables of limits end to end in flat arrays, so that a sweep over n spends no Python on each."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from binomscope._checks import Pair
from binomscope._evaluation.limits import UNIFORM, Limits, mirrors
from binomscope._numerics import Bools, Floats, Ints


@dataclass(frozen=True, eq=False)
class Batch(Sequence[Limits]):
    """Table i has the rows from `offsets[i]` up to `offsets[i + 1]`. The other fields are those of `Limits`."""

    n: Ints
    lower: Floats
    upper: Floats
    side: Sequence[str]
    symmetric: Bools
    start: Ints
    offsets: Ints

    @classmethod
    def of(cls, tables: Sequence[Limits]) -> "Batch":
        if isinstance(tables, Batch):
            return tables
        lower, upper = tables[0].lower, tables[0].upper
        if len(tables) > 1:
            lower, upper = np.concatenate([t.lower for t in tables]), np.concatenate([t.upper for t in tables])
        n, start, symmetric = np.array([(t.n, t.start, t.symmetric) for t in tables], np.int64).T
        offsets = np.array([0, *(t.lower.size for t in tables)]).cumsum()
        return cls(n, lower, upper, [t.side for t in tables], symmetric > 0, start, offsets)

    def __len__(self) -> int:
        return self.n.size

    def __getitem__(self, index: Any) -> Any:
        place = range(len(self))[index]
        rows = slice(self.offsets[place], self.offsets[place + 1])
        n, symmetric, start = int(self.n[place]), bool(self.symmetric[place]), int(self.start[place])
        return Limits(n, self.lower[rows], self.upper[rows], self.side[place], symmetric, start)

    @property
    def sizes(self) -> Ints:
        return self.offsets[1:] - self.offsets[:-1]

    def folds(self, p_range: Pair, weight: Pair = UNIFORM) -> Bools:
        """The tables for which the upper half of the range only mirrors the lower."""
        return self.symmetric & mirrors(p_range, weight)
