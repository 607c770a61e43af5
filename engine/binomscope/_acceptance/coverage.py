"""How often the stage-wise interval and the usual one hold the true rate, summed over the stops of a plan."""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from binomscope._acceptance.law import Law
from binomscope._acceptance.paths import CELLS_AT_ONCE, Paths, paths_of
from binomscope._acceptance.plan import SamplingPlan, stages_of
from binomscope._acceptance.stages import Stage
from binomscope._acceptance.stagewise import Limits, stagewise_limits, usual_limits
from binomscope._errors import InputError
from binomscope._evaluation import Curve, Line
from binomscope._format import whole_text
from binomscope._numerics import Floats, Ints, beta_quantile_logit, least_passing
from binomscope._work import chunks

MOST_STOPS = 3000
_GRID_POINTS = 401
# Stops that together are rarer than this at every rate drawn cannot show in a float's digits.
_NEGLIGIBLE = 1e-17


@dataclass(frozen=True)
class Coverage:
    curve: Curve
    lowest: float
    """Over an even grid of the rates drawn, and both sides of every jump."""
    lowest_at: float


@dataclass(frozen=True)
class StopCoverage:
    stagewise: Coverage
    usual: Coverage
    end: float
    """The highest rate drawn."""


@dataclass(frozen=True, eq=False)
class _Stops:
    stage: Ints
    x: Floats
    units: Floats
    share: Floats


def stop_coverage(plan: SamplingPlan, alpha: float, side: str) -> StopCoverage:
    """Up to a rate past which the plan nearly always stops at the same stage, as a fixed sample does."""
    stages, law = stages_of(plan), Law(plan.lot_size)
    end = law.best_beyond(_settled_rate(stages))
    units = np.array([float(own.units) for own in stages])
    tops = least_passing(lambda x, i: law.tails(x + 1, units[i], end)[1] < _NEGLIGIBLE, units * law.rate(end), 0, units)
    totals = [(own.accepted(0, int(top)), own.rejected(0, int(top))) for own, top in zip(stages, tops, strict=True)]
    if sum(len(run) for own in totals for run in own) > MOST_STOPS:
        raise InputError(
            f"Coverage is not drawn for a plan that can stop in over {whole_text(MOST_STOPS)} likely ways."
        )
    paths = paths_of(stages, int(tops.max()))
    stops = _stops(paths, [np.array([*low, *high], float) for low, high in totals])
    stagewise = stagewise_limits(paths, law, stops.stage, stops.x, alpha, side)
    usual = usual_limits(law, stops.x, stops.units, alpha, side)
    return StopCoverage(_coverage(stops, law, stagewise, end), _coverage(stops, law, usual, end), law.rate(end))


def _settled_rate(stages: tuple[Stage, ...]) -> float:
    """Where, at every stage, each total that does not reject has become unlikely; to two digits."""
    edges = [(own.reject - 1 if own.reject <= own.units else max(own.accept, 0), own.units) for own in stages]
    x, units = np.array(edges, np.float64).T
    return float(f"{expit(-beta_quantile_logit(0.001, units - x, x + 1).min()):.2g}")


def _stops(paths: Paths, totals: list[Floats]) -> _Stops:
    stage = np.repeat(np.arange(len(totals)), [own.size for own in totals])
    units = np.array([float(own.units) for own in paths.stages])[stage]
    shares = [paths.shares_at(index, own) for index, own in enumerate(totals)]
    return _Stops(stage, np.concatenate(totals), units, np.concatenate(shares))


def _coverage(stops: _Stops, law: Law, limits: Limits, end: float) -> Coverage:
    lower, upper = limits.lower, limits.upper
    beside = (np.nextafter(lower, -1), np.nextafter(upper, 2)) if law.lot_size is None else (lower - 1, upper + 1)
    jumps = np.concatenate([lower, upper, *beside])
    quality = np.union1d(law.grid(0, end, _GRID_POINTS), jumps[(jumps > 0) & (jumps < end)])
    covered = np.empty(quality.size)
    for part in chunks(quality.size, max(CELLS_AT_ONCE // stops.x.size, 1)):
        own = quality[part, None]
        # The misses are summed, which keeps the digits of a coverage near 1.
        covered[part] = 1 - (law.mass(stops.x, stops.units, own) * ((own < lower) | (own > upper))) @ stops.share
    rate, worst = law.rate(quality), int(np.argmin(covered))
    return Coverage(Curve(Line(rate, covered)), float(covered[worst]), float(rate[worst]))
