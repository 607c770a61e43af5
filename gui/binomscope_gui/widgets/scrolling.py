"""In a small window a tab scrolls, where a long answer would otherwise squeeze the plot under the table."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QSplitter, QVBoxLayout, QWidget

_LEAST = QSize(240, 270)


class Displays(QSplitter):
    """The plot above the table."""

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.setChildrenCollapsible(False)

    def sizeHint(self) -> QSize:
        # Around text that wraps, a scroll area gives each widget its preferred size, not its least.
        return _LEAST

    def minimumSizeHint(self) -> QSize:
        return _LEAST


def scrolled_content(holder: QWidget) -> QWidget:
    """A widget that fills `holder`, and scrolls if it needs more room."""
    content, area, layout = QWidget(), QScrollArea(), QVBoxLayout(holder)
    area.setWidget(content)
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    for widget in (content, area.viewport()):
        widget.setAutoFillBackground(False)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.addWidget(area)
    return content
