"""The lots of a control chart as values to draw, and their thinning where they outnumber the pixels."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from binomscope._checks import Pair
from binomscope._numerics import Floats, Ints

COLOUR, SHAPE = 0, "circle"


@dataclass(frozen=True, eq=False)
class Trace:
    """The lots around one centre. `x` rises."""

    centre: float
    x: Floats
    rate: Floats
    lower: Floats
    upper: Floats

    def within(self, span: Pair) -> slice:
        """With a neighbour on each side, so that lines run on to the edge."""
        return slice(max(int(self.x.searchsorted(span[0])) - 1, 0), int(self.x.searchsorted(span[1], "right")) + 1)


@dataclass(frozen=True, eq=False)
class Signals:
    """Those on one side. `x` rises."""

    name: str
    shape: str
    x: Floats
    rate: Floats


@dataclass(frozen=True, eq=False)
class Traces:
    name: str
    """Of its points, in the legend."""
    parts: tuple[Trace, ...]
    signals: tuple[Signals, ...]
    stops: Floats
    """The x of every lot."""
    margin: float
    """How far the centre and the limits reach beyond the first lot and the last."""
    describe: Callable[[int], tuple[float, str, int]]
    """For a place among the stops: the lot's rate, its readout, and its row from 1."""


def apart(days: Floats) -> Floats:
    """Rising dates, with lots of one date spread over the time up to the next, at most a day, so that each shows."""
    distinct, firsts, counts = np.unique(days, return_index=True, return_counts=True)
    room = np.minimum(np.diff(distinct, append=np.inf), 1.0)
    return days + (np.arange(days.size) - firsts.repeat(counts)) * (room / counts).repeat(counts)


def bins_of(x: Floats, span: Pair, bins: int) -> tuple[Ints, Ints]:
    """Where each of the bins across the x in view starts and ends among the rising x. Empty ones are left out."""
    cuts = np.linspace(max(span[0], x[0]), min(span[1], x[-1]), bins + 1)[1:-1]
    starts = np.unique(np.append(0, x.searchsorted(cuts)))
    starts = starts[starts < x.size]
    return starts, np.append(starts[1:], x.size)


def extremes(values: Floats, starts: Ints) -> tuple[Floats, Floats]:
    return np.minimum.reduceat(values, starts), np.maximum.reduceat(values, starts)


def one_to_a_cell(x: Floats, y: Floats, most: int) -> Ints:
    """Which of the marks at these pixels to draw: one for each small cell that holds any.

    Past `most` the cells grow taller but no wider, so that every signal keeps a mark at its place in the order.
    """
    if x.size < 2:
        return np.arange(x.size)
    columns, rows = ((x - x.min()) / 3).astype(np.int64), ((y - y.min()) / 3).astype(np.int64)
    grid = np.full((columns.max() + 1, rows.max() + 1), -1)
    grid[columns, rows] = np.arange(x.size)
    cells = grid
    while np.count_nonzero(cells >= 0) > most and cells.shape[1] > 1:
        cells = np.maximum.reduceat(cells, np.arange(0, cells.shape[1], 2), axis=1)
    # The highest and the lowest of all are what the eye looks for.
    return np.union1d(cells[cells >= 0], [y.argmin(), y.argmax()])
