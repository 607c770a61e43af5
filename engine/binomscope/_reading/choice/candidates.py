"""The columns that could take each role, once those with a warning sign are set aside."""

from collections.abc import Callable

from binomscope._counts import UNCALCULATED
from binomscope._errors import Question
from binomscope._reading.choice.arithmetic import adds_up, are_plan_numbers, ratio, share_within
from binomscope._reading.choice.columns import Column
from binomscope._reading.choice.plan import Plan
from binomscope._reading.language.meaning import RATE_KINDS, Rank
from binomscope._reading.language.vocabulary import tokens
from binomscope._reading.layout.header import is_outcome
from binomscope._reading.options import ROLES, Options

PAIRS = ("defective size", "passed size", "defective passed")
_MOST_RIVALS = 12


class Candidates:
    """Each list holds what the user gave for that role, or else all that claim it."""

    def __init__(self, columns: list[Column], plan: Plan, options: Options) -> None:
        self.columns, self.plan = columns, plan
        self.open = {role for role in (*ROLES, "serial") if getattr(options, role) is None}
        if plan.fixed_size:
            self.open.discard("size")
        self._may_turn = options.lots_in is None and not plan.roles
        self.free = [column for column in columns if column.index not in plan.roles]
        self.first = next((column for column in columns if column.written), columns[0])
        self.serials = [c for c in self.free if (c.kind, c.meaning.rank) == ("unit", Rank.DIRECT)]
        self.rates = [c for c in self.free if c.holds_percentages or (c.kind in RATE_KINDS and c.is_numeric)]
        self._countable = [c for c in self.free if c not in self.rates and not c.holds_fractions]
        self.defective, self.passed, self.sizes = map(self._claiming, ("defective", "passed", "size"))
        self._demoted: list[Column] = []
        if "size" in self.open:
            self._weigh_sizes()
        if {"defective", "passed"} <= self.open:
            self._drop_plan_numbers()
        if len(self.passed) and len(self.sizes) and "defective" in self.open:
            self.defective = [c for c in self.defective if c.written or UNCALCULATED in c.cells]

    def given(self, role: str) -> list[Column]:
        return [self.columns[index] for index in self.plan.columns(role)]

    def _claiming(self, role: str) -> list[Column]:
        if role not in self.open:
            return self.given(role)
        named = [column for column in self._countable if column.kind == role]
        # A column that is plainly named keeps its role even if most of its cells are bad.
        plain = [c for c in named if c.meaning.rank == Rank.DIRECT and c.meaning.is_plain and not c.mostly(is_outcome)]
        blank = [column for column in plain if not column.written]
        numeric = [c for c in named if c.is_numeric and (c.is_whole or c in plain)]
        if role == "defective" and not any(column in plain for column in numeric):
            numeric += blank
        return (numeric or [c for c in plain if c in blank or len(tokens(c.name)) == 1])[:_MOST_RIVALS]

    def _weigh_sizes(self) -> None:
        def is_numbering(c: Column) -> bool:
            is_doubtful = not c.meaning.is_plain or min(c.counts, default=0) < 3
            return self._runs(c) and is_doubtful and (c is self.first or "inspected" not in c.meaning.classes)

        self.sizes = [c for c in self.sizes if not is_numbering(c) and (c.meaning.is_plain or not c.looks_like_codes)]
        # What came out of a process is its good units, if what went in is there too.
        if any("input" in column.meaning.classes for column in self.sizes):
            outputs = [column for column in self.sizes if "output" in column.meaning.classes]
            self.sizes = [column for column in self.sizes if column not in outputs]
            self.passed = self.passed or (outputs if "passed" in self.open else [])
        if not self.defective and not self.passed and len(self.sizes) > 1:
            # Of "Number tested" and "Number cracked", or of "Inspected" and "Total", one may be the defectives.
            self._demoted = [c for c in self.sizes if self.rank(c) == Rank.GENERAL and self._is_far_below(c)]
            self.sizes = [column for column in self.sizes if column not in self._demoted]
        # Sampling plans write N for the lot's size.
        if all(self.rank(column) < Rank.DIRECT or column.name == "N" for column in self.sizes):
            self.sizes += [column for column in self._countable if self._is_sample_size(column)]

    def _is_far_below(self, column: Column) -> bool:
        others = [size for size in self.best(self.sizes) if size is not column]
        is_open = not column.meaning.is_plain or any(self.rank(size) == Rank.DIRECT for size in others)
        return is_open and any(share_within(column, size) == 1 and ratio(column, size) < 0.5 for size in others)

    def _runs(self, column: Column) -> bool:
        """A few counts may rise by one by chance."""
        return column.counts_up and (column is self.first or len(column.counts) > 4)

    def _is_sample_size(self, column: Column) -> bool:
        """A bare "Sample" either numbers the samples or gives their size."""
        if column.meaning.classes != {"sample"} or not column.is_whole or column.counts_up or column.looks_like_codes:
            return False
        if column is self.first and (column.rises or self.sizes):
            return False
        if column.counts[:2] == [1, 2] or max(column.counts) < 2:
            return False
        return all(share_within(column, size) == 1 for size in self.sizes)

    def _drop_plan_numbers(self) -> None:
        for accept in self.passed:
            for reject in self.defective:
                is_count = any(adds_up([accept, reject], size) for size in self.sizes)
                if self.sizes and are_plan_numbers(accept, reject) and not is_count:
                    self.passed = [column for column in self.passed if column is not accept]
                    self.defective = [column for column in self.defective if column is not reject]
                    self.plan.notes.append(f"{accept} and {reject} were taken for a sampling plan, not for counts.")
                    break
        self.passed = [column for column in self.passed if not self._is_acceptance_number(column)]

    def _is_acceptance_number(self, column: Column) -> bool:
        is_so_named = bool({"acc", "accept", "acceptance", "acceptable"}.intersection(tokens(column.name)))
        is_count = any(adds_up([column, bad], size) for bad in self.defective for size in self.sizes)
        return is_so_named and not is_count and bool(self.sizes) and all(ratio(column, n) < 0.2 for n in self.sizes)

    @staticmethod
    def rank(column: Column) -> Rank:
        return Rank.DIRECT if column.meaning.classes == {"sample"} else column.meaning.rank

    def best(self, columns: list[Column]) -> list[Column]:
        top = max(map(self.rank, columns), default=Rank.WEAK)
        return [column for column in columns if self.rank(column) == top]

    def spare(self, *taken: Column) -> list[Column]:
        """Columns of whole numbers that make no claim, and show no sign of being anything but counts."""
        vague = (("unknown", Rank.WEAK), ("defective", Rank.WEAK))
        free = [c for c in self._countable if (c.kind, c.meaning.rank) in vague or c in self._demoted]
        whole = [c for c in free if c not in taken and c.is_whole and not c.has_decimals]
        return [c for c in whole if not c.looks_like_codes and not self._runs(c)][: 4 * _MOST_RIVALS]

    def fractions(self) -> list[Column]:
        """Those with cells such as 3/50. Unless named, they may be dates or thread sizes, and are a last resort."""
        columns = [column for column in self.free if column.holds_fractions]
        named = [c for c in columns if c.kind in ("defective", "passed", "result", *RATE_KINDS)]
        has_other = self.sizes or self.spare() or any(column.mostly(is_outcome) for column in self.free)
        return named or ([] if has_other else [column for column in columns if column.kind == "unknown"])

    def unclear(self, why: str = "") -> Question:
        ways = ["defective", "passed"] if self.plan.fixed_size else [*PAIRS, "defective fixed_size"]
        if self._may_turn and not self.sizes and 1 < len(self.first.cells) < len(self.spare()) > 3:
            why, ways = f"{why} Each column may be a lot.", ["lots_in", *ways]
        names = ", ".join(column.name for column in self.columns[:12])
        return Question(f"{why} It is not clear which columns hold the counts: {names}.".strip(), *ways)


def narrowed(columns: list[Column], *tests: Callable[[Column], bool]) -> list[Column]:
    """Those that pass each test in turn. A test that all would fail tells nothing, and twins count once."""
    for test in tests:
        if len(columns) > 1:
            columns = [column for column in columns if test(column)] or columns
    return [c for i, c in enumerate(columns) if not c.counts or all(c.values != o.values for o in columns[:i])]
