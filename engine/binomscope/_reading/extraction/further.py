"""Keeping the columns that were not read as counts, where they could group the lots or give their sizes."""

from collections.abc import Iterable, Iterator
from itertools import repeat

import numpy as np

from binomscope._counts import is_number
from binomscope._lots import LONGEST_NAME, LOT_NAME, MAX_FURTHER, TextColumn
from binomscope._numerics import Ints
from binomscope._reading.choice.plan import Plan
from binomscope._reading.extraction.ledger import KINDS, Ledger
from binomscope._reading.language.cells import whole
from binomscope._reading.layout.blocks import Block
from binomscope._reading.model import Cells, RowKind
from binomscope._work import chunks, interruptible

_SAMPLE, _MOST_GROUPS = 1000, 100
_LONGEST_CELL = 100


def further_columns(ledger: Ledger, blocks: list[Block], main: Block, plan: Plan) -> dict[str, TextColumn]:
    """With a cell for each of the ledger's `lot_rows`."""
    rows, label = ledger.grid.rows, plan.column("label")
    sources = np.sort(np.frombuffer(ledger.sources, np.int64))
    counted = np.flatnonzero(np.frombuffer(ledger.kinds, np.uint8) == KINDS.index(RowKind.LOT))
    has_merged_rows = counted.size > len(ledger) - len(ledger.faults)
    if has_merged_rows and label is None:
        return {}

    def cells(column: int, indices: Ints) -> Iterator[str]:
        return _cells(rows, blocks, main, column, indices)

    found: dict[str, TextColumn] = {}
    for column, header in interruptible(enumerate(main.names)):
        if column in plan.roles or column == plan.witness or not _is_useful(cells(column, counted[:_SAMPLE])):
            continue
        own: Iterable[str] = cells(column, sources)
        if has_merged_rows and label is not None:
            if (shared := _shared(cells(label, counted), cells(column, counted))) is None:
                continue
            own = (shared.get(_key(ledger.labels[at]), "") for at in np.argsort(ledger.sources, kind="stable"))
        name = header[:LONGEST_NAME]
        is_taken = name.casefold() in map(str.casefold, (LOT_NAME, *found))
        found[f"{name} (column {column + 1})" if is_taken else name] = TextColumn.of(own)
        if len(found) == MAX_FURTHER:
            break
    return found


def _cells(rows: list[Cells], blocks: list[Block], main: Block, column: int, indices: Ints) -> Iterator[str]:
    """Of the rows at these rising indices. Another block may have the column elsewhere, or lack it."""
    starts = indices.searchsorted([block.body.start for block in blocks]).tolist()
    yield from repeat("", starts[0])
    key = main.keys[column]
    for block, start, stop in zip(blocks, starts, [*starts[1:], indices.size], strict=True):
        if start == stop:
            continue
        keys, own = block.keys, indices[start:stop]
        at = column if keys == main.keys else keys.index(key) if key and keys.count(key) == 1 else None
        for part in chunks(own.size, 10_000):
            some = (rows[index] for index in own[part].tolist())
            yield from [row[at][:_LONGEST_CELL] if at is not None and at < len(row) else "" for row in some]


def _key(label: str) -> str:
    return " ".join(label[:_LONGEST_CELL].casefold().split())


def _shared(labels: Iterable[str], cells: Iterable[str]) -> dict[str, str] | None:
    """Where a lot has several rows: the value that they give it, or None if some lot's rows disagree."""
    found: dict[str, str] = {}
    label = key = ""
    for own, cell in zip(labels, cells, strict=True):
        if own and own != label:
            label, key = own, _key(own)
        if cell and found.setdefault(key, cell) != cell:
            return None
    return found


def _is_useful(cells: Iterable[str]) -> bool:
    """Whole numbers may be lot sizes, and a few names may be groups. Rates, times and comments are neither."""
    texts = set(cells) - {""}
    wholes = sum(whole(text) is not None for text in texts)
    if 2 * wholes >= len(texts):
        return bool(texts)
    return len(texts) <= _MOST_GROUPS and not all(map(is_number, texts))
