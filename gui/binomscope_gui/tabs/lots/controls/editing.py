"""Changes to the lots, and taking them back."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from binomscope._lots import LotRows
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

    def type(self, shown: Ints, row_id: str, column: int, text: str) -> None:
        rows = self._store.lots
        if row_id:
            self._change(rows.edited(int(row_id), column, text), shown)
        else:
            self._change(rows.edited(len(rows), column, text), np.append(shown, len(rows)))

    def remove(self, shown: Ints, removed: Ints) -> None:
        kept = np.ones(len(self._store.lots), bool)
        kept[removed] = False
        self._change(self._store.lots.without(removed), (np.cumsum(kept) - 1)[shown[kept[shown]]])

    def undo(self) -> None:
        if self._earlier:
            self._set(*self._earlier.pop(), None)

    def _change(self, rows: LotRows, shown: Ints) -> None:
        store = self._store
        # A million rows take 30 MB for each step that is kept.
        self._earlier = [*self._earlier, (store.lots, store.origin)][-(_MOST_UNDONE if len(rows) < 100_000 else 2) :]
        self._set(rows, replace(store.origin, is_edited=store.lots_source != TYPED), shown)

    def _set(self, rows: LotRows, origin: Origin, shown: Ints | None) -> None:
        self._prepare(rows, shown)
        self._store.set_lots(rows, self._store.lots_source, origin, unsaved=True)
