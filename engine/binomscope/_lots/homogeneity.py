"""Whether lots share one rate: Pearson's statistic, judged by its law given the total of defectives."""

import zlib
from dataclasses import dataclass
from decimal import ROUND_CEILING, Context, Decimal
from enum import Enum

import numpy as np

from binomscope._checks import MAX_N
from binomscope._format import whole_text
from binomscope._lots import pearson
from binomscope._numerics import Ints, gamma_tails
from binomscope._wording import exact_text
from binomscope._work import checkpoint

PLAINLY_DIFFERENT = 0.01
DRAWS = 1999
# Drawing stops at this many draws as uneven as the table, when the p-value is 0.02 or more. It
# stays a valid one (Besag and Clifford 1991).
_ENOUGH_HITS = 40
_FIRST_BATCH = 128
# In defectives placed. It keeps the steps between checkpoints to some tens of milliseconds.
_BATCH_COST = 150_000


class Basis(Enum):
    """How a p-value was found."""

    EXACT = "exact"
    CHI_SQUARE = "by the χ² approximation"
    DRAWN = "from {} simulated tables"
    PARTLY_DRAWN = "from {} simulated tables, with a χ² approximation for the larger lots"


@dataclass(frozen=True)
class Homogeneity:
    p_value: float
    basis: Basis

    @property
    def caution(self) -> str:
        """What to say beside a pooled result: nothing, unless the lots plainly differ."""
        if self.p_value >= PLAINLY_DIFFERENT:
            return ""
        basis = self.basis.value.format(whole_text(DRAWS))
        return (
            f"The lots plainly differ: they are unlikely to share one rate (Pearson's test, p-value {self._shown()}, "
            f"{basis}). A pooled interval assumes one rate, so it may be too narrow."
        )

    def _shown(self) -> str:
        """Rounded up, and no finer than the basis allows."""
        value = Decimal(f"{self.p_value:.12g}")
        if self.basis is Basis.EXACT:
            if self.p_value < 1e-4:
                return f"under {exact_text(1e-4)}"
            return exact_text(float(Context(2, ROUND_CEILING).normalize(value)))
        if self.p_value <= 0.001:
            return f"about {exact_text(0.001)} or less"
        return f"about {exact_text(float(value.quantize(Decimal('0.001'), ROUND_CEILING)))}"


def homogeneity(x: Ints, n: Ints) -> Homogeneity:
    """The test for x defectives in lots of n. A row with n = 0 is no lot."""
    x, n = x[n > 0], n[n > 0]
    total, units = int(x.sum()), int(n.sum())
    if n.size < 2 or total in (0, units) or units == n.size:
        return Homogeneity(1.0, Basis.EXACT)
    # The statistic is the same for good units as for defectives, and the rarer are quicker to draw.
    if 2 * total > units:
        x, total = n - x, units - total
    table = np.sort(n * (MAX_N + 1) + x)
    n, x = np.divmod(table, MAX_N + 1)
    checkpoint()
    rate = total / units
    statistic = float(pearson.terms(x, n, rate).sum())
    # A table that ties with this one counts, whichever way rounding moves it.
    threshold = statistic * (1 - 1e-11) - 1e-9
    if (exact := pearson.enumerated_tail(n, total, threshold)) is not None:
        return Homogeneity(exact, Basis.EXACT)
    if n[0] * rate >= pearson.LARGE_COUNT:
        return Homogeneity(float(gamma_tails((n.size - 1) / 2, statistic / 2)[1]), Basis.CHI_SQUARE)
    sampler = pearson.Sampler(n, total)
    # One seed for all tables would repeat its own luck for every table of the same sizes.
    seed = zlib.crc32(table.astype("<i8").tobytes())
    return Homogeneity(_drawn_tail(sampler, threshold, seed), Basis.DRAWN if sampler.is_exact else Basis.PARTLY_DRAWN)


def _drawn_tail(sampler: pearson.Sampler, threshold: float, seed: int) -> float:
    random = np.random.Generator(np.random.PCG64(seed))
    done = hits = 0
    while done < DRAWS:
        checkpoint()
        batch = min(DRAWS - done, max(_FIRST_BATCH, 4 * done), int(_BATCH_COST / sampler.cost))
        found = np.flatnonzero(sampler.draw(random, batch) >= threshold)
        if hits + found.size >= _ENOUGH_HITS:
            return _ENOUGH_HITS / (done + int(found[_ENOUGH_HITS - hits - 1]) + 1)
        done, hits = done + batch, hits + found.size
    return (hits + 1) / (DRAWS + 1)
