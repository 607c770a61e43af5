"""What else a file's cell may hold besides a count: "3/50", a rate, a dash, an error."""

import re
import unicodedata
from dataclasses import dataclass

from binomscope._counts import is_number, read_count, without_pieces
from binomscope._errors import InputError

BLANKS = frozenset({"", "-", "--", "---", "–", "—", "−", "－", "ー"})
_FRACTION = re.compile(r"(\d[\d.,' ]*?) ?(?:/|of|out of|von|sur|de|su) ?(\d[\d.,' ]*)")
_RATE = re.compile(r"(\d*)(?:[.,](\d*))?(?:[eE]([+-]?\d{1,2}))? ?(%?)", re.ASCII)
_ERROR = re.compile(r"#[^\W\d_][\w/¡¿]*[!?]?|Err:\d+|n/?a|n\.a\.|nan|null|\?+", re.IGNORECASE)


def is_error(cell: str) -> bool:
    """Whether this is a spreadsheet's error, or a mark for a missing value."""
    return _ERROR.fullmatch(cell) is not None


def fraction(cell: str) -> tuple[str, str] | None:
    found = _FRACTION.fullmatch(cell) if len(cell) < 40 else None
    return (found[1], found[2]) if found else None


def is_quantity(cell: str) -> bool:
    return is_number(cell) or (cell[:1].isdecimal() and (is_number(without_pieces(cell)) or bool(fraction(cell))))


def whole(cell: str) -> int | None:
    try:
        return read_count(cell, "")
    except InputError:
        return None


@dataclass(frozen=True)
class Rate:
    value: float
    step: float
    """The worth of its last digit, as written."""
    slack: float
    """How far rounding may have moved it. Zeros at the end may be padding, and do not narrow this."""
    has_sign: bool

    def fits(self, count: int, n: int, scale: int) -> bool:
        return abs(count / n * (100 if self.has_sign else scale) - self.value) <= self.slack + 1e-9

    def nearest(self, n: int, scale: int) -> int:
        return round(self.value * n / (100 if self.has_sign else scale))


def rate(cell: str) -> Rate | None:
    found = _RATE.fullmatch(unicodedata.normalize("NFKC", cell)) if len(cell) < 40 else None
    if not found or not (found[1] or found[2]):
        return None
    decimals, power = found[2] or "", int(found[3] or 0)
    value = float(f"0{found[1]}.{decimals}e{power}")
    return Rate(value, 10.0 ** (power - len(decimals)), 10.0 ** (power - len(decimals.rstrip("0"))) / 2, bool(found[4]))


def shape(label: str) -> str:
    """The same for labels that one scheme would give, such as A-7 and B-12."""
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", label[:60]))
