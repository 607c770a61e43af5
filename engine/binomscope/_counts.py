"""Whole numbers as files write them: 1250, 1,250, 1.250, 1 250, 1250.0, 1.25E+03, 1250 pcs."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache

from binomscope._errors import InputError, Question

UNCALCULATED = "#UNCALCULATED"
"""Stands in a cell for a formula whose value the workbook does not hold."""

_NUMBER_LIKE = re.compile(
    r"['=]?\"?[+\-−]?(\d{1,3}([\s'’.,]\d{2,3})+|\d+|(?=[.,]\d))([.,]\d*)?([eE][+-]?\d{1,3})?\"?\s?%?"
)
_SPACED = re.compile(r"(?<=\d)[\s'’](?=\d{3}(?!\d))")
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)
# One mark before three digits: thousands in one country, decimals in another.
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])(\d{3})")
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d\d\d?)*\{mark}\d{{3}}(?![\d{mark}]).*") for mark in ".,"}
_SUFFIXED = re.compile(r"(.*\d) ?([^\W\d_]{1,6})\.?")
_PIECES = (
    "pcs pc pce pces piece pieces pièce pièces ea each unit units parts stk st stck stuck stück pz pzs pzas uds un szt "
    "ks шт 个 個 件 개"
)
PIECES = frozenset(_PIECES.split())
_OTHER = {".": ",", ",": "."}


def is_number(cell: str) -> bool:
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell.replace("²", "^").replace("³", "^"))
    return cell.isdecimal() or (len(cell) < 60 and _NUMBER_LIKE.fullmatch(cell) is not None)


def _bare(cell: str) -> str:
    # A leading apostrophe and ="…" are how spreadsheets are told to keep a number as text.
    return _SPACED.sub("", unicodedata.normalize("NFKC", cell).lstrip("'=").strip('"')).replace("−", "-")


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark that the count columns show; None where any lone mark must group thousands."""
    shown, doubtful, has_plain = set(), None, False
    for cell in cells:
        if cell.isdecimal():
            has_plain = True
        elif is_number(cell) and (marks := re.findall("[.,]", bare := _bare(cell))):
            if either := _EITHER.fullmatch(bare):
                has_plain |= either[2] != "000"
                doubtful = doubtful or cell
            else:
                shown.add(_OTHER[marks[-1]] if marks.count(marks[-1]) > 1 else marks[-1])
    if len(shown) == 1:
        return shown.pop()
    if doubtful and not has_plain:
        raise Question(f"In “{doubtful}”, is the mark a decimal mark or a thousands separator?", "decimal")
    return None


def parse_count(cell: str, name: str, decimal: str | None = None) -> int:
    """The whole number in a cell. The error says what is wrong with it, calling it `name`."""
    if len(cell) < 12 and cell.isdecimal():
        return int(cell)
    if not cell:
        raise InputError(f"{name} is empty.")
    shown = f"“{cell[:30]}”"
    text = _bare(cell) if is_number(cell) else ""
    for mark, grouped in _GROUPED.items():
        if mark != decimal and grouped.fullmatch(text):
            text = text.replace(mark, "")
            break
    text = text.replace(",", ".")
    if text.endswith("%"):
        raise InputError(f"{name} is a percentage, {shown}, not a count.")
    if not _PLAIN.fullmatch(text):
        raise InputError(f"{name} is not a number: {shown}.")
    value = Decimal(text)
    if value < 0:
        raise InputError(f"{name} is negative: {shown}.")
    if value >= 10**11:
        raise InputError(f"{name} is too large: {shown}.")
    if value != value.to_integral_value():
        raise InputError(f"{name} is not a whole number: {shown}.")
    return int(value)


def without_pieces(cell: str) -> str:
    """The count in "50 pcs" or in "3 (6%)"."""
    if cell.endswith("%)"):
        return cell.partition("(")[0].strip()
    found = _SUFFIXED.fullmatch(cell) if len(cell) < 40 else None
    return found[1] if found and unicodedata.normalize("NFKC", found[2]).casefold() in PIECES else cell


def read_count(cell: str, name: str, decimal: str | None = None) -> int:
    if len(cell) < 12 and cell.isdecimal():
        return int(cell)
    return _written_count(cell, name, decimal)


@lru_cache(maxsize=4096)
def _written_count(cell: str, name: str, decimal: str | None) -> int:
    if cell == UNCALCULATED:
        raise InputError(f"{name} is a formula that was never calculated. Open the workbook and save it again.")
    return parse_count(without_pieces(cell), name, decimal)
