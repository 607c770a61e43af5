"""Numbers as people type them into a field. Decimal arithmetic keeps 95% at exactly α = 0.05."""

import re
import unicodedata
from decimal import Decimal

from binomscope._errors import InputError
from binomscope._format import number_format
from binomscope._wording.numbers import PERCENT, Unit, level_text

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?", re.ASCII)
# In threes, or as in India.
_GROUPED = r"[+-]?[1-9](\d{0,2}(?:_\d{3})+|\d?(?:_\d\d)+_\d{3})([,.]\d*)?"
_SUFFIXES = {"%": 2, "ppm": 6, "ppb": 9}


def _thousands() -> str:
    return "." if number_format().decimal == "," else ","


def _decimal(text: str, thousands: str) -> Decimal:
    """A mark in `thousands` groups digits where it plainly does; any other lone mark is the decimal point."""
    digits = re.sub(r"[\s'’_]", "", text).replace("−", "-")
    if not digits:
        raise InputError("Enter a number.")
    digits = re.sub(r"^10\^", "1e", digits)
    for mark in ",.":
        grouped = re.fullmatch(_GROUPED.replace("_", re.escape(mark)), digits)
        if grouped and (mark in thousands or grouped[2] or digits.count(mark) > 1):
            if not (grouped[2] or "").startswith(mark):
                digits = digits.replace(mark, "")
            break
    digits = digits.replace(",", ".")
    if len(digits) > 60 or not _NUMBER.fullmatch(digits):
        raise InputError(f"“{text.strip()[:30]}” is not a number.")
    return Decimal(digits)


def _split_suffix(text: str) -> tuple[str, int | None]:
    text = unicodedata.normalize("NFKC", text).strip().lower()
    for suffix, exponent in _SUFFIXES.items():
        if text.endswith(suffix):
            return text.removesuffix(suffix), exponent
    return text, None


def parse_number(text: str) -> float:
    """The format in use settles what 1,000 and 1.000 mean."""
    if re.search("[⁰¹²³⁴-⁹]", text):  # Normalising would turn 10⁹ into 109.
        text = re.sub("(?=[⁰¹²³⁴-⁹⁻])", "^", text, count=1)
    return float(_decimal(unicodedata.normalize("NFKC", text).lower(), _thousands()))


def refuse_doubtful_count(text: str) -> None:
    """Nobody writes twelve units as 12.000, so the mark was probably meant to group the digits."""
    if found := re.fullmatch(rf"([1-9]\d{{0,2}}){re.escape(number_format().decimal)}(\d{{3}})", text.strip()):
        raise InputError(
            f"Do you mean {found[1]}{found[2]}? Type it without “{number_format().decimal}”, the decimal mark here."
        )


def parse_rate(text: str, unit: Unit) -> float:
    """A proportion, in `unit` unless the text names another."""
    digits, exponent = _split_suffix(text)
    if exponent is None:
        exponent = (PERCENT if unit.is_automatic else unit).exponent
    return float(_decimal(digits, _thousands() if exponent >= 6 else "").scaleb(-exponent))


def _level(text: str) -> Decimal:
    digits, exponent = _split_suffix(text)
    value = _decimal(digits, "")
    return value if exponent is None and value < 1 else value.scaleb(-(exponent or 2))


def parse_level(text: str) -> float:
    """A confidence or a reliability: 95, 95% and 0.95 are the same."""
    return float(_level(text))


def parse_confidence(text: str) -> float:
    """α for a typed confidence."""
    alpha = 1 - _level(text)
    if not Decimal("1e-12") <= alpha <= Decimal("0.5"):
        raise InputError(f"The confidence must be from 50% to {level_text(1 - 1e-12)}.")
    return float(alpha)
