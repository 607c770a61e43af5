"""The row of tabs, one for each analysis, with New analysis beside it."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import QPoint, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QHBoxLayout, QTabBar, QToolButton, QWidget

from binomscope._wording import shortened
from binomscope_gui.study.store import Store
from binomscope_gui.study.workspace import Workspace
from binomscope_gui.widgets.fields import button, introduce

_MOST_LETTERS = 30


class _Bar(QTabBar):
    drag = object()
    """All the moves of one drag are one step to undo."""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.drag = object()
        super().mousePressEvent(event)


class TabStrip(QWidget):
    rename_requested = Signal()
    menu_requested = Signal(QPoint)

    def __init__(self, workspace: Workspace, add: Callable[[], None], close: Callable[[Store], None]) -> None:
        super().__init__()
        self._workspace, self._close, self._titles = workspace, close, list[str]()
        bar = self.bar = _Bar(movable=True, expanding=False, drawBase=False)
        bar.setAccessibleName("Analyses")
        bar.setUsesScrollButtons(True)
        bar.setElideMode(Qt.TextElideMode.ElideNone)
        bar.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.new = button("+ New analysis", "Ask another question. The analyses that you have stay (Ctrl+T).", add)
        self.new.setAccessibleName("New analysis")
        row = QHBoxLayout(self)
        row.setContentsMargins(6, 3, 8, 0)
        row.addWidget(bar)
        row.addWidget(self.new)
        row.addStretch(1)

        bar.currentChanged.connect(self._show)
        bar.tabMoved.connect(self._move)
        bar.tabBarDoubleClicked.connect(self._rename_at)
        bar.customContextMenuRequested.connect(self._open_menu)

    def sync(self) -> None:
        stores, bar = self._workspace.stores, self.bar
        titles = [store.title for store in stores]
        with QSignalBlocker(bar):
            if titles != self._titles:
                self._show_titles(titles)
            bar.setCurrentIndex(stores.index(self._workspace.current))

    def _show_titles(self, titles: list[str]) -> None:
        bar, is_many = self.bar, abs(len(titles) - self.bar.count()) > 1
        # A bar that is hidden does not lay all its tabs out again for each one that changes.
        if is_many:
            bar.hide()
        while bar.count() > len(titles):
            bar.removeTab(bar.count() - 1)
        for place, (store, title) in enumerate(zip(self._workspace.stores, titles, strict=True)):
            text = shortened(title, _MOST_LETTERS).replace("&", "&&")
            if place == bar.count():
                bar.setTabButton(bar.addTab(text), QTabBar.ButtonPosition.RightSide, self._close_button())
            elif text != bar.tabText(place):
                bar.setTabText(place, text)
            bar.setTabToolTip(place, f"<p>{escape(title)}<br>{store.settings.kind_name}. Double-click to rename.</p>")
        self._titles = titles
        bar.show()

    def _show(self, place: int) -> None:
        self._workspace.show(self._workspace.stores[place])

    def _move(self, start: int, end: int) -> None:
        self._workspace.move(self._workspace.stores[start], end, self.bar.drag)

    def _close_button(self) -> QToolButton:
        # Qt's own is a red cross, which beside a name would read as a failed verdict.
        cross = QToolButton(autoRaise=True)
        cross.setText("×")
        cross.setFixedSize(size := self.fontMetrics().height() + 2, size)
        cross.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        introduce(cross, "Close analysis", "Close this analysis (Ctrl+W). Undo brings it back.")
        cross.clicked.connect(self._close_clicked)
        return cross

    def _close_clicked(self) -> None:
        crosses: list[object] = [
            self.bar.tabButton(place, QTabBar.ButtonPosition.RightSide) for place in range(self.bar.count())
        ]
        self._close(self._workspace.stores[crosses.index(self.sender())])

    def _rename_at(self, place: int) -> None:
        if place >= 0:
            self.rename_requested.emit()

    def _open_menu(self, spot: QPoint) -> None:
        if (place := self.bar.tabAt(spot)) >= 0:
            self._show(place)
            self.menu_requested.emit(self.bar.mapToGlobal(spot))
