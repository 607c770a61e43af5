"""The frame of every analysis: it turns settings into a request, and results into what is shown."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Generic, TypeVar, cast

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from binomscope import InputError
from binomscope_gui.content.answer import Answer, Offer, unanswered
from binomscope_gui.content.notices import as_cancelled, as_example, with_caption
from binomscope_gui.content.page import Page, Request
from binomscope_gui.plots.theme import current_look
from binomscope_gui.study.common import Common
from binomscope_gui.study.preferences import Preferences
from binomscope_gui.study.settings import Trait
from binomscope_gui.study.store import Store
from binomscope_gui.widgets.answer_panel import AnswerPanel
from binomscope_gui.widgets.fields import Field
from binomscope_gui.widgets.forms import Form, OptionBar
from binomscope_gui.widgets.method_fields import MethodFields
from binomscope_gui.widgets.plot_area import PlotArea
from binomscope_gui.widgets.scrolling import Displays, scrolled_content
from binomscope_gui.widgets.sidebar import Sidebar
from binomscope_gui.widgets.table import TableView
from binomscope_gui.work.error_log import log_unexpected
from binomscope_gui.work.file_work import FileWork
from binomscope_gui.work.right_of_way import right_of_way
from binomscope_gui.work.runner import Job, Runner

# Quick work is shown once, when it is complete. After this long, whatever has arrived is shown.
_FIRST_SHOWING_MS = 100
_ZOOM_SETTLES_MS = 60

S = TypeVar("S", bound=Common)


@dataclass(frozen=True)
class Services:
    """What an analysis can ask of the window. None of it reaches into another analysis."""

    runner: Runner
    file_work: FileWork
    preferences: Preferences
    send: Callable[[Offer], None]
    """Opens a new analysis of the offer's kind, with its values."""
    close: Callable[[Store], None]
    choose_file: Callable[[], None]
    paste: Callable[[], None]


class TabView(QWidget, Generic[S]):
    """Its inputs go into `form`, at the left; what only changes the drawing goes into `options`, above the plot."""

    report_title = ""
    form_type = Form
    table_rows = 6
    """The most that show beside a plot without scrolling."""

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__()
        self.services, self.store, self.file_work = services, store, services.file_work
        self.job = Job(services.runner, self)
        self.page = Page(Answer(""))
        self.request: Request | None = None
        self.method_fields: MethodFields | None = None
        self._refusal, self._showing_ms, self._table_height = Answer(""), 0.0, -1

        self.panel = AnswerPanel(self.take)
        self.form, self.options = self.form_type(store), OptionBar(store)
        self.sidebar, self.bars = Sidebar(self.form), [self.options]
        self.table = self.make_table()
        self._plot = PlotArea(self.table)
        self.canvas, self.readout = self._plot.canvas, self._plot.readout
        self.splitter = Displays()
        self.splitter.addWidget(self._plot)
        self.splitter.addWidget(self.table)
        self.splitter.setStretchFactor(0, 1)
        results, row = QWidget(), QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(self.sidebar)
        row.addWidget(results, 1)
        self._layout = QVBoxLayout(scrolled_content(results))
        self._layout.setContentsMargins(10, 6, 8, 0)
        self._layout.setSpacing(4)
        self._layout.addWidget(self.panel)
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
        self.panel.buttons_changed.connect(self._order_focus)

    @property
    def settings(self) -> S:
        return cast(S, self.store.settings)

    @property
    def method_key(self) -> str:
        """The setting that names the answer's method, which the user can make their default. Empty if none does."""
        return "selected" if "selected" in self.inputs(self.settings) else ""

    def inputs(self, settings: S) -> frozenset[str]:
        """The settings that have an effect now. Only their fields are shown."""
        raise NotImplementedError

    def make_request(self, settings: S) -> Request:
        raise NotImplementedError

    def make_table(self) -> TableView:
        return TableView("Table of results")

    def choose(self, row_id: str) -> None:
        """The user has moved to a row. That never changes the answer's method, which has a control of its own."""

    def take(self, offer: Offer) -> None:
        if offer.kind:
            # Made-up numbers stay marked wherever they are sent.
            self.services.send(replace(offer, is_example=offer.is_example or self.store.analysis.is_example))
        else:
            self.store.set(offer.values)

    def _choose_shown(self, row_id: str) -> None:
        # For a moment the rows on show can lag behind the settings, and be no choice any more.
        with suppress(InputError):
            self.choose(row_id)

    def refused_page(self, refusal: Answer) -> Page:
        return Page(refusal)

    def add_bar(self) -> OptionBar:
        self.bars.append(OptionBar(self.store))
        self._layout.insertWidget(len(self.bars), self.bars[-1])
        return self.bars[-1]

    @property
    def is_settled(self) -> bool:
        return not (self.job.busy or self._showing.isActive() or self._zooming.isActive())

    def displays(self) -> list[QWidget]:
        return [self.canvas, self.table]

    def _order_focus(self) -> None:
        """Make Tab go through the controls as they are read."""
        inputs = [child for group in self.form.groups for child in group.controls]
        options = [child for bar in self.bars for group in bar.groups for child in group.controls]
        for first, second in pairwise([*inputs, *self.panel.buttons, *options, *self.displays()]):
            self.setTabOrder(first, second)

    @property
    def _holders(self) -> list[Form | OptionBar]:
        return [self.form, *self.bars]

    def _fields_in_use(self) -> list[Field]:
        inputs = self.inputs(self.settings)
        groups = [group for holder in self._holders for group in holder.groups]
        return [field for group in groups for field in group.fields if field.keys[0] in inputs]

    def focus_inputs(self) -> None:
        """The first that waits to be typed, or else the first."""
        blank = self.store.state.entered.blank
        first = min(self._fields_in_use(), key=lambda field: field.keys[0] not in blank)
        first.setFocus(Qt.FocusReason.ShortcutFocusReason)
        # The focus does not select it while the window is inactive, as it is just after a dialog.
        if isinstance(first, QLineEdit):
            first.selectAll()

    def stated_inputs(self) -> list[tuple[str, str]]:
        """For a report, as the controls show them."""
        unstated = self.settings.keys(Trait.DISPLAY_ONLY)
        fields = [field for field in self._fields_in_use() if field.keys[0] not in unstated]
        return [(field.accessibleName(), text) for field in fields if (text := field.stated())]

    def answer(self) -> str:
        """As text. It need not wait for the curves."""
        if self._showing.isActive():
            self.present()
        if self.request is None or not self.page.answer.conclusion:
            raise InputError("There is no answer to copy yet.")
        return self.page.answer.text

    def finished_page(self) -> Page:
        """The page for an export. Raises InputError unless it is complete and up to date."""
        if self.request is None:
            raise InputError(f"There is no result to export. {self._refusal.sentence}")
        if self.job.cancelled:
            raise InputError("The computation was cancelled, so the results are incomplete. Press F5 to finish it.")
        if self.job.busy or self.file_work.is_running("read"):
            raise InputError("The results are still being computed. Try again when they are complete.")
        return self.page

    def refresh(self) -> None:
        settings = self.settings
        inputs = self.inputs(settings)
        for holder in self._holders:
            holder.sync(inputs)
        try:
            obstacle = self._obstacle(inputs)
            self.request, self._refusal = (None, obstacle) if obstacle else (self.make_request(settings), Answer(""))
        except InputError as error:
            self.request, self._refusal = None, unanswered(str(error))
        except Exception as error:  # Whatever went wrong, the last results must not stay on show.
            self.request, self._refusal = None, unanswered(log_unexpected(error))
        self.job.want(self.request.tasks if self.request else ())
        if not self.job.busy:
            self.present()
        elif not self._showing.isActive() or self._showing.remainingTime() > _FIRST_SHOWING_MS:
            self._showing.start(_FIRST_SHOWING_MS)

    def _obstacle(self, inputs: frozenset[str]) -> Answer | None:
        for key, problem in self.store.problems.items():
            if key in inputs:
                return unanswered(f"No result until the marked field is mended. {problem}")
        if blank := self.store.state.entered.blank & inputs:
            names = dict.fromkeys(own.accessibleName() for own in self._fields_in_use() if own.keys[0] in blank)
            return Answer("", f"Fill in “{'” and “'.join(names)}” at the left to get the answer.")
        return None

    def rest(self) -> None:
        """The analysis goes out of view, and so its work stops. `refresh` takes it up again."""
        self._zooming.stop()
        self._showing.stop()
        self.job.cancel()

    def release(self) -> None:
        """Give back the memory of the results, too."""
        self.rest()
        self.request, self._refusal = None, Answer("")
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
            self.request, self._refusal, page = None, unanswered(log_unexpected(error)), None
        self.page = page or self.refused_page(self._refusal)
        self.show_page(self.page)
        self._showing_ms = 1000 * (time.perf_counter() - started)

    def _completed(self, page: Page) -> Page:
        analysis = self.store.analysis
        if self.job.cancelled:
            page = as_cancelled(page)
        if analysis.caption:
            page = with_caption(page, analysis.caption)
        return as_example(page) if analysis.is_example else page

    def show_page(self, page: Page) -> None:
        self.panel.show_answer(page.answer, is_result=self.request is not None)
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
