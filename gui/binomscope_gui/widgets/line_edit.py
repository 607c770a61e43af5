"""A text field that gets along with the window's shortcuts."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit


def _is_table(text: str) -> bool:
    """Whether copied text is several cells of a spreadsheet."""
    return "\t" in text.strip() or "\n" in text.strip()


class LineEdit(QLineEdit):
    """Leaves the menus' shortcuts to the menus, unless the key has real work to do in the field."""

    yields_keys: tuple[QKeySequence.StandardKey, ...] = ()
    """Further keys that are left to the menus."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            # On X11, Qt gives Ctrl+E and Ctrl+Shift+A editing meanings that few people know.
            is_emacs = event.key() == Qt.Key.Key_E and event.matches(QKeySequence.StandardKey.MoveToEndOfLine)
            if (
                is_emacs
                or any(map(event.matches, (QKeySequence.StandardKey.Deselect, *self.yields_keys)))
                or (event.matches(QKeySequence.StandardKey.Copy) and not self.hasSelectedText())
                or (event.matches(QKeySequence.StandardKey.Paste) and _is_table(QGuiApplication.clipboard().text()))
            ):
                event.ignore()
                return False
        return super().event(event)
