"""Intervals for a Poisson rate (Agresti and Coull 1998, section 5), with exact coverage and length."""

import reprlib
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln, ndtri, xlogy

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._evaluation import Curve, Extreme, Line, Viewport, interval_lengths, trace
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._numerics import Floats, Ints, gamma_quantile, gamma_tails, shaped, solve
from binomscope._work import checkpoint

MAX_COUNT = 10**9
MIN_EXPOSURE, MAX_EXPOSURE = 1e-100, 1e100
MAX_PLOTTED_MEAN = 100_000


def _wald(k: Floats, tail: float) -> tuple[Floats, Floats]:
    margin = -ndtri(tail) * np.sqrt(k)
    return np.maximum(k - margin, 0.0), k + margin


def _score(k: Floats, tail: float) -> tuple[Floats, Floats]:
    z = abs(ndtri(tail))
    upper = k + z * z / 2 + z * np.sqrt(k + z * z / 4)
    # The roots multiply to k², which gives the lower one without a subtraction.
    return k * k / np.where(k > 0, upper, 1.0), upper


def _garwood(k: Floats, tail: float) -> tuple[Floats, Floats]:
    return np.where(k > 0, gamma_quantile(tail, np.maximum(k, 1)), 0.0), gamma_quantile(tail, k + 1, upper=True)


def _jeffreys(k: Floats, tail: float) -> tuple[Floats, Floats]:
    return np.where(k > 0, gamma_quantile(tail, k + 0.5), 0.0), gamma_quantile(tail, k + 0.5, upper=True)


def _likelihood_ratio(k: Floats, tail: float) -> tuple[Floats, Floats]:
    z, counts = abs(ndtri(tail)), np.maximum(k, 1).ravel()

    def limit(signed_root: float) -> Floats:
        def excess(t: Floats, which: Ints) -> Floats:
            # The unknown is ln(λ/k).
            return np.sign(t) * np.sqrt(2 * counts[which] * (np.expm1(t) - t)) - signed_root

        spread = 1 / np.sqrt(counts)
        return k * np.exp(solve(excess, signed_root * spread, spread, -50.0, 10.0)).reshape(k.shape)

    return limit(-z), np.where(k > 0, limit(z), z * z / 2)


@dataclass(frozen=True)
class PoissonMethod:
    name: str
    definition: str
    source: str
    limits: Callable[[Floats, float], tuple[Floats, Floats]]
    avoid: str = ""
    """Why it should not give an answer, as a clause."""


GARWOOD = "garwood"
_AC = "Agresti and Coull (1998), section 5"
_BCD = "Brown, Cai and DasGupta (2001), rejoinder"
POISSON_METHODS = {
    GARWOOD: PoissonMethod(
        "Garwood",
        "the α/2 quantile of Gamma(k) to the 1 − α/2 quantile of Gamma(k + 1)",
        f"Garwood (1936); {_AC}",
        _garwood,
    ),
    "score": PoissonMethod("Score", "k + z²/2 ± z·√(k + z²/4)", _AC, _score),
    "wald": PoissonMethod(
        "Wald", "k ± z·√k, not below 0", _AC, _wald, "it misses the true rate far too often when defects are few"
    ),
    "jeffreys": PoissonMethod(
        "Jeffreys", "the α/2 to the 1 − α/2 quantile of Gamma(k + ½), from 0 for k = 0", _BCD, _jeffreys
    ),
    "likelihood-ratio": PoissonMethod(
        "Likelihood ratio", "the means λ with 2(λ − k + k·ln(k/λ)) ≤ z²", _BCD, _likelihood_ratio
    ),
}


@dataclass(frozen=True)
class PoissonProfile:
    coverage: Curve
    length: Curve
    minimum: Extreme


def poisson_interval(
    count: ArrayLike, exposure: ArrayLike = 1, method: str = "garwood", alpha: float = 0.05, side: str = "two-sided"
) -> Interval:
    """The interval for events per unit of exposure. A lower bound's `upper` is infinite."""
    if not isinstance(method, str) or method.lower() not in POISSON_METHODS:
        raise InputError(f"There is no Poisson method {reprlib.repr(method)}. Use one of {', '.join(POISSON_METHODS)}.")
    k, per = _checks.broadcast(checked_count(count), checked_exposure(exposure), "The count and the exposure")
    lower, upper = _limits(k, method.lower(), _checks.alpha(alpha), _checks.side(side))
    estimate, low, high = (shaped(np.asarray(values / per), k.shape) for values in (k, lower, upper))
    return Interval(estimate, low, high)


def checked_count(count: ArrayLike) -> Floats:
    k = _checks.counts(count, "The count")
    if (k > MAX_COUNT).any():
        raise InputError(f"The count must be at most {whole_text(MAX_COUNT)}.")
    return k


def checked_exposure(exposure: ArrayLike) -> Floats:
    per = _checks.numbers(exposure, "The exposure")
    if ((per < MIN_EXPOSURE) | (per > MAX_EXPOSURE)).any():
        raise InputError("The exposure must be above 0 (from 1e-100 to 1e100).")
    return per


def _limits(k: Floats, method: str, alpha: float, side: str) -> tuple[Floats, Floats]:
    lower, upper = POISSON_METHODS[method].limits(k, alpha / 2 if side == "two-sided" else alpha)
    return (np.zeros_like(k) if side == "upper" else lower), (np.full_like(k, np.inf) if side == "lower" else upper)


def _reach(mean: float) -> float:
    return 9 * mean**0.5 + 70


def poisson_profile(method: str, alpha: float, side: str, view: Viewport) -> PoissonProfile:
    """Coverage and expected length against the mean count. Every method's limits rise with k."""
    (low, high), grid = view.span, view.cuts()
    k = np.arange(high + _reach(high))
    lower, upper = _limits(k, method, alpha, side)

    def covered(point: Floats, mean: Floats) -> Floats:
        """The chance, at `mean`, of the counts whose interval contains `point`."""
        first, stop = np.searchsorted(upper, point, "left"), np.searchsorted(lower, point, "right")
        below = np.where(first > 0, gamma_tails(np.maximum(first, 1), mean)[1], 0.0)
        return np.clip(1 - below - gamma_tails(stop, mean)[0], 0.0, 1.0)

    edges = np.unique(np.concatenate([grid, lower, upper]))
    edges = edges[(edges >= low) & (edges <= high)]
    left, right = edges[:-1], edges[1:]
    middle = (left + right) / 2
    curve = trace(left, right, covered(middle, left), covered(middle, right), view)
    curve = curve.with_samples(grid, covered(grid, grid))
    least = int(np.argmin(curve.line.y))

    lengths, log_factorial, expected = interval_lengths(lower, upper, k, side), gammaln(k + 1), []
    for mean in grid:
        checkpoint()
        near = slice(max(0, int(mean - _reach(mean))), int(mean + _reach(mean)))
        chance = np.exp(xlogy(k[near], mean) - mean - log_factorial[near])
        expected.append((chance * lengths[near]).sum() / chance.sum())
    minimum = Extreme(float(curve.line.y[least]), float(curve.line.x[least]))
    return PoissonProfile(curve, Curve(Line(grid, np.array(expected))), minimum)
