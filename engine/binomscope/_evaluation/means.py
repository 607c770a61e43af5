"""Mean coverage and mean length under a beta weight, as closed sums over x."""

from collections.abc import Sequence

import numpy as np

from binomscope._checks import Pair
from binomscope._errors import InputError
from binomscope._evaluation.batch import Batch
from binomscope._evaluation.limits import UNIFORM, WHOLE_RANGE, Limits
from binomscope._numerics import Floats, beta_tails, expand


def beta_mass(a: Floats | float, b: Floats | float, start: Floats, end: Floats) -> Floats:
    """P(start ≤ Y ≤ end) for Y ~ Beta(a, b)."""
    ends = np.array([start, end])
    below, above = beta_tails(a, b, ends, 1 - ends)
    return np.maximum(np.where(above[0] < 0.5, above[0] - above[1], below[1] - below[0]), 0.0)


def check_mass(mass: float) -> float:
    if not mass > 1e-250:
        raise InputError("The weight puts next to nothing on this range of p. Widen it or change the weight.")
    return mass


def _outcome_weights(limits: Limits, weight: Pair, p_range: Pair) -> tuple[Floats, Floats]:
    """The beta-binomial chance of each x, over the weight in the range; and the range's share given x."""
    (a, b), n, x = weight, limits.n, limits.x.astype(np.float64)
    chance = np.ones(x.size)
    if weight != UNIFORM:
        ratios = np.log1p((a - 1) / x[1:]) - np.log1p((b - 1) / (n - x[:-1]))
        logs = np.concatenate([[0.0], np.cumsum(ratios)])
        chance = np.exp(logs - logs.max())
    share = np.ones(x.size)
    if p_range != WHOLE_RANGE:
        share = beta_mass(x + a, n - x + b, np.array([p_range[0]]), np.array([p_range[1]]))
    return chance / check_mass(float((chance * share).sum())), share


def mean_length(limits: Limits, weight: Pair, p_range: Pair) -> float:
    chance, share = _outcome_weights(limits, weight, p_range)
    return float((chance * share * limits.lengths()).sum())


def mean_coverages(tables: Sequence[Limits], weight: Pair, p_range: Pair) -> Floats:
    """Each table's mean coverage: the posterior chance of each x's own interval, averaged over x."""
    batch = Batch.of(tables)
    folds = batch.folds(p_range, weight)
    counts = np.where(folds, batch.n // 2 + 1, batch.sizes)
    table_of, position = expand(counts)
    rows, x, n = batch.offsets[table_of] + position, batch.start[table_of] + position, batch.n[table_of]
    if weight == UNIFORM and p_range == WHOLE_RANGE:
        chance = (1 / batch.sizes)[table_of]
    else:
        chance = np.concatenate([_outcome_weights(limits, weight, p_range)[0] for limits in tables])[rows]
    chance *= 1 + (folds[table_of] & (2 * x < n))
    lower, upper = np.clip(batch.lower[rows], *p_range), np.clip(batch.upper[rows], *p_range)
    covered = chance * beta_mass(x + weight[0], n - x + weight[1], lower, upper)
    return np.minimum(np.add.reduceat(covered, counts.cumsum() - counts), 1.0)


def mean_miss(limits: Limits) -> float:
    """1 − mean coverage under the uniform weight, with its digits kept when α is tiny."""
    x, ends = limits.x, np.stack([limits.lower, limits.upper])
    below, above = beta_tails(x + 1, limits.n - x + 1, ends, 1 - ends)
    return float((below[0] + above[1]).mean())
