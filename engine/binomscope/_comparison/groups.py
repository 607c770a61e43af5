"""Pires and Amado's three groups."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from binomscope._comparison.quantities import Scope
from binomscope._comparison.sweeps import Progress, as_list, checked_sizes, run_sweeps
from binomscope._methods import Procedure
from binomscope._numerics import Floats

GROUP_QUANTITIES = ("min_coverage", "mean_coverage")
_ALLOWANCE = 0.005
_REQUIRED_SHARE = 0.98


@dataclass(frozen=True)
class Classification:
    method: str
    group: int
    min_coverage: float
    """The least coverage at any p and any of the sizes."""
    least_mean_coverage: float
    share_conservative: float
    """The share of the sizes whose minimum reaches the threshold."""


def group_threshold(alpha: float) -> float:
    return 1 - alpha - _ALLOWANCE


def allowance_is_small(alpha: float) -> bool:
    """Whether the groups mean what their names say. Pires and Amado go down to α = 0.01, twice the allowance."""
    return alpha >= 2 * _ALLOWANCE


def group_name(group: int, alpha: float) -> str:
    if allowance_is_small(alpha):
        return {1: "Strictly conservative", 2: "Correct on average", 3: "Neither"}[group]
    return {1: f"Minimum within {_ALLOWANCE}", 2: f"Mean within {_ALLOWANCE}", 3: "Neither"}[group]


def group_of(procedure: Procedure, values: Floats) -> Classification:
    """`values` holds `GROUP_QUANTITIES` for each n."""
    minimum, mean = values.T
    share = float((minimum >= group_threshold(procedure.alpha)).mean())
    group = 1 if share >= _REQUIRED_SHARE else 2 if mean.min() >= group_threshold(procedure.alpha) else 3
    return Classification(procedure.method, group, float(minimum.min()), float(mean.min()), share)


def classify(
    methods: Any,
    alpha: float = 0.05,
    sizes: Iterable[int] = range(10, 1001),
    *,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
) -> list[Classification]:
    """Each method's group, against the threshold 1 − α − 0.005.

    Group 1: the minimum coverage reaches it for 98% of the sizes. Group 2: the mean coverage does
    for all of them. Group 3: the rest. For α under 0.01 that threshold is lax, and only `min_coverage`
    shows whether a method keeps its level. `progress` and `cancelled` are as in `sweep`.
    """
    procedures = [Procedure.checked(method, alpha) for method in as_list(methods)]
    n = checked_sizes(sizes, len(procedures))
    results = run_sweeps(procedures, n, GROUP_QUANTITIES, Scope(), progress, cancelled)
    return [group_of(procedure, values) for procedure, values in zip(procedures, results, strict=True)]
