"""The frame that every tab shares: it turns settings into a request, and results into what is shown."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Generic, TypeVar

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from binomscope import InputError
from binomscope_gui.content.page import Offer, Page, Remark, Request
from binomscope_gui.plots.theme import current_look
from binomscope_gui.study.shared import Shared
from binomscope_gui.study.store import Store
from binomscope_gui.widgets.fields import button
from binomscope_gui.widgets.forms import Form, OptionBar
from binomscope_gui.widgets.labels import Remarks
from binomscope_gui.widgets.plot_area import PlotArea
from binomscope_gui.widgets.scrolling import Displays, scrolled_content
from binomscope_gui.widgets.table import TableView
from binomscope_gui.work.error_log import log_unexpected
from binomscope_gui.work.file_work import FileWork
from binomscope_gui.work.right_of_way import right_of_way
from binomscope_gui.work.runner import Job, Runner

# Quick work is shown once, when it is complete. After this long, whatever has arrived is shown.
_FIRST_SHOWING_MS = 100
_ZOOM_SETTLES_MS = 60

S = TypeVar("S", bound=Shared)


@dataclass(frozen=True)
class Services:
    store: Store
    runner: Runner
    file_work: FileWork
    may_discard: Callable[[Callable[[], None]], None]
    """Calls its argument once no unsaved lots stand in the way."""
    choose_file: Callable[[], None]


class TabView(QWidget, Generic[S]):
    """Its own inputs go into `form`, which the sidebar shows; what only changes the drawing goes into `options`."""

    copy_requested = Signal()
    section: type[S]
    report_title = ""
    table_rows = 6
    """The most that show beside a plot without scrolling."""
    selects = "selected"
    """The setting that follows the table's current row."""

    def __init__(self, services: Services) -> None:
        super().__init__()
        self.store, self.file_work = services.store, services.file_work
        self.job = Job(services.runner, self)
        self.page = Page()
        self.request: Request | None = None
        self._refusal, self._showing_ms, self._table_height = "", 0.0, -1

        self.remarks = Remarks(self.store.set)
        self.copy = button("Copy", "Copy the answer as text.", self.copy_requested.emit)
        self.form, self.options = Form(self.store), OptionBar(self.store)
        self.bars = [self.options]
        self.table = self.make_table()
        self._plot = PlotArea(self.table)
        self.canvas, self.readout = self._plot.canvas, self._plot.readout
        self.splitter = Displays()
        self.splitter.addWidget(self._plot)
        self.splitter.addWidget(self.table)
        self.splitter.setStretchFactor(0, 1)
        top = QHBoxLayout()
        top.addWidget(self.remarks, 1)
        top.addWidget(self.copy, 0, Qt.AlignmentFlag.AlignTop)
        self._layout = QVBoxLayout(scrolled_content(self))
        self._layout.setContentsMargins(8, 8, 8, 4)
        self._layout.addLayout(top)
        self._layout.addWidget(self.options)
        self._layout.addWidget(self.splitter, 1)

        self._showing = QTimer(self, singleShot=True)
        self._zooming = QTimer(self, singleShot=True, interval=_ZOOM_SETTLES_MS)
        self._showing.timeout.connect(self.present)
        self._zooming.timeout.connect(self._zoomed)
        self.job.advanced.connect(self._advance)
        self.canvas.zoomed.connect(self._zooming.start)
        self.canvas.chosen.connect(self._choose_shown)
        self.table.chosen.connect(self._choose_shown)

    @property
    def settings(self) -> S:
        return self.store.settings.of(self.section)

    def inputs(self, settings: S) -> frozenset[str]:
        """The settings that this tab reads now."""
        raise NotImplementedError

    def make_request(self, settings: S) -> Request:
        raise NotImplementedError

    def make_table(self) -> TableView:
        return TableView("Table of results")

    def choose(self, row_id: str) -> None:
        self.store.set({self.selects: row_id})

    def undo(self) -> None:
        """For a tab that has something to edit."""

    def _choose_shown(self, row_id: str) -> None:
        # For a moment the rows on show can lag behind the settings, and be no choice any more.
        with suppress(InputError):
            self.choose(row_id)

    def refused_page(self, reason: str) -> Page:
        return Page([Remark(reason, "bad")])

    def add_bar(self) -> OptionBar:
        self.bars.append(OptionBar(self.store))
        self._layout.insertWidget(len(self.bars), self.bars[-1])
        return self.bars[-1]

    @property
    def is_settled(self) -> bool:
        return not (self.job.busy or self._showing.isActive() or self._zooming.isActive())

    def order_focus(self, before: QWidget) -> None:
        """Make Tab go through the controls as they are read: top to bottom."""
        controls = [child for bar in self.bars for group in bar.groups for child in group.controls]
        for first, second in pairwise([before, self.copy, *self.remarks.buttons, *controls, *self.displays()]):
            self.setTabOrder(first, second)

    def displays(self) -> list[QWidget]:
        return [self.canvas, self.table]

    def answer(self) -> str:
        """The headline and what qualifies it, as text. It need not wait for the curves."""
        if self._showing.isActive():
            self.present()
        remarks = self.page.remarks
        if self.request is None or not remarks or remarks[0].tone != "plain":
            raise InputError("There is no answer to copy yet.")
        return " ".join(remark.text for remark in remarks if remark is remarks[0] or remark.qualifies_answer)

    def finished_page(self) -> Page:
        """The page for an export. Raises InputError unless it is complete and up to date."""
        if self.request is None:
            raise InputError(f"There is no result to export. {self._refusal}")
        if self.job.cancelled:
            raise InputError("The computation was cancelled, so the results are incomplete. Press F5 to finish it.")
        if self.job.busy or self.file_work.is_running("read"):
            raise InputError("The results are still being computed. Try again when they are complete.")
        return self.page

    def refresh(self) -> None:
        settings = self.settings
        inputs = self.inputs(settings)
        for bar in self.bars:
            bar.sync(inputs)
        try:
            for key, problem in self.store.problems.items():
                if key in inputs:
                    raise InputError(f"No result until the marked field is mended. {problem}")
            self.request = self.make_request(settings)
        except InputError as error:
            self.request, self._refusal = None, str(error)
        except Exception as error:  # Whatever went wrong, the last results must not stay on show.
            self.request, self._refusal = None, log_unexpected(error)
        self.job.want(self.request.tasks if self.request else ())
        if not self.job.busy:
            self.present()
        elif not self._showing.isActive() or self._showing.remainingTime() > _FIRST_SHOWING_MS:
            self._showing.start(_FIRST_SHOWING_MS)

    def rest(self) -> None:
        """The tab is left: its work stops, and what it shows is dropped before it can go stale."""
        self._zooming.stop()
        self.request, self._refusal = None, ""
        self.job.want(())
        self.present()

    def cancel(self) -> None:
        if self.job.busy:
            self.job.cancel()
            self.present()

    @right_of_way()
    def present(self) -> None:
        started = time.perf_counter()
        self._showing.stop()
        try:
            page = self.request and self._completed(self.request.page(self.job.results))
        except Exception as error:
            self.request, self._refusal, page = None, log_unexpected(error), None
        self.page = page or self.refused_page(self._refusal)
        self.show_page(self.page)
        self._showing_ms = 1000 * (time.perf_counter() - started)

    def _completed(self, page: Page) -> Page:
        remarks, figure = list(page.remarks), page.figure
        if self.job.cancelled:
            remarks = [remark for remark in remarks if not remark.is_pending]
            remarks.append(Remark("Cancelled: the results are incomplete. Press F5 to go on.", "warning"))
            figure = figure and replace(
                figure, panes=tuple(replace(pane, message="Cancelled.") for pane in figure.panes)
            )
        if caption := self.store.caption:
            remarks.append(Remark(caption, "caption"))
            figure = figure and replace(figure, caption=caption)
        return replace(page, remarks=remarks, figure=figure)

    def show_page(self, page: Page) -> None:
        remarks, detour = list(page.remarks), self.store.detour
        if detour and "spec_kind" in self.inputs(self.settings):
            remarks.append(Remark(detour.news, "caption", offer=Offer("Go back", detour.tip, detour.way_back)))
        self.remarks.show_remarks(remarks)
        self.copy.setEnabled(self.request is not None)
        self.table.show_table(page.table)
        self.canvas.show_figure(page.figure, current_look())
        self.arrange(page)

    def arrange(self, page: Page) -> None:
        """Give the table the height of its rows, and the plot the rest."""
        if page.figure or page.table:
            self._plot.setVisible(page.figure is not None)
            self.table.setVisible(page.table is not None)
        height = self.table.wanted_height(3 if page.figure and page.figure.multiples else self.table_rows)
        if page.table and height != self._table_height:
            self._table_height = height
            self.splitter.setSizes([max(self.splitter.height() - height - self.splitter.handleWidth(), 1), height])

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.arrange(self.page)

    def _advance(self) -> None:
        if not self.job.busy:
            self.present()
        elif not self._showing.isActive():
            # The slower a page is to show, the less often it is shown, so that the work goes on.
            self._showing.start(round(150 + 12 * self._showing_ms))

    def _zoomed(self) -> None:
        if self.request and not self.job.cancelled:
            self.refresh()
