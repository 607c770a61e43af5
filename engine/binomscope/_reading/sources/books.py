"""Any file as sheets of cells. Its content says what it is, not its name."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from binomscope._reading.model import Grid
from binomscope._reading.sources.decoding import CODE_PAGES, decode
from binomscope._reading.sources.text import text_grid

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|!--|html|head|meta|body|style|table|div|h\d|p)\b", re.IGNORECASE)
_CHARSET = re.compile(rb"\s*<.*?(?:charset|encoding)=[\"']?([\w-]+)", re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True)
class Book:
    sheets: tuple[str, ...]
    """A file without sheets has one, called ""."""
    grid: Callable[[str], Grid]
    is_text: bool = True
    code_page: str | None = None


def open_book(data: bytes, encoding: str | None) -> Book:
    # The other formats are imported only when they occur, since start-up time counts.
    if data.startswith(_WORKBOOKS):
        from binomscope._reading.sources.workbook import Workbook

        workbook = Workbook(data)
        return Book(workbook.sheets, workbook.grid, is_text=False)
    pieces, code_page = decode(data, encoding)
    if not _MARKUP.match(pieces[0]):
        return Book(("",), lambda _: text_grid(pieces), code_page=code_page)
    from binomscope._reading.sources.markup import markup_grids

    if code_page and not encoding and (declared := _declared_page(data)):
        pieces, code_page = decode(data, declared)
    grids = markup_grids(pieces)
    return Book(tuple(grids), grids.__getitem__, code_page=code_page)


def _declared_page(data: bytes) -> str | None:
    found = _CHARSET.match(data[:2000])
    name = found[1].decode().lower().replace("windows-", "cp").replace("iso-", "iso") if found else ""
    name = {"iso8859-1": "cp1252", "shift_jis": "cp932", "gb2312": "gbk", "big5": "cp950"}.get(name, name)
    return name if name in CODE_PAGES and not name.startswith("utf") else None
