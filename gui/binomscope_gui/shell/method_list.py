"""The searchable list of methods, with the description of the one in hand."""

from html import escape

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QMenu,
    QPushButton,
    QSizePolicy,
    QTextBrowser,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from binomscope._methods import (
    BY_ID,
    CATALOGUE,
    GUARANTEED,
    NOTATION,
    PIRES_AMADO,
    RECOMMENDED,
    best_match,
    description,
    matches_query,
)
from binomscope_gui.content.figure import method_style
from binomscope_gui.plots.symbols import swatch
from binomscope_gui.plots.theme import Look, current_look
from binomscope_gui.shell.ticked_list import TickedList
from binomscope_gui.study.shared import Shared
from binomscope_gui.study.store import Store
from binomscope_gui.widgets.fields import introduce
from binomscope_gui.widgets.line_edit import LineEdit

PRESETS = {
    "Recommended": RECOMMENDED,
    "Guaranteed coverage": GUARANTEED,
    "Pires–Amado's twenty": PIRES_AMADO,
    "Wilson, Clopper–Pearson and Wald": Shared.methods,
    "All methods": tuple(BY_ID),
    "Only the selected one": (),
}
_TICK_TIP = "Tick (Space) the methods to compare. "
_SELECT_TIP = "Click a name (Enter) to select the method that gives the answer."
_ID = Qt.ItemDataRole.UserRole


class _Tree(QTreeWidget):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        # On macOS, Qt takes Enter as a wish to edit the item, and does not activate it.
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and (item := self.currentItem()):
            self.itemActivated.emit(item, 0)
        else:
            super().keyPressEvent(event)


class MethodList(QWidget):
    """A tick adds a method to the comparison. A click on its name, or Enter, also makes it the selected one."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store, self._ticked = store, False
        self._shown: tuple[tuple[str, ...], str, Look, bool] | None = None
        self.search, self.presets, self.tree, self.about = (
            LineEdit(),
            QPushButton("Presets"),
            _Tree(),
            QTextBrowser(),
        )
        self.ticked, self._ticked_count = TickedList(), QLabel()
        self.search.setPlaceholderText("Find a method")
        self.search.setClearButtonEnabled(True)
        introduce(
            self.search,
            "Find a method",
            "Other tools' names work too: score, exact, adjusted Wald, plus four. Enter selects the first match.",
        )
        introduce(self.presets, "Presets", "Tick a ready-made set of methods.")
        self.about.setAccessibleName("About the method")
        self.about.setOpenLinks(False)
        menu = QMenu(self.presets)
        for name in PRESETS:
            menu.addAction(name).setData(name)
        self.presets.setMenu(menu)
        self.items = self._fill_tree()

        top = QHBoxLayout()
        top.addWidget(self.search, 1)
        top.addWidget(self.presets)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addLayout(top)
        # The ticked ones go below the tree, which would otherwise move under the pointer at each tick.
        for part, stretch in ((self.tree, 5), (self._ticked_count, 0), (self.ticked, 0), (self.about, 3)):
            layout.addWidget(part, stretch)
        for widget, height in ((self.tree, 76), (self.about, 40)):
            widget.setMinimumHeight(height)
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

        menu.triggered.connect(self._apply_preset)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._select_first_match)
        self.tree.itemChanged.connect(self._tick)
        self.tree.itemPressed.connect(self._press)
        self.tree.itemClicked.connect(self._click)
        self.tree.itemActivated.connect(self._select)
        self.tree.currentItemChanged.connect(self._describe)
        self.ticked.chosen.connect(lambda method: self._select(self.items[method]))
        self.ticked.unticked.connect(lambda method: self.items[method].setCheckState(0, Qt.CheckState.Unchecked))

    def _fill_tree(self) -> dict[str, QTreeWidgetItem]:
        self.tree.setHeaderHidden(True)
        self.tree.setIndentation(10)
        self.tree.setIconSize(QSize(14, 14))
        families: dict[str, QTreeWidgetItem] = {}
        items = {}
        for entry in CATALOGUE:
            if entry.family not in families:
                families[entry.family] = QTreeWidgetItem(self.tree, [entry.family])
                families[entry.family].setFlags(Qt.ItemFlag.ItemIsEnabled)
            item = items[entry.id] = QTreeWidgetItem(families[entry.family], [entry.name])
            item.setData(0, _ID, entry.id)
            item.setToolTip(0, f"<p>{escape(entry.advice)}</p>")
        self.tree.expandAll()
        return items

    def sync(self, *, has_ticks: bool) -> None:
        settings, look = self._store.settings.shared, current_look()
        was, self._shown = self._shown, (settings.methods, settings.selected, look, has_ticks)
        if was == self._shown:
            return
        for widget in (self.presets, self._ticked_count, self.ticked):
            widget.setVisible(has_ticks)
        self._ticked_count.setText(f"{len(settings.methods)} ticked:")
        self.ticked.show_methods(settings.methods, settings.selected, look)
        introduce(self.tree, "Methods", _TICK_TIP + _SELECT_TIP if has_ticks else _SELECT_TIP)
        with QSignalBlocker(self.tree):
            for method, item in self.items.items():
                tick = Qt.CheckState.Checked if method in settings.methods else Qt.CheckState.Unchecked
                item.setData(0, Qt.ItemDataRole.CheckStateRole, tick if has_ticks else None)
                item.setIcon(0, swatch(method_style(method), look))
                font = item.font(0)
                font.setBold(method == settings.selected)
                item.setFont(0, font)
        if was is None or was[1] != settings.selected:
            self.tree.setCurrentItem(self.items[settings.selected])

    def _apply_preset(self, action: QAction) -> None:
        self._store.set({"methods": PRESETS[action.data()]})

    def _filter(self, query: str) -> None:
        for entry in CATALOGUE:
            self.items[entry.id].setHidden(not matches_query(entry, query))
        showing = {entry.family for entry in CATALOGUE if not self.items[entry.id].isHidden()}
        for family in self.tree.findItems("*", Qt.MatchFlag.MatchWildcard):
            family.setHidden(family.text(0) not in showing)
        self.tree.expandAll()
        if showing:
            self._describe(self.tree.currentItem())
        else:
            self.about.setPlainText("No method has that name.")

    def _select_first_match(self) -> None:
        if found := best_match(self.search.text()):
            self._select(self.items[found.id])

    def _tick(self, item: QTreeWidgetItem) -> None:
        self._ticked, method = True, item.data(0, _ID)
        others = [other for other in self._store.settings.shared.methods if other != method]
        self._store.set({"methods": [*others, method] if item.checkState(0) == Qt.CheckState.Checked else others})
        # The last method cannot be unticked, which changes no setting but must restore the tick.
        if not others:
            with QSignalBlocker(self.tree):
                item.setCheckState(0, Qt.CheckState.Checked)

    def _press(self) -> None:
        self._ticked = False

    def _click(self, item: QTreeWidgetItem) -> None:
        if not self._ticked:
            self._select(item)

    def _select(self, item: QTreeWidgetItem) -> None:
        if method := item.data(0, _ID):
            self._store.set({"selected": method})

    def _describe(self, item: QTreeWidgetItem | None) -> None:
        entry = BY_ID[(item and item.data(0, _ID)) or self._store.settings.shared.selected]
        self.about.setMarkdown(f"**{entry.name}.** {description(entry)}\n\n**Notation:** {NOTATION}")
