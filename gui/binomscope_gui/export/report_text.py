"""The words of a report, as the HTML that Qt lays out."""

from collections.abc import Iterable, Sequence
from html import escape

from PySide6.QtGui import QFont, QFontMetricsF

from binomscope_gui.content.answer import Answer, Remark
from binomscope_gui.content.page import MOST_PRINTED_ROWS, Page, Table
from binomscope_gui.plots.layout import plain_font
from binomscope_gui.plots.theme import LIGHT
from binomscope_gui.study.analysis import Details
from binomscope_gui.work.tasks import Steps

STYLE = f"""
h1 {{ font-size: 19px; margin-bottom: 2px; }}
h2 {{ font-size: 13px; margin-top: 12px; margin-bottom: 3px; color: {LIGHT.series[0]}; }}
table {{ margin-bottom: 8px; }}
td.text, th.text {{ padding-left: 9px; }}
p {{ margin-top: 2px; margin-bottom: 2px; }}
th {{ background-color: {LIGHT.grid}; }}
"""
_LEFT, _RIGHT = "align='left' class='text'", "align='right'"
_ROWS_TO_A_STEP = 100
Entries = Sequence[tuple[str, str]]


def summary(study: str, stamp: str, answers: Sequence[tuple[str, Answer]]) -> str:
    """The first page of a study's report."""
    rows = (
        f"<td width='4%'>{number}.</td><td width='28%'><b>{escape(name)}</b></td><td>{_answer(answer, 12)}"
        f"{_remarks(answer.cautions)}</td>"
        for number, (name, answer) in enumerate(answers, 1)
    )
    return _heading(f"Study: {study}" if study else "Study", stamp) + _section("Answers", _grid(rows))


def before_figure(title: str, stamp: str, named: Entries, details: Details, page: Page) -> str:
    named = [("Part", details.part), ("Order", details.order), ("Inspector", details.inspector), *named]
    result = _answer(page.answer, 16) + _remarks(page.answer.remarks)
    return _heading(title, stamp) + _pairs(pair for pair in named if pair[1]) + _section("Result", result)


def _heading(title: str, stamp: str) -> str:
    return f"<h1>{escape(title)}</h1><p style='color: {LIGHT.faint}'>{escape(stamp)}</p>"


def _answer(answer: Answer, size: int) -> str:
    style = f"color: {LIGHT.tone(answer.tone)}; font-size: {size}px; font-weight: 700"
    return f"<p style='{style}'>{escape(answer.heading or 'No answer')}</p><p>{escape(answer.sentence)}</p>"


def _remarks(remarks: Sequence[Remark]) -> str:
    """A caption goes under its figure."""
    said = [remark for remark in remarks if remark.text and remark.tone != "caption"]
    return "".join(f"<p style='color: {LIGHT.tone(remark.tone)}'>{escape(remark.text)}</p>" for remark in said)


def after_figure(inputs: Entries, details: Details, page: Page) -> Steps[str]:
    notations = dict.fromkeys(source.notation for source in page.sources if source.notation)
    notation = "".join(f"<p style='color: {LIGHT.faint}; font-size: 9px'>{escape(text)}</p>" for text in notations)
    notes = f"<p style='white-space: pre-wrap'>{escape(details.notes)}</p>" if details.notes else ""
    line = "_" * 24
    sections = {
        "Inputs": _inputs(inputs),
        "Data": _pairs(page.provenance),
        "Notes": notes,
        "Table": (yield from _listing(page)),
        "Methods and sources": _pairs((source.name, source.text) for source in page.sources) + notation,
    }
    signatures = f"Prepared by {line} &nbsp; Approved by {line} &nbsp; Date {line[:12]}"
    return "".join(map(_section, sections, sections.values())) + f"<p style='margin-top: 28px'>{signatures}</p>"


def _section(heading: str, body: str) -> str:
    return f"<h2>{heading}</h2>{body}" if body else ""


def _grid(rows: Iterable[str]) -> str:
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f"<table width='100%' cellspacing='0' cellpadding='2'>{body}</table>" if body else ""


def _pairs(pairs: Iterable[tuple[str, str]]) -> str:
    return _grid(f"<td width='26%'><b>{escape(name)}</b></td><td>{escape(text)}</td>" for name, text in pairs)


def _inputs(inputs: Entries) -> str:
    cells = [f"<td width='26%'><b>{escape(name)}</b></td><td width='24%'>{escape(text)}</td>" for name, text in inputs]
    cells.append("<td width='26%'></td><td width='24%'></td>")
    return _grid("".join(cells[start : start + 2]) for start in range(0, len(inputs), 2))


def _listing(page: Page) -> Steps[str]:
    table = page.printed_table or page.table
    if table is None:
        return ""
    if page.prints_whole_table or table.length <= MOST_PRINTED_ROWS:
        return (yield from _table(table, table.length))
    cut = (
        f"<p>Only the first {MOST_PRINTED_ROWS} of {table.length:,} rows are listed here. "
        "The exports to CSV and Excel have them all.</p>"
    )
    return cut + (yield from _table(table, MOST_PRINTED_ROWS)) + cut


def _table(table: Table, count: int) -> Steps[str]:
    kept = [number for number, column in enumerate(table.columns) if column.kind != "bar"]
    sides = {number: _LEFT if table.columns[number].kind == "text" else _RIGHT for number in kept}
    head = "".join(f"<th {sides[number]}>{escape(table.columns[number].title)}</th>" for number in kept)
    size = 10 if len(kept) <= 9 else 8 if len(kept) <= 11 else 7
    listed = []
    for position in range(count):
        listed.append(table.row(position).cells)
        if position % _ROWS_TO_A_STEP == 0:
            yield
    width_of = QFontMetricsF(plain_font(QFont(), size)).horizontalAdvance
    tails = {number: max((width_of(row[number].tail) for row in listed if row[number:]), default=0) for number in kept}
    rows = []
    for position, cells in enumerate(listed):
        html = ""
        for place, number in enumerate(number for number in kept if number < len(cells)):
            cell, style = cells[number], f"color: {LIGHT.tone(cells[number].tone)}"
            shape = f"colspan='{len(kept) - place}' {_LEFT}" if cell.spills else sides[number]
            if sides[number] == _RIGHT and not cell.spills:
                style += f"; white-space: nowrap; padding-right: {3 + tails[number] - width_of(cell.tail):.0f}px"
            html += f"<td {shape} style='{style}'>{escape(cell.text[:400])}</td>"
        if not cells[-1].spills:
            # A missing cell would lose the row's shading, and take a larger font.
            html += "<td>&nbsp;</td>" * sum(number >= len(cells) for number in kept)
        rows.append(f"<tr{f' bgcolor={LIGHT.window!r}' if position % 2 else ''}>{html}</tr>")
    return (
        f"<table width='100%' cellspacing='0' cellpadding='3' style='font-size: {size}px'>"
        f"<thead><tr>{head}</tr></thead>{''.join(rows)}</table>"
    )
