"""The offline manual, shown from the same pages as the docs, and the About text."""

import re
from collections.abc import Iterator

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QColor, QImage, QKeySequence, QShortcut, QTextBlock, QTextCursor, QTextDocument
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QTextBrowser,
    QTextEdit,
    QVBoxLayout,
    QWidget,
)

from binomscope._verify import environment
from binomscope._wording import counted
from binomscope_gui.plots.theme import current_look
from binomscope_gui.shell import manual
from binomscope_gui.shell.manual import Passage
from binomscope_gui.widgets.labels import PlainLabel
from binomscope_resources import docs_folder

_IMAGE_WIDTH, _LIST_WIDTH = 640, 260


def about_text() -> str:
    name, *versions = environment()
    return (
        f"{name}\n\nConfidence intervals for a proportion, with each method's exact coverage and length. "
        "It never uses the network.\n\n"
        + "\n".join(versions)
        + "\n\nQt and PySide6 are used under the GNU LGPL, version 3. "
        "A standalone build lists all licences in THIRD-PARTY-NOTICES.txt."
    )


class HelpWindow(QDialog):
    """The list has the pages, or while there is a search, the passages that it finds."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Binomscope help")
        self.resize(QSize(1000, 640).boundedTo(self.screen().availableSize() * 0.92))
        self._pages, self._page = manual.pages(), ""
        self._passages = [own for page, text in self._pages.items() for own in manual.passages(page, text)]
        self._listed: list[Passage] = []
        self.search = QLineEdit(placeholderText="Search all of Help", clearButtonEnabled=True, maxLength=100)
        self.contents, self.browser, self.outcome = QListWidget(), QTextBrowser(), PlainLabel()
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.contents.setWordWrap(True)
        self.contents.setSpacing(2)
        for widget, name in ((self.search, "Search"), (self.contents, "Contents"), (self.browser, "Help text")):
            widget.setAccessibleName(name)
        self.browser.setOpenLinks(False)
        self.browser.document().setDocumentMargin(14)
        left = QVBoxLayout()
        for part in (self.search, self.outcome, self.contents):
            part.setFixedWidth(_LIST_WIDTH)
            left.addWidget(part)
        layout = QHBoxLayout(self)
        layout.addLayout(left)
        layout.addWidget(self.browser, 1)
        self.contents.currentRowChanged.connect(self._show_listed)
        self.browser.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._list)
        self.search.returnPressed.connect(self._show_next)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        self._list("")
        self.search.setFocus()

    def show_glossary(self) -> None:
        self._follow(QUrl(manual.GLOSSARY_PAGE))

    def _list(self, query: str) -> None:
        is_search = bool(query.strip())
        openings = [own for own in self._passages if own.number == 0]
        self._listed = manual.found(query, self._passages) if is_search else openings
        self.contents.clear()
        self.contents.addItems([own.title for own in self._listed])
        many = len(self._listed)
        self.outcome.tell(f"Found in {counted(many, 'place')}." if many else "Not found. Try fewer words.", "faint")
        self.outcome.setVisible(is_search)
        self.contents.setCurrentRow(0 if is_search or not self._page else list(self._pages).index(self._page))
        self._mark_words()

    def _show_next(self) -> None:
        if self._listed:
            self.contents.setCurrentRow((self.contents.currentRow() + 1) % len(self._listed))

    def _show_listed(self, row: int) -> None:
        if row >= 0:
            self._show(self._listed[row])

    def _show(self, passage: Passage) -> None:
        if passage.page != self._page:
            self._load(passage.page)
        headings = [block for block in self._blocks() if block.blockFormat().headingLevel()]
        heading = headings[passage.number]
        # From the end, so that the heading comes to rest at the top.
        self.browser.moveCursor(QTextCursor.MoveOperation.End)
        self.browser.setTextCursor(QTextCursor(heading))

    def _load(self, page: str) -> None:
        self._page, document, ratio = page, self.browser.document(), self.devicePixelRatioF()
        self.browser.setMarkdown(self._pages[page])
        for name in re.findall(r"!\[[^]]*]\(([^)]+)\)", self._pages[page]):
            image = QImage(str(docs_folder() / name)).scaledToWidth(
                round(_IMAGE_WIDTH * ratio), Qt.TransformationMode.SmoothTransformation
            )
            image.setDevicePixelRatio(ratio)
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
        document.markContentsDirty(0, document.characterCount())
        self._mark_words()

    def _blocks(self) -> Iterator[QTextBlock]:
        document = self.browser.document()
        return map(document.findBlockByNumber, range(document.blockCount()))

    def _mark_words(self) -> None:
        marks, colour, text = [], QColor(current_look().selection), self.browser.toPlainText()
        for word in manual.word_patterns(self.search.text()):
            for place in word.finditer(text):
                cursor = QTextCursor(self.browser.document())
                cursor.setPosition(place.start())
                cursor.setPosition(place.end(), QTextCursor.MoveMode.KeepAnchor)
                mark = QTextEdit.ExtraSelection()
                mark.cursor = cursor
                mark.format.setBackground(colour)
                marks.append(mark)
        self.browser.setExtraSelections(marks)

    def _follow(self, link: QUrl) -> None:
        page = link.fileName() or self._page
        if page not in self._pages:
            return
        self.search.clear()
        self.contents.setCurrentRow(list(self._pages).index(page))
        for passage in self._passages:
            if passage.page == page and passage.anchor == link.fragment():
                self._show(passage)
