"""Bounds on a table's score over a whole stretch of δ, from the likeliest rates at its two ends.

They hold because a rises with δ, and b and the score fall. Their slack shrinks with the square of the stretch.
"""

from typing import NamedTuple

import numpy as np

from binomscope._numerics import Bools, Floats, Ints
from binomscope._two_samples.likeliest import TINY, Rates, difference_variance, with_difference
from binomscope._two_samples.samples import Samples

_SAME_SCORE = 1e-11


class Stretch(NamedTuple):
    """The score at both ends, and the least and the greatest slope that it can have between them."""

    at_start: Floats
    at_end: Floats
    least_slope: Floats
    greatest_slope: Floats
    width: Floats

    @classmethod
    def of(cls, samples: Samples, start: Floats, end: Floats) -> "Stretch":
        ends, width = np.stack([start, end]), end - start
        rates = with_difference(samples, ends)
        variance = difference_variance(samples, rates) + TINY
        scores = (samples.difference - ends) / np.sqrt(variance)
        least, greatest = slopes = _variance_slopes(samples, rates)
        lowest = np.maximum(variance[0] + width * np.minimum(least, 0), TINY)
        highest = variance[0] + width * np.maximum(greatest, 0)
        # T′ = −1/√V − T·V′/(2V), and a product is extreme at a corner.
        products = (scores[:, None] * slopes).reshape(4, -1)
        small, large = products.min(axis=0), products.max(axis=0)
        steepest = 1 / np.sqrt(lowest) + np.maximum(large / lowest, large / highest) / 2
        flattest = 1 / np.sqrt(highest) + np.minimum(small / lowest, small / highest) / 2
        return cls(scores[0], scores[1], -steepest, -flattest, width)

    def at(self, which: Ints) -> "Stretch":
        return Stretch(*(own[which] for own in self))

    def may_reach(self, other: "Stretch") -> Bools:
        """False only where this score stays under the other's all along the stretch."""
        gain = self.width * np.maximum(self.greatest_slope - other.least_slope, 0)
        loss = self.width * np.maximum(other.greatest_slope - self.least_slope, 0)
        lead = np.minimum(self.at_start - other.at_start + gain, self.at_end - other.at_end + loss)
        return np.minimum(lead, self.at_start - other.at_end) >= -_SAME_SCORE * (1 + np.abs(other.at_end))


def _curvature(x: Floats, n: Floats, p: Floats, q: Floats) -> Floats:
    """Of one sample's log likelihood. It is vast at a rate of 0 or 1, which is held there."""
    return (x + TINY) / (p * p + TINY**2) + (n - x + TINY) / (q * q + TINY**2)


def _variance_slopes(samples: Samples, rates: Rates) -> Floats:
    """The least and the greatest dV/dδ. `rates` has a row for each end."""
    a, not_a, b, not_b = rates
    first = _curvature(samples.x1, samples.n1, a, not_a[::-1])
    second = _curvature(samples.x2, samples.n2, b, not_b[::-1])
    # da/dδ: the rate whose likelihood is the flatter takes more of a change. Row 0 is the least, row 1 the most.
    share = (second / (first + second))[:, None]
    at_start, at_end = (share * (not_a - a) / samples.n1 - (1 - share) * (not_b - b) / samples.n2).swapaxes(0, 1)
    return samples.inflation * np.stack([at_end.min(axis=0), at_start.max(axis=0)])
