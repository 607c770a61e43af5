"""Telling a header from data, and joining one that takes two rows."""

from itertools import zip_longest

from binomscope._counts import PIECES
from binomscope._reading.language.cells import BLANKS, is_error, is_quantity
from binomscope._reading.language.meaning import COUNT_KINDS, RATE_KINDS, meaning
from binomscope._reading.language.vocabulary import NO, YES, is_failure, tokens
from binomscope._reading.model import Cells, cell_at, filled


def is_outcome(cell: str) -> bool:
    return is_failure(cell) is not None or (cell.casefold() in YES | NO and len(cell) > 1)


def kinds_named(row: Cells) -> set[str]:
    return {meaning(cell).kind for cell in row[:200] if cell and not is_error(cell)} - {"unknown", "rework"}


def is_data(rows: list[Cells], index: int) -> bool:
    row, below = rows[index], rows[index + 1 : index + 4]
    if numbers := sum(map(is_quantity, row)):
        # A header may have a stray number beside it, such as a year.
        return 2 * numbers >= filled(row) or len(counts_borne_out(row, below[:1])) < 2
    # "Pass" heads a column of numbers, but is itself a result among other results.
    near = below or rows[max(index - 1, 0) : index]
    if not any(is_outcome(cell) and _leads_to_outcome(near, i) for i, cell in enumerate(row)):
        return False
    is_top = not index or filled(rows[index - 1]) < filled(row)
    return not any(_heads(cell, [cell_at(other, i) for other in below], is_top) for i, cell in enumerate(row))


def _heads(cell: str, below: list[str], is_top: bool) -> bool:
    """Whether a cell beside a result is the name of its column, and so the result is one too."""
    if cell in below or not cell.replace(" ", "").replace("_", "").isalpha() or is_error(cell):
        return False
    named = meaning(cell)
    if named.kind in ("label", "unit") and named.is_plain and len(tokens(cell)[-1]) > 1:
        return is_top or bool(named.classes & {"lot", "serial", "unit", "number"})
    is_worded = cell.casefold() not in YES | NO
    return is_top and is_worded and len(below) > 1 and all(is_quantity(c) or c.casefold() in YES | NO for c in below)


def _leads_to_outcome(rows: list[Cells], column: int) -> bool:
    cells = (cell_at(row, column) for row in rows)
    return is_outcome(next((cell for cell in cells if is_outcome(cell) or is_quantity(cell)), ""))


def counts_borne_out(header: Cells, rows: list[Cells]) -> set[str]:
    """The kinds of count and rate that the header names above numbers."""
    kinds = (meaning(name).kind for name in header[:200])
    named = ((i, kind) for i, kind in enumerate(kinds) if kind in (*COUNT_KINDS, *RATE_KINDS))
    return {kind for i, kind in named if any(is_quantity(cell_at(row, i)) for row in rows)}


def names_results(header: Cells, rows: list[Cells]) -> bool:
    named = (i for i, name in enumerate(header[:200]) if meaning(name).kind in ("result", "defective", "passed"))
    return any(is_outcome(cell_at(row, i)) for i in named for row in rows)


def covers(header: Cells, row: Cells) -> bool:
    """Whether the header has a name for the row's numbers. One may lack it, as row numbers do."""
    if len(row) == len(header) + 1 and all(header):
        return True
    named = [bool(cell_at(header, i)) for i, cell in enumerate(row) if is_quantity(cell) or is_outcome(cell)]
    return all(named[1:]) and any(named) and filled(header) >= min(filled(row), max(filled(row) - 1, 2))


def _is_unit(cell: str) -> bool:
    return cell in BLANKS or all(
        word in PIECES or meaning(word).classes <= {"percent", "ppm", "amount", "count", "number"}
        for word in tokens(cell)
    )


def is_row_of_units(row: Cells, data: Cells) -> bool:
    """As in "pcs" and "%" under the names."""
    under_numbers = [cell for i, cell in enumerate(row) if is_quantity(cell_at(data, i)) and cell not in BLANKS]
    return bool(under_numbers) and all(map(_is_unit, under_numbers)) and not any(map(str.isdecimal, "".join(row)))


def belong_together(upper: Cells, lower: Cells, data: Cells) -> bool:
    """Whether two rows above the data are one header."""
    pairs = list(zip_longest(upper, lower, fillvalue=""))
    over_numbers = [below for i, (_, below) in enumerate(pairs) if is_quantity(cell_at(data, i))]
    if not any(cell not in BLANKS and not is_error(cell) for cell in over_numbers) or upper == lower:
        return False
    if any(cell.endswith(":") for cell in upper) or any(map(is_quantity, upper + lower)):
        return False
    if filled(upper) < 2:
        # One name above two columns, away from the margin where titles stand.
        return not upper[0] and bool(kinds_named(upper) & {*COUNT_KINDS, *RATE_KINDS})
    if is_row_of_units(lower, data):
        return True
    if any(above and below in ("", above) and cell_at(data, i) for i, (above, below) in enumerate(pairs)):
        return len(kinds_named(joined(upper, lower))) >= len(kinds_named(lower))
    has_twins = len(set(lower) - {""}) < filled(lower)
    is_lot = any(map(str.isdecimal, lower[0]))
    are_alike = all(bool(below) == bool(above) and (not above or meaning(above).is_plain) for above, below in pairs)
    return bool(kinds_named(lower)) and not is_lot and ((has_twins and filled(upper) < filled(lower)) or are_alike)


def joined(upper: Cells, lower: Cells) -> Cells:
    """A name in the upper row spreads to the right over the names below it, as a merged cell does."""
    names, spreading = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        if above or not below:
            spreading = above if below not in ("", above) else ""
        top = above or spreading
        names.append(below if top == below else f"{top} {below}".strip())
    return tuple(names)
