"""The one task of Lots: the results, and all else that takes a pass over every lot."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from binomscope._checks import Pair
from binomscope._lots import LotResults, LotRows, evaluate
from binomscope._methods import Procedure
from binomscope._numerics import Floats, Ints
from binomscope._verdicts import Specification
from binomscope_gui.tabs.lots.forest import Stretch, span_of, stretches
from binomscope_gui.tabs.lots.sorting import Sorting, result_values, sorted_rows

# A few tiny lots among many must not squeeze all the other bars.
_RUNNING_OFF = 0.05


@dataclass(frozen=True, eq=False)
class Listing:
    given: LotRows
    found: LotResults
    shown: Ints
    """The index of the lot in each row of the table."""
    span: Pair
    """Of the forest plot's axis in the table."""
    whole_span: Pair
    stretches: list[Stretch]
    """All lots, for the picture in exports."""


@dataclass(frozen=True, eq=False)
class HeldOrder:
    """The rows stay where they are while they are edited, as in a spreadsheet."""

    shown: Ints


@dataclass(frozen=True)
class Arrangement:
    sorting: Sorting | None = None
    only_attention: bool = False
    held: HeldOrder | None = None

    def order(self, rows: LotRows, results: Callable[[str], Floats], needing_attention: Callable[[], Ints]) -> Ints:
        """The index of the lot in each row of the table. `results` is as in `sorted_rows`."""
        if self.held:
            return self.held.shown
        shown = sorted_rows(rows, self.sorting, results) if self.sorting else np.arange(len(rows))
        return shown[np.isin(shown, needing_attention(), kind="table")] if self.only_attention else shown


@dataclass(frozen=True)
class Wanted:
    rows: LotRows
    procedure: Procedure
    spec: Specification | None
    arrangement: Arrangement
    known: LotResults | None = field(default=None, compare=False)
    """The results, where only the arrangement has changed."""


def make_listing(wanted: Wanted) -> Listing:
    found = wanted.known or evaluate(wanted.rows, wanted.procedure, wanted.spec)
    shown = wanted.arrangement.order(found.rows, partial(result_values, found), found.needing_attention)
    pictured = shown if shown.size == len(found.rows) else np.arange(len(found.rows))
    return Listing(wanted.rows, found, shown, span_of(found, _RUNNING_OFF), span_of(found), stretches(found, pictured))
