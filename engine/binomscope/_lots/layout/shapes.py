"""Tables that must be turned or restacked before each row is a lot, and the form above a table."""

import re
from itertools import pairwise, zip_longest

from binomscope._errors import InputError
from binomscope._lots.language.cells import BLANKS, is_quantity, whole
from binomscope._lots.language.meaning import COUNT_KINDS, RATE_KINDS, Rank, meaning
from binomscope._lots.layout.blocks import Block
from binomscope._lots.layout.header import counts_borne_out, is_data, is_outcome
from binomscope._lots.model import Cells, Grid, cell_at, check_extent, filled
from binomscope._work import interruptible

_MOST_TURNED = 200
_STATED = re.compile(r"([^\W\d][^:=,;()\d]{0,40}?) ?[:=] ?(\d+(?:[,.' ]\d{3})*)(?![.,]?\d| ?%)")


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
    names = [next(filter(None, rows[index])).casefold() for index in named]
    kinds = set(named.values())
    is_wide = any(filled(rows[index]) > 4 and kind == "size" for index, kind in named.items())
    if not (len(kinds) > 1 or is_wide) or kinds.isdisjoint(COUNT_KINDS):
        return False
    if len(set(names)) < len(names) and ("size" not in kinds or all(filled(rows[index]) < 3 for index in named)):
        return False
    if sum(any(map(is_outcome, row[:50])) for index, row in enumerate(rows) if index not in named) > 2:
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
    columns = zip_longest(*(rows[index] for index in sorted(inside)), fillvalue="")
    for number, column in interruptible(enumerate(columns, 1)):
        if any(column):
            result.add(number, column)
    return result


def restacked(grid: Grid, main: Block) -> Grid | None:
    """Where the same table stands twice or more side by side, its parts one below the other."""
    keys = main.keys
    first = next((key for key in keys if key), "")
    starts = [index for index, key in enumerate(keys) if key == first]
    parts = [slice(start, end) for start, end in zip(starts, [*starts[1:], len(keys)], strict=True)]
    shapes = {tuple(filter(None, keys[part])) for part in parts}
    if len(parts) < 2 or len(shapes) > 1 or len(shapes.pop()) < 2 or meaning(first).kind in COUNT_KINDS:
        return None
    result = Grid(hidden=grid.hidden)
    for index in range(main.header_rows.start):
        result.add(grid.lines[index], grid.rows[index])
    for part in parts:
        result.add(grid.lines[main.header_rows.start], main.header[part])
        for index in interruptible(range(main.body.start, len(grid.rows))):
            row = grid.rows[index]
            # What stands outside all parts stays with the nearest, so that no row is lost.
            cells = row[part.start :] if part is parts[-1] else row[part]
            if any(cells) or (part is parts[0] and not any(row[part.start :]) and (cells := row)):
                result.add(grid.lines[index], cells)
    return result


def widened(grid: Grid, main: Block) -> Grid | None:
    """Where a lot has a row for each count, named in one column and given in the next, those rows as one."""
    rows, sample = grid.rows, [grid.rows[index] for index in main.body[:200]]
    for at in range(min(len(main.header) - 1, 20)):
        names = list(dict.fromkeys(row[at] for row in sample if is_quantity(cell_at(row, at + 1)) and row[at]))
        kinds = {meaning(name).kind for name in names[:20] if meaning(name).is_plain}
        if len(names) < min(20, len(sample)) and "size" in kinds and kinds & {"defective", "passed"} and at:
            break
    else:
        return None
    if len(counts_borne_out(main.header, sample)) > 1:
        return None
    result = Grid(hidden=grid.hidden)
    for index in range(main.header_rows.start):
        result.add(grid.lines[index], rows[index])
    result.add(grid.lines[main.header_rows.start], (*main.header[:at], *names))
    open_rows: dict[Cells, int] = {}
    for index in interruptible(range(main.body.start, len(rows))):
        row, line = rows[index], grid.lines[index]
        if cell_at(row, at) not in names:
            result.add(line, (" ".join(filter(None, row)),))
            continue
        place, known = at + names.index(row[at]), open_rows.get(row[:at])
        if known is None or result.rows[known][place]:
            known = open_rows[row[:at]] = len(result.rows)
            result.add(line, row[:at] + ("",) * len(names))
        wide = result.rows[known]
        result.rows[known] = (*wide[:place], cell_at(row, at + 1), *wide[place + 1 :])
    return result


def stated_sizes(rows: list[Cells], main: Block) -> set[int]:
    """The sample sizes that a form above the table or its header states, as in "Sample size: 50" or "n = 50"."""
    found = set()
    for row in [*rows[max(main.header_rows.start - 50, 0) : main.header_rows.start], main.header]:
        cells = [cell[:200] for cell in row[:50] if cell]
        pairs = [pair for cell in cells for pair in _STATED.findall(cell)]
        for name, value in [*pairs, *pairwise(cells)]:
            named = meaning(name)
            # "Total inspected" and a bare "Inspected" may be sums over all lots.
            is_each = bool(named.classes & {"sample", "size", "lot"}) or name.strip(" :=").casefold().split()[-1:] == [
                "n"
            ]
            is_size = (named.kind, named.rank) == ("size", Rank.DIRECT) or name.split()[-1:] == ["n"]
            size = whole(value) if is_size and is_each and "total" not in name.casefold() else None
            # "N = 20" may also say how many rows follow.
            if size and (named.classes != {"filler"} or size != len(main.body)):
                found.add(size)
    return found
