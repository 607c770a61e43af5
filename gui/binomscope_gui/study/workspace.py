"""The open study: the stores of its analyses in their order, the one in view, and what can be undone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from binomscope._wording import shortened
from binomscope_gui.study.analysis import LONGEST_NAME, Analysis, Study, check_room
from binomscope_gui.study.history import History, Step
from binomscope_gui.study.store import Edit, State, Store


@dataclass(frozen=True)
class _Arrangement:
    stores: tuple[Store, ...]
    current: Store


class Workspace(QObject):
    arranged = Signal()
    """Analyses were added, closed or moved, or another came into view."""
    changed = Signal()
    """That, or anything within an analysis."""

    def __init__(self, first: Analysis, parent: QObject) -> None:
        super().__init__(parent)
        self.history = History(self)
        self.arranged.connect(self.changed)
        self.start_with(first)

    @property
    def stores(self) -> tuple[Store, ...]:
        return self._arrangement.stores

    @property
    def current(self) -> Store:
        return self._arrangement.current

    @property
    def study(self) -> Study:
        return Study(tuple(store.analysis for store in self.stores), self.stores.index(self.current))

    @property
    def work(self) -> list[Analysis]:
        """What the user is asked about before it is lost."""
        return [store.analysis for store in self.stores if store.holds_input]

    @property
    def has_unsaved_work(self) -> bool:
        return self.work != self._saved

    def mark_saved(self, work: list[Analysis]) -> None:
        self._saved = work
        self.changed.emit()

    def start_with(self, first: Analysis) -> None:
        self._replace([self._store(State.of(first), is_fresh=True)], 0, [])

    def open(self, study: Study, *, is_saved: bool = True) -> None:
        stores = [self._store(State.of(analysis)) for analysis in study.analyses]
        self._replace(stores, study.current, list(study.analyses) if is_saved else [])

    def show(self, store: Store) -> None:
        if store is not self.current:
            self._arrange(replace(self._arrangement, current=store))

    def add(self, analysis: Analysis, *, is_fresh: bool = False) -> None:
        """At the end, and in view. It `is_fresh` if a menu would give it again."""
        self._insert(self._store(State.of(analysis), is_fresh=is_fresh), len(self.stores), "new analysis")

    def duplicate(self, store: Store) -> None:
        entered = store.state.entered
        name = entered.name and f"{shortened(entered.name, LONGEST_NAME - 7)} (copy)"
        copy = self._store(replace(store.state, entered=replace(entered, name=name)))
        self._insert(copy, self.stores.index(store) + 1, "duplicate")

    def move(self, store: Store, place: int, drag: object = None) -> None:
        others = [other for other in self.stores if other is not store]
        self._rearrange([*others[:place], store, *others[place:]], self.current, "move", typing=drag)

    def close(self, store: Store, if_last: Analysis) -> None:
        others = [other for other in self.stores if other is not store]
        others = others or [self._store(State.of(if_last), is_fresh=True)]
        neighbour = others[min(self.stores.index(store), len(others) - 1)]
        self._rearrange(
            others, neighbour if self.current is store else self.current, "closing", kept_rows=len(store.lots)
        )

    def _store(self, state: State, *, is_fresh: bool = False) -> Store:
        store = Store(state, is_fresh=is_fresh)
        store.changed.connect(self.changed)
        store.edited.connect(self._record)
        return store

    def _replace(self, stores: Sequence[Store], current: int, saved: list[Analysis]) -> None:
        self.history.clear()
        self._saved = saved
        self._arrange(_Arrangement(tuple(stores), stores[current]))

    def _insert(self, store: Store, place: int, what: str) -> None:
        check_room(len(self.stores) + 1)
        self._rearrange([*self.stores[:place], store, *self.stores[place:]], store, what)

    def _rearrange(self, stores: Sequence[Store], current: Store, what: str, **more: Any) -> None:
        before, after = self._arrangement, _Arrangement(tuple(stores), current)
        if after != before:
            self.history.record(Step(what, partial(self._arrange, before), partial(self._arrange, after), **more))
            self._arrange(after)

    def _arrange(self, arrangement: _Arrangement) -> None:
        self._arrangement = arrangement
        self.arranged.emit()

    def _record(self, edit: Edit) -> None:
        store, rows = self.sender(), edit.before.entered.lots
        assert isinstance(store, Store)
        if store not in self.stores:
            return  # A cell that was being typed as its analysis went.
        kept_rows = 0 if rows.x is edit.after.entered.lots.x else len(rows)
        undo, redo = (partial(self._restore, store, state) for state in (edit.before, edit.after))
        self.history.record(Step(edit.what, undo, redo, edit.typing, kept_rows))

    def _restore(self, store: Store, state: State) -> None:
        """In view, so that nothing changes unseen."""
        store.restore(state)
        self.show(store)
