"""Surveying an xls workbook: a stream of records inside a compound file."""

import io
import struct
from collections.abc import Iterator, Sequence

import numpy as np
import olefile

from binomscope._errors import InputError
from binomscope._reading.model import check_extent
from binomscope._reading.sources.surveys.survey import ERRORS, LOCKED, UNNAMED_ERROR, Survey
from binomscope._work import interruptible

_FORMULA, _END, _PASSWORD, _SHEET, _NUMBERS = 0x06, 0x0A, 0x2F, 0x85, 0xBD
_COLUMNS, _DIMENSION, _BOOLEAN_OR_ERROR, _ROW, _START = 0x7D, 0x200, 0x205, 0x208, 0x809
_CELLS = {_FORMULA, _NUMBERS, _BOOLEAN_OR_ERROR, 0xD6, 0xFD, 0x203, 0x204, 0x27E}


def survey_xls(data: bytes) -> list[Survey]:
    """In the order of the sheets. The library loads them all at once, so their sum is bounded."""
    stream, surveys, cells = _workbook_stream(data), [], 0
    for kind, body in _records(stream, 0):
        if kind == _PASSWORD:
            raise InputError(LOCKED)
        if kind == _SHEET:
            surveys.append(_survey(stream, int.from_bytes(body[:4], "little")))
            cells += surveys[-1].cells
            check_extent(0, cells)
    return surveys


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Those of one sheet. A chart in it has records of its own, whose cached values look like cells."""
    depth = 0
    for _ in interruptible(range(len(stream))):
        kind, size = struct.unpack_from("<HH", stream, at)
        depth += (kind == _START) - (kind == _END)
        if kind == _END and depth <= 0:
            return
        if depth <= 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _survey(stream: bytes, start: int) -> Survey:
    survey = Survey()
    for kind, body in _records(stream, start):
        if kind in _CELLS:
            row, column = struct.unpack_from("<HH", body)
            survey.reach(row + 1, max(column, int.from_bytes(body[-2:], "little")) if kind == _NUMBERS else column)
            if kind == _BOOLEAN_OR_ERROR and body[7]:
                survey.mark(row + 1, column, ERRORS.get(body[6], UNNAMED_ERROR))
            elif kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff":
                survey.mark(row + 1, column, ERRORS.get(body[8], UNNAMED_ERROR))
        elif kind == _ROW and body[12] & 0x20:
            survey.hidden.append(int.from_bytes(body[:2], "little") + 1)
        elif kind == _COLUMNS and body[8] & 1:
            first, last = struct.unpack_from("<HH", body)
            survey.hidden_columns.append(range(first, last + 1))
        elif kind == _DIMENSION:
            # The library reserves room for what the sheet declares.
            top, bottom, left, right = struct.unpack_from("<IIHH" if len(body) > 10 else "<4H", body)
            if (top >= bottom or left >= right) and bottom and right:
                raise ValueError("the sheet ends before it starts")
            check_extent(bottom, bottom * right)
    return survey


def _workbook_stream(data: bytes) -> bytes:
    """Both libraries take the sizes that a file declares on trust, so those are checked here."""
    shift, tables, small_tables = struct.unpack_from("<30xH12xI16xI", data)
    if shift not in (9, 12) or (tables + small_tables) << shift > len(data):
        raise ValueError("the header is damaged")
    with olefile.OleFileIO(io.BytesIO(data)) as container:
        if container.exists("EncryptedPackage"):
            raise InputError(LOCKED)
        name = "Workbook" if container.exists("Workbook") else "Book"
        if max(container.get_size(name), container.root.size) > len(data):
            raise ValueError("a stream is larger than the file")
        stream = container.openstream(name).read()
        if _has_circle(container.fat) or _has_circle(container.minifat or ()):
            raise ValueError("a chain of sectors runs in a circle")
    return stream


def _has_circle(following: Sequence[int]) -> bool:
    """Each pass doubles the steps taken along every chain. All must reach the end."""
    end = len(following)
    reached = np.minimum(np.array([*following, end], np.int64), end)
    for _ in range(end.bit_length()):
        reached = reached[reached]
    return bool((reached < end).any())
