"""From a table's columns to a plan for reading it, or to a question."""

from binomscope._errors import Question
from binomscope._reading.choice import contradictions, named, unnamed
from binomscope._reading.choice.arithmetic import adds_up, agrees, share_within
from binomscope._reading.choice.candidates import Candidates
from binomscope._reading.choice.columns import Column
from binomscope._reading.choice.labels import check_repeats, lot_label
from binomscope._reading.choice.plan import Plan
from binomscope._reading.choice.units import find_result, take_ticks, take_units
from binomscope._reading.language.meaning import COUNT_KINDS, Rank
from binomscope._reading.language.vocabulary import is_failure
from binomscope._reading.options import Options


def choose(columns: list[Column], plan: Plan, options: Options, stated_sizes: set[int]) -> None:
    """Completes a plan that holds what the user gave."""
    found = Candidates(columns, plan, options)
    if not plan.has("result") and take_ticks(found):
        return
    is_counted = (
        plan.has("defect_rate", "pass_rate")
        or plan.fixed_size
        or (plan.has("defective", "passed") and plan.has("size"))
    )
    has_pair = sum(any(c.written for c in each) for each in (found.defective, found.passed, found.sizes)) > 1
    has_fraction = found.fractions() or any(
        columns[i].holds_fractions for i, role in plan.roles.items() if role != "label"
    )
    if plan.has("result") or not (is_counted or has_pair or has_fraction):
        result = find_result(found)
        if result and (plan.has("result") or not (found.rates and found.sizes)):
            take_units(found, result)
            return
    _check_not_units(found)
    _take_counts(found, options, stated_sizes)
    if label := lot_label(found):
        plan.roles[label.index] = "label"
        if options.repeats is None and plan.has("defective") and plan.has("size"):
            check_repeats(found, label, found.given("size")[0])
    if plan.guessed and options.strict:
        raise found.unclear("The headers do not name the counts, and a reading by values alone was ruled out.")


def _check_not_units(found: Candidates) -> None:
    serials = [c for c in found.free if c.kind == "unit" and c.meaning.rank == Rank.DIRECT]
    verdicts = [c for c in found.free if c.mostly(lambda cell: is_failure(cell) is not None)]
    is_sampled = any(c.meaning.is_plain and c.meaning.classes & {"inspected", "sample"} for c in found.sizes)
    if serials and verdicts and not is_sampled and not found.plan.has(*COUNT_KINDS) and "result" in found.open:
        raise Question(
            f"{serials[0]} names units. Is {verdicts[0]} the result of each?", "result", "defective", either=True
        )


def _take_counts(found: Candidates, options: Options, stated_sizes: set[int]) -> None:
    plan = found.plan
    given = sum(plan.has(role) for role in COUNT_KINDS) + bool(plan.fixed_size)
    has_rate = plan.has("defect_rate", "pass_rate")
    if has_rate and plan.has("defective", "passed"):
        raise found.unclear("A rate and a count were both given.")
    if not has_rate and given == 1 and unnamed.take_fraction(found):
        return
    if given > 1:
        if plan.has("defective") and (plan.has("size") or plan.fixed_size):
            plan.roles = {index: role for index, role in plan.roles.items() if role != "passed"}
        return
    bad = [] if has_rate else named.pick_defective(found)
    good = None if has_rate else named.pick_passed(found, bad)
    size = named.pick_size(found, bad, good)
    if bad and good and (size or plan.fixed_size):
        good, size = _two_of_three(found, bad, good, size)
    if not (bad and good) and "size" in found.open and stated_sizes:
        size = _weigh_stated(found, bad or ([good] if good else []), size, stated_sizes)
    if plan.fixed_size and not (bad or good or has_rate or found.rates):
        bad = unnamed.defective_by_values(found, plan.fixed_size)
        plan.guessed = bool(bad)
    if good and not (bad or size or plan.fixed_size) and (size := unnamed.size_by_values(found, good)):
        plan.guessed = True
    is_sized = bool(size or plan.fixed_size)
    if not ((bad or good) and is_sized) and not (bad and good):
        if not has_rate and not (bad or good) and unnamed.take_fraction(found):
            return
        pair = None
        if not (good or has_rate or plan.fixed_size) and len(bad) < 2:
            pair = unnamed.pair_by_values(found, next(iter(bad), None), size)
        if pair and (bad or not _outranked(found, *pair)):
            bad, size, plan.guessed = [pair[0]], pair[1], True
        elif not (is_sized and unnamed.take_rate(found, size, options)):
            raise _missing(found, bad or ([good] if good else []))
    if good and "passed" in found.open and (other := size or next(iter(bad), None)):
        contradictions.check_good_units(good, other)
    if len(bad) == 1:
        if "defective" in found.open and plan.witness is None and bad[0].kind == "defective":
            named.check_siblings(found, bad[0], size or good)
        if size:
            contradictions.check_values(found, bad[0], size)
    for role, columns in (("defective", bad), ("passed", [good]), ("size", [size])):
        for column in filter(None, columns):
            if column.index not in plan.roles:
                plan.is_plain &= column.kind == role and column.meaning.is_plain
                plan.roles[column.index] = role
    if size and size.meaning.rank < Rank.GENERAL and "size" in found.open and size.kind == "size":
        if any("sample" in column.meaning.classes for column in bad):
            # The defectives are those of a sample, so the lot's quantity is not its size.
            raise _missing(found, bad)
        plan.is_plain = False
        plan.notes.append(f"No sample size is given, so all of {size} was taken as inspected.")


def _outranked(found: Candidates, bad: Column, size: Column) -> bool:
    """A rate that is named, and that a guessed column does not match, is the better evidence."""
    rates = [rates for rates in found.rates if rates.kind in ("defect_rate", "pass_rate", "defective")]
    return bool(rates) and not any(agrees(each, bad, size) for each in rates) and len(set(bad.counts)) > 1


def _two_of_three(
    found: Candidates, bad: list[Column], good: Column, size: Column | None
) -> tuple[Column | None, Column | None]:
    """The good units and the size, less the one that is not needed."""
    if size is None:
        return None, None
    if "passed" not in found.open and adds_up([*bad, good], size):
        return good, None
    if contradictions.size_is_the_sample(found, bad, good, size):
        found.plan.witness = good.index
        return None, size
    found.plan.is_plain = False
    return good, None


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
        sizes = " or ".join(f"{each:,}" for each in sorted(stated))
        rival = f", but the table has {size}" if size else ""
        raise Question(f"A sample size of {sizes} is stated{rival}. Which holds?", "size", "fixed_size", either=True)
    found.plan.fixed_size, found.plan.is_plain = min(stated), False
    return None


def _missing(found: Candidates, counted: list[Column]) -> Question:
    if not counted:
        return found.unclear()
    rest, words = ("passed", "good units") if counted[0] in found.defective else ("defective", "defectives")
    return Question(
        f"It is not clear how many units were inspected for {counted[0]}. "
        f"Give that column, or the one of {words}, or one size for all lots.",
        "size",
        rest,
        "fixed_size",
        either=True,
    )
