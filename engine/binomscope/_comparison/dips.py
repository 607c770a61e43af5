"""The worst coverage over all p, quickly at any n."""

from dataclasses import dataclass

from binomscope._comparison.tables import shared_table
from binomscope._evaluation import WHOLE_RANGE, Extreme, min_coverages
from binomscope._methods import Procedure

# Every method allows a whole table of this size, and the search in it takes a moment.
_WHOLE_TABLE_UP_TO = 10_000
# Past that, the search goes up to this many expected failures, and as many successes.
_END_MEAN = 100


@dataclass(frozen=True)
class Worst:
    dip: Extreme
    is_exact: bool
    """Whether `dip` is the minimum over all p. Otherwise it is the lowest found, and the minimum may be lower."""
    proved: float | None
    """For a guaranteed method 1 − α, which by its construction the coverage reaches at every p."""


def worst_over_all_p(procedure: Procedure, n: int) -> Worst:
    dip = deepest_dip(procedure, n)
    proved = 1 - procedure.alpha if procedure.acting.guaranteed else None
    return Worst(dip, n <= _WHOLE_TABLE_UP_TO or dip.value == 0, proved)


def deepest_dip(procedure: Procedure, n: int) -> Extreme:
    """The minimum coverage. For large n, the minimum near 0 and 1, where the deep dips are."""
    ranges = [WHOLE_RANGE] if n <= _WHOLE_TABLE_UP_TO else [(0.0, _END_MEAN / n), (1 - _END_MEAN / n, 1.0)]
    dips = [min_coverages([shared_table(procedure, n, p_range)], p_range)[0] for p_range in ranges]
    # Floats near 1 are coarse, so mirrored dips differ a little, and the lesser p is the one to report.
    return dips[-1] if dips[-1].value < dips[0].value - 1e-5 * min(dips[0].value, 1 - dips[0].value) else dips[0]
