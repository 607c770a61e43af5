"""The Lots tab's controls."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QCheckBox, QWidget

from binomscope import InputError
from binomscope._lots import MAX_FILE_BYTES, LotRows, load
from binomscope_gui.content.page import Page, Remark, Request
from binomscope_gui.study.records import Origin
from binomscope_gui.tabs.lots import page as content
from binomscope_gui.tabs.lots.controls.importing import LotImport
from binomscope_gui.tabs.lots.controls.table import LotTable
from binomscope_gui.tabs.lots.settings import LotsSettings
from binomscope_gui.widgets.fields import button, introduce
from binomscope_gui.widgets.tab_view import Services, TabView

_MOST_UNDONE = 20
_TYPED = "Typed lots"


class LotsView(TabView[LotsSettings]):
    title = "Lots"
    section = LotsSettings
    report_title = "Inspection of lots"
    table: LotTable

    def __init__(self, services: Services) -> None:
        super().__init__(services)
        self._may_discard = services.may_discard
        self._undo: list[LotRows] = []
        self._latest = self.store.lots
        add = self.options.add
        add(
            button(
                "Open file…",
                "Open a CSV, text or xlsx file of lots. You can also drop one on the window.",
                services.choose_file,
            )
        )
        add(button("Paste", "Replace the lots by a table copied from Excel (Ctrl+V).", self.paste))
        add(button("New table", "Start an empty table to type into.", self._start_empty))
        self.attention = QCheckBox("Only rows that need attention")
        introduce(
            self.attention, self.attention.text(), "Bad rows, and lots that do not demonstrate the specification."
        )
        add(self.attention)
        self.importer = LotImport(services, self.add_bar())
        self.splitter.setOrientation(Qt.Orientation.Horizontal)
        self.splitter.insertWidget(0, self.table)
        self.splitter.setStretchFactor(0, 2)
        self.splitter.setStretchFactor(1, 1)
        self.splitter.setSizes([6400, 3600])
        self.readout.hide()

        self._scrolling = QTimer(self, singleShot=True, interval=40)
        self._scrolling.timeout.connect(self.present)
        self.table.verticalScrollBar().valueChanged.connect(self._follow_table)
        self.table.verticalScrollBar().rangeChanged.connect(self._follow_table)
        self.attention.toggled.connect(self.refresh)
        self.importer.changed.connect(self._imported)
        self.table.lots.typed.connect(self._type)
        self.table.removal_requested.connect(self._remove)

    def make_table(self) -> LotTable:
        return LotTable()

    def inputs(self, settings: LotsSettings) -> frozenset[str]:
        return content.inputs(settings)

    def make_request(self, settings: LotsSettings) -> Request:
        if self.importer.question:
            raise InputError(f"{self.importer.question} Choose below.")
        notes = list(self.importer.reading.notes) if self.importer.reading else []
        return content.LotsRequest(
            settings, self.store.lots, self.store.lots_source, notes, self.attention.isChecked(), self._rows_in_view
        )

    def refused_page(self, reason: str) -> Page:
        if self.importer.reading and self.importer.question:
            return Page([Remark(reason, "warning")], table=content.preview_table(self.importer.reading))
        rows = self.store.lots
        return replace(
            super().refused_page(reason), table=content.lot_table(self.settings, rows, np.arange(len(rows)), None)
        )

    def refresh(self) -> None:
        self.importer.forget_if_replaced()
        if self.store.lots is not self._latest:
            self._undo, self._latest = [], self.store.lots
            self.table.reset()
            self.table.scrollToTop()
        super().refresh()
        # The next key edits by row, so the table must hold the present rows before the results arrive.
        if self.request and self.job.busy:
            self.table.show_table(self.request.page(self.job.results).table)

    def displays(self) -> list[QWidget]:
        return [self.table, self.canvas]

    def choose(self, row_id: str) -> None:
        """A lot is not a setting."""

    def arrange(self, page: Page) -> None:
        """The table and the plot keep their places."""

    def open_file(self, path: Path) -> None:
        self.importer.start(partial(load, path), path.name, is_file=True)

    def paste(self) -> None:
        text = QApplication.clipboard().text()
        if not text.strip():
            self.file_work.failed.emit("The clipboard holds no text. Copy the cells in Excel first.")
        elif len(text) > MAX_FILE_BYTES:
            self.file_work.failed.emit(f"The clipboard holds more than {MAX_FILE_BYTES >> 20} MB, which is the limit.")
        elif len(text.split()) == 1 and not set(text.strip()) & set(",;|") and self.table.hasFocus():
            if self.table.lots.flags(self.table.currentIndex()) & Qt.ItemFlag.ItemIsEditable:
                self.table.lots.setData(self.table.currentIndex(), text.strip())
        else:
            self._may_discard(
                partial(self.importer.start, partial(text.encode, errors="replace"), "Pasted lots", is_file=False)
            )

    def undo(self) -> None:
        if self._undo:
            self._set_edited(self._undo.pop())

    def _start_empty(self) -> None:
        def start() -> None:
            self.store.set_lots(LotRows.of([]), _TYPED, Origin(), unsaved=False)
            self.table.setFocus()
            self.table.setCurrentIndex(self.table.lots.index(0, content.EDITABLE_COLUMNS[0]))

        self._may_discard(start)

    def _type(self, row_id: str, column: int, text: str) -> None:
        rows = self.store.lots
        self._edit(rows.edited(int(row_id) if row_id else len(rows), column, text))

    def _remove(self) -> None:
        if (removed := self.table.selected_lots()).size:
            self.table.clearSelection()
            self._edit(self.store.lots.without(removed))

    def _edit(self, rows: LotRows) -> None:
        # A million rows take 30 MB for each step that is kept.
        self._undo = [*self._undo, self.store.lots][-(_MOST_UNDONE if len(rows) < 100_000 else 2) :]
        self._set_edited(rows)

    def _set_edited(self, rows: LotRows) -> None:
        self._latest = rows
        self.importer.follow(rows)
        source = self.store.lots_source.removesuffix(" (edited)")
        self.store.set_lots(rows, source if source == _TYPED else f"{source} (edited)", Origin(), unsaved=True)

    def _imported(self) -> None:
        if self.store.settings["tab"] == "lots":
            self.refresh()

    def _rows_in_view(self) -> slice:
        first = max(self.table.verticalScrollBar().value(), 0)
        return slice(
            first, first + max(self.table.viewport().height() // self.table.verticalHeader().defaultSectionSize(), 1)
        )

    def _follow_table(self) -> None:
        if self.request and not self._scrolling.isActive():
            self._scrolling.start()
