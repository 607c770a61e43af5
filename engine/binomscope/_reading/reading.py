"""Reading a file of lots from end to end."""

import hashlib
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from binomscope._counts import is_number
from binomscope._errors import InputError, Question, spelled
from binomscope._files import read_bytes
from binomscope._lots import LotRows
from binomscope._reading.model import MAX_FILE_BYTES, filled
from binomscope._reading.options import CHOICES, Options
from binomscope._reading.outcome import Reading
from binomscope._reading.sources.decoding import CODE_PAGES
from binomscope._work import chunks

# The reader proper is imported with the first file, so that it does not delay the launch.
if TYPE_CHECKING:
    from binomscope._reading.sources.books import Book

_BLANK_HINT = f"To read blanks and dashes as zero, use {spelled('blank_is_zero')}."
_RETEST_HINT = f"To count only each unit's first result or its last, use {spelled('retests')}."
_USAGE = {
    "defective": "Several columns are given as 3+4.",
    "result": "Several columns are given as 3+4.",
    "result size": "With a result, the size is the column that says how many units a row stands for, or 0 for one.",
    "pass_value": "Several results are given as Leak+Crack.",
    "header_row": "Give the line, or 0 for no header.",
    **{name: f"Give {' or '.join(f'“{value}”' for value in values)}." for name, values in CHOICES.items()},
}


def load(path: Path) -> bytes:
    return read_bytes(path, MAX_FILE_BYTES)


def read(data: bytes, options: Options) -> Reading:
    from binomscope._reading.sources.books import open_book

    book = open_book(data, options.encoding)
    reading = _read_book(book, options)
    notes, choices = list(reading.notes), dict(reading.choices)
    if book.code_page:
        name = "UTF-8, with damaged letters" if book.code_page == "utf-8" else CODE_PAGES[book.code_page]
        notes.append(f"The file does not state its encoding, and was read as {name}.")
    if book.is_text:
        choices["encoding"] = tuple(CODE_PAGES)
    if len(book.sheets) > 1:
        choices["sheet"] = book.sheets
        if reading.sheet:
            notes.append(f"The sheet “{reading.sheet}” was read.")
    sheets = tuple(filter(None, book.sheets))
    digest = _sha256(data)
    return replace(reading, notes=tuple(notes), choices=choices, sheets=sheets, code_page=book.code_page, sha256=digest)


def _sha256(data: bytes) -> str:
    digest = hashlib.sha256()
    for part in chunks(len(data), 2**20):
        digest.update(data[part])
    return digest.hexdigest()


def _read_book(book: "Book", options: Options) -> Reading:
    from binomscope._reading.interpreting import interpret

    def read_sheet(name: str) -> Reading:
        return replace(interpret(book.grid(name), options), sheet=name)

    listed = ", ".join(f"“{name}”" for name in book.sheets)
    if options.sheet is not None and any(book.sheets):
        by_name = {str(number): name for number, name in enumerate(book.sheets, 1)}
        if isinstance(options.sheet, str):
            by_name |= {name.casefold(): name for name in book.sheets}
        if str(options.sheet).casefold() not in by_name:
            raise InputError(f"There is no sheet “{options.sheet}”. The sheets are {listed}.")
        return read_sheet(by_name[str(options.sheet).casefold()])

    readings, refusal = [], InputError("The workbook has no visible sheet.")
    for name in book.sheets:
        try:
            readings.append(read_sheet(name))
        except InputError as error:
            refusal = error
    if not readings:
        raise refusal
    rivals = _rivals(readings)
    if len(rivals) > 1:
        return Reading(question=Question(f"Which sheet holds the lots: {listed}?", "sheet"))
    if (asked := rivals[0].question) and len(readings) > 1:
        question = Question(f"This is the sheet “{rivals[0].sheet}”. {asked.question}", *asked.ways, "sheet")
        return replace(rivals[0], question=question)
    return rivals[0]


def _rivals(readings: list[Reading]) -> list[Reading]:
    """The sheets that may hold the lots. One of zeros may be a blank form, and does not outrank one with numbers."""
    read = [each for each in readings if each.rows is not None and each.rows.n.any()]
    named = [each for each in readings if each.rows is None and each.names_counts]
    others = [each for each in readings if each.rows is None and not each.names_counts and _has_numbers(each)]
    has_defectives = any(each.rows is not None and each.rows.x.any() for each in read)
    return read + named + ([] if has_defectives or named else others) or readings


def _has_numbers(reading: Reading) -> bool:
    return sum(filled(row.cells) > 1 and any(map(is_number, row.cells)) for row in reading.preview) > 1


def read_whole(path: Path, options: Options) -> tuple[LotRows, Reading]:
    """For callers that cannot ask a question, and so are told of options in the notes."""
    reading = read(load(path), options if options.retests or options.strict else replace(options, retests="every"))
    if reading.rows is None:
        assert reading.question
        raise InputError(f"{reading.question} {_USAGE.get(reading.question.ways[0], '')}".strip())
    hints = [_RETEST_HINT] * bool(reading.retests and not options.retests) + [_BLANK_HINT] * bool(reading.blanks)
    return reading.rows, replace(reading, notes=(*reading.notes, *hints))
