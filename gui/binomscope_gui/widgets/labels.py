"""Labels that show text as text: a lot called <b> must not turn bold."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QHBoxLayout, QLabel, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from binomscope_gui.content.page import Remark
from binomscope_gui.plots.theme import current_look
from binomscope_gui.widgets.fields import introduce

# So that a tone does not rest on colour alone.
_SIGNS = {"good": "✔ ", "warning": "⚠ ", "bad": "✖ "}
_USUAL_LINES = 6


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


class Remarks(QWidget):
    """A headline and the lines under it, each with room for a button."""

    def __init__(self, accept: Callable[[Mapping[str, Any]], None]) -> None:
        super().__init__()
        self._accept = accept
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(2)
        self.labels: list[PlainLabel] = []
        self.buttons: list[QPushButton] = []
        self._shown: list[Remark] = []
        # Made now, so that their buttons have a place in the order of the Tab key.
        for _ in range(_USUAL_LINES):
            self._add_line()
        font = self.labels[0].font()
        font.setPointSizeF(font.pointSizeF() * 1.15)
        font.setBold(True)
        self.labels[0].setFont(font)

    def show_remarks(self, remarks: Sequence[Remark]) -> None:
        # A second line is kept even while empty, so that the plot below does not jump.
        self._shown = [*remarks, *[Remark("")] * (2 - len(remarks))]
        while len(self.labels) < len(self._shown):
            self._add_line()
        for index, (label, button) in enumerate(zip(self.labels, self.buttons, strict=True)):
            remark = self._shown[index] if index < len(self._shown) else Remark("")
            label.tell(remark.text, remark.tone)
            label.setVisible(index < len(self._shown))
            if remark.offer:
                button.setText(remark.offer.label)
                introduce(button, remark.offer.label, remark.offer.tip)
            button.setVisible(remark.offer is not None)

    def _add_line(self) -> None:
        label, button, line = PlainLabel(), QPushButton(), QHBoxLayout()
        label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        button.clicked.connect(partial(self._take_offer, len(self.labels)))
        line.addWidget(label, 1)
        line.addWidget(button)
        self._layout.addLayout(line)
        for widget in (label, button):
            widget.hide()
        self.labels.append(label)
        self.buttons.append(button)

    def _take_offer(self, index: int) -> None:
        if offer := self._shown[index].offer:
            self._accept(offer.values)
