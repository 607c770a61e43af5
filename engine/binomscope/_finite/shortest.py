"""The table of least total length (Wang 2015; Bartroff, Lorden and Wang 2023)."""

from functools import lru_cache

import numpy as np

from binomscope._finite.equal_tailed import LOT_TIE
from binomscope._finite.windows import windows
from binomscope._numerics import Floats, hypergeometric_tails

MAX_LOT_SIZE = 100_000


def _likeliest_runs(n: int, lot_size: int, alpha: float) -> tuple[Floats, Floats]:
    """For each M up to N/2, the ends of the likeliest of the shortest runs of x that hold 1 − α."""
    defectives = np.arange(lot_size // 2 + 1.0)
    first, last = np.empty((2, defectives.size))
    for own in windows(n, lot_size, defectives):
        # What is left out is summed, not what is kept: that keeps its digits when α is tiny.
        ascending = np.sort(own.mass, axis=1)
        left_out = (np.cumsum(ascending, axis=1) <= alpha * LOT_TIE).sum(axis=1)
        least_kept = np.take_along_axis(ascending, left_out[:, None], axis=1)
        first[own.part] = own.start + (own.mass >= least_kept).argmax(axis=1)
        last[own.part] = first[own.part] + own.mass.shape[1] - left_out - 1
    return first, last


@lru_cache(maxsize=16)
def upper_table(n: int, lot_size: int, alpha: float) -> Floats:
    """The upper limits for x = 0..n."""
    first, last = _likeliest_runs(n, lot_size, alpha)
    # Each run slides just as far as it must for both ends to rise with M. The paper shows that it keeps its mass.
    shift = (np.maximum.accumulate(first) - first) + (np.minimum.accumulate(last[::-1])[::-1] - last)
    first, last = first + shift, last + shift
    if lot_size % 2 == 0:
        # M = N/2 is its own mirror image, so its run must be too.
        below = hypergeometric_tails(np.arange(n // 2 + 1), n, lot_size // 2, lot_size)[0]
        first[-1], last = np.count_nonzero(below <= alpha / 2 * LOT_TIE) - 1, last[:-1]
    first = np.concatenate([first, n - last[::-1]])
    # The greatest M whose run starts at or under x.
    table = np.searchsorted(np.minimum.accumulate(first[::-1])[::-1], np.arange(n + 1), "right").astype(np.float64) - 1
    table.flags.writeable = False
    return table
