"""Reading a file of lots from end to end."""

import hashlib
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from binomscope._errors import InputError, Question, spelled
from binomscope._files import read_bytes
from binomscope._lots import LotRows
from binomscope._reading.model import MAX_FILE_BYTES
from binomscope._reading.options import Options
from binomscope._reading.outcome import Reading
from binomscope._reading.sources.decoding import CODE_PAGES
from binomscope._work import chunks

# The reader proper is imported with the first file, so that it does not delay the launch.
if TYPE_CHECKING:
    from binomscope._reading.sources.books import Book

BLANK_HINT = f"To read blanks and dashes as zero, use {spelled('blank_is_zero')}."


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
    with_lots = [reading for reading in readings if _may_hold_lots(reading)] or readings
    if not with_lots:
        raise refusal
    if len(with_lots) == 1:
        return with_lots[0]
    return Reading(question=Question(f"Which sheet holds the lots: {listed}?", "sheet"))


def _may_hold_lots(reading: Reading) -> bool:
    return reading.rows is not None or reading.names_counts


def read_whole(path: Path, options: Options) -> tuple[LotRows, Reading]:
    """For callers that cannot ask a question, and so are told of options in the notes."""
    reading = read(load(path), options)
    if reading.rows is None:
        raise reading.question or InputError("The file holds no lots.")
    return reading.rows, replace(reading, notes=(*reading.notes, BLANK_HINT)) if reading.blanks else reading
