"""A column's claim, its sampled values, and the signs that it is no count."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._reading.language.cells import BLANKS, Rate, fraction, is_error, is_quantity, rate, whole
from binomscope._reading.language.meaning import Meaning, meanings
from binomscope._reading.language.vocabulary import TICKS, is_failure, total_mention
from binomscope._reading.layout.blocks import Block
from binomscope._reading.model import Cells, cell_at, filled
from binomscope._work import checkpoint

_SAMPLE = 500
_MOST_COLUMNS = 2000
_DATES = (range(1900, 2101), range(36_526, 55_000), range(199_001, 210_013), range(19_900_101, 21_001_232))


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    name: str
    meaning: Meaning
    cells: list[str]
    """From the same rows in every column: the first ones, then some spread over the rest."""

    def __str__(self) -> str:
        return f"“{self.name}”"

    @property
    def kind(self) -> str:
        return self.meaning.kind

    @cached_property
    def written(self) -> list[str]:
        return [cell for cell in self.cells if cell not in BLANKS and not is_error(cell)]

    @cached_property
    def values(self) -> list[int | None]:
        checkpoint()
        return [whole(cell) if cell else None for cell in self.cells]

    @cached_property
    def counts(self) -> list[int]:
        return [value for value in self.values if value is not None]

    @cached_property
    def rates(self) -> list[Rate | None]:
        checkpoint()
        return [rate(cell) for cell in self.cells]

    def mostly(self, test: Callable[[str], object]) -> bool:
        checkpoint()
        return bool(self.written) and 2 * sum(bool(test(cell)) for cell in self.written) >= len(self.written)

    @cached_property
    def is_numeric(self) -> bool:
        return self.mostly(is_quantity)

    @property
    def is_whole(self) -> bool:
        return 2 * len(self.counts) > len(self.written)

    @cached_property
    def has_decimals(self) -> bool:
        """More of them than slips of the hand would explain."""
        broken = sum(bool(rate) and value is None for rate, value in zip(self.rates, self.values, strict=True))
        return 5 * broken > len(self.written)

    @property
    def is_round(self) -> bool:
        """As sample sizes tend to be: multiples of five, the sizes of the sampling standards, or all the same."""
        usual = sum(count % 5 == 0 or count in (2, 3, 8, 13, 32) for count in self.counts)
        return 3 * usual >= 2 * len(self.counts) or len(set(self.counts)) == 1

    @cached_property
    def holds_percentages(self) -> bool:
        return self.mostly(lambda cell: cell.endswith(("%", "％")) and rate(cell))

    @cached_property
    def holds_fractions(self) -> bool:
        return self.mostly(fraction)

    @property
    def holds_ticks(self) -> bool:
        marks = {cell.casefold() for cell in self.written}
        return marks <= TICKS or (marks == {"1"} and "" in self.cells)

    @cached_property
    def holds_verdicts(self) -> bool:
        return self.mostly(lambda cell: is_failure(cell) is not None)

    @property
    def filled_down(self) -> list[str]:
        return list(accumulate(self.cells, lambda above, cell: cell or above, initial=""))[1:]

    @property
    def is_distinct(self) -> bool:
        return len(set(self.written)) == len(self.written)

    @cached_property
    def counts_up(self) -> bool:
        """Whether it runs 1, 2, 3, perhaps with gaps, repeats or fresh starts."""
        steps = [after - before for before, after in pairwise(self.counts[:_SAMPLE]) if after != before]
        return len(steps) > 1 and steps.count(1) > 1 and 5 * steps.count(1) >= 3 * len(steps)

    @property
    def rises(self) -> bool:
        return len(self.counts) > 1 and all(before < after for before, after in pairwise(self.counts))

    @cached_property
    def looks_like_codes(self) -> bool:
        """Dates written as numbers, and numbers with zeros in front."""
        if len(self.counts) > 1 and self.counts == sorted(self.counts) and self.counts[0] < self.counts[-1]:
            is_round = all(count % 10 == 0 for count in self.counts)
            if not is_round and any(self.counts[0] in span and self.counts[-1] in span for span in _DATES):
                return True
        is_date = bool(self.counts) and all(count in _DATES[-1] for count in self.counts)
        return is_date or (self.mostly(lambda cell: cell[0] == "0" and cell[1:].isdecimal()) and min(self.counts) > 0)


def profile(rows: list[Cells], header: Block, bodies: list[range]) -> list[Column]:
    """Totals and titles between the lots are left out, since they would blur the evidence."""
    if len(header.header) > _MOST_COLUMNS:
        raise InputError(f"The table has more than {whole_text(_MOST_COLUMNS)} columns, which is the limit.")
    share = max(_SAMPLE // len(bodies), 1)
    picked = [index for body in bodies[:_SAMPLE] for index in body[:share]]
    picked += [index for body in bodies[:_SAMPLE] for index in body[share :: len(body) // share + 1]]
    sample = [rows[index] for index in picked if rows[index] != header.header]
    wide = [row for row in sample if filled(row) > 1]
    sample = wide if 2 * len(wide) > len(sample) else sample
    sample = [row for row in sample if not total_mention(next(filter(None, row)))] or sample
    named = zip(header.names, meanings(header.header), strict=True)
    return [Column(i, name, claim, [cell_at(row, i) for row in sample]) for i, (name, claim) in enumerate(named)]


def listed(columns: list[Column], joint: str = " or ") -> str:
    return joint.join(map(str, columns[:12]))
