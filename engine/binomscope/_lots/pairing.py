"""Two groups of lots as two plain samples that tell no more than the lots do."""

import math
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Context, Decimal

import numpy as np

from binomscope._checks import MAX_N, MIN_ALPHA
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._lots.differing import Comparison, Group, Sample, chance_not_higher
from binomscope._lots.process import FEWEST_LOTS
from binomscope._lots.rows import Counts
from binomscope._wording import counted, level_text

_SHRINKING = 0.9


@dataclass(frozen=True)
class Pairing:
    first: Counts
    second: Counts
    alpha: float
    note: str


def paired(comparison: Comparison, first: Group, second: Group) -> Pairing:
    """Whole effective counts, at the share of α that each of the groups' comparisons had."""
    for group in (first, second):
        if group in comparison.too_small():
            raise InputError(f"{group.name} has under {FEWEST_LOTS} lots, too few to allow for how they vary.")
    alpha = comparison.alpha
    if comparison.comparisons > 1:
        share = Decimal(repr(alpha)) / comparison.comparisons
        alpha = max(float(Context(2, ROUND_FLOOR).normalize(share)), MIN_ALPHA)
    places = [comparison.groups.index(first), comparison.groups.index(second)]
    x, others = (own[places] for own in comparison.totals.effective(alpha / 2))
    allowed, scale = _findings((x, others), alpha), min(1.0, MAX_N / (x + others).max())
    while (x + others).min() * scale >= 1:
        counts = [_whole(*own) for own in zip(x * scale, others * scale, strict=True)]
        found, size = np.array(counts, np.float64).T
        if _findings((found, size - found), alpha) <= allowed:
            return Pairing(counts[0], counts[1], alpha, _note(comparison, (first, second), counts, alpha))
        scale *= _SHRINKING
    raise InputError("These lots vary too much to be put as two samples.")


def _findings(pair: Sample, alpha: float) -> set[int]:
    """Which of the two is shown to be higher."""
    return set(np.flatnonzero(chance_not_higher(pair, (pair[0][::-1], pair[1][::-1])) <= alpha / 2 * (1 + 1e-9)))


def _whole(x: float, others: float) -> Counts:
    """The rarer count is rounded down and the size with it, which keeps the rate. Under 1, the size is kept."""
    rarer, size = min(x, others), x + others
    whole = math.floor(rarer + 1e-9)
    n = round(size * whole / rarer) if whole else math.floor(size + 1e-9)
    whole = max(whole, int(rarer > 0))
    return (whole if x <= others else n - whole), n


def _note(comparison: Comparison, groups: tuple[Group, Group], counts: list[Counts], alpha: float) -> str:
    said = []
    if counts != [(group.x, group.n) for group in groups]:
        totals = (f"{g.name} has {whole_text(g.x)} of {whole_text(g.n)} in {counted(g.lots, 'lot')}" for g in groups)
        said.append(f"These are effective counts, made smaller because lots vary: {', and '.join(totals)}.")
    elif not comparison.lots_vary:
        said.append("This is about these units only: the groups have too few lots to show how lots vary.")
    if comparison.comparisons > 1:
        count = whole_text(comparison.comparisons)
        said.append(f"The confidence is {level_text(1 - alpha)} to allow for {count} comparisons of groups.")
    return " ".join(said)
