"""A quick look for poor coverage, for callers that draw no curves."""

import numpy as np

from binomscope._evaluation import WHOLE_RANGE, Extreme, expectation, min_coverages
from binomscope._methods import Procedure
from binomscope._numerics import Floats, Ints

# Every method allows a whole table of this size, and the search in it takes a moment.
_WHOLE_TABLE_UP_TO = 10_000
_END_COUNTS = 5


def deepest_dip(procedure: Procedure, n: int) -> Extreme:
    """The minimum coverage. For large n, the least beside the limits of the rarest counts, where the dips are."""
    if n <= _WHOLE_TABLE_UP_TO:
        return min_coverages([procedure.table(n)], WHOLE_RANGE)[0]

    def bounds(x: Ints) -> tuple[Floats, Floats]:
        return procedure.bounds(x.astype(np.float64), np.full(x.size, float(n)))

    def coverage(p: float) -> float:
        def covers(x: Ints) -> Floats:
            lower, upper = bounds(x)
            return ((lower <= p) & (p <= upper)).astype(np.float64)

        return float(expectation(covers, n, np.array([p]))[0])

    lower, upper = bounds(np.concatenate([np.arange(_END_COUNTS), n - np.arange(_END_COUNTS)]))
    outside = np.concatenate([np.nextafter(lower[lower > 0], 0), np.nextafter(upper[upper < 1], 1)])
    dips = [Extreme(coverage(p), p) for p in np.sort(np.maximum(outside, 1e-300)).tolist()]
    least = min(dips, key=lambda dip: round(dip.value, 6))
    # Just beside a point interval at 0, the infimum is 0 at 0.
    return Extreme(0.0, 0.0) if least.p == 1e-300 else least
