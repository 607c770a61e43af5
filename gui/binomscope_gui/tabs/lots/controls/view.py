"""The controls of Lots."""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from binomscope import InputError
from binomscope._lots import LotRows
from binomscope._numerics import Ints
from binomscope_gui.content.answer import Answer, Offer, provisional
from binomscope_gui.content.page import Page, Request
from binomscope_gui.study.analysis import Origin
from binomscope_gui.study.store import Store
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
from binomscope_gui.tabs.lots.pasting import ONE_CELL
from binomscope_gui.tabs.lots.settings import CHART, VIEWS, LotsSettings
from binomscope_gui.tabs.lots.table import NAME_COLUMN, lot_columns, lot_table
from binomscope_gui.widgets.fields import Choice, button, introduce
from binomscope_gui.widgets.method_fields import MethodFields
from binomscope_gui.widgets.sidebar import add_confidence, add_requirement, add_side, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView

_ROWS_UNDER_CHART = 4


class LotsView(TabView[LotsSettings]):
    report_title = "Inspection of lots"
    table: LotTable

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        self.importer, self._editor = LotImport(services, store, self), LotEditor(self.store, self._prepare_edit)
        self._lots, self._shown = self.store.lots, np.arange(len(self.store.lots))
        self._held: tuple[LotsSettings, HeldOrder] | None = None

        tip = "Open a text file or a workbook of lots. You can also drop one on the window."
        self.options.add(button("Open file…", tip, services.choose_file))
        self.options.add(button("Paste", "Take a table copied from Excel (Ctrl+V).", services.paste))
        self.options.add(button("New table", "Start an empty table to type into.", self._start_empty))
        self._reopen = button("Import view", "See how the table was read, and change that.", self.importer.reopen)
        self.options.add(self._reopen)
        tip = "The forest plot shows each lot's interval. The control chart shows whether the rate has changed."
        self.options.add(Choice.of(self.store, "lots_view", VIEWS, "Plot of the lots", tip))
        add_inputs(self.form, self.store, self._editor.choose, self.table.chosen_lot)
        add_confidence(self.form)
        add_requirement(self.form)
        add_side(self.form)
        self.method_fields = MethodFields(self.form)
        add_unit(self.form)
        self.attention = QCheckBox("Only rows that need attention")
        tip = "Bad rows, and lots that do not demonstrate the specification or that signal on the chart."
        introduce(self.attention, self.attention.text(), tip)
        self.options.add(self.attention)

        self.import_view, self._listed = ImportView(services, store, self.importer), QWidget()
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
            raise InputError("Use the lots in the import view first, or cancel it.")
        held = self._held[1] if self._held and self._held[0] == settings else None
        analysis, before, is_chart = self.store.analysis, self.request, settings.lots_view == CHART
        sorting = self.table.sorting_among(
            chart_columns(analysis.lots) if is_chart else lot_columns(settings, analysis.lots)
        )
        arrangement = Arrangement(sorting, self.attention.isChecked(), held)
        if is_chart:
            charted = before.listing(self.job.results) if isinstance(before, ChartRequest) else None
            return ChartRequest(settings, analysis, arrangement, self._shown, charted)
        earlier = before.listing(self.job.results) if isinstance(before, LotsRequest) else None
        return LotsRequest(settings, analysis, arrangement, self._shown, earlier)

    def refused_page(self, refusal: Answer) -> Page:
        if self.importer.pending:
            return Page(replace(provisional(import_remarks(self.importer.pending)), conclusion=""))
        if self.settings.lots_view == CHART:
            table = chart_table(self._lots, self._shown, None, self.settings.shown_as)
        else:
            table = lot_table(self.settings, self._lots, self._shown, None)
        return replace(super().refused_page(refusal), table=table)

    def refresh(self) -> None:
        if self.store.lots is not self._lots:
            self._prepare_edit(self.store.lots, None)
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
        self._reopen.setEnabled(pending is None and self.importer.can_reopen)
        if was_importing and pending is None:
            self.table.setFocus()

    def displays(self) -> list[QWidget]:
        return [self.canvas, self.table, *self.import_view.controls()]

    @property
    def can_take_table(self) -> bool:
        """Whether a table that is opened or pasted would overwrite nothing of the user's."""
        return not self.importer.pending and (self.store.analysis.is_example or not len(self.store.lots))

    def paste_cell(self, cell: str) -> None:
        if self.importer.pending or not self.table.type_in_current_cell(cell):
            raise InputError(ONE_CELL)

    def _start_empty(self) -> None:
        if not self.can_take_table:
            self.take(Offer("", "", {}, LotsSettings.kind))
            return
        self.store.set_lots(LotRows.of([]), TYPED, Origin())
        self.focus_inputs()

    def focus_inputs(self) -> None:
        if self.importer.pending:
            self.import_view.take_focus()
        elif len(self.store.lots):
            super().focus_inputs()
        else:
            self.table.setFocus()
            self.table.setCurrentIndex(self.table.lots.index(0, NAME_COLUMN))

    def _prepare_edit(self, rows: LotRows, shown: Ints | None) -> None:
        self._lots, self._shown = rows, np.arange(len(rows)) if shown is None else shown
        self._held = None if shown is None else (self.settings, HeldOrder(shown))

    def _rearrange(self) -> None:
        self._held = None
        self.refresh()

    def _imported(self) -> None:
        if self.isVisible():
            self.refresh()
