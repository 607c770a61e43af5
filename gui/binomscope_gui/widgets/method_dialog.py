"""The searchable list of methods, beside the description of the one in hand."""

from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QGridLayout,
    QHBoxLayout,
    QMenu,
    QPushButton,
    QTextBrowser,
    QTreeWidget,
    QTreeWidgetItem,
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
from binomscope_gui.plots.theme import current_look
from binomscope_gui.study.common import USUAL_METHODS, Common
from binomscope_gui.study.store import Store
from binomscope_gui.widgets.fields import button, introduce
from binomscope_gui.widgets.line_edit import LineEdit

PRESETS = {
    "Clopper–Pearson, Wilson and Wald": USUAL_METHODS,
    "Recommended": RECOMMENDED,
    "Guaranteed coverage": GUARANTEED,
    "Pires–Amado's twenty": PIRES_AMADO,
    "All methods": tuple(BY_ID),
    "No others": (),
}
_ID = Qt.ItemDataRole.UserRole


def answering_method(settings: Common) -> str:
    """Empty for a finite lot, which has methods of its own. These are then only compared with them."""
    return "" if getattr(settings, "lot_size", 0) else settings["selected"]


class MethodDialog(QDialog):
    """Reading about a method, or ticking it, leaves the answer alone. Only the button changes its method."""

    def __init__(self, parent: QWidget, store: Store, *, has_ticks: bool) -> None:
        super().__init__(parent)
        self._store, self._has_ticks = store, has_ticks
        self.setWindowTitle("Methods")
        self.search, self.tree, self.about = LineEdit(), QTreeWidget(), QTextBrowser()
        self.presets, menu = QPushButton("Tick a set"), QMenu(self)
        self.use = button("Answer by this method", "Make the highlighted method the one that answers.", self._use)
        self.search.setPlaceholderText("Find a method")
        self.search.setClearButtonEnabled(True)
        introduce(self.search, "Find a method", "Other tools' names work too: score, exact, adjusted Wald, Excel.")
        introduce(self.presets, "Presets", "Tick a ready-made set of methods.")
        introduce(self.tree, "Methods", "Click a method to read about it." + " Tick it to compare it." * has_ticks)
        self.about.setAccessibleName("About the method")
        self.about.setOpenLinks(False)
        for name in PRESETS:
            menu.addAction(name).setData(name)
        self.presets.setMenu(menu)
        self.items = self._fill_tree()
        self._lay_out()

        menu.triggered.connect(self._apply_preset)
        self.search.textChanged.connect(self._filter)
        self.tree.itemChanged.connect(self._tick)
        self.tree.currentItemChanged.connect(self._describe)
        store.changed.connect(self._sync)
        self._sync()
        self.tree.setCurrentItem(self.items[store.settings["selected"]])

    def _lay_out(self) -> None:
        top, foot, grid = QHBoxLayout(), QHBoxLayout(), QGridLayout(self)
        top.addWidget(self.search, 1)
        top.addWidget(self.presets)
        self.presets.setVisible(self._has_ticks)
        foot.addStretch(1)
        for own in (self.use, button("Close", "Go back to the analysis (Esc).", self.accept)):
            foot.addWidget(own)
        grid.addLayout(top, 0, 0)
        grid.addWidget(self.tree, 1, 0)
        grid.addWidget(self.about, 0, 1, 2, 1)
        grid.addLayout(foot, 2, 0, 1, 2)
        for column in (0, 1):
            grid.setColumnStretch(column, 1)
        for own in self.findChildren(QPushButton):
            own.setAutoDefault(False)
        self.resize(QSize(760, 480).boundedTo(self.screen().availableSize() * 0.9))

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
            item = items[entry.id] = QTreeWidgetItem(families[entry.family])
            item.setData(0, _ID, entry.id)
            item.setIcon(0, swatch(method_style(entry.id), current_look()))
        self.tree.expandAll()
        return items

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Down) and self.focusWidget() is self.search:
            self.tree.setFocus()
        else:
            super().keyPressEvent(event)

    @property
    def _highlighted(self) -> str:
        item = self.tree.currentItem()
        return item.data(0, _ID) or "" if item and not item.isHidden() else ""

    def _sync(self) -> None:
        settings = self._store.settings
        with QSignalBlocker(self.tree):
            for method, item in self.items.items():
                answers = method == answering_method(settings)
                item.setText(0, BY_ID[method].label + " (gives the answer)" * answers)
                if self._has_ticks:
                    is_ticked = answers or method in settings["methods"]
                    item.setCheckState(0, Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)
        self.use.setVisible(bool(answering_method(settings)))
        self.use.setEnabled(self._highlighted not in ("", settings["selected"]))

    def _apply_preset(self, action: QAction) -> None:
        self._store.set({"methods": PRESETS[action.data()]})

    def _filter(self, query: str) -> None:
        for entry in CATALOGUE:
            self.items[entry.id].setHidden(not matches_query(entry, query))
        showing = {entry.family for entry in CATALOGUE if not self.items[entry.id].isHidden()}
        for family in self.tree.findItems("*", Qt.MatchFlag.MatchWildcard):
            family.setHidden(family.text(0) not in showing)
        self.tree.expandAll()
        if query.strip() and (found := best_match(query)):
            self.tree.setCurrentItem(self.items[found.id])
        self._describe()

    def _tick(self, item: QTreeWidgetItem) -> None:
        method = item.data(0, _ID)
        others = [other for other in self._store.settings["methods"] if other != method]
        if method != answering_method(self._store.settings):
            self._store.set({"methods": [*others, method] if item.checkState(0) == Qt.CheckState.Checked else others})
        # The answer's method is always drawn, so its tick comes back.
        self._sync()

    def _use(self) -> None:
        self._store.set({"selected": self._highlighted})
        self.accept()

    def _describe(self) -> None:
        if entry := BY_ID.get(self._highlighted):
            self.about.setMarkdown(f"**{entry.name}.** {description(entry)}\n\n**Notation:** {NOTATION}")
        else:
            is_found = any(not item.isHidden() for item in self.items.values())
            self.about.setPlainText("Click a method to read about it." if is_found else "No method has that name.")
        self._sync()
