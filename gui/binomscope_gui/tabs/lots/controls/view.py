"""The Lots tab's controls."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QApplication, QCheckBox, QVBoxLayout, QWidget

from binomscope import InputError
from binomscope._lots import MAX_FILE_BYTES, LotRows, load
from binomscope._numerics import Ints
from binomscope_gui.content.page import Page, Request
from binomscope_gui.study.records import Origin
from binomscope_gui.tabs.lots.controls.editing import LotEditor
from binomscope_gui.tabs.lots.controls.forest_strip import ForestStrip
from binomscope_gui.tabs.lots.controls.import_view import ImportView
from binomscope_gui.tabs.lots.controls.importing import LotImport
from binomscope_gui.tabs.lots.controls.table import LotTable
from binomscope_gui.tabs.lots.importing.evidence import import_remarks
from binomscope_gui.tabs.lots.listing import Arrangement, HeldOrder
from binomscope_gui.tabs.lots.page import TYPED, LotsRequest, inputs
from binomscope_gui.tabs.lots.pasting import single_cell
from binomscope_gui.tabs.lots.settings import LotsSettings
from binomscope_gui.tabs.lots.table import EDITABLE_COLUMNS, lot_columns, lot_table
from binomscope_gui.widgets.fields import button, introduce
from binomscope_gui.widgets.tab_view import Services, TabView


class LotsView(TabView[LotsSettings]):
    title = "Lots"
    section = LotsSettings
    report_title = "Inspection of lots"
    table: LotTable

    def __init__(self, services: Services) -> None:
        super().__init__(services)
        self._may_discard = services.may_discard
        self.importer, self._editor = LotImport(services, self), LotEditor(self.store, self._prepare_edit)
        self._lots, self._shown = self.store.lots, np.arange(len(self.store.lots))
        self._held: tuple[LotsSettings, HeldOrder] | None = None

        tip = "Open a text file or a workbook of lots. You can also drop one on the window."
        self.options.add(button("Open file…", tip, services.choose_file))
        self.options.add(button("Paste", "Replace the lots by a table copied from Excel (Ctrl+V).", self.paste))
        self.options.add(button("New table", "Start an empty table to type into.", self._start_empty))
        self._reopen = button("Import view", "See how the table was read, and change that.", self.importer.reopen)
        self.options.add(self._reopen)
        self.attention = QCheckBox("Only rows that need attention")
        tip = "Bad rows, and lots that do not demonstrate the specification."
        introduce(self.attention, self.attention.text(), tip)
        self.options.add(self.attention)

        self.import_view, self._listed = ImportView(services, self.importer), QWidget()
        layout = QVBoxLayout(self._listed)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.table, 1)
        layout.addWidget(ForestStrip(self.table))
        # The forest plot is a column of the table, so the canvas has nothing to show.
        self._plot.hide()
        self.splitter.addWidget(self._listed)
        self.splitter.addWidget(self.import_view)

        self.attention.toggled.connect(self._rearrange)
        self.table.sorted.connect(self._rearrange)
        self.table.lots.typed.connect(lambda *cell: self._editor.type(self._shown, *cell))
        self.table.removal_requested.connect(lambda removed: self._editor.remove(self._shown, removed))
        self.importer.changed.connect(self._imported)

    def make_table(self) -> LotTable:
        return LotTable()

    def inputs(self, settings: LotsSettings) -> frozenset[str]:
        return inputs(settings)

    def make_request(self, settings: LotsSettings) -> Request:
        if self.importer.pending:
            raise InputError("Use the lots in the import view first, or keep the earlier ones.")
        held = self._held[1] if self._held and self._held[0] == settings else None
        sorting = self.table.sorting_among(lot_columns(settings))
        earlier = self.request.listing(self.job.results) if isinstance(self.request, LotsRequest) else None
        arrangement = Arrangement(sorting, self.attention.isChecked(), held)
        return LotsRequest(settings, self.store.study, arrangement, self._shown, earlier)

    def refused_page(self, reason: str) -> Page:
        if self.importer.pending:
            return Page(import_remarks(self.importer.pending))
        return replace(super().refused_page(reason), table=lot_table(self.settings, self._lots, self._shown, None))

    def refresh(self) -> None:
        self.importer.forget_if_replaced()
        if self.store.lots is not self._lots:
            self._prepare_edit(self.store.lots, None)
            self._editor.forget()
            self.table.start_afresh()
        super().refresh()
        # The next key edits by row, so the table must hold the present rows before the results arrive.
        if self.request and self.job.busy:
            if self._listed.isHidden():
                self.present()
            else:
                self.table.show_table(self.request.page(self.job.results).table)

    def show_page(self, page: Page) -> None:
        if page.table and page.table.indices is not None:
            self._shown = page.table.indices
        super().show_page(page)

    def arrange(self, page: Page) -> None:
        pending = self.importer.pending
        was_importing = self.import_view.isVisible()
        self._listed.setVisible(pending is None)
        self.import_view.show_attempt(pending)
        self.attention.setEnabled(pending is None)
        self._reopen.setEnabled(pending is None and self.importer.used is not None)
        if was_importing and pending is None:
            self.table.setFocus()

    def displays(self) -> list[QWidget]:
        return [self.table, *self.import_view.controls()]

    def choose(self, row_id: str) -> None:
        """A lot is not a setting."""

    def open_file(self, path: Path) -> None:
        self.importer.start(partial(load, path), path.name, is_file=True)

    def paste(self) -> None:
        text = QApplication.clipboard().text()
        if not text.strip():
            self.file_work.failed.emit("The clipboard holds no text. Copy the cells in Excel first.")
        elif len(text) > MAX_FILE_BYTES:
            self.file_work.failed.emit(f"The clipboard holds more than {MAX_FILE_BYTES >> 20} MB, which is the limit.")
        elif (cell := single_cell(text)) is None:
            fetch = partial(text.encode, errors="replace")
            self._may_discard(partial(self.importer.start, fetch, "Pasted lots", is_file=False))
        elif self.importer.pending or not self.table.type_in_current_cell(cell):
            self.file_work.failed.emit(
                "The clipboard holds one cell. Choose a cell under Lot, Defective or Inspected to paste it into."
            )

    def undo(self) -> None:
        if not self.importer.pending:
            self._editor.undo()

    def _start_empty(self) -> None:
        def start() -> None:
            self.file_work.cancel("read")
            self.store.set_lots(LotRows.of([]), TYPED, Origin(), unsaved=False)
            self.table.setFocus()
            self.table.setCurrentIndex(self.table.lots.index(0, EDITABLE_COLUMNS[0]))

        self._may_discard(start)

    def _prepare_edit(self, rows: LotRows, shown: Ints | None) -> None:
        self.importer.follow(rows)
        self._lots, self._shown = rows, np.arange(len(rows)) if shown is None else shown
        self._held = None if shown is None else (self.settings, HeldOrder(shown))

    def _rearrange(self) -> None:
        self._held = None
        self.refresh()

    def _imported(self) -> None:
        if self.store.settings["tab"] == "lots":
            self.refresh()
