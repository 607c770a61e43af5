"""Changes to the lots."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from binomscope._lots import Further, LotRows
from binomscope._numerics import Ints
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.lots.page import TYPED
from binomscope_gui.tabs.lots.settings import LotsSettings


class LotEditor:
    """Each change is given the rows that the table shows, so that they can stay in their order."""

    def __init__(self, store: Store, prepare: Callable[[LotRows, Ints | None], None]) -> None:
        """`prepare` is told of the new lots before the store is, with their order if that is to be held."""
        self._store, self._prepare = store, prepare

    def type(self, shown: Ints, row_id: str, cell: int | str, text: str) -> None:
        """`cell` is the place among a lot's three, or the name of a further column."""
        rows = self._store.lots
        index = int(row_id) if row_id else len(rows)
        edited = rows.edited_further(index, cell, text) if isinstance(cell, str) else rows.edited(index, cell, text)
        self._change(edited, shown if row_id else np.append(shown, index))

    def choose(self, further: Further) -> None:
        """Which column has the lot sizes. It is no edit of the lots."""
        rows = replace(self._store.lots, further=further)
        self._prepare(rows, None)
        self._store.amend("choice", lots=rows)

    def remove(self, shown: Ints, removed: Ints) -> None:
        kept = np.ones(len(self._store.lots), bool)
        kept[removed] = False
        settings = self._store.settings
        assert isinstance(settings, LotsSettings)
        moved = settings.changed(settings.after_deleting(kept))
        self._change(self._store.lots.without(removed), (np.cumsum(kept) - 1)[shown[kept[shown]]], settings=moved)

    def _change(self, rows: LotRows, shown: Ints, **fields: Any) -> None:
        analysis = self._store.analysis
        source = analysis.lots_source or TYPED
        self._prepare(rows, shown)
        self._store.set_lots(rows, source, replace(analysis.origin, is_edited=source != TYPED), **fields)
