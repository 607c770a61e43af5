"""The list of questions that New analysis shows."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QColor, QFont, QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from binomscope_gui.plots.painting import saved
from binomscope_gui.plots.theme import current_look
from binomscope_gui.tabs.registry import KINDS
from binomscope_gui.widgets.fields import introduce

_KIND = Qt.ItemDataRole.UserRole
_MARGIN = 6
Index = QModelIndex | QPersistentModelIndex


class _QuestionPainter(QStyledItemDelegate):
    """The question in bold with its name at the right, and a line under it."""

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, 2 * option.fontMetrics.height() + 2 * _MARGIN)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        kind, look, flag = KINDS[index.data(_KIND)], current_look(), Qt.AlignmentFlag
        box, bold = option.rect.adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN), QFont(option.font)
        bold.setBold(True)
        is_chosen = option.state & QStyle.StateFlag.State_Selected
        ink = option.palette.highlightedText().color() if is_chosen else QColor(look.ink)
        with saved(painter):
            if is_chosen:
                painter.fillRect(option.rect, option.palette.highlight())
            painter.setPen(ink if is_chosen else QColor(look.faint))
            line = option.fontMetrics.elidedText(kind.line, Qt.TextElideMode.ElideRight, box.width())
            painter.drawText(box, flag.AlignBottom, line)
            painter.setPen(ink)
            painter.drawText(box, flag.AlignRight, kind.settings.kind_name)
            painter.setFont(bold)
            painter.drawText(box, flag.AlignLeft, kind.question)


class NewAnalysisDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("New analysis")
        self.search, self.questions = QLineEdit(placeholderText="What do you want to know?"), QListWidget()
        introduce(self.search, "Find a question", "Type a word to shorten the list. Enter opens the first match.")
        self.questions.setAccessibleName("Questions")
        self.questions.setItemDelegate(_QuestionPainter(self))
        for name, kind in KINDS.items():
            item = QListWidgetItem(f"{kind.settings.kind_name}: {kind.question} {kind.line}", self.questions)
            item.setData(_KIND, name)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        layout = QVBoxLayout(self)
        for widget in (self.search, self.questions, self._buttons):
            layout.addWidget(widget)
        width = max(self.fontMetrics().horizontalAdvance(kind.line) for kind in KINDS.values()) + 60
        height = len(KINDS) * self.questions.sizeHintForRow(0) + 7 * self.fontMetrics().height()
        self.resize(QSize(width, height).boundedTo(self.screen().availableSize() * 0.92))

        self.search.textChanged.connect(self._filter)
        self.questions.itemDoubleClicked.connect(self.accept)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self._filter("")

    @property
    def kind(self) -> str:
        """Empty if no question matches."""
        item = self.questions.currentItem()
        return item.data(_KIND) if item and not item.isHidden() else ""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and self.focusWidget() is self.search:
            QApplication.sendEvent(self.questions, QKeyEvent(event.type(), event.key(), event.modifiers()))
        else:
            super().keyPressEvent(event)

    def _filter(self, query: str) -> None:
        words, items = query.casefold().split(), [self.questions.item(row) for row in range(self.questions.count())]
        for item in items:
            item.setHidden(not all(word in item.text().casefold() for word in words))
        shown = [item for item in items if not item.isHidden()]
        # One whose name is what was typed goes before one that only mentions it.
        named = [item for item in shown if item.text().casefold().startswith(" ".join(words))]
        if shown:
            self.questions.setCurrentItem((named or shown)[0])
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(bool(shown))
