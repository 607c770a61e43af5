"""A message that stays at the top of the window until it is dismissed, and blocks nothing."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout

from binomscope_gui.widgets.fields import button
from binomscope_gui.widgets.labels import PlainLabel


class Banner(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.label = PlainLabel()
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(8, 4, 4, 4)
        layout.addWidget(self.label, 1)
        layout.addWidget(button("Dismiss", "Hide this message (Esc).", self.hide))
        self.hide()

    def complain(self, problem: str) -> None:
        self.label.tell(problem[:1000], "bad")
        self.show()
