"""Changes to the lots, and taking them back."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from binomscope._lots import Further, LotRows
from binomscope._numerics import Ints
from binomscope_gui.study.records import Origin
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.lots.page import TYPED

_MOST_UNDONE = 20


class LotEditor:
    """Each change is given the rows that the table shows, so that they can stay in their order."""

    def __init__(self, store: Store, prepare: Callable[[LotRows, Ints | None], None]) -> None:
        """`prepare` is told of the new lots before the store is, with their order if that is to be held."""
        self._store, self._prepare = store, prepare
        self._earlier: list[tuple[LotRows, Origin]] = []

    def forget(self) -> None:
        self._earlier = []

    def type(self, shown: Ints, row_id: str, cell: int | str, text: str) -> None:
        """`cell` is the place among a lot's three, or the name of a further column."""
        rows = self._store.lots
        index = int(row_id) if row_id else len(rows)
        edited = rows.edited_further(index, cell, text) if isinstance(cell, str) else rows.edited(index, cell, text)
        self._change(edited, shown if row_id else np.append(shown, index))

    def choose(self, further: Further) -> None:
        """Which columns to use, and where to split. It can be undone, but is no edit of the lots."""
        store, rows = self._store, replace(self._store.lots, further=further)
        self._remember()
        self._prepare(rows, None)
        store.set_lots(rows, store.lots_source, store.origin, unsaved=store.lots_unsaved)

    def remove(self, shown: Ints, removed: Ints) -> None:
        kept = np.ones(len(self._store.lots), bool)
        kept[removed] = False
        self._change(self._store.lots.without(removed), (np.cumsum(kept) - 1)[shown[kept[shown]]])

    def undo(self) -> None:
        if self._earlier:
            self._set(*self._earlier.pop(), None)

    def _remember(self) -> None:
        store = self._store
        # A million rows take 30 MB for each step that is kept.
        most = _MOST_UNDONE if len(store.lots) < 100_000 else 2
        self._earlier = [*self._earlier, (store.lots, store.origin)][-most:]

    def _change(self, rows: LotRows, shown: Ints) -> None:
        self._remember()
        self._set(rows, replace(self._store.origin, is_edited=self._store.lots_source != TYPED), shown)

    def _set(self, rows: LotRows, origin: Origin, shown: Ints | None) -> None:
        self._prepare(rows, shown)
        self._store.set_lots(rows, self._store.lots_source, origin, unsaved=True)
