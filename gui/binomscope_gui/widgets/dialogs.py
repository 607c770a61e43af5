"""The questions that the window asks."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QStandardPaths, Qt
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox, QWidget

from binomscope_gui.study.preferences import Preferences

D = TypeVar("D", bound=QDialog)
Button = QMessageBox.StandardButton


@contextmanager
def ran(dialog: D) -> Iterator[D]:
    """Run a dialog, hand it over to be read, and dispose of it."""
    try:
        dialog.exec()
        yield dialog
    finally:
        dialog.deleteLater()


class Dialogs:
    def __init__(self, parent: QWidget, preferences: Preferences) -> None:
        self._parent, self._preferences = parent, preferences

    def open_path(self, title: str, filters: str) -> Path | None:
        dialog = QFileDialog(self._parent, title, self._folder(), filters)
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        return self._chosen(dialog)

    def save_path(self, title: str, name: str, kind: str) -> Path | None:
        suffix = Path(name).suffix
        dialog = QFileDialog(self._parent, title, self._folder(), f"{kind} (*{suffix})")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)
        dialog.selectFile(name)
        path = self._chosen(dialog)
        if path is None or path.suffix.lower() == suffix:
            return path
        # Qt takes the ".12" of "lot 4.12" for a suffix, and the file would not open again.
        path = path.with_name(path.name + suffix)
        may_write = not path.exists() or self.ask(f"Replace “{path.name}”?", Button.Yes | Button.No) == Button.Yes
        return path if may_write else None

    def ask(self, text: str, buttons: Button = Button.Ok, icon: QMessageBox.Icon = QMessageBox.Icon.Warning) -> Button:
        box = QMessageBox(icon, "Binomscope", text, buttons, self._parent)
        box.setTextFormat(Qt.TextFormat.PlainText)
        with ran(box):
            return box.standardButton(box.clickedButton())

    def _folder(self) -> str:
        return self._preferences.folder or QStandardPaths.writableLocation(
            QStandardPaths.StandardLocation.DocumentsLocation
        )

    def _chosen(self, dialog: QFileDialog) -> Path | None:
        with ran(dialog):
            if not dialog.result():
                return None
            path = Path(dialog.selectedFiles()[0])
        self._preferences.folder = str(path.parent)
        return path
