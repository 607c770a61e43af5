"""Which groups of lots differ: each is an effective sample, set against a reference or against all the others."""

import reprlib
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._lots.process import FEWEST_LOTS, Totals, checked_lots
from binomscope._numerics import Floats, Ints, beta_tails

MAX_GROUPS = 1000
HIGHER, LOWER, NOT_SHOWN = "higher", "lower", "not shown"
# A p-value that equals the level but for rounding is at most the level.
_TIE = 1 + 1e-9
# In standard deviations of a logit. The steps widen outward, where a beta law's logit falls only exponentially.
_STEPS = np.arange(-96, 97) / 24
_NODES, _WIDTHS = 3 * np.sinh(_STEPS), np.cosh(_STEPS)

Sample = tuple[Floats, Floats]
"""The counted units and the others, which need not be whole."""


@dataclass(frozen=True)
class Group:
    """The interval is the group's own. The conclusion allows for all the comparisons together."""

    name: Any
    lots: int
    x: int
    n: int
    estimate: float
    lower: float
    upper: float
    effective_n: float
    conclusion: str
    p_value: float | None
    """Twice the smaller tail, times the number of comparisons. None where the group was not compared."""

    def interval(self) -> Interval:
        return Interval(self.estimate, self.lower, self.upper)


@dataclass(frozen=True, eq=False)
class Comparison:
    groups: tuple[Group, ...]
    alpha: float
    reference: Group | None
    comparisons: int
    totals: Totals

    @property
    def lots_vary(self) -> bool:
        """Whether some group has the lots to show their variation. If none has, the test is Fisher's."""
        return any(group.lots >= FEWEST_LOTS for group in self.groups)

    def found(self, conclusion: str) -> list[Group]:
        return [group for group in self.groups if group.conclusion == conclusion]

    def too_small(self) -> list[Group]:
        return [group for group in self.groups if group.lots < FEWEST_LOTS] if self.lots_vary else []


def chance_not_higher(first: Sample, second: Sample) -> Floats:
    """The melded p-value of "the first is higher" (Fay, Proschan and Brittain 2015); for whole counts, Fisher's.

    It is P(A ≤ B) for A ~ Beta(x₁, y₁ + 1) and B ~ Beta(x₂ + 1, y₂). The wider law's tail is averaged over the
    narrower one's logit.
    """
    chance = np.ones(first[0].size)
    both_vary = (first[0] > 0) & (second[1] > 0)
    of_a, of_b = np.array([first[0], first[1] + 1])[:, both_vary], np.array([second[0] + 1, second[1]])[:, both_vary]
    # A ≤ B just where 1 − B ≤ 1 − A, so the narrower law can always be put second.
    is_turned = (1 / of_a).sum(axis=0) < (1 / of_b).sum(axis=0)
    wide, (a, b) = np.where(is_turned, of_b[::-1], of_a), np.where(is_turned, of_a[::-1], of_b)
    offset = np.clip(np.sqrt(1 / a + 1 / b) * _NODES[:, None], -600, 600)
    # The density against that at the mode, written with the lesser shape, which keeps its digits.
    least, away = np.minimum(a, b), np.where(a <= b, offset, -offset)
    weights = _WIDTHS[:, None] * np.exp(least * away - (a + b) * np.log1p(least / (a + b) * np.expm1(away)))
    logit = np.log(a / b) + offset
    below = beta_tails(wide[0], wide[1], expit(logit), expit(-logit))[0]
    chance[both_vary] = (weights * below).sum(axis=0) / weights.sum(axis=0)
    return chance


def _sum_of_others(values: Floats) -> Floats:
    """Without subtracting from the total, which one large group would swamp."""
    before, after = np.cumsum(values[:-1]), np.cumsum(values[:0:-1])[::-1]
    return np.append(0.0, before) + np.append(after, 0.0)


def _all_others(totals: Totals, tail: float) -> Sample:
    x, n = _sum_of_others(totals.x), _sum_of_others(totals.n)
    share = n / _sum_of_others(totals.n**2 / totals.effective_n(tail))
    return x * share, (n - x) * share


def compare(names: Sequence[Any], totals: Totals, alpha: float, reference: int | None) -> Comparison:
    """The groups stay in their order. `reference` is the place of one of them."""
    count = len(names)
    comparisons = count if reference is None and count > 2 else count - 1
    is_compared = (totals.lots >= FEWEST_LOTS) | (totals.lots.max() < FEWEST_LOTS) if count > 1 else np.zeros(1, bool)
    higher = lower = np.ones(count)
    if count > 1:
        tail = alpha / (2 * comparisons)
        own = totals.effective(tail)
        if reference is None:
            other = _all_others(totals, tail)
        else:
            other, is_compared[reference] = (
                (np.full(count, own[0][reference]), np.full(count, own[1][reference])),
                False,
            )
        higher, lower = chance_not_higher(own, other), chance_not_higher(other, own)
    p_values = np.minimum(2 * comparisons * np.minimum(higher, lower), 1.0)
    conclusions = np.where(is_compared & (p_values <= alpha * _TIE), np.where(higher < lower, HIGHER, LOWER), NOT_SHOWN)
    whole = np.array(totals[:3], np.int64).T.tolist()
    rates = np.array(
        [totals.x / totals.n, *totals.limits(alpha, "two-sided"), totals.effective_n(alpha / 2)]
    ).T.tolist()
    groups = tuple(
        Group(name, lots, x, n, estimate, low, high, size, str(conclusion), float(p_value) if is_tested else None)
        for name, (lots, x, n), (estimate, low, high, size), conclusion, p_value, is_tested in zip(
            names, whole, rates, conclusions, p_values, is_compared, strict=True
        )
    )
    return Comparison(groups, alpha, None if reference is None else groups[reference], comparisons, totals)


def by_rate(groups: Iterable[Group]) -> list[Group]:
    return sorted(groups, key=lambda group: -group.estimate)


def compare_groups(
    x: ArrayLike, n: ArrayLike, groups: Iterable[Hashable], alpha: float = 0.05, *, reference: Hashable | None = None
) -> list[Group]:
    """A row for each group of lots, from the highest rate down. `groups` names each lot's group.

    A group is "higher" or "lower" than all the others together, or than `reference`, with a risk of about α for all
    the comparisons together. Otherwise it is "not shown" to differ.
    """
    found, size = checked_lots(x, n)
    level = _checks.alpha(alpha)
    names, group = _numbered(groups, found.size)
    if reference is not None and not (isinstance(reference, Hashable) and reference in names):
        raise InputError(f"The reference {reprlib.repr(reference)} is not one of the groups.")
    place = None if reference is None else names[reference]
    return by_rate(compare(list(names), Totals.of(found, size, group, len(names)), level, place).groups)


def _numbered(groups: Any, lots: int) -> tuple[dict[Any, int], Ints]:
    names: dict[Any, int] = {}
    try:
        if isinstance(groups, str | bytes):
            raise TypeError
        given = groups.tolist() if isinstance(groups, np.ndarray) and groups.dtype.kind != "M" else groups
        # No NaN equals another, yet all the missing names are one group.
        places = [names.setdefault(None if _is_nan(name) else name, len(names)) for name in given]
    except TypeError:
        raise InputError("groups must be a list with a name for each lot.") from None
    if len(places) != lots:
        raise InputError(f"There are {whole_text(lots)} lots, but groups has {whole_text(len(places))} names.")
    if len(names) > MAX_GROUPS:
        raise InputError(f"There are {whole_text(len(names))} groups, and the limit is {whole_text(MAX_GROUPS)}.")
    return names, np.array(places, np.int64)


def _is_nan(name: Any) -> bool:
    return isinstance(name, float | np.floating | np.datetime64) and bool(np.isnan(name))
