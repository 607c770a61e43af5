"""A page's table as the HTML of a report."""

from html import escape

from PySide6.QtGui import QFont, QFontMetricsF

from binomscope._wording import number_tail, whole_text
from binomscope_gui.content.page import MOST_PRINTED_ROWS, Cell, Column, Page, Table
from binomscope_gui.export import markup
from binomscope_gui.export.markup import LEFT, RIGHT
from binomscope_gui.plots.layout import plain_font
from binomscope_gui.plots.theme import LIGHT
from binomscope_gui.work.tasks import Steps

_ROWS_TO_A_STEP = 100


def printed_columns(page: Page) -> list[Column]:
    table = page.printed_table or page.table
    return [column for column in table.columns if column.kind != "bar"] if table else []


def listing(page: Page) -> Steps[str]:
    table = page.printed_table or page.table
    if table is None:
        return ""
    if page.prints_whole_table or table.length <= MOST_PRINTED_ROWS:
        return (yield from _table(table, table.length))
    cut = (
        f"<p>Only the first {MOST_PRINTED_ROWS} of {whole_text(table.length)} rows are listed here. "
        "The exports to CSV and Excel have them all.</p>"
    )
    return cut + (yield from _table(table, MOST_PRINTED_ROWS)) + cut


def _table(table: Table, count: int) -> Steps[str]:
    kept = [number for number, column in enumerate(table.columns) if column.kind != "bar"]
    sides = {number: LEFT if table.columns[number].kind == "text" else RIGHT for number in kept}
    head = "".join(f"<th {sides[number]}>{escape(table.columns[number].title)}</th>" for number in kept)
    size = 10 if len(kept) <= 9 else 8 if len(kept) <= 11 else 7
    listed = []
    for position in range(count):
        listed.append(table.row(position).cells)
        if position % _ROWS_TO_A_STEP == 0:
            yield
    width_of = QFontMetricsF(plain_font(QFont(), size)).horizontalAdvance

    def tail_width(cell: Cell) -> float:
        return 0 if cell.spills else width_of(number_tail(cell.text))

    tails = {number: max((tail_width(row[number]) for row in listed if row[number:]), default=0) for number in kept}
    rows = []
    for cells in listed:
        html = ""
        for place, number in enumerate(number for number in kept if number < len(cells)):
            cell, style = cells[number], f"color: {LIGHT.tone(cells[number].tone)}"
            shape = f"colspan='{len(kept) - place}' {LEFT}" if cell.spills else sides[number]
            if sides[number] == RIGHT and not cell.spills:
                style += f"; white-space: nowrap; padding-right: {3 + tails[number] - tail_width(cell):.0f}px"
            html += f"<td {shape} style='{style}'>{escape(cell.text[:400])}</td>"
        if not cells[-1].spills:
            # A missing cell would lose the row's shading, and take a larger font.
            html += "<td>&nbsp;</td>" * sum(number >= len(cells) for number in kept)
        rows.append(html)
    return markup.listing(head, rows, size)
