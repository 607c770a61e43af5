"""Tables of lots for tests: real, made by hand, and simulated."""

from dataclasses import replace

import numpy as np

from binomscope._lots import Further, LotRows, TextColumn, Units
from support.files import DATA, records

INCOMING = DATA / "logs" / "incoming.csv"
SIZES = (80, 125, 200, 315, 500)


def incoming(column="Supplier"):
    rows = records(INCOMING)
    return [int(r["Rejects"]) for r in rows], [int(r["Sample Size"]) for r in rows], [r[column] for r in rows]


def table(x, n, **columns):
    rows = LotRows.of((line, f"L{line}", counts) for line, counts in enumerate(zip(x, n, strict=True), 1))
    return replace(rows, further=Further({name: TextColumn.of(cells) for name, cells in columns.items()}))


def log(failed, lots=None, **columns):
    """A row for each unit."""
    named = TextColumn.of(lots or ["All units"] * len(failed))
    lot, x = named.codes.astype(np.int64), np.array(failed, np.int64)
    units = Units(lot, x, np.ones_like(x), {name: TextColumn.of(own) for name, own in columns.items()}, bool(lots))
    sums = np.bincount(lot, x).astype(np.int64), np.bincount(lot)
    return LotRows(np.arange(len(named.texts)) + 2, named.texts, *sums, units=units)


def simulated(random, n, mean, variation, tables):
    """Counts for lots whose rates follow a beta law with the standard deviation variation·mean."""
    if not variation:
        return random.binomial(n, mean, (tables, len(n)))
    size = (1 - mean) / (mean * variation**2) - 1
    return random.binomial(n, random.beta(mean * size, (1 - mean) * size, (tables, len(n))))
