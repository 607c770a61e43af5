"""Tables in HTML and in Excel's XML of 2003, which many programs export under the name xls."""

from html.parser import HTMLParser

from binomscope._errors import InputError
from binomscope._reading.model import Grid, check_extent
from binomscope._reading.sources.workbook import cell_text
from binomscope._work import checkpoint

_MOST_SPANNED = 1000
_LONGEST_TAG = 2**20


def markup_grids(pieces: list[str]) -> dict[str, Grid]:
    """By sheet. Lines count the rows of the tables, with a blank one between two tables."""
    parser = _Tables()
    try:
        for piece in pieces:
            checkpoint()
            parser.feed(piece)
            if len(parser.rawdata) > _LONGEST_TAG:
                raise InputError("The page has a tag that is never closed.")
    except AssertionError:  # How the parser refuses a broken declaration.
        raise InputError("The page is damaged. Save the table as CSV or xlsx.") from None
    parser.end_row()
    grids = {name: grid for name, grid in parser.grids.items() if grid.rows}
    if not grids:
        raise InputError("This page holds no table. Save the table as CSV or xlsx.")
    return grids


def _whole(attributes: dict[str, str | None], name: str, default: int) -> int:
    text = attributes.get(name) or ""
    return min(int(text), _MOST_SPANNED) if text.isdecimal() and len(text) < 9 else default


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self._grid = Grid()
        self.grids = {"": self._grid}
        self._line = self._cells = self._declared_columns = 0
        self._row: list[str] | None = None
        self._text: list[str] | None = None
        self._span = (1, 1)
        self._is_number = self._is_muted = False
        self._hanging: dict[int, tuple[int, str]] = {}
        """By column, for a cell that spans rows: its last line and its text."""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given, tag = {name.removeprefix("ss:"): value for name, value in attrs}, tag.removeprefix("ss:")
        if tag in ("table", "worksheet"):
            self.end_row()
            self._hanging.clear()
            self._line += bool(self._line)
            if tag == "worksheet":
                self._grid = self.grids.setdefault(given.get("name") or "Sheet", Grid())
                self._line = self._declared_columns = 0
        elif tag == "column":
            first = max(self._declared_columns, _whole(given, "index", 0) - 1)
            self._declared_columns = first + 1 + _whole(given, "span", 0)
            if given.get("hidden") == "1":
                self._grid.hidden_columns.append(range(first, self._declared_columns))
        elif tag in ("tr", "row"):
            self.end_row()
            self._row, self._line = [], max(self._line + 1, _whole(given, "index", 0))
            if "hidden" in given or "display:none" in (given.get("style") or "").replace(" ", ""):
                self._grid.hidden.append(self._line)
        elif tag in ("td", "th", "cell") and self._row is not None:
            self._end_cell()
            self._row += [""] * (_whole(given, "index", 0) - 1 - len(self._row))
            self._text, self._is_number = [], False
            across = _whole(given, "colspan", _whole(given, "mergeacross", 0) + 1)
            self._span = (max(across, 1), _whole(given, "rowspan", _whole(given, "mergedown", 0) + 1))
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")
        self._is_number |= tag == "data" and given.get("type") == "Number"
        self._is_muted |= tag in ("script", "style", "comment", "sup")

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if tag in ("td", "th", "cell"):
            self._end_cell()
        elif tag in ("tr", "row", "table"):
            self.end_row()
        self._is_muted &= tag not in ("script", "style", "comment", "sup", "td", "th", "cell")

    def handle_data(self, data: str) -> None:
        if self._text is not None and not self._is_muted:
            self._text.append(data)

    def _pass_hanging(self, row: list[str]) -> None:
        while (cell := self._hanging.get(len(row))) and cell[0] >= self._line:
            row.append(cell[1])

    def _end_cell(self) -> None:
        if self._row is None or self._text is None:
            return
        self._pass_hanging(self._row)
        text, (across, down) = " ".join("".join(self._text).split()), self._span
        if self._is_number and text.replace(".", "", 1).isdecimal():
            text = cell_text(float(text))
        for cell in [text] + [""] * (across - 1):
            if down > 1:
                # A name holds for every row that it spans, but a count must not be counted again.
                self._hanging[len(self._row)] = (
                    self._line + down - 1,
                    cell if self._row == [] or not cell[:1].isdecimal() else "",
                )
            self._row.append(cell)
        self._text = None
        check_extent(self._line, self._cells + len(self._row))

    def end_row(self) -> None:
        self._end_cell()
        if self._row is not None and any(self._row):
            self._pass_hanging(self._row)
            self._grid.add(self._line, tuple(self._row))
            self._cells += len(self._row)
        self._row = None
