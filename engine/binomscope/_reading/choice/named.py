"""Choosing among columns whose headers claim a count. One is taken only if no rival fits as well."""

from binomscope._counts import UNCALCULATED
from binomscope._errors import Question
from binomscope._reading.choice.arithmetic import adds_up, agrees, is_fixed_share, ratio, share_within
from binomscope._reading.choice.candidates import Candidates, narrowed
from binomscope._reading.choice.columns import Column, listed
from binomscope._reading.language.meaning import Rank
from binomscope._reading.language.vocabulary import tokens


def pick_defective(found: Candidates) -> list[Column]:
    """Several columns only where the good units prove that they add up."""
    if "defective" not in found.open:
        return found.defective
    rivals = found.best(found.defective)
    if len(rivals) > 1 and any(adds_up([*rivals, good], size) for good in found.passed for size in found.sizes):
        return rivals
    sizes, others = found.sizes, found.spare(*rivals)
    rivals = narrowed(
        rivals,
        lambda c: any(adds_up([c, good], size) for good in found.passed for size in found.best(sizes)),
        lambda c: _sums_others(c, rivals, others),
        lambda c: "defective" in c.meaning.classes and c.meaning.is_plain and _counts_units_among(c, rivals),
        lambda c: any(r.kind == "pass_rate" and agrees(r, c, size) for r in found.rates for size in sizes),
    )
    if len(rivals) > 1:
        raise _which_defective(rivals)
    if rivals and UNCALCULATED in rivals[0].cells and not rivals[0].written and found.passed and sizes:
        cure = f"Open the workbook and save it again, or count by {found.passed[0]} and {sizes[0]}."
        raise Question(f"{rivals[0]} holds formulas that were never calculated. {cure}", "passed size")
    return rivals


def _which_defective(rivals: list[Column]) -> Question:
    hint = "Several can be added up if no unit is counted in two of them."
    return Question(f"Which column holds the defective units: {listed(rivals)}? {hint}", "defective")


def _sums_others(column: Column, rivals: list[Column], spare: list[Column]) -> bool:
    others = [rival for rival in rivals if rival is not column]
    return any(len(parts) > 1 and adds_up(parts, column) for parts in (others, others + spare))


def _counts_units_among(column: Column, rivals: list[Column]) -> bool:
    """Defective units are never more than the defects in them."""
    others = [rival for rival in rivals if rival is not column]
    return all("defects" in other.meaning.classes and share_within(column, other) == 1 for other in others)


def check_siblings(found: Candidates, bad: Column, size: Column | None) -> None:
    """A column such as "Bad solder" or "Scrap" may be one kind of defective among several."""
    classes = bad.meaning.classes
    siblings = [c for c in found.free if c.kind == "rework" and any(c.counts) and "scrap" in classes]
    if not bad.meaning.is_plain:
        # "Missing part" and "Wrong length" have a known word, which does not make them a name or a measure.
        worded = [c for c in found.free if c.kind in ("label", "other") and "unknown" in c.meaning.classes]
        rest = found.spare(bad) + [c for c in worded if c.is_whole and not c.counts_up and c is not found.first]
        varied = [c for c in rest if 0 in c.counts or len(set(c.counts)) > min(2, len(c.counts) - 1)]
        siblings += [c for c in varied if c is not size and (size is None or _is_small(c, size))]
    elif "number" in classes and 0 not in bad.counts:
        # A "Reject number" may be the plan's, beside what was found.
        siblings += [c for c in found.defective if c is not bad and c.meaning.rank == Rank.GENERAL]
    is_proved = size is not None and any(agrees(rates, bad, size) for rates in found.rates if rates.kind == "pass_rate")
    if siblings and not is_proved and not (len(siblings) > 1 and adds_up(siblings, bad)):
        raise _which_defective(sorted([bad, *siblings], key=lambda column: column.index))


def _is_small(column: Column, size: Column) -> bool:
    return share_within(column, size) == 1 and ratio(column, size) < 0.5


def pick_passed(found: Candidates, bad: list[Column]) -> Column | None:
    rivals = narrowed(found.passed, lambda c: bool(bad) and any(adds_up([*bad, c], size) for size in found.sizes))
    if len(rivals) > 1 and not (bad and found.sizes):
        raise Question(f"Which column holds the good units: {listed(rivals)}?", "passed")
    return rivals[0] if len(rivals) == 1 else None


def pick_size(found: Candidates, bad: list[Column], good: Column | None) -> Column | None:
    if "size" not in found.open or not found.sizes:
        return next(iter(found.sizes), None)
    counted = [*bad, *([good] if good else [])]

    def is_proved(size: Column) -> bool:
        if bad and good and adds_up(counted, size):
            return True
        return len(bad) == 1 and any(agrees(rates, bad[0], size) for rates in found.rates)

    rivals = found.best(found.sizes)
    is_direct = found.rank(rivals[0]) == Rank.DIRECT and all(rival.meaning.is_plain for rival in rivals)
    # "Lots inspected" is not the size for units rejected.
    is_direct &= not _counts_lots(rivals[0]) or any(map(_counts_lots, counted))
    if not is_direct:
        rivals = _wider_rivals(found, rivals, counted)
    rivals = narrowed(
        rivals, is_proved, lambda size: size.name != "N" or not any(c.name in ("n", "Sample") for c in rivals)
    )
    if len(rivals) > 1 and not (bad and good and not is_direct):
        raise Question(f"Which column holds the number of units inspected: {listed(rivals)}?", "size")
    return rivals[0]


def _counts_lots(column: Column) -> bool:
    return not {"lots", "batches"}.isdisjoint(tokens(column.name))


def _wider_rivals(found: Candidates, rivals: list[Column], counted: list[Column]) -> list[Column]:
    """A quantity serves as the sample's size only if nothing else in the table could be that."""
    top = rivals[0]
    is_doubtful = not top.meaning.is_plain or _counts_lots(top) or top.meaning.classes - {"name"} == {"size"}
    lesser = [
        size
        for size in found.sizes
        if size not in rivals
        and found.rank(size) > Rank.PLANNED
        and (share_within(top, size) < 1 or (is_doubtful and "lot" not in size.meaning.classes))
    ]
    worded = [c for c in found.free if c.meaning.classes & {"sample", "inspection"} and c.kind in ("label", "unknown")]
    worded = [c for c in worded if c.is_whole and not c.counts_up and not c.meaning.classes & {"number", "name"}]
    likely = [c for c in found.spare(*counted, *worded) if c.is_round or is_fixed_share(c, top)]
    unnamed = [
        column
        for column in worded + likely
        if not (column is found.first and (column.rises or column in likely))
        and column not in found.sizes
        and min(column.counts) > 1
        and all(share_within(count, column) == 1 for count in counted)
        and (share_within(column, top) == 1 or is_doubtful)
        and not any(adds_up([column, count], top) for count in counted)
    ]
    return sorted([*rivals, *lesser, *unnamed], key=lambda column: column.index) if lesser or unnamed else rivals
