"""Tables that must be restacked before each row is a lot."""

import re
from itertools import pairwise

from binomscope._reading.language.cells import is_quantity
from binomscope._reading.language.meaning import COUNT_KINDS, RATE_KINDS, meaning
from binomscope._reading.layout.blocks import Block
from binomscope._reading.layout.header import counts_borne_out
from binomscope._reading.model import Cells, Grid, cell_at
from binomscope._work import interruptible


def restacked(grid: Grid, main: Block) -> Grid | None:
    """Where the same table stands twice or more side by side, its parts one below the other."""
    # Above the names may stand a title for each part, and pandas numbers the names that repeat.
    header = tuple(re.sub(r"\.\d$", "", name) for name in grid.rows[main.header_rows[-1]]) if main.header_rows else ()
    keys = tuple(name.casefold() for name in header)
    first = next((key for key in keys if key), "")
    starts = [index for index, key in enumerate(keys) if key == first]
    parts = [slice(start, end) for start, end in pairwise([*starts, len(keys)])]
    shapes = {tuple(filter(None, keys[part])) for part in parts}
    if len(parts) < 2 or len(shapes) > 1 or len(shapes.pop()) < 2 or meaning(first).kind in (*COUNT_KINDS, *RATE_KINDS):
        return None
    if not counts_borne_out(header, grid.rows[main.body.start : main.body.start + 5]):
        return None
    result = Grid(hidden=grid.hidden)
    for index in range(main.header_rows[-1]):
        result.add(grid.lines[index], grid.rows[index])
    for part in parts:
        result.add(grid.lines[main.header_rows[-1]], header[part])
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
