"""What each value in a column of results means: a pass, a failure, or a row to ignore."""

from collections import Counter
from collections.abc import Callable
from functools import lru_cache

from binomscope._errors import InputError, Question
from binomscope._reading.choice.plan import Plan
from binomscope._reading.extraction.asides import is_prose
from binomscope._reading.extraction.ledger import Ledger
from binomscope._reading.language.cells import BLANKS, is_error
from binomscope._reading.language.meaning import meaning
from binomscope._reading.language.vocabulary import NO, TICKS, YES, is_failure, total_mention
from binomscope._reading.layout.blocks import Block
from binomscope._reading.layout.header import is_outcome
from binomscope._reading.model import Cells, cell_at
from binomscope._reading.options import FAIL, MARKS, PASS, Options
from binomscope._reading.outcome import Result
from binomscope._work import interruptible

Marker = Callable[[str], str | None]
"""A result's mark, or None where its meaning is not known."""
_MOST_VALUES = 1000


def mark_results(ledger: Ledger, parts: list[tuple[Block, Plan]], options: Options) -> Marker:
    """The results go into the ledger before any question, so that it can be answered."""
    block, plan = parts[0]
    name, seen = plan.taken(block.names).get("result", ""), _count_results(ledger.grid.rows, parts)
    mark_of = _marker(seen, name, options)
    ledger.results = tuple(Result(cell, count, mark_of(cell)) for cell, count in seen.most_common())
    _check_understood(ledger.results, name)
    return mark_of


def _count_results(rows: list[Cells], parts: list[tuple[Block, Plan]]) -> Counter[str]:
    """How often each occurs, in its first spelling. Headers, totals and notes are left out."""
    found: Counter[str] = Counter()
    for block, plan in parts:
        for column in plan.columns("result"):
            for index in interruptible(block.body):
                row = rows[index]
                cell = cell_at(row, column)
                if (cell and cell in found) or (len(found) < _MOST_VALUES and not is_aside(row, cell, block)):
                    found[cell] += 1
    spellings: dict[str, str] = {}
    merged: Counter[str] = Counter()
    for cell, count in found.items():
        merged[spellings.setdefault(cell.casefold(), cell)] += count
    return merged


def repeats_header(row: Cells, block: Block) -> bool:
    """Under a lone "OK", another is a unit."""
    return row == block.header and not all(map(is_outcome, filter(None, row)))


def is_aside(row: Cells, cell: str, block: Block) -> bool:
    return repeats_header(row, block) or bool(total_mention(row[0])) or (cell is not row[0] and is_prose(row))


def _is_written(cell: str) -> bool:
    return cell not in BLANKS and not is_error(cell)


def _marker(seen: Counter[str], name: str, options: Options) -> Marker:
    """The user's marks come first, then what follows from them or from the header, then known words."""
    values = {cell.casefold() for cell in seen if _is_written(cell)}
    given = _given_marks({cell.casefold() for cell in seen}, options)
    is_told = not {PASS, FAIL}.isdisjoint(given.values())
    implied = _implied_marks(values - given.keys(), given) if is_told else _marks_under(name, values)
    if options.blank_is_zero and (is_told or meaning(name).kind == "defective"):
        implied |= dict.fromkeys(BLANKS, PASS)
    rest_fails = PASS in given.values() and FAIL not in given.values()

    @lru_cache(maxsize=4096)
    def mark_of(cell: str) -> str | None:
        if mark := given.get(cell.casefold()) or implied.get(cell.casefold()):
            return mark
        if (is_bad := is_failure(cell)) is not None:
            return FAIL if is_bad else PASS
        return FAIL if rest_fails and _is_written(cell) and meaning(cell).kind != "rework" else None

    return mark_of


def _given_marks(values: set[str], options: Options) -> dict[str, str]:
    marks: dict[str, str] = {}
    for mark in MARKS:
        if (given := getattr(options, mark)) is None:
            continue
        if isinstance(given, str) and given.strip().casefold() not in values and "+" in given.strip("+"):
            given = tuple(given.split("+"))
        for each in given if isinstance(given, tuple) else (given,):
            if marks.setdefault(str(each).strip().casefold(), mark) != mark:
                raise InputError(f"The result “{each}” is given two meanings.")
    named = [value for value, mark in marks.items() if mark in (PASS, FAIL)]
    if named and values.isdisjoint(named) and sum(map(_is_written, values)) > 1:
        raise InputError(f"No unit has the result “{'”, “'.join(named)}”.")
    return marks


def _implied_marks(others: set[str], given: dict[str, str]) -> dict[str, str]:
    """Beside the failures, just one other value must be the pass. Among more, only known words are trusted."""
    failing = {value for value, mark in given.items() if mark == FAIL}
    if PASS in given.values():
        return {}
    return dict.fromkeys(others if len(others) == 1 else NO if failing <= YES else YES if failing <= NO else (), PASS)


def _marks_under(name: str, values: set[str]) -> dict[str, str]:
    """Yes and no answer a header such as "Defective". A cross under "Passed" could say either."""
    kind = meaning(name).kind
    if kind not in ("defective", "passed") or {"p", "f"} <= values or (values == {"f"} and kind == "passed"):
        return {}
    yes = YES | TICKS if kind == "defective" and len(values & TICKS) < 2 else YES
    bad, good = (yes, NO) if kind == "defective" else (NO, yes)
    return dict.fromkeys(bad, FAIL) | dict.fromkeys(good, PASS)


def _check_understood(results: tuple[Result, ...], name: str) -> None:
    """A few strange results are bad rows. But words that are not known, beside passes alone, may be the failures."""
    unknown = [each for each in results if each.mark is None and _is_written(each.text)]
    has_both = {PASS, FAIL} <= {each.mark for each in results}
    are_most = sum(each.rows for each in unknown) > sum(each.rows for each in results if each.mark)
    if are_most or not (has_both or all(meaning(each.text).kind in ("rework", "other") for each in unknown)):
        listed = ", ".join(f"“{each.text[:30]}”" for each in unknown[:6]) + (" and more" if unknown[6:] else "")
        raise Question(f"In “{name}”, which of these results is a pass and which a fail: {listed}?", *MARKS)
