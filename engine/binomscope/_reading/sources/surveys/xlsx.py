"""Surveying an xlsx workbook."""

import re
from collections.abc import Iterable, Iterator

from binomscope._counts import UNCALCULATED
from binomscope._reading.sources.surveys.package import Package
from binomscope._reading.sources.surveys.survey import UNNAMED_ERROR, Survey

_PLACE = rb"""\sr=["']([A-Za-z]{1,7})(\d{1,12})["']"""
_CELL = re.compile(_PLACE + rb"[^<>]*(?<!/)>")
_TAG = rb"<(?:\w{1,20}:)?"
_FORMULA = _TAG + rb"f\b[^<>]*(?:/>|>[^<]*</[\w:]+>)\s*"
_VALUE = rb"(" + _TAG + rb"v\b[^<>]*>([^<]*))?"
_CONTENT = re.compile(_TAG + rb"c(\s[^<>]*)(?<!/)>\s*(" + _FORMULA + rb")?" + _VALUE)
_SIGNS = (b'"e"', b"'e'", b"<f", b":f>", b":f ")
_HIDDEN = re.compile(_TAG + rb"""row(?=[^<>]*\shidden=["'](?:1|true))[^<>]*?\sr=["'](\d{1,9})""")
_HIDDEN_COLUMNS = re.compile(_TAG + rb"""col(?=[^<>]*\shidden=["'](?:1|true))\s[^<>]*""")
_BOUND = re.compile(rb"""\s(?:min|max)=["'](\d{1,9})""")
_ROW_OR_CELL = re.compile(rb"(" + _TAG + rb"(row|c))(?=[\s/>])([^<>]*)")
_UNADDRESSED = re.compile(_TAG + rb"(?:row|c)(?! r=)(?=[\s/>])(?![^<>]*\sr=)")
_LINE = re.compile(rb"""\sr=["'](\d{1,12})""")


def survey_xlsx(package: Package, main: str) -> dict[str, Survey]:
    book, parts = package.elements(main), package.related(main)
    is_stale = any(tag == "calcPr" and given.get("fullCalcOnLoad") in ("1", "true") for tag, given in book)
    sheets = {given["name"]: parts.get(given.get("id", "")) for tag, given in book if tag == "sheet"}
    surveys = {part: _survey(package, part, is_stale) for part in set(sheets.values()) if part}
    return {name: surveys[part] for name, part in sheets.items() if part}


def _whole_cells(blocks: Iterable[bytes]) -> Iterator[bytes]:
    carried = b""
    for block in blocks:
        text = carried + block
        end = max(text.rfind(b"</c>"), text.rfind(b":c>"), len(text) - 2**16, 0)
        cut = start if (start := text.rfind(b"<", 0, end + 1)) >= max(end - 2**16, 0) else end
        carried = text[cut:]
        yield text[:cut]
    yield carried


def _addressed(texts: Iterable[bytes]) -> Iterator[bytes]:
    """A row or a cell need not state its address, and then follows the one before it."""
    line, column = 0, -1

    def address(found: re.Match[bytes]) -> bytes:
        nonlocal line, column
        start, tag, attributes = found.groups()
        if tag == b"row":
            stated = _LINE.search(attributes)
            line, column = int(stated[1]) if stated else line + 1, -1
        else:
            stated = re.search(_PLACE, attributes)
            column = _column(stated[1]) if stated else column + 1
        letters = b"" if tag == b"row" else _letters(column)
        return found[0] if stated else b'%s r="%s%d"%s' % (start, letters, line, attributes)

    for text in texts:
        yield _ROW_OR_CELL.sub(address, text)


def _survey(package: Package, part: str, is_stale: bool) -> Survey:
    """Addressing is slow, so it is done only for a sheet that proves to need it."""
    survey = _survey_cells(_whole_cells(package.blocks(part)), is_stale)
    survey = survey or _survey_cells(_addressed(_whole_cells(package.blocks(part))), is_stale)
    if survey is None:
        raise ValueError("a tag is broken")
    return survey


def _survey_cells(texts: Iterable[bytes], is_stale: bool) -> Survey | None:
    """A program that cannot calculate stores 0 or nothing for each formula, and asks Excel to do it on loading."""
    survey, zeros = Survey(), Survey()
    for text in texts:
        if _UNADDRESSED.search(text):
            return None
        if cells := _CELL.findall(text):
            letters, numbers = zip(*cells, strict=True)
            survey.reach(max(map(int, numbers)), max(map(_column, set(letters))))
        if b"hidden" in text:
            survey.hidden.extend(map(int, _HIDDEN.findall(text)))
            bounds = ([int(bound) for bound in _BOUND.findall(tag)] for tag in _HIDDEN_COLUMNS.findall(text))
            survey.hidden_columns += [range(min(own) - 1, max(own)) for own in bounds if own]
        has_signs = any(sign in text for sign in _SIGNS)
        for attributes, formula, has_value, value in _CONTENT.findall(text) if has_signs else ():
            is_error = b't="e"' in attributes or b"t='e'" in attributes
            if not (formula or is_error) or not (place := re.search(_PLACE, attributes)):
                continue
            at = (int(place[2]), _column(place[1]))
            if is_error:
                survey.mark(*at, value[:20].decode(errors="replace") or UNNAMED_ERROR)
            elif not value and not (has_value and b"str" in attributes) and b"inlineStr" not in attributes:
                survey.mark(*at, UNCALCULATED)
            elif value == b"0" and is_stale:
                zeros.mark(*at, UNCALCULATED)
            elif value:
                is_stale = False
    for line, marks in zeros.marks.items() if is_stale else ():
        survey.marks.setdefault(line, {}).update(marks)
    return survey


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters.upper()))) - 1


def _letters(column: int) -> bytes:
    return (_letters(column // 26 - 1) if column >= 26 else b"") + bytes([65 + column % 26])
