"""Tables of results as an xlsx workbook: numbers as numbers, and text as text that is never a formula."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from html import escape
from itertools import chain, islice
from numbers import Integral, Real
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from binomscope._files import atomic_write
from binomscope._sheets.delimited import Sheet
from binomscope._work import checkpoint

# Excel's limits.
MOST_ROWS, _MOST_LETTERS, _LONGEST_NAME = 1_048_576, 32_767, 31
_BATCH = 500
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN, _RELATIONS = f"{_SCHEMAS}/spreadsheetml/2006/main", f"{_SCHEMAS}/officeDocument/2006/relationships"
_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
# What XML forbids or alters is spelled _xHHHH_, and so an underscore that would start such a code is too.
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>'
    '</fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>'
    '<cellXfs count="2"><xf xfId="0"/><xf fontId="1" xfId="0" applyFont="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)
_FROZEN_HEADER = (
    '<sheetViews><sheetView workbookViewId="0">'
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
)


def save_xlsx(path: Path, sheets: Sequence[Sheet]) -> None:
    """A table that is too long for one worksheet goes on in the next."""
    names: list[str] = []
    with atomic_write(path) as stream, ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=3) as book:
        for sheet in sheets:
            for rows in _portions(sheet.rows()):
                names.append(_free_name(sheet.name, names))
                with book.open(f"xl/worksheets/sheet{len(names)}.xml", "w") as part:
                    for text in _worksheet(sheet.header, rows):
                        part.write(text.encode())
        for name, text in _frame(names).items():
            book.writestr(name, _HEAD + text)


def _portions(rows: Iterable[Sequence[Any]]) -> Iterator[Iterator[Sequence[Any]]]:
    rest = iter(rows)
    yield islice(rest, MOST_ROWS - 1)
    for first in rest:
        yield chain([first], islice(rest, MOST_ROWS - 2))


def _free_name(wanted: str, taken: list[str]) -> str:
    plain = " ".join(re.sub(r"[\\/?*:\[\]'\x00-\x1f]", " ", wanted).split()) or "Table"
    name, number = plain[:_LONGEST_NAME], 1
    while name.casefold() in map(str.casefold, taken):
        number += 1
        name = f"{plain[: _LONGEST_NAME - 6]} ({number})"
    return name


def _worksheet(header: Sequence[str], rows: Iterator[Sequence[Any]]) -> Iterator[str]:
    widths = "".join(
        f'<col min="{number}" max="{number}" width="{max(len(name) + 3, 14)}" customWidth="1"/>'
        for number, name in enumerate(header, 1)
    )
    yield f'{_HEAD}<worksheet xmlns="{_MAIN}">{_FROZEN_HEADER}<cols>{widths}</cols><sheetData>'
    yield _row(1, header, style=' s="1"')
    numbered = enumerate(rows, 2)
    while batch := "".join(_row(number, row) for number, row in islice(numbered, _BATCH)):
        checkpoint()
        yield batch
    yield "</sheetData></worksheet>"


def _row(number: int, values: Sequence[Any], style: str = "") -> str:
    cells = (
        f'<c r="{_letters(column)}{number}"{style}{content}</c>'
        for column, value in enumerate(values)
        if (content := _content(value))
    )
    return f'<row r="{number}">{"".join(cells)}</row>'


@lru_cache(maxsize=1024)
def _letters(column: int) -> str:
    before, last = divmod(column, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + last)


@lru_cache(maxsize=4096, typed=True)
def _content(value: Any) -> str:
    """A cell's type and value, or nothing for an empty cell."""
    if value is None or value == "":
        return ""
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v>'
    if isinstance(value, Integral):
        return f"><v>{value}</v>"
    if isinstance(value, Real):
        return f"><v>{float(value)!r}</v>" if math.isfinite(value) else ""
    text = _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(_shortened(str(value)), quote=False))
    return f' t="inlineStr"><is><t xml:space="preserve">{text}</t></is>'


def _shortened(text: str) -> str:
    """Excel counts a cell's length in units of UTF-16."""
    units = text.encode("utf-16-le", "surrogatepass")
    if len(units) <= 2 * _MOST_LETTERS:
        return text
    return units[: 2 * _MOST_LETTERS - 2].decode("utf-16-le", "ignore") + "…"


def _frame(names: list[str]) -> dict[str, str]:
    """The parts that tie the worksheets together."""
    parts = [("worksheet", f"worksheets/sheet{number}.xml") for number in range(1, len(names) + 1)]
    parts.append(("styles", "styles.xml"))
    types = "".join(
        f'<Override PartName="/xl/{part}" '
        f'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"/>'
        for kind, part in [("sheet.main", "workbook.xml"), *parts]
    )
    listed = "".join(
        f'<sheet name="{escape(name)}" sheetId="{number}" r:id="rId{number}"/>' for number, name in enumerate(names, 1)
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}">'
        f"<bookViews><workbookView/></bookViews><sheets>{listed}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _relationships(parts),
        "xl/styles.xml": _STYLES,
    }


def _relationships(parts: list[tuple[str, str]]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{part}"/>'
        for number, (kind, part) in enumerate(parts, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'
