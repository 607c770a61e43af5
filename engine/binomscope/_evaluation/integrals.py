"""Summaries that integrate a function of the coverage, piece by piece."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import expit, ndtr

from binomscope._checks import Pair
from binomscope._evaluation.limits import UNIFORM, Limits
from binomscope._evaluation.means import beta_mass, check_mass
from binomscope._evaluation.pieces import Pieces
from binomscope._numerics import Floats, beta_quantile_logit
from binomscope._work import chunks

# Six Gauss–Legendre nodes on half a standard error integrate coverage to rounding error.
_NODES, _NODE_WEIGHTS = np.polynomial.legendre.leggauss(6)
_STEP = 0.5


def rms_error(limits: Limits, nominal: float, weight: Pair, p_range: Pair) -> float:
    cells = _cells(limits, weight, p_range)
    return float(np.sqrt(weighted_mean(cells, _cell_means(cells, weight, lambda c: (c - nominal) ** 2), weight)))


def absolute_error(limits: Limits, nominal: float, weight: Pair, p_range: Pair) -> float:
    cells = _cut_at_levels(_cells(limits, weight, p_range), [nominal])
    return weighted_mean(cells, _cell_means(cells, weight, lambda c: np.abs(c - nominal)), weight)


def share_between(limits: Limits, band: Pair, weight: Pair, p_range: Pair) -> float:
    """The weighted share of p at which coverage lies in the closed band."""
    cells = _cut_at_levels(Pieces.of(limits, limits.folded(p_range, weight)), list(band))
    middle = cells.at((cells.left + cells.right) / 2)
    return weighted_mean(cells, ((middle >= band[0]) & (middle <= band[1])).astype(np.float64), weight)


def share_below(limits: Limits, threshold: float, weight: Pair, p_range: Pair) -> float:
    return share_between(limits, (-1.0, float(np.nextafter(threshold, -1.0))), weight, p_range)


def local_average(limits: Limits, p: Floats) -> Floats:
    """Coverage averaged over one standard error and one tooth on either side of each p."""
    p = np.clip(p, 1e-15, 1 - min(1e-9, 0.001 / limits.n))
    reach = np.minimum(np.minimum(p, 1 - p), np.sqrt(p * (1 - p) / limits.n) + 1 / limits.n)
    start, end = p - reach, p + reach
    cells = Pieces.of(limits, (start.min(), end.max()), np.concatenate([start, end])).subdivided(_STEP)[0]
    # The shortfall from 1 is small, so its running sum keeps more digits than coverage's would.
    missed = _cell_means(cells, UNIFORM, lambda c: 1 - c) * (cells.right - cells.left)
    edges, total = np.append(cells.left, cells.right[-1]), np.concatenate([[0.0], np.cumsum(missed)])
    return np.clip(1 - (np.interp(end, edges, total) - np.interp(start, edges, total)) / (end - start), 0, 1)


def _cells(limits: Limits, weight: Pair, p_range: Pair) -> Pieces:
    """Pieces so narrow that both the coverage and the weight are nearly polynomials on them."""
    span = limits.folded(p_range, weight)
    cuts: Any = ()
    if weight != UNIFORM:
        # Halving steps follow a weight that is singular at an end; the others follow its bulk.
        halvings = 0.5 ** np.arange(1, 50, 0.5)
        a, b = weight
        bulk = np.linspace(*_bulk(a, b), 65)
        cuts = np.concatenate([halvings, 1 - halvings, bulk, np.linspace(*span, 129)])
    return Pieces.of(limits, span, cuts).subdivided(_STEP)[0]


def _bulk(a: float, b: float) -> Pair:
    ends = beta_quantile_logit(float(ndtr(-8.0)), np.array([a, b]), np.array([b, a]))
    return float(expit(ends[0])), float(expit(-ends[1]))


def _cut_at_levels(pieces: Pieces, levels: list[float]) -> Pieces:
    """Cut wherever coverage turns or crosses a level, so that each part keeps to one side of it."""
    monotone = pieces.cut(np.concatenate([pieces.peaks()[1], pieces.valleys()[1]]))
    at_left, at_right = monotone.at_ends()

    def crossings(level: float) -> Floats:
        ends_above = np.sign(at_right - level)
        crosses = np.flatnonzero(np.sign(at_left - level) * ends_above < 0)
        parts, direction = monotone.take(crosses), ends_above[crosses]
        return parts.solve(lambda which, p: direction[which] * (parts.take(which).at(p) - level))

    return monotone.cut(np.concatenate([crossings(level) for level in levels]))


def _cell_means(cells: Pieces, weight: Pair, of_coverage: Callable[[Floats], Floats]) -> Floats:
    means = np.empty(cells.left.size)
    for part in chunks(means.size, 16384):
        left, right = cells.left[part, None], cells.right[part, None]
        p = left + (right - left) * (_NODES + 1) / 2
        shares = np.broadcast_to(_NODE_WEIGHTS, p.shape)
        if weight != UNIFORM:
            inner = np.clip(p, 1e-300, 1 - 2**-53)
            logs = (weight[0] - 1) * np.log(inner) + (weight[1] - 1) * np.log1p(-inner)
            shares = shares * np.exp(logs - logs.max(axis=1, keepdims=True))
        nodes = cells.take(np.repeat(np.arange(part.start, part.stop), _NODES.size))
        values = of_coverage(nodes.at(p.ravel())).reshape(p.shape)
        means[part] = (values * shares).sum(axis=1) / shares.sum(axis=1)
    return means


def weighted_mean(cells: Pieces, values: Floats, weight: Pair) -> float:
    mass = cells.right - cells.left if weight == UNIFORM else beta_mass(*weight, cells.left, cells.right)
    return float((values * mass).sum()) / check_mass(float(mass.sum()))
