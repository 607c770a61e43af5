"""The public calls for one interval and for the list of methods."""

from dataclasses import dataclass
from typing import Any

from numpy.typing import ArrayLike

from binomscope import _checks
from binomscope._checks import Pair
from binomscope._methods import CATALOGUE, Procedure
from binomscope._numerics import shaped


@dataclass(frozen=True)
class Method:
    id: str
    name: str
    family: str


@dataclass(frozen=True)
class Interval:
    """Floats for single counts, arrays for arrays. `note` says so where another method gave the bound."""

    estimate: Any
    lower: Any
    upper: Any
    note: str = ""


def methods() -> list[Method]:
    """Every interval method for a proportion."""
    return [Method(entry.id, entry.name, entry.family) for entry in CATALOGUE]


def interval(
    x: ArrayLike,
    n: ArrayLike,
    method: str | Method = "wilson",
    alpha: float = 0.05,
    side: str = "two-sided",
    *,
    prior: Pair = (1.0, 1.0),
) -> Interval:
    """The confidence interval for a proportion, from x events in n trials.

    `side="lower"` gives [L, 1] and `"upper"` gives [0, U]. Only `bayes-beta` reads `prior`.
    """
    return interval_by(Procedure.checked(method, alpha, side, prior), x, n)


def interval_by(procedure: Procedure, x: ArrayLike, n: ArrayLike) -> Interval:
    found, size = _checks.sample(x, n)
    lower, upper = procedure.bounds(found.ravel(), size.ravel())
    estimate, low, high = (shaped(values, found.shape) for values in (found / size, lower, upper))
    return Interval(estimate, low, high, procedure.note)
