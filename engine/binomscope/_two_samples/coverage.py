"""How far a method can be trusted: its coverage over a map of both rates, and along a line through it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from binomscope._checks import Pair
from binomscope._intervals import interval
from binomscope._methods import EXACT
from binomscope._numerics import Floats
from binomscope._two_samples.contrast import Contrast
from binomscope._two_samples.outcomes import Outcomes, Region

MAP_CELLS, LINE_POINTS = 200, 500
_PLAUSIBLE_ALPHA = 0.01
_CLOSER_LOOKS, _CLOSER_POINTS = 2, 21


class Point(NamedTuple):
    coverage: float
    p1: float
    p2: float


@dataclass(frozen=True, eq=False)
class CoverageLine:
    """Over p₁, at one p₂."""

    p1: Floats
    coverage: Floats
    length: Floats
    lowest: Point
    """Among these points."""


@dataclass(frozen=True, eq=False)
class CoverageMap:
    """`coverage[i, j]` belongs to p1[i] and p2[j], the centres of equal cells."""

    p1: Floats
    p2: Floats
    coverage: Floats
    line: CoverageLine
    own: Point
    lowest: Point
    """The lowest found: on the grid, on the line, at the own point, and on finer grids around the lowest of those."""


def plausible_rates(x: int, n: int) -> Pair:
    found = interval(x, n, EXACT, _PLAUSIBLE_ALPHA)
    return found.lower, found.upper


def inner_rate(x: int, n: int) -> float:
    """x/n, but half a unit in from 0 and 1, where nothing varies and a ratio may not exist."""
    return min(max(x, 0.5), n - 0.5) / n


def _centres(span: Pair, count: int) -> Floats:
    return span[0] + (span[1] - span[0]) * (np.arange(count) + 0.5) / count


def _lowest(coverage: Floats, p1: Floats, p2: Floats) -> Point:
    row, column = np.unravel_index(coverage.argmin(), coverage.shape)
    return Point(float(coverage[row, column]), float(p1[row]), float(p2[column]))


def _line(outcomes: Outcomes, span: Pair, at: float) -> CoverageLine:
    p1, p2 = _centres(span, LINE_POINTS), np.array([at])
    coverage = outcomes.coverage(p1, p2)
    return CoverageLine(p1, coverage[:, 0], outcomes.expected_length(p1, p2)[:, 0], _lowest(coverage, p1, p2))


def along(region: Region, p2: float) -> Region:
    return replace(region, p2=(p2, p2))


def coverage_line(contrast: Contrast, region: Region, p2: float) -> CoverageLine:
    return _line(Outcomes(contrast, along(region, p2)), region.p1, p2)


def coverage_map(contrast: Contrast, region: Region, own: Pair) -> CoverageMap:
    """`own` is a pair of rates in the region, which the line goes through."""
    outcomes = Outcomes(contrast, region)

    def lowest_of(p1: Floats, p2: Floats) -> Point:
        return _lowest(outcomes.coverage(p1, p2), p1, p2)

    p1, p2 = _centres(region.p1, MAP_CELLS), _centres(region.p2, MAP_CELLS)
    coverage, line = outcomes.coverage(p1, p2), _line(outcomes, region.p1, own[1])
    at_own = lowest_of(np.array([own[0]]), np.array([own[1]]))
    lowest = min(_lowest(coverage, p1, p2), line.lowest, at_own)
    offsets = np.linspace(-1, 1, _CLOSER_POINTS)
    for _ in range(_CLOSER_LOOKS):
        closer = (np.clip(at + offsets * (p[1] - p[0]), p[0], p[-1]) for at, p in ((lowest.p1, p1), (lowest.p2, p2)))
        lowest, offsets = min(lowest, lowest_of(*closer)), offsets / 10
    return CoverageMap(p1, p2, coverage, line, at_own, lowest)
