"""Units that were tested more than once."""

from contextlib import suppress

import numpy as np

from binomscope._errors import Question
from binomscope._lots import looks_like_dates, read_days
from binomscope._numerics import Bools, Ints
from binomscope._reading.layout.blocks import Block
from binomscope._reading.model import Cells, cell_at
from binomscope._work import interruptible

UNNUMBERED = 0
"""Stands for a missing serial number. Each such row is a unit of its own."""


def count_retests(serials: Ints) -> int:
    numbered = np.sort(serials[serials != UNNUMBERED])
    return int((numbered[1:] == numbered[:-1]).sum())


def first_runs(serials: Ints, order: Ints) -> Bools:
    """Which rows are their unit's first, when they are taken in this order."""
    kept = serials == UNNUMBERED
    kept[order[np.unique(serials[order], return_index=True)[1]]] = True
    return kept


def order_of_runs(rows: list[Cells], sources: Ints, block: Block) -> tuple[Ints, str]:
    """The earliest first, since many logs have the newest on top; and the column of dates that says so, if any."""
    places = np.arange(sources.size)
    for column, name in enumerate(block.names[:200]):
        if looks_like_dates((cell_at(rows[index], column) for index in sources[:200].tolist()), name):
            with suppress(Question):
                days = read_days([cell_at(rows[index], column) for index in interruptible(sources.tolist())], "", name)
                if not np.isnan(days).any() and np.ptp(days):
                    return np.lexsort((-places if days[0] > days[-1] else places, days)), name
    return places, ""
