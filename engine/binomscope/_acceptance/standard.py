"""The single plans of MIL-STD-105E for percent defective: Table I, and Tables II-A to II-C."""

import math
import reprlib
from bisect import bisect
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from binomscope import _checks
from binomscope._acceptance.law import optional_lot_size
from binomscope._acceptance.plan import SamplingPlan
from binomscope._errors import InputError
from binomscope._format import number_text, whole_text
from binomscope._wording import level_text

STANDARD = "MIL-STD-105E"
_HEADINGS = "0.010 0.015 0.025 0.040 0.065 0.10 0.15 0.25 0.40 0.65 1.0 1.5 2.5 4.0 6.5 10"
AQLS = {float(f"{heading}e-2"): heading for heading in _HEADINGS.split()}
"""Each as a proportion, with the heading of its column."""

_LEAST_LOTS = (2, 9, 16, 26, 51, 91, 151, 281, 501, 1201, 3201, 10_001, 35_001, 150_001, 500_001)
LEVELS = {
    "S-1": "AAAABBBBCCCCDDD",
    "S-2": "AAABBBCCCDDDEEE",
    "S-3": "AABBCCDDEEFFGGH",
    "S-4": "AABCCDEEFGGHJJK",
    "I": "AABCCDEFGHJKLMN",
    "II": "ABCDEFGHJKLMNPQ",
    "III": "BCDEFGHJKLMNPQR",
}
"""The code letter for each range of lot sizes."""
_LETTERS = "ABCDEFGHJKLMNPQRS"
_SIZES = (2, 3, 5, 8, 13, 20, 32, 50, 80, 125, 200, 315, 500, 800, 1250, 2000, 3150)


@dataclass(frozen=True)
class _Table:
    """Every column holds the same run of plans, one row higher than in the column before.

    A run is the plan with Ac 0 and Re 1, two rows of arrows, and then `numbers`. Rows outside it point to its ends.
    """

    sizes: tuple[int, ...]
    numbers: tuple[tuple[int, int], ...]
    zero_rows: range
    """Those that have a plan with Ac 0 and Re 1. The last is in the first column."""
    arrows_up: int
    """How many of the two arrows point up."""

    def plan_at(self, row: int, column: int) -> tuple[int, tuple[int, int]]:
        """The row that the arrows lead to, with its Ac and Re."""
        zero = self.zero_rows[-1] - column
        first = zero + 3
        if zero in self.zero_rows and (row <= zero + self.arrows_up or first >= len(self.sizes)):
            return zero, (0, 1)
        place = min(max(row - first, 0), len(self.numbers) - 1)
        return first + place, self.numbers[place]


_REDUCED_NUMBERS = ((0, 2), (1, 3), (1, 4), (2, 5), (3, 6), (5, 8), (7, 10), (10, 13))
INSPECTIONS = {
    "normal": _Table(_SIZES[:-1], tuple((c, c + 1) for c in (1, 2, 3, 5, 7, 10, 14, 21)), range(15), 1),
    "tightened": _Table(_SIZES, tuple((c, c + 1) for c in (1, 2, 3, 5, 8, 12, 18)), range(1, 16), 0),
    "reduced": _Table((2, 2, *_SIZES[:-3]), _REDUCED_NUMBERS, range(15), 1),
}


@dataclass(frozen=True)
class TableEntry:
    """What the standard's tables say for a lot."""

    lot_size: int
    aql: float
    level: str
    inspection: str
    code_letter: str
    code_size: int
    """The sample size in the code letter's own row."""
    plan_letter: str
    """Where the arrows lead."""
    size: int
    accept: int
    reject: int

    @property
    def gap(self) -> range:
        """The counts that accept the lot, but end reduced inspection."""
        return range(self.accept + 1, self.reject)

    @property
    def plan(self) -> SamplingPlan:
        return SamplingPlan([min(self.size, self.lot_size)], [self.reject - 1], [self.reject])


def standard_plan(lot_size: int, aql: float, level: str = "II", inspection: str = "normal") -> SamplingPlan:
    """The single plan of MIL-STD-105E. `aql` is a proportion: the table's 1.0 is 0.01.

    The sample is at most the lot. `accept` is Re − 1, for a count in the gap of reduced inspection accepts the lot.
    The plan has no `lot_size`, so its chances are those of a process.
    """
    return table_entry(lot_size, aql, level, inspection).plan


def table_entry(lot_size: Any, aql: Any, level: Any, inspection: Any) -> TableEntry:
    size = optional_lot_size(lot_size)
    if size is None or size < _LEAST_LOTS[0]:
        raise InputError(f"{STANDARD} needs the lot size, of at least {whole_text(_LEAST_LOTS[0])} units.")
    level, inspection = _one_of(level, LEVELS, "The level"), _one_of(inspection, INSPECTIONS, "The inspection")
    rate, table = _listed_aql(_checks.number(aql, "The AQL")), INSPECTIONS[inspection]
    letter = LEVELS[level][bisect(_LEAST_LOTS, size) - 1]
    row = _LETTERS.index(letter)
    led_to, numbers = table.plan_at(row, list(AQLS).index(rate))
    return TableEntry(
        size, rate, level, inspection, letter, table.sizes[row], _LETTERS[led_to], table.sizes[led_to], *numbers
    )


def _one_of(value: Any, names: Collection[str], subject: str) -> str:
    spelled = {name.replace("-", "").lower(): name for name in names}
    if isinstance(value, str) and (name := spelled.get(value.replace("-", "").lower())):
        return name
    raise InputError(f"{subject} must be one of {', '.join(names)}, not {reprlib.repr(value)}.")


def nearest_aqls(aql: float) -> list[float]:
    """The table's own AQL if it has this one, and otherwise those on either side."""
    listed = list(AQLS)
    place = bisect(listed, aql)
    # 0.65 / 100 is not quite 0.0065.
    return [own for own in listed if math.isclose(own, aql)] or listed[max(place - 1, 0) : place + 1]


def aql_heading(aql: float) -> str:
    """As the table prints it."""
    return number_text(float(AQLS[aql]), f".{len(AQLS[aql].partition('.')[2])}f")


def aql_fault(aql: float) -> str:
    """Empty if the table has this AQL."""
    nearest = nearest_aqls(aql)
    if math.isclose(nearest[0], aql):
        return ""
    named = [f"{aql_heading(own)}%" for own in nearest]
    if len(named) == 2:
        advice = f"Its neighbours are {named[0]} and {named[1]}. If the contract names neither, agree on one first."
    elif aql < nearest[0]:
        advice = f"Its least is {named[0]}."
    else:
        advice = f"Its greatest for defective units is {named[0]}; higher ones count defects per hundred units."
    return f"{STANDARD} has no AQL of {level_text(aql)}. {advice}"


def _listed_aql(aql: float) -> float:
    if not (fault := aql_fault(aql)):
        return nearest_aqls(aql)[0]
    if aql > max(AQLS) and not aql_fault(aql / 100):
        (meant,) = nearest_aqls(aql / 100)
        fault += f" The table's {aql_heading(meant)} is {level_text(meant)}, or {number_text(meant, 'g')}."
    raise InputError(fault)
