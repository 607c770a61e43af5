"""The state of one analysis: its controls write to it, and everything that it shows follows from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from binomscope._lots import LotRows
from binomscope_gui.study.analysis import Analysis, Origin
from binomscope_gui.study.common import Common


@dataclass(frozen=True)
class Rejection:
    """Text that a field holds, but that is no value."""

    field: str
    text: str
    reason: str


@dataclass(frozen=True)
class State:
    entered: Analysis
    """With the last good value of every field."""
    sound: Common
    """Its settings, with those that are in conflict as they last were."""
    rejected: Mapping[str, Rejection] = field(default_factory=dict)

    @classmethod
    def of(cls, analysis: Analysis) -> "State":
        return cls(analysis, analysis.settings)


@dataclass(frozen=True)
class Edit:
    before: State
    after: State
    what: str
    """For the menu: "Undo" comes before it."""
    typing: object = None
    """Edits in a row that have the same one are the keystrokes of one entry."""


class Store(QObject):
    changed = Signal()
    edited = Signal(Edit)

    def __init__(self, state: State, *, is_fresh: bool = False) -> None:
        super().__init__()
        self.state = state
        self._fresh = state.entered if is_fresh else None
        self.editor: object = None
        """The control behind the change being announced; it keeps its text as typed."""

    @property
    def settings(self) -> Common:
        return self.state.entered.settings

    @property
    def title(self) -> str:
        return self.analysis.title

    @property
    def lots(self) -> LotRows:
        return self.state.entered.lots

    @property
    def analysis(self) -> Analysis:
        """What can be saved: a bad field counts with its last good value."""
        entered, sound = self.state.entered, self.state.sound
        return entered if entered.settings == sound else replace(entered, settings=sound)

    @property
    def holds_input(self) -> bool:
        """False for what a menu would give again."""
        return self.analysis != self._fresh

    @property
    def problems(self) -> dict[str, str]:
        # The value behind a rejected or blank field is not on screen, so a conflict with it would puzzle.
        rejected = self.state.rejected
        unseen = rejected.keys() | self.state.entered.blank
        conflicts = [own for own in self.settings.conflicts() if unseen.isdisjoint((own.key, *own.others))]
        return {own.key: own.message for own in conflicts} | {key: own.reason for key, own in rejected.items()}

    def set(self, values: Mapping[str, Any], editor: object = None, *, typing: object = None) -> None:
        """Raises InputError, and changes nothing, if a value breaks its rule."""
        entered = self.state.entered.changed(values)
        rejected = {key: own for key, own in self.state.rejected.items() if key not in values}
        state = State(entered, entered.settings.without_conflicts(self.state.sound), rejected)
        self._edit(state, "typing" if typing else "choice", editor, typing)

    def reject(self, key: str, rejection: Rejection, editor: object, *, typing: object = None) -> None:
        self._edit(replace(self.state, rejected={**self.state.rejected, key: rejection}), "typing", editor, typing)

    def set_lots(self, lots: LotRows, source: str, origin: Origin, **fields: Any) -> None:
        self.amend("change to the lots", lots=lots, lots_source=source, origin=origin, is_example=False, **fields)

    def amend(self, what: str, **fields: Any) -> None:
        """Change fields of the analysis in one step."""
        entered = replace(self.state.entered, **fields)
        sound = entered.settings.without_conflicts(self.state.sound)
        self._edit(replace(self.state, entered=entered, sound=sound), what)

    def restore(self, state: State, editor: object = None) -> None:
        """It makes no step to undo."""
        self.state, self.editor = state, editor
        self.changed.emit()
        self.editor = None

    def _edit(self, state: State, what: str, editor: object = None, typing: object = None) -> None:
        if state != self.state:
            self.edited.emit(Edit(self.state, state, what, typing))
            self.restore(state, editor)
