"""Cutting a grid into blocks, each a run of rows under its own header, and finding the main one."""

from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

from binomscope._counts import is_number
from binomscope._errors import InputError
from binomscope._reading.language.cells import is_quantity
from binomscope._reading.language.meaning import COUNT_KINDS, meaning
from binomscope._reading.layout.header import counts_borne_out, is_data, is_outcome, names_results
from binomscope._reading.layout.headings import HEAD, Heading, header_of_words, headers, names_lots
from binomscope._reading.model import Cells, Grid, filled
from binomscope._work import interruptible

_MOST_RIVALS = 200


@dataclass(frozen=True)
class Block:
    """`header` has a cell for each column, empty where the file names none. Ranges index the grid's rows."""

    header: Cells
    header_rows: range
    body: range

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(" ".join(name.split()) or f"Column {i}" for i, name in enumerate(self.header, 1))

    @cached_property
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
    wordy = header_of_words(rows)
    heads = [wordy] if wordy else list(headers(grid))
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


def _given_header(grid: Grid, line: int, heads: list[Heading]) -> Heading:
    index = bisect_left(grid.lines, line)
    if index == len(grid.lines) or grid.lines[index] != line:
        raise InputError(f"Line {line} is blank or past the end, so it cannot be the header.")
    return next((head for head in heads if head[1].start == index), (grid.rows[index], range(index, index + 1)))


def _first_data(rows: list[Cells], end: int) -> int | None:
    """Where a table without a header starts: past titles, which may hold a number too."""
    data = [index for index in range(min(end, HEAD)) if is_data(rows, index)]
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
    elif width == len(header) + 1 and _has_row_names(header, body[:20]) and not names_results(header, body[:20]):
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
    has_results = len(body) > 1 and names_results(block.header, body)
    return 2 if has_results else min(len(counts_borne_out(block.header, body)), 2)


def _main(rows: list[Cells], blocks: list[Block]) -> Block:
    """The longest of the blocks with the most evidence. One row beside a longer table is a form or a summary."""
    lengths: Counter[Cells] = Counter()
    for block in blocks:
        body = (rows[index][:50] for index in block.body[:1000])
        lengths[block.keys] += sum(sum(map(is_quantity, row)) > 1 or any(map(is_outcome, row)) for row in body)
    has_table = max(lengths.values()) > 1

    def merit(block: Block) -> tuple[int, int, bool, int]:
        is_lone = has_table and lengths[block.keys] < 2 and len(block.body) < 2
        named = evidence(rows, block)
        level = 3 if named == 2 and names_lots(block.header) else 0 if is_lone else named
        return level, lengths[block.keys], any(block.header), len(block.body) if not lengths[block.keys] else 0

    return max(blocks, key=merit)
