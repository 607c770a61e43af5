"""Surveying an xlsb workbook, whose parts are streams of binary records."""

import struct
from collections.abc import Iterator

from binomscope._reading.model import check_extent
from binomscope._reading.sources.surveys.package import Package
from binomscope._reading.sources.surveys.survey import ERRORS, UNNAMED_ERROR, Survey

_ROW, _COLUMNS, _DIMENSION, _SHEET = 0, 60, 148, 156
_FILLED_CELLS, _ERROR_CELLS = range(2, 12), (3, 11)
_LONGEST_RECORD = 2**24


def survey_xlsb(package: Package, main: str) -> dict[str, Survey]:
    members, surveys = package.related(main), {}
    for kind, body in _records(package, main):
        if kind == _SHEET:
            key, end = _string(body, 8)
            if key in members:
                surveys[_string(body, end)[0]] = _survey(package, members[key])
    return surveys


def _string(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * max(struct.unpack_from("<i", body, at)[0], 0)
    return body[at + 4 : end].decode("utf-16-le"), end


def _number(data: bytes, at: int) -> tuple[int, int]:
    """Seven bits to a byte, the lowest first."""
    if data[at] < 128:
        return data[at], at + 1
    rest, end = _number(data, at + 1)
    return data[at] - 128 + (rest << 7), end


def _records(package: Package, member: str) -> Iterator[tuple[int, bytes]]:
    data = b""
    for block in package.blocks(member):
        data, at = data + block, 0
        while True:
            try:
                kind, start = _number(data, at)
                size, start = _number(data, start)
            except IndexError:
                break
            if size > _LONGEST_RECORD:
                raise ValueError("a record is too long")
            if start + size > len(data):
                break
            at = start + size
            yield kind, data[start:at]
        data = data[at:]


def _survey(package: Package, member: str) -> Survey:
    survey, line = Survey(), 1
    for kind, body in _records(package, member):
        if kind == _ROW:
            line = int.from_bytes(body[:4], "little") + 1
            if body[11] & 0x10:
                survey.hidden.append(line)
        elif kind in _ERROR_CELLS:
            survey.mark(line, int.from_bytes(body[:4], "little"), ERRORS.get(body[8], UNNAMED_ERROR))
        elif kind in _FILLED_CELLS:
            survey.reach(line, int.from_bytes(body[:4], "little"))
        elif kind == _COLUMNS and body[16] & 1:
            first, last = struct.unpack_from("<II", body)
            survey.hidden_columns.append(range(first, last + 1))
        elif kind == _DIMENSION:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            check_extent(abs(bottom - top), 0 if bottom >= top and right >= left else 2**63)
    return survey
