"""The PDF report of an analysis or of a whole study, to attach to an inspection record."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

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
    QTextFormat,
    QTextTable,
)

from binomscope_gui.content.figure import Figure
from binomscope_gui.content.page import Page
from binomscope_gui.export.images import CREATOR, paint_figure, pdf_writer, printed_size
from binomscope_gui.export.report_text import STYLE, Entries, after_figure, before_figure, summary
from binomscope_gui.plots.layout import plain_font
from binomscope_gui.plots.theme import LIGHT
from binomscope_gui.study.analysis import Details
from binomscope_gui.work.tasks import Steps

_MARGIN, _FOOTER = 60.0, 24.0
_FIGURE_WIDTH = 900.0
_AROUND_FIGURE, _LEAST_FIGURE_HEIGHT = 30.0, 250.0
# A heading needs this much room below it on its page: enough for a note, a table's header and a few rows.
_BELOW_HEADING = 80.0


@dataclass(frozen=True)
class Part:
    """What a report says of one analysis."""

    name: str
    title: str
    inputs: Entries
    details: Details
    page: Page


@dataclass(frozen=True)
class _LaidOut:
    document: QTextDocument
    figure: Figure | None = None
    figure_size: QSizeF = field(default_factory=QSizeF)
    figure_scale: float = 1.0


def report_steps(parts: Sequence[Part], study: str, *, has_summary: bool = False) -> Steps[bytes]:
    """`study` is the name of its file, if it has one. The summary is a first page that lists every answer."""
    stamp = f"{CREATOR}, {datetime.datetime.now().astimezone():%Y-%m-%d %H:%M %z}"
    uses_letter = QLocale().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada)
    paper = QPageSize(QPageSize.PageSizeId.Letter if uses_letter else QPageSize.PageSizeId.A4)
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = pdf_writer(buffer, study or "Study" if has_summary else parts[0].title, paper)
    body = QSizeF(writer.width() - 2 * _MARGIN, writer.height() - 2 * _MARGIN - _FOOTER)
    sections = []
    if has_summary:
        answers = [(part.name, part.page.answer) for part in parts]
        sections.append(_LaidOut(_laid_out(summary(study, stamp, answers), body)))
    for number, part in enumerate(parts, 1):
        title = f"{number}. {part.title}" if has_summary else part.title
        sections.append((yield from _part_steps(replace(part, title=title), study, stamp, body)))
    pages = [(own, place) for own in sections for place in range(own.document.pageCount())]
    with QPainter(writer) as painter:
        for number, (section, place) in enumerate(pages, 1):
            yield
            if number > 1:
                writer.newPage()
            _paint_page(painter, section.document, place, stamp, f"Page {number} of {len(pages)}")
            _paint_figure(painter, section, place)
    return bytes(buffer.data().data())


def _part_steps(part: Part, study: str, stamp: str, body: QSizeF) -> Steps[_LaidOut]:
    page, named = part.page, [("Analysis", part.name), ("Study", study)]
    html, size, scale = before_figure(part.title, stamp, named, part.details, page), QSizeF(), 1.0
    if page.figure:
        # The figure is drawn as vectors, into room that an empty image holds for it in the text.
        used = _figure_top(_laid_out(html + _room(1), body))
        height = max(body.height() - used - _AROUND_FIGURE, _LEAST_FIGURE_HEIGHT)
        size, scale = _fitted(page.figure, QSizeF(body.width(), height))
        html += _room(size.height() * scale)
    html += yield from after_figure(part.inputs, part.details, page)
    yield
    document = _laid_out(html, body)
    yield from _keep_headings_with_their_text(document)
    return _LaidOut(document, page.figure, size, scale)


def _paint_figure(painter: QPainter, section: _LaidOut, place: int) -> None:
    if section.figure is None:
        return
    its_place, top = divmod(_figure_top(section.document) + 1, section.document.pageSize().height())
    if place == its_place:
        painter.translate(_MARGIN, _MARGIN + top)
        painter.scale(section.figure_scale, section.figure_scale)
        paint_figure(painter, section.figure, section.figure_size)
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
    document = QTextDocument(defaultFont=plain_font(QFont(), 11), defaultStyleSheet=STYLE, documentMargin=0)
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


def _keep_headings_with_their_text(document: QTextDocument) -> Steps[None]:
    """And the signatures with the last section, so that they never stand alone on a page."""
    height = document.pageSize().height()
    headings = [block for block in _paragraphs(document) if block.blockFormat().headingLevel() == 2]
    for heading in headings:
        yield
        if _top(heading, document) % height > height - _BELOW_HEADING:
            _start_page(heading)
    yield
    signatures = document.lastBlock()
    if _top(signatures, document) // height > _top(signatures.previous(), document) // height:
        _start_page(headings[-1])


def _start_page(block: QTextBlock) -> None:
    form = block.blockFormat()
    form.setPageBreakPolicy(QTextFormat.PageBreakFlag.PageBreak_AlwaysBefore)
    QTextCursor(block).setBlockFormat(form)


def _paint_page(painter: QPainter, document: QTextDocument, number: int, footer: str, numbering: str) -> None:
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
    painter.setFont(document.defaultFont())
    painter.setPen(LIGHT.faint)
    foot, flag = QRectF(_MARGIN, _MARGIN + body.height(), body.width(), _FOOTER), Qt.AlignmentFlag
    painter.drawText(foot, flag.AlignBottom | flag.AlignLeft, footer)
    painter.drawText(foot, flag.AlignBottom | flag.AlignRight, numbering)
