"""What the user has settled about a file. Every answer to a question is a value here."""

import json
from dataclasses import asdict, dataclass, fields
from numbers import Integral

from binomscope._checks import MAX_N
from binomscope._errors import InputError
from binomscope._format import whole_text

ROLES = ("label", "defective", "size", "passed", "result", "defect_rate", "pass_rate")
MARKS = PASS, FAIL, IGNORE = ("pass_value", "fail_value", "ignore_value")
"""What a unit's result can mean. Each is the name of the option that lists such results."""
CHOICES: dict[str, tuple[str | int, ...]] = {
    "decimal": (".", ","),
    "rate_scale": (100, 1, 1_000_000),
    "lots_in": ("rows", "columns"),
    "repeats": ("separate", "sum", "combine"),
    "sums": ("lots", "totals"),
    "retests": ("first", "last", "every"),
}
_RANGES = {"fixed_size": range(1, MAX_N + 1), "header_row": range(MAX_N)}


@dataclass(frozen=True)
class Options:
    """None leaves a matter to the reader. A column is a header or a number from 1; 0 means none."""

    sheet: str | int | None = None
    encoding: str | None = None
    decimal: str | None = None
    label: str | int | None = None
    defective: str | int | tuple[str | int, ...] | None = None
    """Several columns are added up. A column of cells such as 3/50 gives the size too."""
    size: str | int | None = None
    passed: str | int | None = None
    result: str | int | tuple[str | int, ...] | None = None
    """Of several columns, each is a lot."""
    fail_value: str | tuple[str, ...] | None = None
    defect_rate: str | int | None = None
    pass_rate: str | int | None = None
    rate_scale: int | None = None
    """What a rate is out of, where its cell has no % sign."""
    fixed_size: int | None = None
    """One sample size for all lots."""
    header_row: int | None = None
    """The line of the header; 0 if there is none."""
    lots_in: str | None = None
    repeats: str | None = None
    """Whether rows with the same label are separate lots, are summed, or are one sample whose defectives combine."""
    sums: str | None = None
    """What a row is that equals the sum of others, but is not called a total."""
    blank_is_zero: bool = False
    strict: bool = False
    pass_value: str | tuple[str, ...] | None = None
    ignore_value: str | tuple[str, ...] | None = None
    serial: str | int | None = None
    retests: str | None = None
    """Which rows count of a unit whose serial number repeats."""
    skip_bad_rows: bool = False
    """Whether to go on even if many rows are bad."""

    def __post_init__(self) -> None:
        # JSON has lists for tuples, and a command line has text for numbers.
        for name in ("defective", "result", *MARKS):
            if isinstance(value := getattr(self, name), list):
                object.__setattr__(self, name, tuple(value))
        for name in ("rate_scale", *_RANGES):
            value = getattr(self, name)
            if isinstance(value, Integral) or (isinstance(value, str) and value.isdecimal() and len(value) < 12):
                object.__setattr__(self, name, int(value))
        self._check()

    def _check(self) -> None:
        for name, allowed in CHOICES.items():
            if getattr(self, name) not in (None, *allowed):
                words = "The decimal mark" if name == "decimal" else name
                raise InputError(f"{words} must be {' or '.join(map(repr, allowed))}.")
        for name, span in _RANGES.items():
            value = getattr(self, name)
            if value is not None and not (isinstance(value, int) and value in span):
                raise InputError(f"{name} must be a whole number from {span[0]} to {whole_text(span[-1])}.")
        for name in ("blank_is_zero", "strict", "skip_bad_rows"):
            if getattr(self, name) not in (True, False):
                raise InputError(f"{name} must be true or false.")
        if not isinstance(self.encoding, str | None):
            raise InputError("The encoding must be a name, such as cp1250.")

    def to_json(self) -> str:
        defaults = asdict(Options())
        return json.dumps({name: value for name, value in asdict(self).items() if value != defaults[name]})

    @classmethod
    def from_json(cls, text: str) -> "Options":
        """Names that this release does not know are ignored."""
        try:
            stored = json.loads(text)
        except (ValueError, RecursionError):
            stored = None
        if not isinstance(stored, dict):
            raise InputError("The stored answer is damaged.")
        return cls(**{option.name: stored[option.name] for option in fields(cls) if option.name in stored})
