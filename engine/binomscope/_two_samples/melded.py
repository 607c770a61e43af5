"""Melded limits (Fay, Proschan and Brittain 2015): quantiles of A − B and of A/B.

A ~ Beta(x₁, n₁ − x₁ + 1) and B ~ Beta(x₂ + 1, n₂ − x₂) are the laws behind the Clopper–Pearson limits. The
wider one's tail is integrated against the narrower one's density, which leaves a smooth integrand.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from scipy.special import expit, ndtri

from binomscope._methods import EXACT
from binomscope._numerics import Bools, Floats, Ints, beta_quantile_logit, beta_tails, log_mass, solve
from binomscope._two_samples.samples import Samples, lower_bound, normal_cut, upper_bound

# The share of the tail that the integral may leave out.
_NEGLECTED = 1e-11
# A root this near to equal rates, in its own spread, is there but for rounding.
_AT_EQUALITY = 1e-10


class _Beta(NamedTuple):
    a: Floats
    b: Floats

    @property
    def mean(self) -> Floats:
        return self.a / (self.a + self.b)

    @property
    def spread(self) -> Floats:
        return np.sqrt(self.a * self.b / (self.a + self.b + 1)) / (self.a + self.b)

    def support(self, neglected: float) -> tuple[Floats, Floats]:
        """The range that leaves out that chance on each side."""
        low, high = beta_quantile_logit(neglected, self.a, self.b), -beta_quantile_logit(neglected, self.b, self.a)
        return expit(low), expit(high)


def _laws(samples: Samples) -> tuple[_Beta, _Beta]:
    return _Beta(samples.x1, samples.n1 - samples.x1 + 1), _Beta(samples.x2 + 1, samples.n2 - samples.x2)


@cache
def _nodes(count: int) -> tuple[Floats, Floats]:
    """Gauss and Legendre's, on [0, 1]."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def _probit_excess(
    first: _Beta, second: _Beta, is_first_narrow: Bools, tail: float
) -> Callable[[Any, Any, Ints], Floats]:
    """The function that compares P(A ≤ slope·B + shift) with the tail."""
    narrow, wide = _Beta(*np.where(is_first_narrow, first, second)), _Beta(*np.where(is_first_narrow, second, first))
    (least, most), (wide_least, wide_most) = narrow.support(tail * _NEGLECTED), wide.support(tail * _NEGLECTED)
    # The integrand is a polynomial of degree under N, for which N/2 nodes are exact.
    degree = (first.a + first.b + second.a + second.b).max(initial=2)
    points, weights = _nodes(int(min(degree // 2, 48 if tail > 1e-4 else 72)))

    def excess(slope: Any, shift: Any, which: Ints) -> Floats:
        is_turned, a, b = is_first_narrow[which], narrow.a[which], narrow.b[which]
        # Over A, the event is B ≥ (A − shift)/slope.
        slope, shift = np.where(is_turned, 1 / slope, slope), np.where(is_turned, -shift / slope, shift)
        # Outside these, the event is as good as certain or impossible.
        enters, leaves = (np.clip((edge[which] - shift) / slope, 0, 1) for edge in (wide_least, wide_most))
        start, end = np.clip([enters, leaves], least[which], most[which])
        y = np.clip(start + (end - start) * points[:, None], 1e-100, 1 - 1e-16)
        density = a / y * np.exp(log_mass(a, a + b - 1, y, 1 - y))
        met = np.clip(slope * y + shift, 0, 1)
        below, above = beta_tails(wide.a[which], wide.b[which], met, 1 - met)
        inside = (end - start) * (weights @ (density * np.where(is_turned, above, below)))
        edge = np.where(is_turned, enters, leaves)
        certain = np.where(is_turned, *beta_tails(a, b, edge, 1 - edge))
        return ndtri(np.minimum(inside + certain, 1)) - ndtri(tail)

    return excess


def _snapped(root: Floats) -> Floats:
    return np.where(np.abs(root) < _AT_EQUALITY, 0.0, root)


def difference(samples: Samples, tail: float) -> Floats:
    x1, n1, x2, n2 = samples
    # Right where A is surely 0 or B surely 1.
    limits = lower_bound(EXACT, x1, n1, tail) - upper_bound(EXACT, x2, n2, tail)
    both_vary = np.flatnonzero((x1 > 0) & (x2 < n2))
    first, second = _laws(samples.at(both_vary))
    excess = _probit_excess(first, second, first.spread < second.spread, tail)
    spread = np.hypot(first.spread, second.spread)
    # Never so fine that the root finder would chase rounding errors.
    scale = np.maximum(spread, 1e-3 * np.maximum(first.mean, second.mean))
    guess = np.maximum(first.mean - second.mean - normal_cut(tail) * spread, limits[both_vary])

    def scaled_excess(t: Floats, which: Ints) -> Floats:
        return excess(1.0, t * scale[which], which)

    low = np.maximum(limits[both_vary] - 10 * spread, -1)
    high = np.minimum(first.mean - second.mean + 2 * spread, 1)
    limits[both_vary] = scale * _snapped(solve(scaled_excess, guess / scale, spread / scale, low / scale, high / scale))
    return limits


def ratio(samples: Samples, tail: float) -> Floats:
    """For samples with x₁ > 0."""
    x1, n1, x2, n2 = samples
    # Right where B is surely 1.
    limits = lower_bound(EXACT, x1, n1, tail) / upper_bound(EXACT, x2, n2, tail)
    both_vary = np.flatnonzero(x2 < n2)
    first, second = _laws(samples.at(both_vary))
    first_share, second_share = first.spread / first.mean, second.spread / second.mean
    excess = _probit_excess(first, second, first_share < second_share, tail)
    spread, centre, rough = np.hypot(first_share, second_share), first.mean / second.mean, np.log(limits[both_vary])

    def log_excess(t: Floats, which: Ints) -> Floats:
        return excess(np.exp(t), 0.0, which)

    guess = np.maximum(np.log(centre) - normal_cut(tail) * spread, rough)
    root = solve(log_excess, guess, spread, rough - 10 * spread, np.log(centre) + 2 * spread)
    limits[both_vary] = np.exp(spread * _snapped(root / spread))
    return limits
