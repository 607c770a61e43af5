"""The one path from any analysis's page to a file or the clipboard."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QApplication, QWidget

from binomscope import InputError
from binomscope._files import write_bytes
from binomscope._format import number_format
from binomscope._sheets import Sheet, save_csv, save_xlsx, tabbed_text
from binomscope_gui.content.figure import Figure
from binomscope_gui.export import images
from binomscope_gui.export.details_dialog import DetailsDialog
from binomscope_gui.export.gathering import ViewMaker, as_shown, out_of_sight, printed_figure, without_comparison
from binomscope_gui.export.plot_dialog import PlotDialog
from binomscope_gui.export.report import report_steps, study_report_steps
from binomscope_gui.export.separator import list_separator
from binomscope_gui.study.analysis import Details
from binomscope_gui.study.store import State
from binomscope_gui.widgets.dialogs import Dialogs, ran
from binomscope_gui.widgets.tab_view import TabView
from binomscope_gui.work.file_work import FileWork
from binomscope_gui.work.tasks import Steps

_CLIPBOARD_DPI = 192
_NO_NUMBERS = "There are no numbers to export."


class Exporter:
    """Every method raises InputError where the analysis has nothing finished to give."""

    def __init__(self, parent: QWidget, dialogs: Dialogs, file_work: FileWork, tell: Callable[[str], None]) -> None:
        self._parent, self._dialogs, self._file_work, self._tell = parent, dialogs, file_work, tell

    def export_plot(self, view: TabView[Any]) -> None:
        with ran(PlotDialog(self._parent, _figure(view))) as dialog:
            if not dialog.result():
                return
            figure, kind, dpi = dialog.figure(), dialog.kind.currentData(), dialog.dpi.value()
        path = self._dialogs.save_path("Save plot", f"{view.settings.kind}.{kind}", images.FORMATS[kind])
        if path and kind == "png":
            image = images.figure_image(figure, dpi)
            self._write(path, lambda: write_bytes(path, images.png_bytes(image)))
        elif path:
            self._write_bytes(path, images.drawing_bytes(figure, kind))

    def export_sheet(self, view: TabView[Any], position: int) -> None:
        sheet = _sheet(view, position)
        name = f"{sheet.name.lower().replace(' ', '-')}.csv"
        if path := self._dialogs.save_path(f"Export {sheet.name.lower()}", name, "CSV table"):
            self._write(path, partial(save_csv, path, sheet, list_separator(), number_format().decimal))

    def export_workbook(self, view: TabView[Any]) -> None:
        sheets = [sheet for sheet in view.finished_page().sheets if sheet.header]
        if not sheets:
            raise InputError(_NO_NUMBERS)
        if path := self._dialogs.save_path("Export to Excel", f"{view.settings.kind}.xlsx", "Excel workbook"):
            self._write(path, partial(save_xlsx, path, sheets))

    def export_report(self, view: TabView[Any], study: str) -> None:
        shown, store, has_comparison = as_shown(view), view.store, bool(without_comparison(view))
        dialog = DetailsDialog(self._parent, shown.details)
        if has_comparison:
            dialog.offer_comparison("Include the &comparison of methods", is_ticked=not shown.page.answer.is_verdict)
        with ran(dialog):
            if not dialog.result():
                return
            store.amend("report details", details=dialog.details())
            is_as_shown, state = dialog.comparison.isChecked() == has_comparison, store.state
        shown = replace(shown, name=store.title, details=store.analysis.details)
        make_view = partial(type(view), view.services)

        def steps() -> Steps[bytes]:
            (analysis,) = [shown] if is_as_shown else (yield from out_of_sight(make_view, [state], may_compare=False))
            return (yield from report_steps(analysis, study))

        stem = "-".join(re.findall(r"\w+", shown.details.part))[:40] or view.settings.kind
        if path := self._dialogs.save_path("Save report", f"{stem}-report.pdf", "PDF report"):
            self._lay_out(path, steps())

    def export_study_report(self, make_view: ViewMaker, states: list[State], study: str) -> None:
        dialog = DetailsDialog(self._parent, Details(), "They go on the first page. Each analysis has its own.")
        dialog.offer_comparison("Include the &comparison of methods where there is no verdict", is_ticked=True)
        with ran(dialog):
            if not dialog.result():
                return
            details, may_compare = dialog.details(), dialog.comparison.isChecked()

        def steps() -> Steps[bytes]:
            analyses = yield from out_of_sight(make_view, states, may_compare=may_compare)
            return (yield from study_report_steps(analyses, study, details))

        if path := self._dialogs.save_path("Save report", f"{Path(study).stem or 'study'}-report.pdf", "PDF report"):
            self._lay_out(path, steps())

    def _lay_out(self, path: Path, steps: Steps[bytes]) -> None:
        self._file_work.start_in_steps("write", "Making the report…", steps, partial(self._write_bytes, path))

    def edit_details(self, view: TabView[Any]) -> None:
        with ran(DetailsDialog(self._parent, view.store.analysis.details)) as dialog:
            if dialog.result():
                view.store.amend("report details", details=dialog.details())

    def copy_answer(self, view: TabView[Any]) -> None:
        QApplication.clipboard().setText(view.answer())
        self._tell("Copied the answer.")

    def copy_plot(self, view: TabView[Any]) -> None:
        QApplication.clipboard().setImage(images.figure_image(_figure(view), _CLIPBOARD_DPI))
        self._tell("Copied the plot.")

    def copy_table(self, view: TabView[Any]) -> None:
        def copy(text: str) -> None:
            QApplication.clipboard().setText(text)
            self._tell("Copied the table.")

        self._file_work.start("copy", "Copying…", partial(tabbed_text, _sheet(view, 0), number_format().decimal), copy)

    def _write_bytes(self, path: Path, data: bytes) -> None:
        self._write(path, partial(write_bytes, path, data))

    def _write(self, path: Path, write: Callable[[], None]) -> None:
        self._file_work.start("write", "Saving…", write, lambda _: self._tell(f"Saved {path}"))


def _sheet(view: TabView[Any], position: int) -> Sheet:
    sheets = view.finished_page().sheets
    if position >= len(sheets) or not sheets[position].header:
        raise InputError(_NO_NUMBERS)
    return sheets[position]


def _figure(view: TabView[Any]) -> Figure:
    figure = printed_figure(view)
    if figure is None or all(pane.is_empty for pane in figure.panes):
        raise InputError("There is no plot to export here.")
    return figure
