"""Coverage as a line to draw: true jumps where they can be seen, an envelope where they cannot."""

from dataclasses import dataclass, replace

import numpy as np

from binomscope._checks import Pair
from binomscope._evaluation.limits import Limits
from binomscope._evaluation.pieces import Pieces
from binomscope._numerics import Floats, Ints

_POINTS_PER_BIN = 2
_JUMPS_PER_BIN = 2.0


@dataclass(frozen=True)
class Viewport:
    """A stretch of the horizontal axis, and the number of bins (a few pixels each) across it."""

    span: Pair
    log: bool = False
    bins: int = 250

    def grid(self, steps: int) -> Floats:
        return (np.geomspace if self.log else np.linspace)(*self.span, steps + 1)

    def cuts(self) -> Floats:
        return self.grid(self.bins * _POINTS_PER_BIN)


@dataclass(frozen=True, eq=False)
class Line:
    x: Floats
    y: Floats


@dataclass(frozen=True, eq=False)
class Curve:
    """A line; or, where it has a `ceiling`, the lower edge of an envelope. Every point is exact."""

    line: Line
    ceiling: Line | None = None
    samples: Line | None = None
    """Values on a plain grid, to read off and to export, where the line's own x are not one."""

    def with_samples(self, x: Floats, y: Floats) -> "Curve":
        return replace(self, samples=Line(x, y))


def coverage_curve(limits: Limits, view: Viewport) -> Curve:
    pieces = Pieces.of(limits, view.span, view.cuts())
    pieces = pieces.cut(pieces.valleys()[1])
    return trace(pieces.left, pieces.right, pieces.at(pieces.left), pieces.at(pieces.right), view)


def trace(left: Floats, right: Floats, at_left: Floats, at_right: Floats, view: Viewport) -> Curve:
    """Join the ends of pieces that were also cut at `view.cuts()`."""
    x, y = np.column_stack([left, right]).ravel(), np.column_stack([at_left, at_right]).ravel()
    bin_of = np.searchsorted(view.cuts()[_POINTS_PER_BIN:-1:_POINTS_PER_BIN], left, "right")
    jumps = np.bincount(bin_of, minlength=view.bins) - _POINTS_PER_BIN
    # Judged with its neighbours, so that the drawing does not flicker between the two styles.
    crowded = np.convolve(np.pad(jumps, 4, "edge"), np.ones(9) / 9, "valid") > _JUMPS_PER_BIN
    bin_of = np.repeat(bin_of, 2)
    is_new = np.concatenate([[True], (np.diff(x) != 0) | (np.diff(y) != 0)])
    kept = is_new & ~crowded[bin_of]

    def edge(values: Floats) -> Line:
        chosen = kept.copy()
        lowest = _least_in_bins(values, bin_of)
        chosen[lowest[crowded[bin_of[lowest]]]] = True
        return Line(x[chosen], y[chosen])

    return Curve(edge(y), edge(-y)) if crowded.any() else Curve(Line(x[kept], y[kept]))


def _least_in_bins(values: Floats, bin_of: Ints) -> Ints:
    starts = np.flatnonzero(np.diff(bin_of, prepend=-1))
    least = np.repeat(np.minimum.reduceat(values, starts), np.diff(starts, append=values.size))
    reaching = np.flatnonzero(values == least)
    return reaching[np.searchsorted(reaching, starts)]
