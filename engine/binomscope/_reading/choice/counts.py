"""Choosing the columns of a table with a row for each lot: by the user's word, by headers, and then by values."""

from dataclasses import dataclass, field

from binomscope._errors import Question
from binomscope._format import whole_text
from binomscope._reading.choice import contradictions, named, unnamed
from binomscope._reading.choice.arithmetic import adds_up, agrees, share_within
from binomscope._reading.choice.candidates import Candidates
from binomscope._reading.choice.columns import Column
from binomscope._reading.language.meaning import COUNT_KINDS, Rank
from binomscope._reading.options import Options


@dataclass
class _Counts:
    bad: list[Column] = field(default_factory=list)
    good: Column | None = None
    size: Column | None = None

    @property
    def counted(self) -> list[Column]:
        return self.bad or ([self.good] if self.good else [])


def take_counts(found: Candidates, options: Options, stated_sizes: set[int]) -> None:
    plan = found.plan
    given = sum(map(plan.has, COUNT_KINDS)) + bool(plan.fixed_size)
    if given > 2:
        plan.roles = {index: role for index, role in plan.roles.items() if role != "passed"}
    if given > 1 or (given and unnamed.take_fraction(found)):
        return
    counts = _by_headers(found, stated_sizes)
    if not counts.counted and unnamed.take_fraction(found):
        return
    if not _suffice(found, counts) and not plan.has("defect_rate", "pass_rate"):
        counts = _by_values(found, counts)
        plan.guessed = _suffice(found, counts)
    if not _suffice(found, counts) and not unnamed.take_rate(found, counts.size, options):
        raise _missing(found, counts.counted or found.given("defect_rate") + found.given("pass_rate"))
    _check(found, counts)
    for role, columns in (("defective", counts.bad), ("passed", [counts.good]), ("size", [counts.size])):
        for column in filter(None, columns):
            plan.roles.setdefault(column.index, role)


def _suffice(found: Candidates, counts: _Counts) -> bool:
    """Any two of the three counts do."""
    return bool(counts.bad) + bool(counts.good) + bool(counts.size or found.plan.fixed_size) > 1


def _by_headers(found: Candidates, stated_sizes: set[int]) -> _Counts:
    counts = _Counts()
    if not found.plan.has("defect_rate", "pass_rate"):
        counts.bad = named.pick_defective(found)
        counts.good = named.pick_passed(found, counts.bad)
    counts.size = named.pick_size(found, counts.bad, counts.good)
    if counts.bad and counts.good and (counts.size or found.plan.fixed_size):
        counts = _two_of_three(found, counts.bad, counts.good, counts.size)
    if not (counts.bad and counts.good) and "size" in found.open and stated_sizes:
        counts.size = _weigh_stated(found, counts.counted, counts.size, stated_sizes)
    return counts


def _two_of_three(found: Candidates, bad: list[Column], good: Column, size: Column | None) -> _Counts:
    if size is None:
        return _Counts(bad)
    is_chosen = "passed" not in found.open and adds_up([*bad, good], size)
    if is_chosen or not contradictions.size_is_the_sample(found, bad, good, size):
        return _Counts(bad, good)
    found.plan.witness = good.index
    return _Counts(bad, size=size)


def _weigh_stated(found: Candidates, counted: list[Column], size: Column | None, stated: set[int]) -> Column | None:
    """A sample size stated above the table serves all lots, unless a column gives it."""
    if size and (found.rank(size) == Rank.DIRECT or set(size.counts) == stated):
        return size
    spare = found.spare(*counted)
    if not size and not counted and len(spare) > 1:
        return None
    rivals = [c for c in spare if counted and min(c.counts) > 1 and c.is_round and set(c.counts) != stated]
    size = size or next((column for column in rivals if share_within(counted[0], column) == 1), None)
    if size or len(stated) > 1:
        sizes, rival = " or ".join(map(whole_text, sorted(stated))), f", but the table has {size}" if size else ""
        raise Question(f"A sample size of {sizes} is stated{rival}. Which holds?", "size", "fixed_size")
    found.plan.fixed_size = min(stated)
    return None


def _by_values(found: Candidates, counts: _Counts) -> _Counts:
    if found.plan.fixed_size:
        return counts if found.rates else _Counts(unnamed.defective_by_values(found, found.plan.fixed_size))
    if counts.good:
        return _Counts(good=counts.good, size=unnamed.size_by_values(found, counts.good))
    pair = unnamed.pair_by_values(found, next(iter(counts.bad), None), counts.size) if len(counts.bad) < 2 else None
    return _Counts([pair[0]], size=pair[1]) if pair and (counts.bad or not _outranked(found, *pair)) else counts


def _outranked(found: Candidates, bad: Column, size: Column) -> bool:
    """A rate that is named, and that a guessed column does not match, is the better evidence."""
    rates = [rates for rates in found.rates if rates.kind in ("defect_rate", "pass_rate", "defective")]
    return bool(rates) and not any(agrees(each, bad, size) for each in rates) and len(set(bad.counts)) > 1


def _check(found: Candidates, counts: _Counts) -> None:
    bad, good, size = counts.bad, counts.good, counts.size
    if good and "passed" in found.open and (other := size or next(iter(bad), None)):
        contradictions.check_good_units(good, other)
    if len(bad) == 1 and "defective" in found.open and found.plan.witness is None and bad[0].kind == "defective":
        named.check_siblings(found, bad[0], size or good)
    if len(bad) == 1 and size:
        contradictions.check_values(found, bad[0], size)
    if size and size.meaning.rank < Rank.GENERAL and "size" in found.open and size.kind == "size":
        if any("sample" in column.meaning.classes for column in bad):
            raise _missing(found, bad)  # The defectives are those of a sample, so the lot's quantity is not its size.
        found.plan.notes.append(f"No sample size is given, so all of {size} was taken as inspected.")


def _missing(found: Candidates, counted: list[Column]) -> Question:
    if not counted:
        return found.unclear()
    rest = ["passed"] if counted[0] in found.defective else ["defective"] if counted[0] in found.passed else []
    return Question(f"It is not clear how many units were inspected for {counted[0]}.", "size", *rest, "fixed_size")
