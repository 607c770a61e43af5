"""Bringing lots in. They are read in the background, and wait in the import view unless their headers are known."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal
from shiboken6 import isValid

from binomscope._reading import Options
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.lots.importing.answers import with_mark, with_option, with_role
from binomscope_gui.tabs.lots.importing.attempt import (
    Attempt,
    first_attempt,
    next_attempt,
    remember,
    stored_attempt,
)
from binomscope_gui.tabs.lots.importing.evidence import origin_of
from binomscope_gui.widgets.tab_view import Services


class LotImport(QObject):
    changed = Signal()
    """The import view has something else to show. New lots are announced by the store."""

    def __init__(self, services: Services, store: Store, parent: QObject) -> None:
        super().__init__(parent)
        self._store, self._file_work, self._close = store, services.file_work, services.close
        self._answers = services.preferences.answers
        self.pending: Attempt | None = None
        """What the import view shows."""
        self.options = Options()
        """The latest asked for, which may be ahead of `pending`."""
        self._used: Attempt | None = None
        self._is_awaited = False
        self._file_work.changed.connect(self._drop_failed_options)

    @property
    def can_accept(self) -> bool:
        is_ready = self.pending is not None and self.pending.reading.rows is not None
        return is_ready and not self._file_work.is_running("read")

    @property
    def can_reopen(self) -> bool:
        return bool(self._source_of_lots() or self._store.analysis.origin.path)

    def arrive(self, attempt: Attempt) -> None:
        if attempt.is_settled:
            self._use(attempt)
        else:
            self._show(attempt)

    def reopen(self) -> None:
        if attempt := self._source_of_lots():
            self._show(attempt)
        else:
            self._read(partial(stored_attempt, self._store.analysis.origin), self._show)

    def _source_of_lots(self) -> Attempt | None:
        """Undo can bring back lots of another reading than the last."""
        origin = replace(self._store.analysis.origin, is_edited=False)
        return self._used if self._used and origin_of(self._used) == origin else None

    def set_role(self, column: int, role: str) -> None:
        assert self.pending is not None
        self._read_again(with_role(self.options, self.pending.reading, column, role))

    def set_mark(self, result: str, mark: str) -> None:
        assert self.pending is not None
        self._read_again(with_mark(self.options, self.pending.reading, result, mark))

    def set_option(self, name: str, value: Any) -> None:
        assert self.pending is not None
        options = with_option(self.options, name, value)
        if name == "sheet":
            self._read(partial(first_attempt, self.pending.source, options, dict(self._answers)), self._show)
        else:
            self._read_again(options)

    def start_again(self) -> None:
        assert self.pending is not None
        self._answers.pop(self.pending.header_key, None)
        self._read_again(Options(sheet=self.options.sheet))

    def accept(self) -> None:
        if self.pending and self.can_accept:
            remember(self._answers, self.pending)
            self._use(self.pending)

    def give_up(self) -> None:
        self._file_work.cancel("read")
        self._show(None)
        if not self._store.holds_input and not len(self._store.lots):
            self._close(self._store)

    def _read(self, work: Callable[[], Attempt], then: Callable[[Attempt], None]) -> None:
        # Starting cancels the earlier reading, which must not pass for a failure of this one.
        self._is_awaited = False
        # The analysis may be closed before the reading ends.
        self._file_work.start("read", "Reading the lots…", work, lambda found: then(found) if isValid(self) else None)
        self._is_awaited = True

    def _read_again(self, options: Options) -> None:
        assert self.pending is not None
        # An answer is about the sheet on show, even if it would suit another.
        if len(self.pending.reading.sheets) > 1:
            options = replace(options, sheet=self.pending.reading.sheet or None)
        self._read(partial(next_attempt, self.pending, options), self._show)
        self.options = options

    def _drop_failed_options(self) -> None:
        """After a reading that was refused or cancelled, the controls describe the last good one again."""
        if self._is_awaited and self.pending and not self._file_work.is_running("read"):
            self._show(replace(self.pending))

    def _show(self, attempt: Attempt | None) -> None:
        self.pending, self.options = attempt, attempt.options if attempt else Options()
        self._is_awaited = False
        self.changed.emit()

    def _use(self, attempt: Attempt) -> None:
        rows = attempt.reading.rows
        assert rows is not None
        self.pending, self._used = None, attempt
        self._store.set_lots(rows, attempt.source.name, origin_of(attempt))
        self.changed.emit()
