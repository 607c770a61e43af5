"""The figures by which a method is judged. Summary columns and sweeps both derive from this list."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from binomscope._checks import Pair
from binomscope._evaluation import (
    UNIFORM,
    WHOLE_RANGE,
    Limits,
    Runs,
    absolute_error,
    expected_length,
    max_coverage,
    mean_coverages,
    mean_length,
    min_coverages,
    rms_error,
    share_below,
    share_between,
    table_runs,
)
from binomscope._numerics import Floats


@dataclass(frozen=True)
class Scope:
    """Where methods are judged: over a weighted range of p, or at one p."""

    p_range: Pair = WHOLE_RANGE
    weight: Pair = UNIFORM
    p: float = 0.5


Measure = Callable[[Sequence[Limits], float, Scope], Floats]


@dataclass(frozen=True)
class Quantity:
    label: str
    meaning: str
    measure: Measure
    """(tables, α, scope) -> a value for each table."""
    is_length: bool = False
    is_coverage: bool = False


def _each(single: Callable[[Limits, float, Scope], float]) -> Measure:
    return lambda tables, alpha, scope: np.array([single(limits, alpha, scope) for limits in tables])


def _coverage(tables: Sequence[Limits], alpha: float, scope: Scope) -> Floats:
    runs = Runs.joined([table_runs(t, np.array([scope.p])) for t in tables])
    return runs.probability(np.array([t.n for t in tables]), np.full(len(tables), scope.p))


QUANTITIES: dict[str, Quantity] = {
    "coverage": Quantity("Coverage", "The chance that the interval contains the given p.", _coverage, is_coverage=True),
    "expected_length": Quantity(
        "Expected length",
        "The interval's average length at the given p.",
        _each(lambda t, _, s: expected_length(t, np.array([s.p]))[0]),
        is_length=True,
    ),
    "min_coverage": Quantity(
        "Min. coverage",
        "The lowest coverage in the range of p. Only over all p is it the confidence that is really guaranteed.",
        lambda tables, _, s: np.array([least.value for least in min_coverages(tables, s.p_range)]),
        is_coverage=True,
    ),
    "mean_coverage": Quantity(
        "Mean coverage",
        "Coverage averaged over the range of p.",
        lambda tables, _, s: mean_coverages(tables, s.weight, s.p_range),
        is_coverage=True,
    ),
    "mean_length": Quantity(
        "Mean length",
        "Expected length averaged over the range of p. For a bound, its distance from x/n.",
        _each(lambda t, _, s: mean_length(t, s.weight, s.p_range)),
        is_length=True,
    ),
    "max_coverage": Quantity(
        "Max. coverage",
        "The highest coverage in the range of p, leaving out p = 0 and 1.",
        _each(lambda t, _, s: max_coverage(t, s.p_range).value),
        is_coverage=True,
    ),
    "coverage_rmse": Quantity(
        "RMS error",
        "The root mean square distance of the coverage from the confidence level.",
        _each(lambda t, alpha, s: rms_error(t, 1 - alpha, s.weight, s.p_range)),
    ),
    "coverage_mae": Quantity(
        "Mean abs. error",
        "The mean absolute distance of the coverage from the confidence level.",
        _each(lambda t, alpha, s: absolute_error(t, 1 - alpha, s.weight, s.p_range)),
    ),
    "share_poor": Quantity(
        "Share poor",
        "The share of p at which the interval misses over twice as often as it should (under 90% at 95%).",
        _each(lambda t, alpha, s: share_below(t, 1 - 2 * alpha, s.weight, s.p_range)),
    ),
    "share_close": Quantity(
        "Share close",
        "The share of p at which coverage is within two fifths of α of the level (93% to 97% at 95%).",
        _each(lambda t, a, s: share_between(t, (1 - 1.4 * a, 1 - 0.6 * a), s.weight, s.p_range)),
    ),
    "left_noncoverage": Quantity(
        "Misses left",
        "The mean chance that the interval lies wholly below p.",
        lambda tables, _, s: mean_coverages([t.beside("left") for t in tables], s.weight, s.p_range),
    ),
    "right_noncoverage": Quantity(
        "Misses right",
        "The mean chance that the interval lies wholly above p.",
        lambda tables, _, s: mean_coverages([t.beside("right") for t in tables], s.weight, s.p_range),
    ),
}
AT_ONE_P = ("coverage", "expected_length")
MAIN_COLUMNS = ("min_coverage", "mean_coverage", "mean_length")
FURTHER_COLUMNS = tuple(name for name in QUANTITIES if name not in AT_ONE_P + MAIN_COLUMNS)
