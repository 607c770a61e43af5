"""The controls of Lots."""

from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QWidget

from binomscope import InputError
from binomscope._lots import LotRows, natural
from binomscope._numerics import Ints
from binomscope_gui.content.answer import Answer, Offer
from binomscope_gui.content.page import Page, Request, Table
from binomscope_gui.study.analysis import Origin
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.lots.chart.page import ChartRequest
from binomscope_gui.tabs.lots.chart.table import chart_columns, chart_table
from binomscope_gui.tabs.lots.controls.chart_choices import add_chart_inputs
from binomscope_gui.tabs.lots.controls.choices import (
    ColumnChoice,
    GroupChoice,
    LotSizeChoice,
    ViewChoice,
    add_scope_inputs,
)
from binomscope_gui.tabs.lots.controls.editing import LotEditor
from binomscope_gui.tabs.lots.controls.forest_strip import with_strip
from binomscope_gui.tabs.lots.controls.forest_table import ForestTable
from binomscope_gui.tabs.lots.controls.import_view import ImportView
from binomscope_gui.tabs.lots.controls.importing import LotImport
from binomscope_gui.tabs.lots.controls.pair_dialog import PairDialog, pairable
from binomscope_gui.tabs.lots.controls.table import LotTable
from binomscope_gui.tabs.lots.groups import Compared, GroupsRequest
from binomscope_gui.tabs.lots.importing.evidence import import_answer
from binomscope_gui.tabs.lots.listing import Arrangement, HeldOrder, holds_sums
from binomscope_gui.tabs.lots.page import TYPED, LotsRequest, inputs
from binomscope_gui.tabs.lots.pasting import ONE_CELL
from binomscope_gui.tabs.lots.sending import pair_offer
from binomscope_gui.tabs.lots.settings import CHART, COVERAGE, FOREST, GROUPS, LEADING, LotsSettings
from binomscope_gui.tabs.lots.table import NAME_COLUMN, lot_columns, lot_table, plain_table
from binomscope_gui.widgets.dialogs import ran
from binomscope_gui.widgets.fields import Choice, Flag, button
from binomscope_gui.widgets.method_fields import MethodFields
from binomscope_gui.widgets.sidebar import add_confidence, add_requirement, add_side, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView

_FEWEST_ROWS = 4
"""Of lots, under a plot or under their groups."""


class LotsView(TabView[LotsSettings]):
    report_title = "Inspection of lots"
    method_key = "selected"
    table: LotTable

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        self.importer, self._editor = LotImport(services, store, self), LotEditor(self.store, self._prepare_edit)
        self._lots, self._shown = self.store.lots, np.arange(len(self.store.lots))
        self._held: tuple[LotsSettings, HeldOrder] | None = None
        self._group_names: list[str] = []
        self._origin = self._reading()
        self._arranged = (False, False, 0)

        tip = "Open a text file or a workbook of lots. You can also drop one on the window."
        self.options.add(button("Open file…", tip, services.choose_file))
        self.options.add(button("Paste", "Take a table copied from Excel (Ctrl+V).", services.paste))
        self.options.add(button("New table", "Start an empty table to type into.", self._start_empty))
        self._reopen = button("Import view", "See how the table was read, and change that.", self.importer.reopen)
        self.options.add(self._reopen)
        self.options.add("Show", ViewChoice(store))
        self.form.add("Group by", GroupChoice(store))
        tip = "Set each group against all the others together, or against one of them."
        self._reference = ColumnChoice(store, "reference", self._references, "Reference group", tip)
        self.form.add("Compare with", self._reference)
        add_scope_inputs(self.form)
        add_chart_inputs(self.form)
        tip = "Which interval leads: that for the process behind the lots, or that for the units of these lots alone."
        self.form.add("Answer for", Choice.of(store, "leading", LEADING, "Answer for", tip))
        self.form.add("Lot sizes", LotSizeChoice(store, self._editor.choose))
        add_confidence(self.form)
        add_requirement(self.form)
        add_side(self.form)
        self.method_fields = MethodFields(self.form)
        add_unit(self.form)
        tip = "Bad rows, and lots that do not demonstrate the requirement or that signal on the chart."
        self.attention = Flag(store, "only_attention", "Only rows that need attention", tip)
        self.options.add(self.attention)

        tip = "See how far apart two of the groups are, in a new analysis that allows for how their lots vary."
        self._send = button("Two samples…", tip, self._send_two_groups)
        self._sending = self.options.add(self._send)

        self.import_view, self.group_table = ImportView(services, store, self.importer), ForestTable("Groups")
        self._listed, self._strip = with_strip(self.table)
        self._grouped, _ = with_strip(self.group_table)
        # A forest plot is a column of its table, so the canvas is only for the chart and the coverage.
        self._plot.hide()
        self._grouped.hide()
        for part in (self._grouped, self._listed, self.import_view):
            self.splitter.addWidget(part)
        self.splitter.setStretchFactor(1, 1)

        self.table.sorted.connect(self._rearrange)
        self.table.lots.typed.connect(lambda *cell: self._editor.type(self._shown, *cell))
        self.table.removal_requested.connect(lambda removed: self._editor.remove(self._shown, removed))
        self.canvas.picked.connect(lambda row: self.table.choose_lot(round(row) - 1))
        self.importer.changed.connect(self._imported)

    def make_table(self) -> LotTable:
        return LotTable()

    def inputs(self, settings: LotsSettings) -> frozenset[str]:
        return inputs(settings, self.store.lots)

    def make_request(self, settings: LotsSettings) -> Request:
        if self.importer.pending:
            raise InputError("Use the lots in the import view first, or cancel it.")
        analysis, before = self.store.analysis, self.request
        if settings.lots_view == GROUPS:
            return GroupsRequest(settings, analysis)
        held = self._held[1] if self._held and self._held[0] == settings else None
        is_chart = settings.lots_view == CHART
        columns = chart_columns(settings, analysis.lots) if is_chart else lot_columns(settings, analysis.lots)
        arrangement = Arrangement(self.table.sorting_among(columns), settings.only_attention, held)
        if is_chart:
            charted = before.listing(self.job.results) if isinstance(before, ChartRequest) else None
            return ChartRequest(settings, analysis, arrangement, self._shown, charted)
        earlier = before.listing(self.job.results) if isinstance(before, LotsRequest) else None
        return LotsRequest(settings, analysis, arrangement, self._shown, earlier)

    def refused_page(self, refusal: Answer) -> Page:
        if self.importer.pending:
            return Page(import_answer(self.importer.pending))
        if self.settings.lots_view == GROUPS:
            return Page(refusal)
        if self.settings.lots_view == CHART:
            return Page(refusal, table=chart_table(self.settings, self._lots, self._shown, None))
        return Page(refusal, table=lot_table(self.settings, self._lots, self._shown, None))

    def refresh(self) -> None:
        if self.store.lots is not self._lots:
            self._prepare_edit(self.store.lots, None)
            self.table.start_afresh(keep_order=self._origin == self._reading())
        self._origin = self._reading()
        super().refresh()
        # The next key edits by row, so the table must hold the present rows before the results arrive.
        if self.request and self.job.busy:
            if self._listed.isHidden() or self._is_grouped == self._grouped.isHidden():
                self.present()
            else:
                self.table.show_table(self._table_of_lots(self.request.page(self.job.results)))

    def _reading(self) -> Origin:
        return replace(self.store.analysis.origin, is_edited=False)

    @property
    def _is_grouped(self) -> bool:
        return self.settings.lots_view == GROUPS and not self.importer.pending

    @property
    def _compared(self) -> Compared | None:
        return self.request.compared(self.job.results) if isinstance(self.request, GroupsRequest) else None

    def _table_of_lots(self, page: Page) -> Table | None:
        """The lots stay under their groups, so that they can be typed there."""
        if not self._is_grouped:
            return page.table
        in_use = self._compared.groups.scoped if self._compared else None
        return plain_table(self._lots, in_use.rows if in_use and not holds_sums(in_use) else None)

    def show_page(self, page: Page) -> None:
        lots = self._table_of_lots(page)
        if lots and lots.indices is not None and lots.is_editable:
            self._shown = lots.indices
        if self.table.isSortingEnabled() == self._is_grouped:
            self.table.setSortingEnabled(not self._is_grouped)
        self.group_table.show_table(page.table if self._is_grouped else None)
        if compared := self._compared:
            self._group_names = sorted(compared.groups.names, key=natural)
            self._reference.sync()
        super().show_page(replace(page, table=lots))

    def arrange(self, page: Page) -> None:
        pending, view, compared = self.importer.pending, self.settings.lots_view, self._compared
        was_importing = self.import_view.isVisible()
        self._listed.setVisible(pending is None)
        self.import_view.show_attempt(pending)
        self._strip.setVisible(view == FOREST)
        # A plot keeps its room while it is computed, so that the table does not jump at each edit.
        has_plot = view in (CHART, COVERAGE) and pending is None and (page.figure is not None or self.job.busy)
        groups = self.group_table.rows.table.length if self._is_grouped else 0
        if (layout := (has_plot, self._is_grouped, groups or self._arranged[2])) != self._arranged:
            self._arranged = layout
            self._plot.setVisible(has_plot)
            self._grouped.setVisible(self._is_grouped)
            self._share_height(layout[2])
        for idle in (self.sidebar, *self.bars):
            idle.setVisible(pending is None)
        self._sending.setVisible(self._is_grouped)
        self._send.setEnabled(compared is not None and len(pairable(compared.comparison)) > 1)
        self._reopen.setEnabled(self.importer.can_reopen)
        if was_importing and pending is None:
            self.table.setFocus()

    def _share_height(self, groups: int) -> None:
        line, header = self.table.verticalHeader().defaultSectionSize(), self.table.horizontalHeader().height() + 2
        room = max(self.splitter.height() - header - _FEWEST_ROWS * line, 1)
        above = min(room, header + (max(groups, 2) + 1) * line + line // 2) if self._is_grouped else room
        self.splitter.setSizes([above, above, self.splitter.height() - above, 0])

    def _references(self) -> dict[str, str]:
        return {"": "All the others"} | {name: name for name in self._group_names if self.settings.group_by}

    def _send_two_groups(self) -> None:
        if not (compared := self._compared):
            return
        comparison, pair = compared.comparison, tuple(compared.comparison.groups)
        if len(pair) > 2:
            with ran(PairDialog(self, comparison)) as dialog:
                pair = dialog.pair if dialog.result() else ()
        try:
            if pair:
                self.take(pair_offer(comparison, pair[0], pair[1], left_out=compared.groups.scoped.left_out))
        except InputError as error:
            self.file_work.failed.emit(str(error))

    def displays(self) -> list[QWidget]:
        return [self.canvas, self.group_table, self.table, *self.import_view.controls()]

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
