"""The likeliest pair of rates (a, b) with a given difference or ratio, and the score's variance there."""

from typing import Any, NamedTuple

import numpy as np

from binomscope._numerics import Floats, Ints
from binomscope._two_samples.samples import Samples

TINY = 1e-100


class Rates(NamedTuple):
    """Each with its complement, computed without a subtraction that would lose a small one."""

    a: Floats
    not_a: Floats
    b: Floats
    not_b: Floats


def with_difference(samples: Samples, delta: Any) -> Rates:
    """The arguments broadcast."""
    x1, n1, x2, n2 = samples
    is_swapped = delta < 0
    x1, n1, x2, n2 = (np.where(is_swapped, *pair) for pair in ((x2, x1), (n2, n1), (x1, x2), (n1, n2)))
    gap = np.abs(delta)
    room = 1 - gap
    # The lower rate lies in [0, room]. If its peak is in the upper half, count the good units instead.
    y1, y2 = n1 - x1, n2 - x2
    is_flipped = (x2 - y1) * (1 + gap) + (x1 - y2) * room > 0
    x1, n1, x2, n2 = (np.where(is_flipped, *pair) for pair in ((y2, x1), (n2, n1), (y1, x2), (n1, n2)))
    near = np.clip(_middle_root(Samples(x1, n1, x2, n2), gap, room), 0, room / 2)
    low, not_high = np.where(is_flipped, room - near, near), np.where(is_flipped, near, room - near)
    high, not_low = low + gap, not_high + gap
    pairs = ((low, high), (not_low, not_high), (high, low), (not_high, not_low))
    return Rates(*(np.where(is_swapped, *pair) for pair in pairs))


def _middle_root(samples: Samples, gap: Floats, room: Floats) -> Floats:
    """Of the likelihood's cubic (Miettinen and Nurminen 1985), whose roots straddle 0 and `room`.

    The cosine formula loses half its digits where two roots are close, as at rare rates. So it gives
    only the root of greatest size, and the other two follow from their sum and product.
    """
    x1, n1, x2, n2 = samples
    total = n1 + n2
    c2 = (n2 * gap - total * room - x1 - x2) / total
    c1 = (room * (x1 - n2 * gap) - (n1 - x1) * gap + x2 * (room - gap)) / total
    c0 = x2 * gap * room / total
    centre = -c2 / 3
    radius = np.sqrt(np.maximum(centre * centre - c1 / 3, TINY))
    cosine = (centre * (centre * centre - c1 / 2) - c0 / 2) / (radius * radius * radius)
    angle = np.arccos(np.clip(cosine, -1, 1)) / 3
    top, bottom = centre + 2 * radius * np.cos(angle), centre + 2 * radius * np.cos(angle + 2 * np.pi / 3)
    is_top = top >= -bottom
    outer = np.where(is_top, top, bottom)
    product = -c0 / outer
    half_sum = (c1 - product) / (2 * outer)
    larger = half_sum + np.copysign(np.sqrt(np.maximum(half_sum * half_sum - product, 0)) + TINY, half_sum)
    smaller = product / larger
    return np.where(is_top, np.maximum(larger, smaller), smaller)


def corners(samples: Samples) -> tuple[Ints, Floats]:
    """Tables with a count of none or all, and the δ at which that sample's likeliest rate leaves 0 or 1."""
    x1, n1, x2, n2 = samples
    cases = ((x2 == 0, x1, n2, 1), (x2 == n2, n1 - x1, n2, -1), (x1 == 0, x2, n1, -1), (x1 == n1, n2 - x2, n1, 1))
    tables, deltas = [], []
    for is_held, other_count, held_size, sign in cases:
        which = np.flatnonzero(is_held)
        x, n, total = other_count[which], held_size[which], (n1 + n2)[which]
        # The lesser root of n·δ² − N·δ + x = 0.
        tables.append(which)
        deltas.append(sign * 2 * x / (total + np.sqrt(np.maximum(total * total - 4 * n * x, 0))))
    return np.concatenate(tables), np.concatenate(deltas)


def difference_variance(samples: Samples, rates: Rates) -> Floats:
    return samples.inflation * (rates.a * rates.not_a / samples.n1 + rates.b * rates.not_b / samples.n2)


def with_ratio(samples: Samples, theta: Floats) -> Rates:
    return Rates(*_second_rate(samples.swapped(), 1 / theta), *_second_rate(samples, theta))


def _second_rate(samples: Samples, theta: Floats) -> tuple[Floats, Floats]:
    """b and 1 − b, each from its own quadratic (Koopman 1984)."""
    x1, n1, x2, n2 = samples
    y1, y2 = n1 - x1, n2 - x2
    lean = (n1 + x2) * (theta - 1) + y1 - y2
    root = np.sqrt(lean * lean + 4 * theta * y1 * y2)
    slope = -lean - 2 * theta * y2
    not_b = np.where(slope > 0, 2 * y2 * (1 - theta), root - slope)
    not_b /= np.where(slope > 0, slope + root, 2 * (n1 + n2) * theta)
    return 2 * (x1 + x2) / ((n1 + x2) * theta + x1 + n2 + root), np.maximum(not_b, 0)
