"""The questions that concern a reading as a whole, and not the choice of one column."""

from binomscope._errors import Question
from binomscope._format import whole_text
from binomscope._reading.choice.columns import Column
from binomscope._reading.choice.plan import Plan
from binomscope._reading.extraction.ledger import Ledger
from binomscope._reading.extraction.losses import BLANKS_ARE_ZERO, OTHER_TABLE
from binomscope._reading.language.vocabulary import is_failure
from binomscope._reading.layout.blocks import Block
from binomscope._reading.model import RowKind, cell_at, rows_text
from binomscope._reading.options import MARKS, ROLES, Options

_MANY, _MANY_TO_MEND, _LARGE_SHARE = 10, 3, 0.2


def check_first_row(columns: list[Column], line: int) -> None:
    """Of a log that seems to have no header. One may have a result for a name, as in "Tester, OK"."""
    for first, *rest in (column.cells for column in columns):
        is_word = len(first) > 1 and not any(map(str.isdecimal, first)) and not is_failure(first)
        if is_word and rest and (first not in rest or len(columns) == 1):
            raise Question(f"Is line {line} the header, or is it a unit?", "header_row")


def with_other_ways(asked: Question, main: Block, options: Options, *, is_turned: bool) -> Question:
    """A doubt about the columns may come of a wrong idea of the whole table."""
    text, ways = asked.question, list(asked.ways)
    if options.result is None and "fixed_size" in asked.options:
        text += " If each row is one unit, choose the column of its result instead."
    if {*ROLES, *MARKS}.intersection(asked.options) and ways[0] != "repeats":
        ways += [way.replace("size", "fixed_size") for way in ways if way in ("size", "defective size")]
        ways += ["result"] * (options.result is None and "result" not in asked.options)
        ways += ["header_row"] * (options.header_row is None and (main.header_rows.start > 0 or not main.header_rows))
    return Question(text, *ways, *["lots_in"] * (is_turned and options.lots_in is None))


def last_question(
    ledger: Ledger, kinds: dict[RowKind, int], main: Block, plan: Plan, options: Options
) -> Question | None:
    """What can be asked only once all rows are read."""
    lost = ledger.losses.total()
    rows = lost + kinds.get(RowKind.LOT, 0) + kinds.get(RowKind.RETEST, 0)
    # Where no row is left, the columns are the thing to mend.
    mendable = lost if lost == rows else lost - ledger.losses[""] - ledger.losses[OTHER_TABLE]
    if lost > _LARGE_SHARE * rows and (lost >= _MANY or mendable >= _MANY_TO_MEND) and not options.skip_bad_rows:
        return _loss_question(ledger, rows, [role for role in plan.taken(main.names) if role != "label"])
    if ledger.retests and options.retests is None:
        return Question(
            f"“{cell_at(main.names, plan.serial)}” repeats in {rows_text(ledger.retests)}, as after a retest. "
            "Count each unit's first result (first-pass yield), its last (after rework), or every run?",
            "retests",
            "serial",
        )
    return None


def _loss_question(ledger: Ledger, rows: int, roles: list[str]) -> Question:
    """Where no option is known to mend the rows, a column in one of the `roles` may be the wrong one."""
    remedies = [remedy for remedy, _ in ledger.losses.most_common()]
    ways = [way for remedy in remedies for way in (remedy.split(",") if remedy else roles)]
    if BLANKS_ARE_ZERO in ways and {"defective", "passed"} <= set(roles):
        ways.append("label repeats")
    at = ledger.first_losses[remedies[0]]
    return Question(
        f"{whole_text(ledger.losses.total())} of {rows_text(rows)} would be left out, which may distort the rates. "
        f"For example, line {ledger.grid.lines[ledger.sources[at]]}: {ledger.faults[at].reason}",
        *ways,
        "skip_bad_rows",
    )
