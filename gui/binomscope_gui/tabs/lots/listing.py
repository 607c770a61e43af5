"""The Lots tab's one task: the results, and all else that takes a pass over every lot."""

from dataclasses import dataclass, field

import numpy as np

from binomscope._checks import Pair
from binomscope._lots import LotResults, LotRows, evaluate
from binomscope._methods import Procedure
from binomscope._numerics import Ints
from binomscope._verdicts import Specification
from binomscope_gui.tabs.lots.forest import Stretch, span_of, stretches
from binomscope_gui.tabs.lots.sorting import Sorting, sorted_rows

# A few tiny lots among many must not squeeze all the other bars.
_RUNNING_OFF = 0.05


@dataclass(frozen=True, eq=False)
class Listing:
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


@dataclass(frozen=True)
class Wanted:
    rows: LotRows
    procedure: Procedure
    spec: Specification | None
    arrangement: Arrangement
    known: LotResults | None = field(default=None, compare=False)
    """The results, where only the arrangement has changed."""


def make_listing(wanted: Wanted) -> Listing:
    found, how = wanted.known or evaluate(wanted.rows, wanted.procedure, wanted.spec), wanted.arrangement
    everything = np.arange(len(wanted.rows))
    if how.held:
        shown = how.held.shown
    else:
        shown = sorted_rows(found, how.sorting) if how.sorting else everything
        if how.only_attention:
            shown = shown[np.isin(shown, found.needing_attention(), kind="table")]
    pictured = shown if shown.size == everything.size else everything
    return Listing(found, shown, span_of(found, _RUNNING_OFF), span_of(found), stretches(found, pictured))
