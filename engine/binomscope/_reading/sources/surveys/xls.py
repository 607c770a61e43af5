"""Surveying an xls workbook: a stream of records inside a compound file."""

import struct
from collections.abc import Iterator

from binomscope._errors import InputError
from binomscope._reading.model import check_extent
from binomscope._reading.sources.surveys.survey import ERRORS, UNNAMED_ERROR, Survey
from binomscope._work import interruptible

_FORMULA, _END, _PASSWORD, _SHEET, _NUMBERS = 0x06, 0x0A, 0x2F, 0x85, 0xBD
_DIMENSION, _BOOLEAN_OR_ERROR, _ROW = 0x200, 0x205, 0x208
_CELLS = {_FORMULA, _NUMBERS, _BOOLEAN_OR_ERROR, 0xD6, 0xFD, 0x203, 0x204, 0x27E}
_LAST_SECTOR = 0xFFFFFFFA
_LOCKED = "The workbook has a password. Save it without one."


def survey_xls(data: bytes) -> list[Survey]:
    """In the order of the sheets. The library loads them all at once, so their sum is bounded."""
    stream, surveys, cells = _workbook_stream(data), [], 0
    for kind, body in _records(stream, 0):
        if kind == _PASSWORD:
            raise InputError(_LOCKED)
        if kind == _SHEET:
            surveys.append(_survey(stream, int.from_bytes(body[:4], "little")))
            cells += surveys[-1].cells
            check_extent(0, cells)
    return surveys


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    for _ in interruptible(range(len(stream))):
        kind, size = struct.unpack_from("<HH", stream, at)
        if kind == _END:
            return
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
        elif kind == _DIMENSION:
            # The library reserves room for what the sheet declares.
            top, bottom, left, right = struct.unpack_from("<IIHH" if len(body) > 10 else "<4H", body)
            if (top >= bottom or left >= right) and bottom and right:
                raise ValueError("the sheet ends before it starts")
            check_extent(bottom, bottom * right)
    return survey


def _numbers(data: bytes) -> list[int]:
    return [number for (number,) in struct.iter_unpack("<I", data[: len(data) // 4 * 4])]


def _chain(sectors: bytes | memoryview, size: int, table: list[int], start: int) -> bytes:
    parts: list[bytes | memoryview] = []
    while start <= _LAST_SECTOR:
        if len(parts) * size > len(sectors):
            raise ValueError("a chain of sectors runs in a circle")
        parts.append(sectors[start * size : (start + 1) * size])
        start = table[start]
    return b"".join(parts)


def _workbook_stream(data: bytes) -> bytes:
    shift, tables, directory, small_limit, small_start, small_tables, index_start = struct.unpack_from(
        "<30xH12xII4xIIII", data
    )
    if shift not in (9, 12) or (tables + small_tables) << shift > len(data):
        raise ValueError("the header is damaged")
    size = 1 << shift
    sectors = memoryview(data)[size:]
    index = _numbers(data[76:512])
    while index_start <= _LAST_SECTOR:
        *more, index_start = _numbers(bytes(sectors[index_start * size : (index_start + 1) * size]))
        index += more
        if len(index) * size > len(data) + size * size:
            raise ValueError("the index runs in a circle")
    listed = [at for at in index if at <= _LAST_SECTOR]
    if any(at * size >= len(sectors) for at in listed):
        raise ValueError("a sector lies outside the file")
    table = _numbers(b"".join(sectors[at * size : (at + 1) * size] for at in listed))
    entries = list(struct.iter_unpack("<64sHB49xII4x", _chain(sectors, size, table, directory)))
    small_sectors = _chain(sectors, size, table, entries[0][3])
    small_table = _numbers(_chain(sectors, size, table, small_start)) if small_tables else []
    for raw_name, length, _, start, extent in entries:
        name = raw_name[: max(length - 2, 0)].decode("utf-16-le", "replace")
        if name == "EncryptedPackage":
            raise InputError(_LOCKED)
        if name in ("Workbook", "Book") and extent <= len(data):
            is_small = extent < small_limit
            return _chain(small_sectors, 64, small_table, start) if is_small else _chain(sectors, size, table, start)
    raise ValueError("there is no workbook in the file")
