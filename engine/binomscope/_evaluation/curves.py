"""Coverage as a line to draw: true jumps where they can be seen, an envelope where they cannot."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from binomscope._checks import Pair
from binomscope._evaluation.limits import Limits
from binomscope._evaluation.pieces import Pieces
from binomscope._evaluation.runs import coverage
from binomscope._numerics import Floats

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
    """With samples at `view.cuts()`."""
    half, grid = limits.folded(view.span), view.cuts()
    if half != view.span and not view.log and view.bins % 2 == 0:
        curve, beside = _traced(limits, Viewport(half, bins=view.bins // 2))
        curve = Curve(_mirrored(curve.line), None if curve.ceiling is None else _mirrored(curve.ceiling))
        beside = np.append(beside, beside[-2::-1])
    else:
        curve, beside = _traced(limits, view)
    return curve.with_samples(grid, coverage(limits, grid) if _jumps_on(grid, limits) else beside)


def _traced(limits: Limits, view: Viewport) -> tuple[Curve, Floats]:
    """The curve, and the coverage just beside each of the view's cuts."""
    grid = view.cuts()
    pieces = Pieces.of(limits, view.span, grid)
    pieces = pieces.cut(pieces.valleys()[1])
    at_left, at_right = pieces.at_ends()
    beside = np.append(at_left, at_right[-1])[np.searchsorted(pieces.left, grid)]
    return trace(pieces.left, pieces.right, at_left, at_right, view), beside


def _jumps_on(grid: Floats, limits: Limits) -> bool:
    """Whether, but for rounding, a limit lies on the grid: it covers that point, but not both its sides."""
    jumps = np.sort(np.append(limits.lower[limits.lower > grid[0]], limits.upper[limits.upper < grid[-1]]))
    before, through = np.searchsorted(jumps, grid * (1 - 1e-15)), np.searchsorted(jumps, grid * (1 + 1e-15), "right")
    return bool((before < through).any())


def _mirrored(half: Line) -> Line:
    """A line up to ½, continued by its mirror image."""
    before = half.x < 0.5
    return Line(np.append(half.x, 1 - half.x[before][::-1]), np.append(half.y, half.y[before][::-1]))


def trace(left: Floats, right: Floats, at_left: Floats, at_right: Floats, view: Viewport) -> Curve:
    """Join the ends of pieces that were also cut at `view.cuts()`."""
    x, y = np.column_stack([left, right]).ravel(), np.column_stack([at_left, at_right]).ravel()
    inner_starts = np.searchsorted(left, view.cuts()[_POINTS_PER_BIN:-1:_POINTS_PER_BIN])
    starts = np.concatenate([[0], inner_starts, [left.size]])
    pieces = np.diff(starts)
    # Judged with its neighbours, so that the drawing does not flicker between the two styles.
    padded = pieces.take(np.arange(-4, pieces.size + 4), mode="clip")
    jumps = np.convolve(padded - _POINTS_PER_BIN, np.ones(9) / 9, "valid")
    crowded = (jumps > _JUMPS_PER_BIN) & (pieces > 0)
    is_new = np.concatenate([[True], (x[1:] != x[:-1]) | (y[1:] != y[:-1])])
    kept = is_new & np.repeat(~crowded, 2 * pieces)
    if not crowded.any():
        return Curve(Line(x[kept], y[kept]))

    def edge(pick: Callable[[Floats], np.intp]) -> Line:
        chosen = kept.copy()
        for start, stop in zip(2 * starts[:-1][crowded], 2 * starts[1:][crowded], strict=True):
            chosen[start + pick(y[start:stop])] = True
        return Line(x[chosen], y[chosen])

    return Curve(edge(np.ndarray.argmin), edge(np.ndarray.argmax))
