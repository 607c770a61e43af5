"""The Lots tab's controls."""

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtWidgets import QApplication, QCheckBox, QVBoxLayout, QWidget

from binomscope import InputError
from binomscope._lots import LotRows
from binomscope._numerics import Ints
from binomscope._reading import MAX_FILE_BYTES, load
from binomscope_gui.content.page import Page, Request
from binomscope_gui.study.records import Origin
from binomscope_gui.tabs.lots.chart.page import ChartRequest
from binomscope_gui.tabs.lots.chart.table import chart_columns, chart_table
from binomscope_gui.tabs.lots.controls.choices import add_inputs, further_inputs
from binomscope_gui.tabs.lots.controls.editing import LotEditor
from binomscope_gui.tabs.lots.controls.forest_strip import ForestStrip
from binomscope_gui.tabs.lots.controls.import_view import ImportView
from binomscope_gui.tabs.lots.controls.importing import LotImport
from binomscope_gui.tabs.lots.controls.table import LotTable
from binomscope_gui.tabs.lots.importing.evidence import import_remarks
from binomscope_gui.tabs.lots.listing import Arrangement, HeldOrder
from binomscope_gui.tabs.lots.page import TYPED, LotsRequest, inputs
from binomscope_gui.tabs.lots.pasting import single_cell
from binomscope_gui.tabs.lots.settings import CHART, VIEWS, LotsSettings
from binomscope_gui.tabs.lots.table import NAME_COLUMN, lot_columns, lot_table
from binomscope_gui.widgets.fields import Choice, button, introduce
from binomscope_gui.widgets.tab_view import Services, TabView

_ROWS_UNDER_CHART = 4


class LotsView(TabView[LotsSettings]):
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
        tip = "The forest plot shows each lot's interval. The control chart shows whether the rate has changed."
        self.options.add(Choice.of(self.store, "lots_view", VIEWS, "Plot of the lots", tip))
        add_inputs(self.form, self.store, self._editor.choose, self.table.chosen_lot)
        self.attention = QCheckBox("Only rows that need attention")
        tip = "Bad rows, and lots that do not demonstrate the specification or that signal on the chart."
        introduce(self.attention, self.attention.text(), tip)
        self.options.add(self.attention)

        self.import_view, self._listed = ImportView(services, self.importer), QWidget()
        layout = QVBoxLayout(self._listed)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.table, 1)
        self._strip = ForestStrip(self.table)
        layout.addWidget(self._strip)
        # The forest plot is a column of the table, so the canvas is only for the chart.
        self._plot.hide()
        self.splitter.addWidget(self._listed)
        self.splitter.addWidget(self.import_view)

        self.attention.toggled.connect(self._rearrange)
        self.table.sorted.connect(self._rearrange)
        self.table.lots.typed.connect(lambda *cell: self._editor.type(self._shown, *cell))
        self.table.removal_requested.connect(lambda removed: self._editor.remove(self._shown, removed))
        self.canvas.picked.connect(lambda row: self.table.choose_lot(round(row) - 1))
        self.importer.changed.connect(self._imported)

    def make_table(self) -> LotTable:
        return LotTable()

    def inputs(self, settings: LotsSettings) -> frozenset[str]:
        return inputs(settings) | further_inputs(settings, self.store.lots)

    def make_request(self, settings: LotsSettings) -> Request:
        if self.importer.pending:
            raise InputError("Use the lots in the import view first, or keep the earlier ones.")
        held = self._held[1] if self._held and self._held[0] == settings else None
        study, before, is_chart = self.store.study, self.request, settings.lots_view == CHART
        sorting = self.table.sorting_among(chart_columns(study.lots) if is_chart else lot_columns(settings, study.lots))
        arrangement = Arrangement(sorting, self.attention.isChecked(), held)
        if is_chart:
            charted = before.listing(self.job.results) if isinstance(before, ChartRequest) else None
            return ChartRequest(settings, study, arrangement, self._shown, charted)
        earlier = before.listing(self.job.results) if isinstance(before, LotsRequest) else None
        return LotsRequest(settings, study, arrangement, self._shown, earlier)

    def refused_page(self, reason: str) -> Page:
        if self.importer.pending:
            return Page(import_remarks(self.importer.pending))
        if self.settings.lots_view == CHART:
            table = chart_table(self._lots, self._shown, None, self.settings.shown_as)
        else:
            table = lot_table(self.settings, self._lots, self._shown, None)
        return replace(super().refused_page(reason), table=table)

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
        is_chart = self.settings.lots_view == CHART
        self._strip.setVisible(not is_chart)
        # The chart keeps its room while it is computed, so that the table does not jump at each edit.
        has_plot = is_chart and pending is None and (page.figure is not None or self.job.busy)
        if has_plot == self._plot.isHidden():
            self._plot.setVisible(has_plot)
            height = (
                self.table.horizontalHeader().height()
                + _ROWS_UNDER_CHART * self.table.verticalHeader().defaultSectionSize()
                + 2
            )
            self.splitter.setSizes([max(self.splitter.height() - height, 1), height, 0])
        self.attention.setEnabled(pending is None)
        self._reopen.setEnabled(pending is None and self.importer.used is not None)
        if was_importing and pending is None:
            self.table.setFocus()

    def displays(self) -> list[QWidget]:
        return [self.canvas, self.table, *self.import_view.controls()]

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
            self.table.setCurrentIndex(self.table.lots.index(0, NAME_COLUMN))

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
