"""The law of X for many counts M at once, on the values of x that matter."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from binomscope._numerics import Floats, Ints
from binomscope._work import chunks

_CELLS_AT_ONCE = 2**16


@dataclass(frozen=True, eq=False)
class Windows:
    """`mass[i, j]` is the chance of x = `start[i]` + j, which is 0 where that x is impossible."""

    part: slice
    start: Ints
    mass: Floats


def reach(n: int, lot_size: int, defectives: Floats) -> int:
    """How far from its mode X can lie, but for a chance under 1e-17."""
    share = defectives / lot_size
    spread = np.sqrt(n * (share * (1 - share)).max() * (1 - n / lot_size))
    return int(min(9 * spread + 25, n, lot_size - n + 1))


def windows(n: int, lot_size: int, defectives: Floats) -> Iterator[Windows]:
    for part in chunks(defectives.size, _CELLS_AT_ONCE // reach(n, lot_size, defectives) + 1):
        bad = defectives[part, None]
        mode = np.floor((n + 1) * (bad + 1) / (lot_size + 2))
        steps = np.arange(reach(n, lot_size, bad))
        mass = np.ones((bad.size, 2 * steps.size + 1))
        mass[:, steps.size + 1 :] = _beyond(mode + steps, n, bad, lot_size)
        # Fewer defectives are more good units.
        mass[:, : steps.size] = _beyond(n - mode + steps, n, lot_size - bad, lot_size)[:, ::-1]
        mass /= mass.sum(axis=1, keepdims=True)
        yield Windows(part, mode.ravel().astype(np.int64) - steps.size, mass)


def _beyond(x: Floats, n: int, counted: Floats, lot_size: int) -> Floats:
    """The chance of each x + 1, as a share of that of the row's first x. It stays 0 from the first impossible one."""
    ratios = (counted - x) * (n - x)
    x += 1
    ratios /= x * (x + (lot_size - n - counted))
    return np.abs(np.cumprod(ratios, axis=1, out=ratios), out=ratios)
