"""One method at one n: its summaries, and its curves against p."""

from dataclasses import dataclass

import numpy as np

from binomscope._comparison.quantities import QUANTITIES, Scope
from binomscope._comparison.tables import shared_table
from binomscope._evaluation import (
    Curve,
    Extreme,
    Line,
    Viewport,
    closer_share,
    coverage_curve,
    expected_length,
    local_average,
    min_coverages,
)
from binomscope._intervals import Interval
from binomscope._methods import Procedure

COVERAGE_VIEWS = ("coverage", "tails", "smoothed")


@dataclass(frozen=True)
class Summary:
    minimum: Extreme
    values: dict[str, float]


@dataclass(frozen=True)
class Profile:
    coverage: tuple[Curve, ...]
    """One curve; for the "tails" view two, the misses to the left and to the right."""
    length: Curve


def summarise(procedure: Procedure, n: int, scope: Scope, quantities: tuple[str, ...]) -> Summary:
    limits = shared_table(procedure, n, scope.p_range)
    minimum = min_coverages([limits], scope.p_range)[0]
    values = {"min_coverage": minimum.value}
    for name in quantities:
        if name not in values:
            values[name] = float(QUANTITIES[name].measure([limits], procedure.alpha, scope)[0])
    return Summary(minimum, values)


def share_as_close(procedure: Procedure, reference: Procedure, n: int, scope: Scope) -> float:
    """The weighted share of p at which the method's coverage is at least as close to its level as the reference's."""
    own, other = (shared_table(each, n, scope.p_range) for each in (procedure, reference))
    return closer_share(own, other, 1 - procedure.alpha, scope.weight, scope.p_range)


def profile(procedure: Procedure, n: int, view: Viewport, coverage_view: str) -> Profile:
    limits, p = shared_table(procedure, n, view.span), view.cuts()
    length = Curve(Line(p, expected_length(limits, p)))
    if coverage_view == "smoothed":
        return Profile((Curve(Line(p, local_average(limits, p))),), length)
    tables = [limits.misses("left"), limits.misses("right")] if coverage_view == "tails" else [limits]
    return Profile(tuple(coverage_curve(table, view) for table in tables), length)


def length_ratio(own: Profile, reference: Profile) -> Curve | None:
    """Where both lengths are known on one grid and the reference's is not 0."""
    top, bottom = own.length.line, reference.length.line
    usable = bottom.y > 1e-200
    if not np.array_equal(top.x, bottom.x) or not usable.any():
        return None
    return Curve(Line(top.x[usable], top.y[usable] / bottom.y[usable]))


def interval_from_table(procedure: Procedure, x: int, n: int) -> Interval:
    """For small n, where the table costs no more than one interval and is wanted anyway."""
    limits = shared_table(procedure, n)
    return Interval(x / n, float(limits.lower[x]), float(limits.upper[x]), procedure.note)
