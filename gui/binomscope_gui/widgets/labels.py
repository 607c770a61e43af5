"""A label that shows text as text: a lot called <b> must not turn bold."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QLabel, QSizePolicy

from binomscope_gui.plots.theme import current_look

# So that a tone does not rest on colour alone.
_SIGNS = {"good": "✔ ", "warning": "⚠ ", "bad": "✖ "}


class PlainLabel(QLabel):
    def __init__(self, *, wraps: bool = True) -> None:
        super().__init__()
        self._colour = ""
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(wraps)
        # However long a word is, it must not widen the window.
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(wraps)
        self.setSizePolicy(policy)

    def tell(self, text: str, tone: str = "plain") -> None:
        self.setText(_SIGNS.get(tone, "") + text if text else "")
        if (colour := current_look().tone(tone)) != self._colour:
            self._colour, palette = colour, QPalette()
            palette.setColor(QPalette.ColorRole.WindowText, QColor(colour))
            self.setPalette(palette)
