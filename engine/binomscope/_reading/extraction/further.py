"""Keeping the columns that were not read as counts, where they could group, date or size the lots."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import repeat

import numpy as np
from numpy.typing import NDArray

from binomscope._counts import is_number
from binomscope._lots import LONGEST_NAME, LOT_NAME, MAX_FURTHER, Further, LotRows, TextColumn, Units, looks_like_dates
from binomscope._numerics import Ints
from binomscope._reading.choice.plan import Plan
from binomscope._reading.extraction.ledger import Ledger
from binomscope._reading.language.cells import is_error, whole
from binomscope._reading.layout.blocks import Block
from binomscope._reading.model import Cells, cell_at
from binomscope._work import chunks, interruptible

Codes = NDArray[np.int32]
_SAMPLE, _LONGEST_CELL = 1000, 100


def rows_with_further(ledger: Ledger, blocks: list[Block], main: Block, plan: Plan, decimal: str) -> LotRows:
    """Uses up the ledger. A lot of several rows keeps a column only if they agree in it; a log's units keep all."""
    own = np.sort(np.frombuffer(ledger.sources, np.int64))
    sources, lots, x, n = ledger.parts.columns()
    lots = np.argsort(np.argsort(ledger.sources, kind="stable"))[lots]
    rows = ledger.lot_rows()
    is_counted = (rows.n[lots] > 0) & ((n > 0) | (not plan.counts_units))
    sources, lots, x, n = (column[is_counted] for column in (sources, lots, x, n))
    indices, counted = _rising(own, sources), _rising(own[rows.n > 0], sources)

    def cells(column: int, wanted: Ints) -> Iterator[str]:
        return _cells(ledger.grid.rows, blocks, main, column, wanted)

    free = (column for column in range(len(main.names)) if column not in plan.roles and column != plan.witness)
    worth = {at: _worth(cells(at, counted[:_SAMPLE]), main.names[at], at == plan.serial) for at in interruptible(free)}
    of_lots: dict[str, TextColumn] = {}
    of_parts: dict[str, TextColumn] = {}
    for column in sorted(sorted(filter(worth.get, worth), key=lambda at: -worth[at])[:MAX_FURTHER]):
        name, every = main.names[column][:LONGEST_NAME], TextColumn.of(cells(column, indices))
        if name.casefold() in map(str.casefold, (LOT_NAME, *of_parts)):
            name = f"{name} (column {column + 1})"
        of_parts[name] = TextColumn(every.texts, every.codes[indices.searchsorted(sources)])
        if shared := _shared(every, every.codes[indices.searchsorted(own)], of_parts[name].codes, lots):
            of_lots[name] = shared
    has_lots = plan.has("label") or len(plan.columns("result")) > 1
    is_log = plan.counts_units and n.sum() == rows.n.sum()
    units = Units(lots, x, n, of_parts, has_lots) if is_log else None
    further = Further(of_lots, decimal=decimal, label_header=cell_at(main.names, plan.column("label")))
    return replace(rows, further=further, units=units)


def _rising(*indices: Ints) -> Ints:
    return np.flatnonzero(np.bincount(np.concatenate(indices)))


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


def _shared(every: TextColumn, own: Codes, parts: Codes, lots: Ints) -> TextColumn | None:
    """The value that each lot's rows give it, blanks apart, or None if some lot's rows disagree."""
    if not parts.size:
        return TextColumn(every.texts, own)
    blank = every.texts.index("") if "" in every.texts else -1
    is_written, codes = parts != blank, own.copy()
    codes[lots[is_written]] = parts[is_written]
    if (codes[lots] != parts)[is_written].any() or (codes != own)[own != blank].any():
        return None
    used, places = np.unique(codes, return_inverse=True)
    return TextColumn([every.texts[code] for code in used.tolist()], places.astype(np.int32))


def _worth(cells: Iterable[str], header: str, is_serial: bool) -> int:
    """Dates come first, then names, then whole numbers. Measurements, and texts that never recur, are worth nothing."""
    texts = set(cells) - {""}
    if not texts or is_serial or looks_like_dates(sorted(texts), header):
        return 3 * bool(texts)
    if 2 * sum(whole(text) is not None for text in texts) >= len(texts):
        return 1
    return 0 if len(texts) == _SAMPLE or all(is_number(text) or is_error(text) for text in texts) else 2
