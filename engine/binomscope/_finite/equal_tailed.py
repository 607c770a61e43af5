"""Limits at which one tail of the hypergeometric law falls to its share of α."""

import numpy as np
from scipy.special import expit

from binomscope._numerics import Bools, Floats, Ints, beta_quantile_logit, hypergeometric_tails, least_passing

# A tail can equal its share exactly, as for 1 of 20, and rounding must not decide.
LOT_TIE = 1 + 1e-12


def upper_counts(x: Floats, n: Floats, lot_size: Floats, tail: float) -> Floats:
    """The greatest M with P(X ≤ x) above `tail`."""

    def is_excluded(defectives: Floats, which: Ints) -> Bools:
        return hypergeometric_tails(x[which] + 1, n[which], defectives, lot_size[which])[0] <= tail * LOT_TIE

    # Clopper–Pearson's limit, drawn in as the sample uses the lot up.
    endless = expit(-beta_quantile_logit(tail, np.maximum(n - x, 1), x + 1))
    guess = lot_size * (x / n + (endless - x / n) * np.sqrt(1 - n / lot_size))
    return least_passing(is_excluded, guess, x + 1, lot_size - (n - x) + 1) - 1
