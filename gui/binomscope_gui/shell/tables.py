"""A table that is opened or pasted becomes a Lots analysis, and overwrites nothing."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication

from binomscope import InputError
from binomscope._reading import MAX_FILE_BYTES, Options, load
from binomscope_gui.study.analysis import check_room
from binomscope_gui.tabs.lots.controls import LotsView
from binomscope_gui.tabs.lots.importing.attempt import Attempt, Source, first_attempt
from binomscope_gui.tabs.lots.pasting import ONE_CELL, single_cell
from binomscope_gui.tabs.lots.settings import LotsSettings

if TYPE_CHECKING:
    from binomscope_gui.shell.window import MainWindow


def open_table(window: "MainWindow", path: Path) -> None:
    _read(window, partial(load, path), path.name, path)


def paste_table(window: "MainWindow") -> None:
    text = QApplication.clipboard().text()
    if not text.strip():
        raise InputError("The clipboard holds no text. Copy the cells in Excel first.")
    if len(text) > MAX_FILE_BYTES:
        raise InputError(f"The clipboard holds more than {MAX_FILE_BYTES >> 20} MB, which is the limit.")
    if (cell := single_cell(text)) is None:
        _read(window, partial(text.encode, errors="replace"), "Pasted lots", None)
    elif isinstance(window.view, LotsView):
        window.view.paste_cell(cell)
    else:
        raise InputError(ONE_CELL)


def _read(window: "MainWindow", fetch: Callable[[], bytes], name: str, path: Path | None) -> None:
    answers = dict(window.preferences.answers)
    window.file_work.start(
        "read",
        "Reading the lots…",
        lambda: first_attempt(Source(fetch(), name, path), Options(), answers),
        lambda attempt: window.run(partial(_arrive, window, attempt)),
    )


def _arrive(window: "MainWindow", attempt: Attempt) -> None:
    workspace = window.workspace
    if isinstance(window.view, LotsView) and window.view.can_take_table:
        window.view.importer.arrive(attempt)
        return
    check_room(len(workspace.stores) + 1)
    with workspace.history.as_one_step("new analysis"):
        workspace.add(window.analyses.empty(LotsSettings.kind), is_fresh=True)
        assert isinstance(window.view, LotsView)
        window.view.importer.arrive(attempt)
    window.view.focus_inputs()
