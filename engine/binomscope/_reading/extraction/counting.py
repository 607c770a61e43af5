"""The two counts of one row, whatever columns they come from."""

from functools import lru_cache

from binomscope._counts import read_count
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._lots import Counts, Fault, checked_counts
from binomscope._reading.choice.plan import Plan
from binomscope._reading.extraction.losses import blank
from binomscope._reading.language.cells import BLANKS, fraction, rate, whole
from binomscope._reading.model import Cells, cell_at
from binomscope._reading.options import Options

# Bad rows tend to be alike, and can share one record.
_shared_fault = lru_cache(maxsize=1024)(Fault)


class RowCounter:
    def __init__(self, plan: Plan, names: tuple[str, ...], decimal: str | None, options: Options) -> None:
        self.plan, self.decimal = plan, decimal
        # A row that books scrap has no other count, and makes sense only in its lot's sum.
        self.is_booked = options.repeats == "sum" and plan.is_booked
        self.blank_is_zero = options.blank_is_zero
        self.names = [f"“{name}”" for name in names]
        self.bad, self.good, self.size = plan.columns("defective"), plan.column("passed"), plan.column("size")
        self.rate = plan.column("defect_rate") if plan.has("defect_rate") else plan.column("pass_rate")
        self.used = [index for index, role in plan.roles.items() if role != "label"]
        is_usual = len(self.bad) == 1 and plan.witness is None and not plan.fraction and not self.is_booked
        self._usual = (self.bad[0], self.size) if is_usual and self.size is not None else None

    def check_width(self, row: Cells) -> None:
        if any(row[len(self.names) :]):
            raise InputError("The row has more cells than the header. Is a separator inside a value not quoted?")

    def count(self, row: Cells, index: int) -> int:
        return read_count(row[index], self.names[index], self.decimal)

    def _count_or_zero(self, row: Cells, index: int) -> int:
        if row[index] not in BLANKS:
            return read_count(row[index], self.names[index], self.decimal)
        if self.blank_is_zero or self.is_booked:
            return 0
        raise blank(self.names[index], row[index])

    def counts(self, row: Cells) -> Counts:
        """The row must be at least as wide as the header."""
        if self._usual and len(row) == len(self.names):
            # The usual row, of which there may be a million.
            bad, size = row[self._usual[0]], row[self._usual[1]]
            if bad.isdecimal() and size.isdecimal() and len(bad) < 10 > len(size):
                return checked_counts(int(bad), int(size))
        self.check_width(row)
        if self.plan.fraction:
            return self._from_fraction(row, self.plan.fraction)
        if self.is_booked:
            return self._from_booking(row)
        n = self.plan.fixed_size if self.size is None else self.count(row, self.size)
        if self.rate is not None and n is not None:
            return self._from_rate(row, self.rate, n)
        good = None if self.good is None else self._count_or_zero(row, self.good)
        witness = None if self.plan.witness is None else whole(row[self.plan.witness])
        if not self.bad or (witness is not None and all(row[index] in BLANKS for index in self.bad)):
            return _any_two(None, good if witness is None else witness, n)
        x = 0
        for index in self.bad:
            x += self._count_or_zero(row, index)
        if witness is not None and x + witness != n:
            counts = f"{whole_text(x)} defective and {whole_text(witness)} good units"
            raise InputError(f"{counts} do not add up to the {whole_text(n)} inspected.")
        return _any_two(x, good, n)

    def _from_booking(self, row: Cells) -> Counts:
        x = sum(self._count_or_zero(row, index) for index in self.bad)
        made = sum(self._count_or_zero(row, index) for index in self.used if index not in self.bad)
        if not (x or made):
            raise InputError("The row books no units.")
        return x, made if self.good is None else made + x

    def _from_fraction(self, row: Cells, roles: tuple[str, str]) -> Counts:
        cell, name = row[self.used[0]], self.names[self.used[0]]
        if not (halves := fraction(cell)):
            raise InputError(f"{name} is not two counts such as 3/50: “{cell[:30]}”." if cell else f"{name} is empty.")
        counts = {role: read_count(half, name, self.decimal) for role, half in zip(roles, halves, strict=True)}
        return _any_two(counts.get("defective"), counts.get("passed"), counts.get("size"))

    def _from_rate(self, row: Cells, index: int, n: int) -> Counts:
        cell, name, is_yield = row[index], self.names[index], self.plan.has("pass_rate")
        checked_counts(0, n)
        if cell in BLANKS and not is_yield:
            return self._count_or_zero(row, index), n
        if not (share := rate(cell)):
            raise InputError(f"{name} is not a rate: “{cell[:30]}”." if cell else f"{name} is empty.")
        count = share.nearest(n, self.plan.rate_scale)
        if count > n or not share.fits(count, n, self.plan.rate_scale):
            raise InputError(f"No whole number of {whole_text(n)} units gives the “{cell[:30]}” in {name}.")
        return (n - count if is_yield else count), n

    def fault(self, row: Cells, reason: str, *, skipped: bool = False) -> Fault:
        size = cell_at(row, self.size) or str(self.plan.fixed_size or "")
        return _shared_fault(reason, row[self.bad[0]] if len(self.bad) == 1 else "", size, skipped)


def _any_two(x: int | None, good: int | None, n: int | None) -> Counts:
    if x is not None:
        return checked_counts(x, x + (good or 0) if n is None else n)
    assert good is not None and n is not None
    if good > n:
        raise InputError(f"More units passed ({whole_text(good)}) than were inspected ({whole_text(n)}).")
    return checked_counts(n - good, n)
