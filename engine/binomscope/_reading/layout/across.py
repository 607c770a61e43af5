"""Tables whose lots run across the page."""

from itertools import pairwise, zip_longest

from binomscope._errors import InputError
from binomscope._reading.language.cells import BLANKS, is_quantity
from binomscope._reading.language.meaning import COUNT_KINDS, RATE_KINDS, meaning
from binomscope._reading.layout.header import counts_borne_out, is_data, is_outcome
from binomscope._reading.model import Cells, Grid, check_extent, filled
from binomscope._work import interruptible

_MOST_TURNED = 200


def _named_rows(rows: list[Cells]) -> dict[int, str]:
    """The rows that are a name and then numbers, with the kind of that name."""
    found = {}
    for index, row in enumerate(rows):
        name, *rest = [cell for cell in row[:200] if cell not in BLANKS] or [""]
        if name.isdecimal() and len(rest) > 2:
            name, *rest = rest
        if rest and not is_quantity(name) and 3 * sum(map(is_quantity, rest)) >= 2 * len(rest):
            found[index] = meaning(name).kind
    return found


def runs_across(rows: list[Cells]) -> bool:
    """Whether each lot is a column, with the headers down the left."""
    if len(rows) > _MOST_TURNED:
        return False
    named = {index: kind for index, kind in _named_rows(rows).items() if kind in (*COUNT_KINDS, *RATE_KINDS)}
    names = [next(cell for cell in rows[index] if cell and not cell.isdecimal()).casefold() for index in named]
    kinds = set(named.values())
    is_wide = any(filled(rows[index]) > 4 and kind == "size" for index, kind in named.items())
    if not (len(kinds) > 1 or is_wide) or kinds.isdisjoint(COUNT_KINDS):
        return False
    if len(set(names)) < len(names) and ("size" not in kinds or all(filled(rows[index]) < 3 for index in named)):
        return False
    rest = [list(filter(None, row[:50])) for index, row in enumerate(rows) if index not in named]
    if sum(any(map(is_outcome, row)) or (len(row) > 1 and all(map(is_quantity, row))) for row in rest) > 2:
        return False
    # Such rows also occur in a summary, above or below an ordinary table.
    others = [i for i in _named_rows(rows) if i not in named and filled(rows[i]) > max(filled(rows[j]) for j in named)]
    return len(others) < 3 and not any(
        not is_data(rows, index) and len(counts_borne_out(row, rows[index + 1 : index + 4])) > 1
        for index, row in enumerate(rows)
    )


def turned(grid: Grid) -> Grid:
    """With columns for rows, whose numbers then serve as lines. Titles and notes stay as they are, on top."""
    rows = grid.rows
    if len(rows) > 100 * _MOST_TURNED:
        raise InputError("The table has too many rows for its lots to be in columns.")
    named = [index for index, kind in _named_rows(rows).items() if kind in COUNT_KINDS] or range(len(rows))
    width = max(filled(rows[index]) for index in named)
    inside = {i for i, row in enumerate(rows) if i in named or filled(row) >= min(width, max(width - 1, 2))}
    inside |= {i for i in range(min(inside), max(inside) + 1) if filled(rows[i]) > 1}
    inside |= {i for i in _named_rows(rows) if i > max(inside)}
    check_extent(0, len(inside) * max(len(rows[index]) for index in inside))
    result = Grid()
    for index in sorted(set(range(len(rows))) - inside):
        result.add(0, (" ".join(filter(None, rows[index])),))
    for band in _bands([rows[index] for index in sorted(inside)]):
        for number, column in interruptible(enumerate(zip_longest(*band, fillvalue=""), 1)):
            if any(column):
                result.add(number, column)
    return result


def _bands(rows: list[Cells]) -> list[list[Cells]]:
    """A table too wide for the page goes on below, with the same names down the left and new lots on top."""
    names = [next(filter(None, row)).casefold() for row in rows]
    first = next((index for index, name in enumerate(names) if meaning(name).kind in COUNT_KINDS), 0)
    starts = [index - first for index, name in enumerate(names) if name == names[first]]
    bands = [rows[start:end] for start, end in pairwise([*starts, len(rows)])]
    # The corner may name the band, as in "Week 2". It must not make its header another.
    return [[(rows[0][0], *band[0][1:]), *band[1:]] if first and band else band for band in bands]
