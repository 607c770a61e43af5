"""Chan and Zhang's (1999) exact unconditional limit for p₁ − p₂.

The p-value of δ is the greatest chance, over p₂, of a score at least the observed one. It jumps and is not monotone, so
no root finder will do. Instead δ is swept up from −1, and a stretch is passed only if a bound clears all of it.

The score rises with x₁ and falls with x₂ (Röhmel 2005). So a set of extreme tables is a staircase, held as the least x₁
for each x₂, and its chance rises with δ.
"""

import math

import numpy as np
from scipy.special import gammaln

from binomscope._numerics import Bools, Floats, Ints, least_passing
from binomscope._two_samples.samples import Samples
from binomscope._two_samples.stretches import Stretch
from binomscope._work import checkpoint, chunks

_RESOLUTION = 2.0**-30
_NUMBERS_AT_ONCE = 2**19
# A peak over p₂ is at most a tenth above the nearest point of the grid.
_WORTH_CLIMBING = 0.8
_PEAKS, _ZOOMS = 3, 4


def lower_limits(samples: Samples, tail: float) -> Floats:
    limits = np.empty(samples.x1.size)
    for n1, n2 in sorted(set(zip(samples.n1.tolist(), samples.n2.tolist(), strict=True))):
        sweep, same = _Sweep(int(n1), int(n2), tail), np.flatnonzero((samples.n1 == n1) & (samples.n2 == n2))
        for part in chunks(same.size, max(_NUMBERS_AT_ONCE // (sweep.angles.size * int(n1 + n2)), 1)):
            limits[same[part]] = sweep.limits(samples.at(same[part]))
    return limits


def _masses(n: int, p: Floats) -> Floats:
    """With a last axis for x. Plainer and quicker than the general form, and exact enough at these sizes."""
    x, p = np.arange(n + 1.0), np.clip(p, 1e-300, 1 - 1e-16)[..., None]
    logs = x * (np.log(p) - np.log1p(-p)) + n * np.log1p(-p)
    logs += gammaln(n + 1) - gammaln(x + 1) - gammaln(n - x + 1)
    return np.exp(np.maximum(logs, -200, out=logs), out=logs)


class _Sweep:
    """For tables of one pair of sizes, each at a δ of its own."""

    def __init__(self, n1: int, n2: int, tail: float) -> None:
        self._n1, self._n2, self._tail = n1, n2, tail
        # On the arcsine scale every count's chance has the same width.
        self.angles = np.linspace(0, np.pi / 2, 12 + 6 * math.isqrt(max(n1, n2)))

    def limits(self, observed: Samples) -> Floats:
        count = observed.x1.size
        reached, step = np.full(count, -1.0), np.ones(count)
        stairs = np.zeros((count, self._n2 + 1))
        going = np.flatnonzero(observed.difference > -1)
        while going.size:
            checkpoint()
            end = reached[going] + step[going]
            stairs[going] = self._staircase(observed.at(going), reached[going], end, stairs[going])
            is_cleared = ~self._can_exceed(stairs[going], end)
            reached[going[is_cleared]] = end[is_cleared]
            # Stretches stay aligned to powers of two, so that none straddles 0, where the scores have a kink.
            may_double = (end + 1) % (2 * step[going]) == 0
            step[going] *= np.where(is_cleared, np.where(may_double, 2, 1), 0.5)
            going = going[(step[going] >= _RESOLUTION) & (reached[going] < 1)]
        return reached

    def _staircase(self, observed: Samples, start: Floats, end: Floats, guess: Floats) -> Floats:
        """For each stretch and x₂, the least x₁ that may be extreme somewhere in it; n₁ + 1 if there is none."""
        own = Stretch.of(observed, start, end)

        def passes(x1: Floats, which: Ints) -> Bools:
            table, x2 = np.divmod(which, self._n2 + 1)
            rivals = Samples.flat(x1, self._n1, x2, self._n2)
            return Stretch.of(rivals, start[table], end[table]).may_reach(own.at(table))

        return least_passing(passes, guess.ravel(), 0, self._n1 + 1).reshape(guess.shape)

    def _chance(self, stairs: Floats, delta: Floats, angles: Floats) -> Floats:
        """Of each staircase, at each of its angles, which place p₂ within its range."""
        shift = delta[:, None]
        p2 = np.maximum(-shift, 0) + (1 - np.abs(shift)) * np.sin(angles) ** 2
        # By the good units, so that the sums run from the far tail.
        fewer_good = np.zeros((*p2.shape, self._n1 + 2))
        np.cumsum(_masses(self._n1, p2 + shift)[..., ::-1], axis=2, out=fewer_good[..., 1:])
        places = (self._n1 + 1 - stairs).astype(np.int64)[:, None, :]
        return np.einsum("ijk,ijk->ij", np.take_along_axis(fewer_good, places, axis=2), _masses(self._n2, p2))

    def _can_exceed(self, stairs: Floats, delta: Floats) -> Bools:
        """Whether some p₂ gives the staircase a chance above the tail."""
        on_grid = self._chance(stairs, delta, self.angles)
        greatest = on_grid.max(axis=1)
        close = np.flatnonzero((greatest <= self._tail) & (greatest > _WORTH_CLIMBING * self._tail))
        if close.size:
            greatest[close] = self._climb(stairs[close], delta[close], on_grid[close])
        return greatest > self._tail

    def _climb(self, stairs: Floats, delta: Floats, on_grid: Floats) -> Floats:
        """The top of the most promising peaks."""
        padded = np.pad(on_grid, ((0, 0), (1, 1)), "reflect")
        left, right = padded[:, :-2], padded[:, 2:]
        is_peak = (on_grid >= left) & (on_grid >= right)
        vertex = on_grid + (left - right) ** 2 / (8 * np.maximum(2 * on_grid - left - right, 1e-200))
        centres = self.angles[np.argsort(np.where(is_peak, vertex, 0), axis=1)[:, -_PEAKS:]]
        spacing = self.angles[1]
        for _ in range(_ZOOMS):
            spacing /= 4
            angles = centres[..., None] + spacing * np.arange(-3, 4)
            chances = self._chance(stairs, delta, angles.reshape(delta.size, -1)).reshape(angles.shape)
            centres = centres + spacing * (chances.argmax(axis=2) - 3)
        return chances.max(axis=(1, 2))
