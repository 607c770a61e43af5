"""Bringing lots in. They are read in the background, and wait in the import view unless there is no doubt."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from binomscope._lots import LotRows
from binomscope._reading import Options
from binomscope_gui.tabs.lots.importing.answers import with_option, with_role
from binomscope_gui.tabs.lots.importing.attempt import Attempt, Source, first_attempt, next_attempt, remember
from binomscope_gui.tabs.lots.importing.evidence import origin_of
from binomscope_gui.widgets.tab_view import Services


class LotImport(QObject):
    changed = Signal()
    """The import view has something else to show. New lots are announced by the store."""

    def __init__(self, services: Services, parent: QObject) -> None:
        super().__init__(parent)
        self._store, self._file_work, self._may_discard = services.store, services.file_work, services.may_discard
        self.pending: Attempt | None = None
        """What the import view shows."""
        self.used: Attempt | None = None
        """What the present lots stem from."""
        self.options = Options()
        """The latest asked for, which may be ahead of `pending`."""
        self._lots, self._is_awaited = self._store.lots, False
        self._expendable: LotRows | None = None
        """Lots that may be replaced without a further question."""
        self._file_work.changed.connect(self._drop_failed_options)

    @property
    def can_accept(self) -> bool:
        is_ready = self.pending is not None and self.pending.reading.rows is not None
        return is_ready and not self._file_work.is_running("read")

    def start(self, fetch: Callable[[], bytes], name: str, *, is_file: bool) -> None:
        """The caller has asked about unsaved lots."""
        before, answers = self._store.lots, dict(self._store.answers)

        def arrive(attempt: Attempt) -> None:
            self._expendable = before
            if attempt.is_settled:
                self._use(attempt)
            else:
                self._show(attempt)

        self._read(lambda: first_attempt(Source(fetch(), name, is_file), Options(), answers), arrive)

    def reopen(self) -> None:
        if self.used:
            self._expendable = self.used.reading.rows
            self._show(self.used)

    def set_role(self, column: int, role: str) -> None:
        assert self.pending is not None
        self._read_again(with_role(self.options, self.pending.reading, column, role))

    def set_option(self, name: str, value: Any) -> None:
        assert self.pending is not None
        options = with_option(self.options, name, value)
        if name == "sheet":
            self._read(partial(first_attempt, self.pending.source, options, dict(self._store.answers)), self._show)
        else:
            self._read_again(options)

    def start_again(self) -> None:
        assert self.pending is not None
        self._store.answers.pop(self.pending.header_key, None)
        self._read_again(Options(sheet=self.options.sheet))

    def accept(self) -> None:
        if self.pending and self.can_accept:
            remember(self._store.answers, self.pending)
            self._use(self.pending)

    def give_up(self) -> None:
        self._file_work.cancel("read")
        self._show(None)

    def follow(self, edited: LotRows) -> None:
        """The lots were edited, but still stem from the same import."""
        self._lots = edited

    def forget_if_replaced(self) -> None:
        """By a study or a new table."""
        if self._store.lots is not self._lots:
            self._lots, self.pending, self.used, self._expendable = self._store.lots, None, None, None

    def _read(self, work: Callable[[], Attempt], then: Callable[[Attempt], None]) -> None:
        # Starting cancels the earlier reading, which must not pass for a failure of this one.
        self._is_awaited = False
        self._file_work.start("read", "Reading the lots…", work, then)
        self._is_awaited = True

    def _read_again(self, options: Options) -> None:
        assert self.pending is not None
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
        def take() -> None:
            rows, source = attempt.reading.rows, attempt.source
            assert rows is not None
            self._lots, self.pending, self.used, self._expendable = rows, None, attempt, None
            # Lots that are still in their file, as they were read, cannot be lost.
            self._store.set_lots(rows, source.name, origin_of(attempt), unsaved=not source.is_file)

        if self._store.lots is self._expendable:
            take()
        else:
            self._may_discard(take)
