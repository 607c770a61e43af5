"""Surveying an ods workbook, in which a few bytes can repeat a cell a billion times."""

import zipfile
from xml.parsers import expat

from binomscope._errors import InputError
from binomscope._reading.model import MAX_UNPACKED_BYTES, check_extent
from binomscope._reading.sources.surveys.survey import UNNAMED_ERROR, Survey
from binomscope._reading.sources.surveys.xlsx import blocks

_CELLS = ("table:table-cell", "table:covered-table-cell")


def survey_ods(archive: zipfile.ZipFile) -> dict[str, Survey]:
    if b"encryption-data" in next(blocks(archive, "META-INF/manifest.xml"), b""):
        raise InputError("The workbook has a password. Save it without one.")
    walk, parser = _Walk(), expat.ParserCreate()
    parser.StartElementHandler, parser.CharacterDataHandler = walk.start, walk.text
    for block in blocks(archive, "content.xml"):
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

    def start(self, tag: str, given: dict[str, str]) -> None:
        if tag == "table:table":
            self._earlier_cells += self._survey.cells
            self._survey = self.surveys[given.get("table:name", "")] = Survey()
            self._lines = range(1, 1)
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
        if not any(name.startswith("office:") or name == "table:formula" for name in given):
            return
        survey = self._survey
        survey.reach(self._lines[-1], columns[-1])
        check_extent(0, self._earlier_cells + survey.cells)
        self._grow(len(given.get("office:string-value", "")) + len(given.get("table:formula", "")))
        if self._is_hidden:
            survey.hidden.extend(self._lines)
            self._is_hidden = False
        if given.get("calcext:value-type") == "error":
            for line in self._lines:
                for column in columns:
                    survey.mark(line, column, UNNAMED_ERROR)

    def text(self, data: str) -> None:
        self._grow(len(data.strip()))

    def _grow(self, letters: int) -> None:
        self._letters += letters * self._copies
        if self._letters > MAX_UNPACKED_BYTES:
            raise InputError(f"The workbook unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB, which is the limit.")


def _repeats(given: dict[str, str], name: str) -> int:
    if (count := int(given.get(name, 1))) < 1:
        raise ValueError("a count of repeats is not positive")
    return count
