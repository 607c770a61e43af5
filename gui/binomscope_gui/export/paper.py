"""Text and figures laid out on numbered pages, as a PDF."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QBuffer, QLocale, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QFont,
    QImage,
    QPageSize,
    QPainter,
    QPalette,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextTable,
)

from binomscope_gui.content.figure import Figure
from binomscope_gui.export.images import CREATOR, paint_figure, pdf_writer, printed_size
from binomscope_gui.export.markup import STYLE
from binomscope_gui.plots.layout import plain_font
from binomscope_gui.plots.theme import LIGHT
from binomscope_gui.work.tasks import Steps

_MARGIN, _FOOTER, _TEXT_SIZE = 60.0, 24.0, 11
_FIGURE_WIDTH = 900.0
_AROUND_FIGURE, _LEAST_FIGURE_HEIGHT = 30.0, 250.0
# A heading needs this much room below it on its page: enough for a note, a table's header and a few rows.
_BELOW_HEADING = 80.0
# Margins that meet are merged, so one that is to push a paragraph down must exceed its neighbour's.
_MOST_SPACING = 8.0


@dataclass(frozen=True)
class Chapter:
    """It starts a page. Its HTML stands before and after the figure."""

    footer: str
    before: str
    figure: Figure | None = None
    after: str = ""


@dataclass(frozen=True)
class _Typeset:
    chapter: Chapter
    document: QTextDocument
    figure_size: QSizeF
    figure_scale: float


def stamp() -> str:
    return f"{CREATOR}, {datetime.datetime.now().astimezone():%Y-%m-%d %H:%M %z}"


def pdf_steps(title: str, chapters: Sequence[Chapter]) -> Steps[bytes]:
    uses_letter = QLocale().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada)
    paper = QPageSize(QPageSize.PageSizeId.Letter if uses_letter else QPageSize.PageSizeId.A4)
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = pdf_writer(buffer, title, paper)
    body = QSizeF(writer.width() - 2 * _MARGIN, writer.height() - 2 * _MARGIN - _FOOTER)
    pages: list[tuple[_Typeset, int]] = []
    for chapter in chapters:
        typeset = yield from _typeset(chapter, body)
        pages += [(typeset, number) for number in range(typeset.document.pageCount())]
    with QPainter(writer) as painter:
        for place, (typeset, number) in enumerate(pages):
            yield
            if place:
                writer.newPage()
            _paint_page(painter, typeset.document, number)
            _paint_figure(painter, typeset, number)
            _paint_footer(painter, body, typeset.chapter.footer, f"Page {place + 1} of {len(pages)}")
    return bytes(buffer.data().data())


def _typeset(chapter: Chapter, body: QSizeF) -> Steps[_Typeset]:
    html, size, scale = chapter.before, QSizeF(), 1.0
    if chapter.figure:
        # The figure is drawn as vectors, into room that an empty image holds for it in the text.
        used = _figure_top(_laid_out(html + _room(1), body))
        height = max(body.height() - used - _AROUND_FIGURE, _LEAST_FIGURE_HEIGHT)
        size, scale = _fitted(chapter.figure, QSizeF(body.width(), height))
        html += _room(size.height() * scale)
    yield
    document = _laid_out(html + chapter.after, body)
    yield from _mend_page_breaks(document)
    return _Typeset(chapter, document, size, scale)


def _paint_figure(painter: QPainter, typeset: _Typeset, number: int) -> None:
    if typeset.chapter.figure is None:
        return
    page, top = divmod(_figure_top(typeset.document) + 1, typeset.document.pageSize().height())
    if page == number:
        painter.translate(_MARGIN, _MARGIN + top)
        painter.scale(typeset.figure_scale, typeset.figure_scale)
        paint_figure(painter, typeset.chapter.figure, typeset.figure_size)
        painter.resetTransform()


def _room(height: float) -> str:
    return f"<p style='margin-top: 10px'><img src='room' width='1' height='{height:.0f}'></p>"


def _fitted(figure: Figure, room: QSizeF) -> tuple[QSizeF, float]:
    """The size to draw the figure at, and its scale on paper. A tall one is squeezed a little before it shrinks."""
    natural = printed_size(figure, _FIGURE_WIDTH).height()
    scale = min(room.width() / _FIGURE_WIDTH, room.height() / (0.75 * natural))
    return QSizeF(room.width() / scale, min(natural, room.height() / scale)), scale


def _laid_out(html: str, body: QSizeF) -> QTextDocument:
    # It is given no paint device: Qt would scale all margins by that device's resolution over the screen's.
    document = QTextDocument(defaultFont=plain_font(QFont(), _TEXT_SIZE), defaultStyleSheet=STYLE, documentMargin=0)
    document.setUseDesignMetrics(True)
    document.setPageSize(body)
    pixel = QImage(1, 1, QImage.Format.Format_RGB32)
    pixel.fill(Qt.GlobalColor.white)
    document.addResource(QTextDocument.ResourceType.ImageResource, QUrl("room"), pixel)
    document.setHtml(html)
    return document


def _paragraphs(document: QTextDocument) -> Iterator[QTextBlock]:
    """Those outside the tables."""
    place = document.rootFrame().begin()
    while not place.atEnd():
        if not isinstance(place.currentFrame(), QTextTable):
            yield place.currentBlock()
        place += 1


def _top(block: QTextBlock, document: QTextDocument) -> float:
    document.pageCount()  # Lays the whole text out.
    return document.documentLayout().blockBoundingRect(block).top() + block.layout().lineAt(0).y()


def _figure_top(document: QTextDocument) -> float:
    images = (block for block in _paragraphs(document) if block.text() == "\ufffc")
    return _top(next(block for block in images if block.begin().fragment().charFormat().isImageFormat()), document)


def _mend_page_breaks(document: QTextDocument) -> Steps[None]:
    """Keep a heading with its text, and the last paragraph, which has the signatures, with the last section."""
    height, heading = document.pageSize().height(), None
    document.pageCount()  # Lays the whole text out.
    for block in [block for block in _paragraphs(document) if block.text()]:
        yield
        # Qt lets the page's edge cut through the first line after a table.
        needed = block.layout().lineAt(0).height()
        if block.blockFormat().headingLevel() == 2:
            heading, needed = block, _BELOW_HEADING
        if _top(block, document) % height > height - needed:
            _start_page(block, document)
    last = document.lastBlock()
    if heading and last.text() and _top(last.previous(), document) // height < document.pageCount() - 1:
        _start_page(heading, document)


def _start_page(block: QTextBlock, document: QTextDocument) -> None:
    """By a margin, because a page break just after a table can leave a page empty."""
    form, height = block.blockFormat(), document.pageSize().height()
    form.setTopMargin(max(form.topMargin(), _MOST_SPACING) + -_top(block, document) % height)
    QTextCursor(block).setBlockFormat(form)


def _paint_page(painter: QPainter, document: QTextDocument, number: int) -> None:
    body, context = document.pageSize(), QAbstractTextDocumentLayout.PaintContext()
    area = QRectF(0, number * body.height(), body.width(), body.height())
    # A line that only touches the page would be written into it too, unseen but found by a search.
    context.clip = area.adjusted(0, 0.5, 0, -0.5)
    context.palette.setColor(QPalette.ColorRole.Text, LIGHT.ink)
    painter.save()
    painter.translate(_MARGIN, _MARGIN - area.top())
    painter.setClipRect(area)
    document.documentLayout().draw(painter, context)
    painter.restore()


def _paint_footer(painter: QPainter, body: QSizeF, left: str, right: str) -> None:
    painter.setFont(plain_font(QFont(), _TEXT_SIZE))
    painter.setPen(LIGHT.faint)
    foot, flag = QRectF(_MARGIN, _MARGIN + body.height(), body.width(), _FOOTER), Qt.AlignmentFlag
    painter.drawText(foot, flag.AlignBottom | flag.AlignLeft, left)
    painter.drawText(foot, flag.AlignBottom | flag.AlignRight, right)
