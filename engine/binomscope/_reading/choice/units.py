"""Recognising a table with a row for each unit, or for each tally of units."""

from binomscope._errors import Question
from binomscope._reading.choice.arithmetic import ratio, share_within
from binomscope._reading.choice.candidates import PAIRS, Candidates
from binomscope._reading.choice.columns import Column, listed
from binomscope._reading.choice.labels import unit_label
from binomscope._reading.language.meaning import COUNT_KINDS, Rank
from binomscope._reading.language.vocabulary import NO, YES, tokens

_PERIODS = {"day", "date", "week", "month", "year", "shift", "tag", "datum", "jour", "dia", "fecha"}


def take_results(found: Candidates) -> bool:
    """A column of results is looked for only where the table has no counts."""
    results = found.given("result")
    if "result" in found.open and not _has_counts(found):
        results = [column for column in found.free if _holds_results(found, column)]
        results = [column for column in results if column.kind == "result"] or results
        results = [column for column in results if column.holds_verdicts] or results
        if len(results) > 1:
            raise Question(f"Which holds each unit's result: {listed(results)}? Several make a lot each.", "result")
    if results:
        found.plan.roles |= {column.index: "result" for column in results}
        found.plan.fixed_size = None
    if len(results) == 1:
        _take_units(found, results[0])
    return bool(results)


def _has_counts(found: Candidates) -> bool:
    if found.plan.has("defective", "passed", "defect_rate", "pass_rate") or found.plan.fixed_size:
        return True
    has_pair = sum(any(c.written for c in each) for each in (found.defective, found.passed, found.sizes)) > 1
    return bool(has_pair or found.fractions() or (found.rates and found.sizes))


def check_not_units(found: Candidates) -> None:
    verdicts = [column for column in found.free if column.holds_verdicts]
    is_sampled = any(c.meaning.is_plain and c.meaning.classes & {"inspected", "sample"} for c in found.sizes)
    if found.serials and verdicts and not is_sampled and not found.plan.has(*COUNT_KINDS) and "result" in found.open:
        raise Question(f"Is {verdicts[0]} the result of the unit in {found.serials[0]}?", "result", "defective")


def _holds_results(found: Candidates, column: Column) -> bool:
    values = {cell.casefold() for cell in column.written}
    if not values or column.holds_fractions or column.holds_percentages:
        return False
    if column.kind == "result" or (column.kind != "cause" and column.holds_verdicts):
        return True
    if column.kind not in ("defective", "passed") or not (values <= YES | NO or column.holds_ticks):
        return False
    # Noughts and ones beside labels that never repeat are lots' counts, whose size is missing.
    if column.meaning.rank < Rank.DIRECT and not any(c.kind == "unit" or c.meaning.names_lots for c in found.free):
        return False
    lots = [c for c in found.free if c.meaning.names_lots or (c.kind == "label" and _PERIODS & set(tokens(c.name)))]
    return not column.is_numeric or bool(found.serials) or not any(labels.is_distinct for labels in lots)


def take_ticks(found: Candidates) -> bool:
    """A tick in one of two columns, for passed and for defective."""
    if found.plan.has("result") or any(size.is_whole for size in found.sizes):
        return False
    bad, good = (
        found.given(role) or [c for c in found.free if c.kind == role and c.holds_ticks and role in found.open]
        for role in ("defective", "passed")
    )
    if not (bad and len(good) == 1 and all(c.holds_ticks for c in bad + good) and (bad[0].written or good[0].written)):
        return False
    found.plan.roles |= {column.index: "defective" for column in bad} | {good[0].index: "passed"}
    found.plan.is_ticked = True
    _take_label_and_serial(found, bad[0])
    return True


def _take_units(found: Candidates, result: Column) -> None:
    plan, is_chosen = found.plan, "result" not in found.open
    label = _take_label_and_serial(found, result)
    if "size" not in found.open:
        return
    tallies = [c for c in found.free if c not in (result, label) and c.is_whole and _names_tally(c) and not c.counts_up]
    if plan.serial is not None and found.columns[plan.serial].is_distinct:
        tallies = []
    if len(tallies) == 1 and (is_chosen or _are_tallies(result, label, tallies[0])):
        plan.roles[tallies[0].index] = "size"
    elif not is_chosen and not found.serials:
        _check_rows_are_units(found, result, label, tallies)


def _take_label_and_serial(found: Candidates, result: Column) -> Column | None:
    serials = [c for c in found.free if c.kind == "unit" and c.meaning.classes & {"serial", "name", "number"}]
    if serials and "serial" in found.open:
        found.plan.serial = found.best(serials)[0].index
    if label := unit_label(found, result):
        found.plan.roles[label.index] = "label"
    return label


def _names_tally(column: Column) -> bool:
    classes = column.meaning.classes - {"unit", "filler"}
    return column.name in ("n", "N") or (set() < classes <= {"count", "amount", "number"} and column.kind != "unit")


def _pairs(result: Column, label: Column | None) -> list[tuple[str, str]]:
    names = label.filled_down if label else [""] * len(result.cells)
    return list(zip(names, map(str.casefold, result.cells), strict=True))


def _are_tallies(result: Column, label: Column | None, tally: Column) -> bool:
    """Tallies give a lot a row for each result. One verdict on a whole quantity is something else."""
    pairs = _pairs(result, label)
    has_both = len(set(pairs)) > len({name for name, _ in pairs})
    is_once_each = len(set(pairs)) == len(pairs)
    if tally.kind == "label":
        return has_both and is_once_each and not tally.rises
    is_lot = label is not None and label.meaning.rank == Rank.DIRECT
    return set(tally.counts) <= {1} or (has_both and (is_once_each or is_lot or "amount" not in tally.meaning.classes))


def _check_rows_are_units(found: Candidates, result: Column, label: Column | None, tallies: list[Column]) -> None:
    """A verdict beside counts may judge a whole lot."""
    named = [c for c in found.defective + found.passed + found.sizes if c is not result and c.is_whole]
    named += [column for column in tallies if column.kind != "label" and column not in named]
    spare = found.spare(result)
    pairs = _pairs(result, label)
    names = {name for name, _ in pairs}
    if len(set(pairs)) == len(pairs) > len(names) and (len(pairs) > 3 or not label):
        named += [column for column in spare if column not in named]
    elif found.plan.serial is None and (label is None or len(names) == len(pairs)):
        small = [a for a in spare if any(share_within(a, b) == 1 and ratio(a, b) < 0.5 for b in spare if b is not a)]
        named += [column for column in small if min(column.counts) < 10 and column not in named]
    if named:
        question = f"Beside {listed(named, ' and ')}, is {result} the result of a unit, or a verdict on a whole lot?"
        raise Question(question, "result size", *PAIRS)
