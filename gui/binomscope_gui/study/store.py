"""The state of the window: controls write to it, and everything shown follows from it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Signal

from binomscope._lots import LotRows
from binomscope_gui.study.records import Details, Origin
from binomscope_gui.study.section import Trait
from binomscope_gui.study.settings import Settings
from binomscope_gui.study.study_file import Study


@dataclass(frozen=True)
class Detour:
    """Settings that the program changed for the user, who is told so and can go back."""

    news: str
    tip: str
    taken: Mapping[str, Any]
    way_back: Mapping[str, Any]


class Store(QObject):
    changed = Signal()

    def __init__(self, study: Study, answers: dict[str, str], parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.answers = answers
        """How tables of lots were to be read, by their headers. The preferences own it, and it outlives a study."""
        self.settings = study.settings
        """The last good value of every setting."""
        self._consistent = study.settings
        self.rejected: dict[str, str] = {}
        """Why the text now in a setting's field was not taken."""
        self.editor: object = None
        """The control behind the change being announced; it keeps its text as typed."""
        self.caption = ""
        self.detour: Detour | None = None
        self.lots, self.lots_source = study.lots, study.lots_source
        self.origin, self.details = study.origin, study.details
        self.lots_unsaved = False
        self._saved_details = study.details

    @property
    def work(self) -> tuple[LotRows, Details]:
        """What the user is asked about before it is lost. It compares equal until either part changes."""
        return self.lots, self.details

    @property
    def has_unsaved_work(self) -> bool:
        return self.lots_unsaved or self.details != self._saved_details

    @property
    def problems(self) -> dict[str, str]:
        # A rejected field's last good value is not on screen, so a conflict with it would puzzle.
        conflicts = self.settings.conflicts.values()
        return {
            own.key: own.message for own in conflicts if self.rejected.keys().isdisjoint(own.others)
        } | self.rejected

    @property
    def study(self) -> Study:
        """What can be saved: a bad field counts with its last good value."""
        return Study(self._consistent, self.lots, self.lots_source, self.origin, self.details)

    def set(self, values: Mapping[str, Any], editor: object = None) -> None:
        """Raises InputError, and changes nothing, if a value breaks its rule."""
        settings = self.settings.changed(values)
        was_rejected = [self.rejected.pop(key) for key in values if key in self.rejected]
        if settings != self.settings and not values.keys() <= settings.having(Trait.KEEPS_CAPTION):
            self.caption = ""
        if settings != self.settings or was_rejected:
            self.settings = settings
            self._announce(editor)

    def take_detour(self, values: Mapping[str, Any], detour: Detour | None) -> None:
        self.detour = detour
        self.set(values)

    def reject(self, key: str, reason: str, editor: object) -> None:
        self.rejected[key] = reason
        self._announce(editor)

    def replace(self, settings: Settings, caption: str = "") -> None:
        self.settings, self.rejected, self.caption, self.detour = settings, {}, caption, None
        self._announce(None)

    def set_lots(self, lots: LotRows, source: str, origin: Origin, *, unsaved: bool) -> None:
        self.lots, self.lots_source, self.origin, self.lots_unsaved = lots, source, origin, unsaved
        self._announce(None)

    def set_details(self, details: Details) -> None:
        self.details = details
        self._announce(None)

    def open(self, study: Study) -> None:
        self.lots, self.lots_source, self.lots_unsaved = study.lots, study.lots_source, False
        self.origin, self.details = study.origin, study.details
        self._saved_details = study.details
        self.replace(study.settings)

    def mark_unsaved(self) -> None:
        self.lots_unsaved = True
        self._announce(None)

    def mark_saved(self, study: Study) -> None:
        self.lots_unsaved = self.lots_unsaved and self.lots is not study.lots
        self._saved_details = study.details
        self._announce(None)

    def _announce(self, editor: object) -> None:
        self._consistent = self.settings.without_conflicts(self._consistent)
        if self.detour and any(self.settings[key] != value for key, value in self.detour.taken.items()):
            self.detour = None
        self.editor = editor
        self.changed.emit()
        self.editor = None
