"""The column that names the lots, and the doubt that repeated names raise."""

from collections import Counter

from binomscope._errors import Question
from binomscope._reading.choice.candidates import Candidates
from binomscope._reading.choice.columns import Column
from binomscope._reading.language.meaning import Rank
from binomscope._reading.language.vocabulary import BAD_CLASSES
from binomscope._reading.layout.header import is_outcome


def _best(found: Candidates, free: list[Column]) -> Column | None:
    named = [column for column in free if column.kind == "label"]
    top = max((column.meaning.rank for column in named), default=Rank.WEAK)
    unnamed = [column for column in free if column.kind in ("unknown", "unit") or column is found.first]
    texts = [column for column in unnamed if not column.is_numeric and not column.mostly(is_outcome)]
    first = [column for column in unnamed if column is found.first and not column.mostly(is_outcome)]
    return next(iter([column for column in named if column.meaning.rank == top] or texts or first), None)


def _free(found: Candidates) -> list[Column]:
    taken = {*found.plan.roles, found.plan.witness, found.plan.serial}
    return [column for column in found.columns if column.index not in taken and any(column.cells)]


def lot_label(found: Candidates) -> Column | None:
    if "label" not in found.open:
        return next(iter(found.given("label")), None)
    free = [c for c in _free(found) if c not in found.rates and c not in found.sizes + found.defective + found.passed]
    return _best(found, free)


def unit_label(found: Candidates, result: Column) -> Column | None:
    """A serial number would make a lot of every unit, and a cause of failure a lot of every cause."""
    if "label" not in found.open:
        return next(iter(found.given("label")), None)

    def groups_units(column: Column) -> bool:
        if column.meaning.names_lots:
            return True
        if column.kind not in ("label", "unknown") or len(set(column.cells)) == len(column.cells):
            return False
        if column.kind == "label" and column.meaning.classes == {"number"}:
            return False
        pairs = {(name, cell.casefold()) for name, cell in zip(column.cells, result.cells, strict=True)}
        follows_result = len(pairs) == len(set(column.cells)) and len({cell for _, cell in pairs}) > 1
        if follows_result and (column.index > result.index or "" in column.cells):
            return False
        # Merged cells leave the lot's name on its first unit only. A remark is on any.
        if 2 * len(column.written) <= len(column.cells):
            return bool(column.cells[0]) and column.index < result.index
        return 5 * len(set(column.written)) <= 4 * len(column.written) or not _names_each(column)

    return _best(found, [column for column in _free(found) if groups_units(column)])


def _names_each(column: Column) -> bool:
    """An identifier that seldom repeats is a serial number, with some units tested again."""
    return column.kind == "unknown" or column.name.casefold().split()[-1] in ("id", "no", "no.", "number", "#")


def check_repeats(found: Candidates, label: Column, size: Column) -> None:
    """A lot with a row for each kind of defect repeats its size, which must not be counted again."""
    groups: dict[str, list[int]] = {}
    for row, name in enumerate(label.filled_down):
        groups.setdefault(name, []).append(row)
    sizes = [{size.values[row] for row in rows} - {None} for rows in groups.values()]
    if len(groups) == len(label.cells) or any(len(own) > 1 for own in sizes):
        return
    for column in _free(found):
        is_cause = (column.kind == "cause" or column.meaning.classes & BAD_CLASSES) and column not in found.defective
        is_ragged = len({len(rows) for rows in groups.values()}) > 1 and len(set(size.counts)) > 1
        tells_apart = all(len({column.cells[row] for row in rows}) == len(rows) for rows in groups.values())
        is_text = column.kind == "unknown" and not column.is_numeric and not column.mostly(is_outcome)
        if tells_apart and (is_cause or (is_text and is_ragged)):
            raise Question(
                f"A lot has a row for each {column}, with the same {size}. Are these separate samples, or one sample "
                "whose defectives combine? They can be combined only if no unit is counted twice.",
                "repeats",
            )


def are_bookings(found: Candidates, label: Column | None) -> bool:
    """Whether scrap has rows of its own, beside those of the units that were made."""
    bad, made = found.given("defective")[0], found.given("passed") + found.given("size")
    if not made or (label and label.is_distinct and (label.meaning.names_lots or found.plan.has("size"))):
        return False
    rows = Counter((bool(a), bool(b)) for a, b in zip(made[0].values, bad.values, strict=True))
    return rows[False, True] > rows[True, True] and rows[True, False] > 0 and max(made[0].counts) > 1
