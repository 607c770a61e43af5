"""Which of two methods is closer to the level (Agresti and Coull 1998, Table 2c).

With coverages A and B and the level c, the answer changes within a piece only where A − B or A + B − 2c
changes sign. Cut at their turning points, each has at most one root in a part.
"""

from dataclasses import replace

import numpy as np

from binomscope._checks import Pair
from binomscope._evaluation.integrals import weighted_mean
from binomscope._evaluation.limits import Limits
from binomscope._evaluation.pieces import Pieces
from binomscope._evaluation.runs import Runs
from binomscope._numerics import Bools, Floats, Ints

# At the level ½, coverages that add up to 1 are equally close but for rounding.
_TIE = 1e-15


def closer_share(own: Limits, other: Limits, nominal: float, weight: Pair, p_range: Pair) -> float:
    """The weighted share of p at which `own` covers at least as close to `nominal` as `other`. Ties count."""
    span = own.folded(p_range, weight) if other.symmetric else p_range
    a = Pieces.of(own, span, np.concatenate([other.lower, other.upper]))
    b = Pieces.of(other, span, a.left)
    differing = np.flatnonzero(~_same_runs(a, b))
    parts = a.take(differing), b.take(differing)
    changes = np.concatenate([_roots(*parts, -1, 0.0), _roots(*parts, +1, 2 * nominal)])
    a, b = a.cut(changes), b.cut(changes)
    middle = (a.left + a.right) / 2
    is_as_close = _same_runs(a, b) | (np.abs(a.at(middle) - nominal) <= np.abs(b.at(middle) - nominal) + _TIE)
    return weighted_mean(a, is_as_close.astype(np.float64), weight)


def _same_runs(a: Pieces, b: Pieces) -> Bools:
    both = Runs.joined([a.runs, b.runs])
    ends = np.where(both.first <= both.last, np.stack([both.first, both.last]), -1)
    of_a, of_b = np.split(ends, 2, axis=-1)
    return (of_a == of_b).all(axis=(0, 1))


def _roots(a: Pieces, b: Pieces, sign: int, target: float) -> Floats:
    """Where A + sign·B crosses the target."""
    a, b = _cut_at_turns(a, b, sign)

    def excess(which: Ints, p: Floats) -> Floats:
        return a.take(which).at(p) + sign * b.take(which).at(p) - target

    every = np.arange(a.left.size)
    at_left, at_right = np.sign(excess(every, a.left)), np.sign(excess(every, a.right))
    crossing = np.flatnonzero(at_left * at_right < 0)
    return a.take(crossing).solve(lambda which, p: at_right[crossing[which]] * excess(crossing[which], p))


def _cut_at_turns(a: Pieces, b: Pieces, sign: int) -> tuple[Pieces, Pieces]:
    """Parts on which A + sign·B is monotone."""
    first, last = b.runs.first, b.runs.last
    if sign < 0:
        # The outcomes on either side of a run have the opposite of its slope.
        top = np.broadcast_to(b.n, last.shape).astype(np.int32)
        first, last = np.vstack([np.zeros_like(first), last + 1]), np.vstack([first - 1, top])
    together = replace(a, runs=Runs(np.vstack([a.runs.first, first]), np.vstack([a.runs.last, last])))
    turns = np.concatenate([together.peaks()[1], together.valleys()[1]])
    return a.cut(turns), b.cut(turns)
