"""The PDF report of a tab, to attach to an inspection record."""

import datetime
from collections.abc import Iterable, Sequence
from html import escape

from PySide6.QtCore import QBuffer, QLocale, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QFont,
    QFontMetricsF,
    QImage,
    QPageSize,
    QPaintDevice,
    QPainter,
    QPalette,
    QTextDocument,
)

from binomscope_gui.content.page import Page, Table
from binomscope_gui.export.images import CREATOR, paint_figure, pdf_writer, printed_size, written
from binomscope_gui.plots.layout import plain_font
from binomscope_gui.plots.theme import LIGHT

MOST_ROWS = 500
_MARGIN, _FOOTER = 60.0, 24.0
_FIGURE_WIDTH = 900.0
_STYLE = f"""
h1 {{ font-size: 19px; margin-bottom: 2px; }}
h2 {{ font-size: 13px; margin-top: 12px; margin-bottom: 3px; color: {LIGHT.series[0]}; }}
p {{ margin-top: 2px; margin-bottom: 2px; }}
th {{ background-color: {LIGHT.grid}; }}
"""


def _pairs(pairs: Iterable[tuple[str, str]]) -> str:
    rows = "".join(
        f"<tr><td width='26%'><b>{escape(name)}</b></td><td>{escape(text)}</td></tr>" for name, text in pairs
    )
    return f"<table width='100%' cellspacing='0' cellpadding='2'>{rows}</table>"


def _inputs(inputs: Sequence[tuple[str, str]]) -> str:
    cells = [f"<td width='26%'><b>{escape(name)}</b></td><td width='24%'>{escape(text)}</td>" for name, text in inputs]
    rows = "".join(f"<tr>{''.join(cells[start : start + 2])}</tr>" for start in range(0, len(cells), 2))
    return f"<table width='100%' cellspacing='0' cellpadding='2'>{rows}</table>"


def _table(table: Table, count: int) -> str:
    kept = [number for number, column in enumerate(table.columns) if column.kind != "bar"]
    sides = {number: "left" if table.columns[number].kind == "text" else "right" for number in kept}
    head = "".join(f"<th align='{sides[number]}'>{escape(table.columns[number].title)}</th>" for number in kept)
    size = 10 if len(kept) <= 9 else 8 if len(kept) <= 11 else 7
    listed = [table.row(position).cells for position in range(count)]
    width_of = QFontMetricsF(plain_font(QFont(), size)).horizontalAdvance
    tails = {number: max((width_of(row[number].tail) for row in listed if row[number:]), default=0) for number in kept}
    rows = []
    for position, cells in enumerate(listed):
        html = ""
        for place, number in enumerate(number for number in kept if number < len(cells)):
            cell, style = cells[number], f"color: {LIGHT.tone(cells[number].tone)}"
            shape = f"colspan='{len(kept) - place}'" if cell.spills else f"align='{sides[number]}'"
            if sides[number] == "right" and not cell.spills:
                style += f"; white-space: nowrap; padding-right: {3 + tails[number] - width_of(cell.tail):.0f}px"
            html += f"<td {shape} style='{style}'>{escape(cell.text[:400])}</td>"
        rows.append(f"<tr{f' bgcolor={LIGHT.window!r}' if position % 2 else ''}>{html}</tr>")
    rest = ""
    if table.length > count:
        rest = f"<p>These are the first {MOST_ROWS} of {table.length:,} rows. The CSV export has them all.</p>"
    return (
        f"<table width='100%' cellspacing='0' cellpadding='3' style='font-size: {size}px'>"
        f"<thead><tr>{head}</tr></thead>{''.join(rows)}</table>{rest}"
    )


def _before_figure(title: str, date: str, inputs: Sequence[tuple[str, str]], page: Page) -> str:
    remarks = "".join(
        f"<p style='color: {LIGHT.tone(remark.tone)}; font-weight: {400 if place else 700}'>{escape(remark.text)}</p>"
        for place, remark in enumerate(page.remarks)
        if remark.text and remark.tone != "caption"
    )
    heading = f"<h1>{escape(title)}</h1><p style='color: {LIGHT.faint}'>{CREATOR}, {date}</p>"
    return f"{heading}<h2>Result</h2>{remarks}<h2>Inputs</h2>{_inputs(inputs)}"


def _after_figure(page: Page) -> str:
    table = ""
    if page.table:
        count = page.table.length if page.prints_whole_table else min(page.table.length, MOST_ROWS)
        table = f"<h2>Table</h2>{_table(page.table, count)}"
    notations = dict.fromkeys(source.notation for source in page.sources if source.notation)
    notation = "".join(f"<p style='color: {LIGHT.faint}; font-size: 9px'>{escape(text)}</p>" for text in notations)
    listed = _pairs((source.name, source.text) for source in page.sources)
    sources = f"<h2>Methods and sources</h2>{listed}{notation}" if page.sources else ""
    line = "_" * 24
    signatures = f"Prepared by {line} &nbsp; Approved by {line} &nbsp; Date {line[:12]}"
    return f"{table}{sources}<p style='margin-top: 28px'>{signatures}</p>"


def report_bytes(title: str, inputs: Sequence[tuple[str, str]], page: Page) -> bytes:
    date = datetime.datetime.now().astimezone().strftime("%Y-%m-%d %H:%M %z")
    uses_letter = QLocale().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada)
    paper = QPageSize(QPageSize.PageSizeId.Letter if uses_letter else QPageSize.PageSizeId.A4)

    def write(buffer: QBuffer) -> None:
        writer = pdf_writer(buffer, title, paper)
        body = QSizeF(writer.width() - 2 * _MARGIN, writer.height() - 2 * _MARGIN - _FOOTER)
        # The figure is drawn as vectors, into room that an empty image holds for it in the text.
        size = printed_size(page.figure, _FIGURE_WIDTH) if page.figure else QSizeF(1, 0)
        scale = min(body.width() / size.width(), (body.height() - 30) / max(size.height(), 1))
        room = f"<p style='margin-top: 10px'><img src='room' width='1' height='{size.height() * scale:.0f}'></p>"
        html = _before_figure(title, date, inputs, page) + (room if page.figure else "") + _after_figure(page)
        document = _laid_out(html, writer, body)
        figure_page, figure_top = divmod(_image_top(document) + 1, body.height()) if page.figure else (-1, 0)
        with QPainter(writer) as painter:
            for number in range(document.pageCount()):
                if number:
                    writer.newPage()
                _paint_page(painter, document, number, f"{CREATOR}, {date}")
                if page.figure and number == figure_page:
                    painter.translate(_MARGIN, _MARGIN + figure_top)
                    painter.scale(scale, scale)
                    paint_figure(painter, page.figure, size)
                    painter.resetTransform()

    return written(write)


def _laid_out(html: str, device: QPaintDevice, body: QSizeF) -> QTextDocument:
    document = QTextDocument(defaultFont=plain_font(QFont(), 11), defaultStyleSheet=_STYLE, documentMargin=0)
    document.documentLayout().setPaintDevice(device)
    document.setPageSize(body)
    pixel = QImage(1, 1, QImage.Format.Format_RGB32)
    pixel.fill(Qt.GlobalColor.white)
    document.addResource(QTextDocument.ResourceType.ImageResource, QUrl("room"), pixel)
    document.setHtml(html)
    return document


def _paint_page(painter: QPainter, document: QTextDocument, number: int, footer: str) -> None:
    body, context = document.pageSize(), QAbstractTextDocumentLayout.PaintContext()
    context.clip = QRectF(0, number * body.height(), body.width(), body.height())
    context.palette.setColor(QPalette.ColorRole.Text, LIGHT.ink)
    painter.save()
    painter.translate(_MARGIN, _MARGIN - context.clip.top())
    painter.setClipRect(context.clip)
    document.documentLayout().draw(painter, context)
    painter.restore()
    painter.setFont(document.defaultFont())
    painter.setPen(LIGHT.faint)
    foot, flag = QRectF(_MARGIN, _MARGIN + body.height(), body.width(), _FOOTER), Qt.AlignmentFlag
    painter.drawText(foot, flag.AlignBottom | flag.AlignLeft, footer)
    painter.drawText(foot, flag.AlignBottom | flag.AlignRight, f"Page {number + 1} of {document.pageCount()}")


def _image_top(document: QTextDocument) -> float:
    document.pageCount()  # Lays the whole text out.
    block = document.begin()
    while block.isValid() and not (block.text() == "\ufffc" and block.begin().fragment().charFormat().isImageFormat()):
        block = block.next()
    return document.documentLayout().blockBoundingRect(block).top() + block.layout().lineAt(0).y()
