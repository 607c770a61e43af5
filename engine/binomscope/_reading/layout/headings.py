"""Finding every header in a grid."""

from collections.abc import Iterator

from binomscope._reading.language.cells import is_error, shape
from binomscope._reading.language.meaning import meaning
from binomscope._reading.layout.header import (
    belong_together,
    counts_borne_out,
    covers,
    is_data,
    is_outcome,
    is_row_of_units,
    joined,
    kinds_named,
    names_results,
)
from binomscope._reading.model import Cells, Grid, filled
from binomscope._work import checkpoint

HEAD = 300
"""The rows within which the first table must start."""

Heading = tuple[Cells, range]
"""A header, and the rows of the grid that it takes."""


def header_of_words(rows: list[Cells]) -> Heading | None:
    """The header of a table that has neither numbers nor known results, such as one of ticks."""
    head = range(min(len(rows), HEAD))
    data = {index for index in head if is_data(rows, index)}
    if len(data) == len(head):
        return None
    best = max((i for i in head if i not in data), key=lambda i: (len(kinds_named(rows[i])), filled(rows[i])))
    after = head[best + 1 :]
    has_names = len(kinds_named(rows[best])) > 1 and kinds_named(rows[best]) & {"result", "defective", "passed"}
    if not data or (has_names and len(after) > len(data) and data.isdisjoint(after[:-1])):
        return rows[best], range(best, best + 1)
    return None


def headers(grid: Grid) -> Iterator[Heading]:
    """Looks above each run of data. Most rows are dismissed by the one cell that showed the last to be data."""
    rows, column, known = grid.rows, 0, set[str]()
    gap_start, is_first = 0, True
    for index, row in enumerate(rows):
        if index % 2048 == 0:
            checkpoint()
        cell = row[column] if column < len(row) else ""
        if gap_start < index or index < HEAD or not (cell.isdecimal() or cell in known):
            if not is_data(rows, index):
                continue
            telling = [i for i, c in enumerate(row) if c.isdecimal()] or [i for i, c in enumerate(row) if is_outcome(c)]
            column = telling[-1] if telling else column
            if telling and len(known) < 100:
                known.add(row[column])
            gap = range(max(gap_start, index - 10), index)
            if gap and (found := _header_above(grid, gap, is_first)):
                is_first = is_first and len(counts_borne_out(found[0], [row])) < 2 and index < HEAD
                yield found
        gap_start = index + 1


def _header_above(grid: Grid, gap: range, is_first: bool) -> Heading | None:
    rows, data = grid.rows, grid.rows[gap.stop]
    below = rows[gap.stop : gap.stop + 5]

    def merit(index: int) -> tuple[int, bool, int]:
        row = rows[index]
        has_results = "result" in kinds_named(row) or names_results(row, below)
        named = len(counts_borne_out(row, below)) + has_results + names_lots(row)
        is_row = any(map(is_error, row)) or any("9" in shape(a) == shape(b) for a, b in zip(row, data, strict=False))
        return (named if filled(row) > 1 else 0), covers(row, data) and not is_row, index

    best = max(gap, key=merit)
    header, span = rows[best], range(best, best + 1)
    for upper in (best, best - 1):
        is_pair = upper in gap and upper + 1 in gap and grid.lines[upper + 1] - grid.lines[upper] == 1
        if is_pair and belong_together(rows[upper], rows[upper + 1], data):
            header, span = joined(rows[upper], rows[upper + 1]), range(upper, upper + 2)
            break
    if span.stop in gap and is_row_of_units(rows[span.stop], data):
        header, span = joined(header, rows[span.stop]), range(span.start, span.stop + 1)
    named = [meaning(cell) for cell in header if cell and not is_error(cell)]
    has_names = len({each.kind for each in named} - {"unknown", "other", "cause"}) > 1
    if has_names and (counts_borne_out(header, below) or (is_first and covers(header, data[: len(header)]))):
        # A lot whose cells are words, as in "Lot 7, not tested, rejected", is no header.
        is_lot = any(map(str.isdecimal, header[0])) and meaning(header[0]).kind in ("label", "unknown")
        return None if is_lot and not is_first else (header, span)
    stands_apart = span.start == 0 or grid.lines[span.start] - grid.lines[span.start - 1] > 1
    is_distinct = len(set(header) - {""}) == filled(header) and not any(map(is_error, header))
    is_distinct = is_distinct and not any(each.classes & {"not", "rework"} for each in named)
    opens_table = is_first and not any(filled(row) >= filled(data) for row in rows[max(gap.start - 1, 0) : gap.start])
    if covers(header, data) and (opens_table or (is_distinct and stands_apart and header[0][-1:].isalpha())):
        return header, span
    return None


def names_lots(header: Cells) -> bool:
    return any((named := meaning(name)).names_lots and named.is_plain for name in header[:200])
