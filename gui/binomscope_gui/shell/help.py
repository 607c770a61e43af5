"""The offline manual, shown from the same pages as the docs, and the About text."""

import re

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QImage, QTextCursor, QTextDocument
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLineEdit, QListWidget, QTextBrowser, QVBoxLayout, QWidget

from binomscope._verify import environment
from binomscope_resources import docs_folder

PAGES = (
    "guide.md",
    "choosing.md",
    "acceptance.md",
    "control-chart.md",
    "two-samples.md",
    "methods.md",
    "tables.md",
    "files.md",
    "verification.md",
    "scripting.md",
    "installing.md",
)
_IMAGE_WIDTH = 640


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
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Binomscope help")
        self.resize(QSize(960, 640).boundedTo(self.screen().availableSize() * 0.92))
        self._texts = [(docs_folder() / page).read_text("utf-8") for page in PAGES]
        self.contents, self.search, self.browser = QListWidget(), QLineEdit(), QTextBrowser()
        self.contents.addItems([text.partition("\n")[0].removeprefix("# ") for text in self._texts])
        self.contents.setFixedWidth(self.contents.sizeHintForColumn(0) + 24)
        self.search.setPlaceholderText("Find on this page")
        for widget, name in (
            (self.contents, "Contents"),
            (self.search, "Find on this page"),
            (self.browser, "Help text"),
        ):
            widget.setAccessibleName(name)
        self.browser.setOpenLinks(False)
        self.browser.document().setDocumentMargin(14)
        right = QVBoxLayout()
        right.addWidget(self.search)
        right.addWidget(self.browser)
        layout = QHBoxLayout(self)
        layout.addWidget(self.contents)
        layout.addLayout(right, 1)
        self.contents.currentRowChanged.connect(self._show_page)
        self.browser.anchorClicked.connect(self._follow)
        self.search.returnPressed.connect(self._find)
        self.contents.setCurrentRow(0)

    def _show_page(self, row: int) -> None:
        document = self.browser.document()
        self.browser.setMarkdown(self._texts[row])
        for name in re.findall(r"!\[[^]]*]\(([^)]+)\)", self._texts[row]):
            ratio = self.devicePixelRatioF()
            image = QImage(str(docs_folder() / name)).scaledToWidth(
                round(_IMAGE_WIDTH * ratio), Qt.TransformationMode.SmoothTransformation
            )
            image.setDevicePixelRatio(ratio)
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
        document.markContentsDirty(0, document.characterCount())

    def _follow(self, link: QUrl) -> None:
        if link.fileName() in PAGES:
            self.contents.setCurrentRow(PAGES.index(link.fileName()))

    def _find(self) -> None:
        if not self.browser.find(self.search.text()):
            self.browser.moveCursor(QTextCursor.MoveOperation.Start)
            self.browser.find(self.search.text())
