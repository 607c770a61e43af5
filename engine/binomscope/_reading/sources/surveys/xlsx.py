"""Surveying an xlsx workbook."""

import re
import zipfile
from collections.abc import Iterator
from pathlib import PurePosixPath
from xml.parsers import expat

from binomscope._counts import UNCALCULATED
from binomscope._reading.sources.surveys.survey import UNNAMED_ERROR, Survey
from binomscope._work import checkpoint

_PLACE = rb"""\sr=["']([A-Za-z]{1,7})(\d{1,12})["']"""
_CELL = re.compile(_PLACE + rb"[^<>]*(?<!/)>")
_TAG = rb"<(?:\w{1,20}:)?"
_FORMULA = _TAG + rb"f\b[^<>]*(?:/>|>[^<]*</[\w:]+>)\s*"
_VALUE = rb"(" + _TAG + rb"v\b[^<>]*>([^<]*))?"
_CONTENT = re.compile(_TAG + rb"c(\s[^<>]*)(?<!/)>\s*(" + _FORMULA + rb")?" + _VALUE)
_SIGNS = (b'"e"', b"'e'", b"<f", b":f>", b":f ")
_HIDDEN = re.compile(_TAG + rb"""row(?=[^<>]*\shidden=["'](?:1|true))[^<>]*?\sr=["'](\d{1,9})""")


def blocks(archive: zipfile.ZipFile, member: str | zipfile.ZipInfo) -> Iterator[bytes]:
    """Reading to the end also verifies the checksum, and so the size that the archive declares."""
    with archive.open(member) as stream:
        while block := stream.read(2**17):
            checkpoint()
            yield block


def elements(archive: zipfile.ZipFile, member: str) -> list[tuple[str, dict[str, str]]]:
    """The start tags of a small part, without their prefixes."""
    found: list[tuple[str, dict[str, str]]] = []
    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda tag, given: found.append(
        (tag.rpartition(":")[2], {name.rpartition(":")[2]: value for name, value in given.items()})
    )
    for block in blocks(archive, member):
        parser.Parse(block)
    return found


def targets(archive: zipfile.ZipFile, member: str) -> dict[str, str]:
    """The members that a workbook's relations name, by id. Case does not count in a package."""
    names = {name.casefold(): name for name in archive.namelist()}
    paths = {
        given["Id"]: str(PurePosixPath("/xl", given["Target"]))[1:].replace("xl/xl/", "xl/").casefold()
        for tag, given in elements(archive, member)
        if tag == "Relationship"
    }
    return {key: names[path] for key, path in paths.items() if path in names}


def survey_xlsx(archive: zipfile.ZipFile) -> dict[str, Survey]:
    book, members = elements(archive, "xl/workbook.xml"), targets(archive, "xl/_rels/workbook.xml.rels")
    is_stale = any(tag == "calcPr" and given.get("fullCalcOnLoad") in ("1", "true") for tag, given in book)
    sheets = {given["name"]: members.get(given.get("id", "")) for tag, given in book if tag == "sheet"}
    surveys = {member: _survey(archive, member, is_stale) for member in set(sheets.values()) if member}
    for member in archive.infolist():
        if member.filename not in surveys:
            sum(map(len, blocks(archive, member)))
    return {name: surveys[member] for name, member in sheets.items() if member}


def _whole_cells(archive: zipfile.ZipFile, member: str) -> Iterator[bytes]:
    carried = b""
    for block in blocks(archive, member):
        text = carried + block
        cut = max(text.rfind(b"</c>"), text.rfind(b":c>")) + 1 or max(len(text) - 2**16, 0)
        carried = text[cut:]
        yield text[:cut]
    yield carried


def _survey(archive: zipfile.ZipFile, member: str, is_stale: bool) -> Survey:
    """A program that cannot calculate stores 0 or nothing for each formula, and asks Excel to do it on loading."""
    survey, zeros = Survey(), Survey()
    for text in _whole_cells(archive, member):
        if cells := _CELL.findall(text):
            letters, numbers = zip(*cells, strict=True)
            survey.reach(max(map(int, numbers)), max(map(_column, set(letters))))
        if b"hidden" in text:
            survey.hidden.extend(map(int, _HIDDEN.findall(text)))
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
