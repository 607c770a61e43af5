"""The one task of Lots: the results, and all else that takes a pass over every lot."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from binomscope._checks import Pair
from binomscope._lots import DayOrMonth, LotResults, LotRows, Scope, Scoped, evaluate, scoped
from binomscope._methods import Procedure
from binomscope._numerics import Floats, Ints
from binomscope._verdicts import Specification
from binomscope_gui.tabs.lots.forest import Stretch, span_of, stretches
from binomscope_gui.tabs.lots.sorting import Sorting, result_values, sorted_rows

# A few tiny lots among many must not squeeze all the other bars.
_RUNNING_OFF = 0.05


@dataclass(frozen=True, eq=False)
class Listing:
    in_use: Scoped
    found: LotResults
    shown: Ints
    """The index of the lot in each row of the table."""
    span: Pair
    """Of the forest plot's axis in the table."""
    whole_span: Pair
    stretches: list[Stretch]
    """All lots, for the picture in exports."""

    @property
    def holds_sums(self) -> bool:
        return holds_sums(self.in_use)

    def is_of(self, rows: LotRows, scope: Scope, procedure: Procedure, spec: Specification | None) -> bool:
        in_use, found = self.in_use, self.found
        return (in_use.given, in_use.scope, found.procedure, found.spec) == (rows, scope, procedure, spec)


def holds_sums(in_use: Scoped) -> bool:
    """Whether the lots were summed from a log's units anew, and so are not the given rows."""
    return in_use.is_formed or (in_use.given.units is not None and bool(in_use.left_out))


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
        return shown[np.isin(shown, needing_attention(), kind="table") if self.only_attention else rows.listed[shown]]


@dataclass(frozen=True)
class Wanted:
    rows: LotRows
    scope: Scope
    procedure: Procedure
    spec: Specification | None
    arrangement: Arrangement
    known: Listing | None = field(default=None, compare=False)
    """The results, where only the arrangement has changed."""


def make_listing(wanted: Wanted) -> Listing | DayOrMonth:
    if wanted.known:
        in_use, found = wanted.known.in_use, wanted.known.found
    else:
        try:
            in_use = scoped(wanted.rows, wanted.scope)
        except DayOrMonth as question:
            return question
        found = evaluate(in_use.rows, wanted.procedure, wanted.spec)
    arrangement = replace(wanted.arrangement, held=None) if holds_sums(in_use) else wanted.arrangement
    shown = arrangement.order(found.rows, partial(result_values, found), found.needing_attention)
    pictured = np.arange(len(found.rows)) if arrangement.only_attention else shown
    return Listing(in_use, found, shown, span_of(found, _RUNNING_OFF), span_of(found), stretches(found, pictured))
