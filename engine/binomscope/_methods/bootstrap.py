"""The parametric bootstrap. Its resampling law is Binomial(n, x/n), so nothing is simulated."""

from typing import Any

from scipy.special import ndtr, ndtri

from binomscope._methods.formula import Formula, Level, Limit, with_end
from binomscope._numerics import Floats, binomial_quantile, binomial_tails


def percentile(*, bias_corrected: bool = False, correction: float = 0.0) -> Formula:
    """The percentile limit, moved out by `correction` units of 1/n."""

    @with_end
    def formula(x: Floats, n: Floats, level: Level) -> Limit:
        p, q = x / n, (n - x) / n
        tail: Any = level.tail
        if bias_corrected:
            mid_rank = (binomial_tails(x, n, p, q)[0] + binomial_tails(x + 1, n, p, q)[0]) / 2
            tail = ndtr(2 * ndtri(mid_rank) - level.z)
        # One division each, so that a lower and an upper limit that meet are the same float.
        k = binomial_quantile(tail, n, p, q) - correction
        return Limit(k / n, (n - k) / n)

    return formula
