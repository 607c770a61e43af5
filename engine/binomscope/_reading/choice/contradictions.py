"""Where the values do not bear out what the headers claim."""

from binomscope._errors import Question
from binomscope._format import whole_text
from binomscope._reading.choice.arithmetic import adds_up, agrees, ratio, side_by_side
from binomscope._reading.choice.candidates import PAIRS, Candidates
from binomscope._reading.choice.columns import Column, listed
from binomscope._reading.language.meaning import Rank
from binomscope._reading.language.vocabulary import tokens


def size_is_the_sample(found: Candidates, bad: list[Column], good: Column, size: Column) -> bool:
    """With all three counts: true if they agree, false if the size is plainly the whole lot's. Otherwise it asks."""
    if adds_up([*bad, good], size):
        return True
    rows = side_by_side(*bad, good, size)
    wrong = [row for row in rows if sum(row[:-1]) != row[-1]]
    if not wrong:
        return True
    others = [c for c in found.free if c.kind == "rework"] + found.spare(*bad, good)
    is_explained = any(adds_up([*bad, good, *rest], size) for rest in [others, *([other] for other in others)])
    is_far = 2 * sum(2 * sum(row[:-1]) <= row[-1] for row in rows) >= len(rows)
    is_lot = found.rank(size) < Rank.GENERAL or (found.rank(size) == Rank.GENERAL and is_far)
    fits = all(sum(row[:-1]) <= row[-1] for row in rows) or found.rank(size) == Rank.PLANNED
    fits = fits and 2 * sum(row[-2] for row in rows) > sum(sum(row[:-1]) for row in rows)
    if "size" in found.open and is_lot and fits and not is_explained and 2 * len(wrong) >= len(rows):
        return False
    *parts, total = wrong[0]
    raise Question(
        f"{listed([*bad, good], ' and ')} do not add up to {size}: one row has "
        f"{' + '.join(map(whole_text, parts))} against {whole_text(total)}. Which two counts are to be read?",
        *PAIRS,
    )


def check_values(found: Candidates, bad: Column, size: Column) -> None:
    """Questions for a pair that the headers name, but the values do not bear out."""
    rows = [(x, n) for x, n in side_by_side(bad, size) if n]
    over = sum(x > n for x, n in rows)
    if over and (2 * over > len(rows) > 1 or ("defects" in bad.meaning.classes and 4 * over > len(rows) > 1)):
        raise Question(
            f"{bad} is often larger than {size}. If it counts defects, of which a unit can have several, "
            "use Defects per unit. Otherwise, which columns hold the defective units and the sample size?",
            "defective size",
        )
    lots = [c for c in found.sizes if c is not size and any(x == lot > n for x, n, lot in side_by_side(bad, size, c))]
    if lots and "defective" in found.open:
        raise found.unclear(f"{bad} is at times all of {lots[0]}, so it does not count the defectives in {size}.")
    may_be_good = not bad.meaning.is_plain or bool({"no", "successes", "count"}.intersection(tokens(bad.name)[:1]))
    if "defective" in found.open and may_be_good and ratio(bad, size) > 0.5:
        raise good_or_bad(bad)
    for rates in found.rates:
        if "size" in found.open and not agrees(rates, bad, size) and agrees(rates, bad, bad, size):
            raise Question(f"Going by {rates}, {size} leaves out the defective units. Does it?", "size", "passed")


def good_or_bad(column: Column) -> Question:
    return Question(f"Does {column} count the defective units or the good ones?", "defective", "passed")


def check_good_units(good: Column, other: Column) -> None:
    """A word that is not known may be a negation, as in "Tidak OK". Few good units point to that."""
    may_be_bad = not good.meaning.is_plain or tokens(good.name)[:1] == ("no",)
    # A column mostly of ones may be the results of units, beside a count of something else.
    may_be_results = other.meaning.rank == Rank.WEAK and 2 * good.counts.count(1) >= len(good.counts) > 0
    if may_be_results or (may_be_bad and 2 * sum(good.counts) < sum(other.counts)):
        raise good_or_bad(good)
