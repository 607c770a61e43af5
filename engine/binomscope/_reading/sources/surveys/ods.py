"""Surveying an ods workbook, in which a few bytes can repeat a cell a billion times."""

import re
from xml.parsers import expat

from binomscope._errors import InputError
from binomscope._reading.model import MAX_UNPACKED_BYTES, check_extent
from binomscope._reading.sources.surveys.package import Package
from binomscope._reading.sources.surveys.survey import LOCKED, UNNAMED_ERROR, Survey

_CELLS = ("table:table-cell", "table:covered-table-cell")
# Excel spells errors in its own language. A number in a narrow column is shown as ###.
_ERROR = re.compile(r"#[¡¿]?[^\W\d_].{0,19}|Err:\d+")


def survey_ods(package: Package) -> dict[str, Survey]:
    if b"encryption-data" in next(package.blocks("META-INF/manifest.xml"), b""):
        raise InputError(LOCKED)
    walk, parser = _Walk(), expat.ParserCreate()
    parser.StartElementHandler, parser.CharacterDataHandler = walk.start, walk.text
    for block in package.blocks("content.xml"):
        parser.Parse(block)
    return walk.surveys


class _Walk:
    """The library loads all sheets at once, so their sum is bounded."""

    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self._survey = Survey()
        self._earlier_cells = self._letters = self._column = 0
        self._lines = range(1, 1)
        self._copies, self._is_hidden = 1, False
        self._zeros = range(0)
        """The columns of the present cell, if it is stored as 0."""
        self._declared_columns = 0

    def start(self, tag: str, given: dict[str, str]) -> None:
        if tag == "table:table":
            self._earlier_cells += self._survey.cells
            self._survey = self.surveys[given.get("table:name", "")] = Survey()
            self._lines, self._declared_columns, self._zeros = range(1, 1), 0, range(0)
        elif tag == "table:table-column":
            first = self._declared_columns
            self._declared_columns += _repeats(given, "table:number-columns-repeated")
            if given.get("table:visibility", "visible") != "visible":
                self._survey.hidden_columns.append(range(first, self._declared_columns))
        elif tag == "table:table-row":
            start = self._lines.stop
            self._lines = range(start, start + _repeats(given, "table:number-rows-repeated"))
            self._column, self._is_hidden = 0, given.get("table:visibility", "visible") != "visible"
        elif tag in _CELLS:
            self._cell(given)
        elif tag == "text:s":
            self._grow(_repeats(given, "text:c"))

    def _cell(self, given: dict[str, str]) -> None:
        columns = range(self._column, self._column + _repeats(given, "table:number-columns-repeated"))
        self._column, self._copies = columns.stop, len(columns) * len(self._lines)
        self._zeros = columns if given.get("office:value") == "0" else range(0)
        if not any(name.startswith("office:") or name == "table:formula" for name in given):
            return
        survey = self._survey
        survey.reach(self._lines[-1], columns[-1])
        check_extent(0, self._earlier_cells + survey.cells)
        self._grow(len(given.get("office:string-value", "")) + len(given.get("table:formula", "")))
        if self._is_hidden:
            survey.hidden.extend(self._lines)
            self._is_hidden = False
        if "error" in (given.get("calcext:value-type"), given.get("office:value-type")):
            self._mark(columns, UNNAMED_ERROR)

    def text(self, data: str) -> None:
        self._grow(len(data.strip()))
        # Excel stores an error as 0, and names it only in the cell's text.
        if self._zeros and _ERROR.fullmatch(data.strip()):
            self._mark(self._zeros, data.strip())

    def _mark(self, columns: range, text: str) -> None:
        for line in self._lines:
            for column in columns:
                self._survey.mark(line, column, text)

    def _grow(self, letters: int) -> None:
        self._letters += letters * self._copies
        if self._letters > MAX_UNPACKED_BYTES:
            raise InputError(f"The workbook unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB, which is the limit.")


def _repeats(given: dict[str, str], name: str) -> int:
    if (count := int(given.get(name, 1))) < 1:
        raise ValueError("a count of repeats is not positive")
    return count
