"""Cutting a grid into blocks, each a run of rows under its own header, and finding the main one."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from binomscope._errors import InputError
from binomscope._lots.language.cells import is_error, is_quantity
from binomscope._lots.language.counts import is_number
from binomscope._lots.language.meaning import COUNT_KINDS, meaning
from binomscope._lots.layout.header import (
    belong_together,
    counts_borne_out,
    covers,
    is_data,
    is_outcome,
    joined,
    kinds_named,
)
from binomscope._lots.model import Cells, Grid, cell_at, filled
from binomscope._work import checkpoint, interruptible

_HEAD = 300
_MOST_RIVALS = 200


@dataclass(frozen=True)
class Block:
    """`header` has a cell for each column, empty where the file names none. Ranges index the grid's rows."""

    header: Cells
    header_rows: range
    body: range

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(" ".join(name.split()) or f"Column {i}" for i, name in enumerate(self.header, 1))

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(" ".join(name.casefold().split()) for name in self.header)


def find_blocks(grid: Grid, header_row: int | None) -> tuple[list[Block], Block]:
    """All blocks in order, and the main one. Rows before the first block are titles."""
    rows = grid.rows
    if not rows:
        raise InputError("The table is empty.")
    if len(rows) == 1 and filled(rows[0]) == 1 and not is_number(max(rows[0])):
        raise InputError("The table has a header but no lots.")
    if header_row == 0:
        block = _fitted(rows, Block((), range(0), range(len(rows))))
        return [block], block
    wordy = _header_of_words(rows)
    heads = [wordy] if wordy else list(_headers(grid))
    if header_row is not None:
        chosen = _given_header(grid, header_row, heads)
        heads = [head for head in heads if head[1].stop <= chosen[1].start or head[1].start > chosen[1].stop]
        heads = sorted([*heads, chosen], key=lambda head: head[1].start)
    ends = [span.start for _, span in heads] + [len(rows)]
    blocks = [Block(header, span, range(span.stop, end)) for (header, span), end in zip(heads, ends[1:], strict=True)]
    if not wordy and (start := _first_data(rows, ends[0])) is not None:
        blocks.insert(0, Block((), range(start, start), range(start, ends[0])))
    blocks = [_fitted(rows, block) for block in interruptible(blocks)]
    if header_row is None:
        main = _main(rows, blocks[:_MOST_RIVALS]) if blocks else None
    else:
        main = next(block for block in blocks if block.header_rows == chosen[1])
    if main is None or not main.body:
        raise InputError("The table has a header but no lots.")
    return blocks, main


def _given_header(grid: Grid, line: int, heads: list[tuple[Cells, range]]) -> tuple[Cells, range]:
    index = bisect_left(grid.lines, line)
    if index == len(grid.lines) or grid.lines[index] != line:
        raise InputError(f"Line {line} is blank or past the end, so it cannot be the header.")
    return next((head for head in heads if head[1].start == index), (grid.rows[index], range(index, index + 1)))


def _header_of_words(rows: list[Cells]) -> tuple[Cells, range] | None:
    """The header of a table that has neither numbers nor known results, such as one of ticks."""
    head = range(min(len(rows), _HEAD))
    data = {index for index in head if is_data(rows, index)}
    if len(data) == len(head):
        return None
    best = max((i for i in head if i not in data), key=lambda i: (len(kinds_named(rows[i])), filled(rows[i])))
    after = head[best + 1 :]
    names_results = len(kinds_named(rows[best])) > 1 and kinds_named(rows[best]) & {"result", "defective", "passed"}
    if not data or (names_results and len(after) > len(data) and data.isdisjoint(after[:-1])):
        return rows[best], range(best, best + 1)
    return None


def _headers(grid: Grid) -> Iterator[tuple[Cells, range]]:
    """Looks above each run of data. Most rows are dismissed by the one cell that showed the last to be data."""
    rows, column, known = grid.rows, 0, set[str]()
    gap_start, is_first = 0, True
    for index, row in enumerate(rows):
        if index % 2048 == 0:
            checkpoint()
        cell = row[column] if column < len(row) else ""
        if gap_start < index or index < _HEAD or not (cell.isdecimal() or cell in known):
            if not is_data(rows, index):
                continue
            telling = [i for i, c in enumerate(row) if c.isdecimal()] or [i for i, c in enumerate(row) if is_outcome(c)]
            column = telling[-1] if telling else column
            if telling and len(known) < 100:
                known.add(row[column])
            gap = range(max(gap_start, index - 10), index)
            if gap and (found := _header_above(grid, gap, is_first)):
                is_first = is_first and len(counts_borne_out(found[0], [row])) < 2 and index < _HEAD
                yield found
        gap_start = index + 1


def _header_above(grid: Grid, gap: range, is_first: bool) -> tuple[Cells, range] | None:
    rows, data = grid.rows, grid.rows[gap.stop]
    below = rows[gap.stop : gap.stop + 5]

    def merit(index: int) -> tuple[int, bool, int]:
        row = rows[index]
        named = len(counts_borne_out(row, below)) + ("result" in kinds_named(row)) + _names_lots(row)
        return (named if filled(row) > 1 else 0), covers(row, data) and not any(map(is_error, row)), index

    best = max(gap, key=merit)
    header, span = rows[best], range(best, best + 1)
    for upper in (best, best - 1):
        is_pair = upper in gap and upper + 1 in gap and grid.lines[upper + 1] - grid.lines[upper] == 1
        if is_pair and belong_together(rows[upper], rows[upper + 1], data):
            header, span = joined(rows[upper], rows[upper + 1]), range(upper, upper + 2)
            break
    named = [meaning(cell) for cell in header if cell and not is_error(cell)]
    has_names = len({each.kind for each in named} - {"unknown", "other", "cause"}) > 1
    if has_names and (counts_borne_out(header, below) or (is_first and covers(header, data))):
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


def _names_lots(header: Cells) -> bool:
    return any((named := meaning(name)).names_lots and named.is_plain for name in header[:200])


def _first_data(rows: list[Cells], end: int) -> int | None:
    """Where a table without a header starts: past titles, which may hold a number too."""
    data = [index for index in range(min(end, _HEAD)) if is_data(rows, index)]
    if not data:
        return None
    usual = Counter(filled(rows[index]) for index in data).most_common(1)[0][0]
    first = next(index for index in data if filled(rows[index]) == usual)
    while first - 1 in data and len(rows[first - 1]) == len(rows[first]):
        first -= 1
    return first


def _fitted(rows: list[Cells], block: Block) -> Block:
    body, header = [rows[index] for index in block.body[:1000]], block.header
    if not body:
        return block
    width = Counter(map(len, body)).most_common(1)[0][0]
    if not header:
        header = ("",) * width
    elif width == len(header) + 1 and _has_row_names(header, body[:20]):
        header = ("", *header)
    elif header[0].startswith("# ") and meaning(header[0][1:]).kind == "label":
        header = (header[0][2:], *header[1:])
    return replace(block, header=header)


def _has_row_names(header: Cells, body: list[Cells]) -> bool:
    """R writes the names of rows without a header cell."""
    if all(row[0] == str(number) for number, row in enumerate(body, 1)):
        return True
    return meaning(header[0]).kind in COUNT_KINDS and all(row[-1] and not is_quantity(row[0]) for row in body)


def evidence(rows: list[Cells], block: Block) -> int:
    """2 if the header names all that lots need and the values agree, 1 if it names a part, otherwise 0."""
    body = [rows[index] for index in block.body[:50]]
    has_results = any(
        meaning(name).kind in ("result", "defective", "passed") and any(is_outcome(cell_at(row, i)) for row in body)
        for i, name in enumerate(block.header[:200])
    )
    return 2 if has_results and len(body) > 1 else min(len(counts_borne_out(block.header, body)), 2)


def _main(rows: list[Cells], blocks: list[Block]) -> Block:
    """The longest of the blocks with the most evidence. One row beside a longer table is a form or a summary."""
    lengths: Counter[Cells] = Counter()
    for block in blocks:
        body = (rows[index] for index in block.body[:1000])
        lengths[block.keys] += sum(
            sum(map(is_quantity, row[:50])) > 1 or any(map(is_outcome, row[:50])) for row in body
        )
    has_table = max(lengths.values()) > 1

    def merit(block: Block) -> tuple[int, int, bool, int]:
        is_lone = has_table and lengths[block.keys] < 2 and len(block.body) < 2
        named = evidence(rows, block)
        level = 3 if named == 2 and _names_lots(block.header) else 0 if is_lone else named
        return level, lengths[block.keys], any(block.header), len(block.body) if not lengths[block.keys] else 0

    return max(blocks, key=merit)
