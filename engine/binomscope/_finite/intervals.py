"""The public call for a finite lot."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._finite.procedure import EQUAL_TAILED, LotProcedure
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._numerics import Floats, shaped


def lot_interval(
    x: ArrayLike,
    n: ArrayLike,
    lot_size: ArrayLike,
    method: str = EQUAL_TAILED,
    alpha: float = 0.05,
    side: str = "two-sided",
) -> Interval:
    """How many defectives a lot holds, those found included, from x in a sample of n drawn without replacement.

    `lower` and `upper` are whole counts, both included, and `estimate` is N·x/n.
    """
    return lot_interval_by(LotProcedure.checked(method, alpha, side), x, n, lot_size)


def checked_lot_size(value: Any, n: Floats) -> Floats:
    """In the shape that it has together with n."""
    lot_size, n = _checks.broadcast(_checks.counts(value, "The lot size", 1), n, "The lot size and n")
    if (lot_size > _checks.MAX_N).any():
        raise InputError(f"The lot size must be at most {whole_text(_checks.MAX_N)}.")
    if (over := n > lot_size).any():
        raise InputError(
            f"The sample size n ({whole_text(n[over][0])}) cannot be more than "
            f"the lot size ({whole_text(lot_size[over][0])})."
        )
    return lot_size


def lot_interval_by(procedure: LotProcedure, x: ArrayLike, n: ArrayLike, lot_size: ArrayLike) -> Interval:
    found, size = _checks.sample(x, n)
    found, size, lot = np.broadcast_arrays(found, size, checked_lot_size(lot_size, size))
    ends: Any = np.array(procedure.counts(found.ravel(), size.ravel(), lot.ravel()), np.int64)
    estimate, lower, upper = (shaped(values, lot.shape) for values in (np.ravel(lot * found / size), *ends))
    return Interval(estimate, lower, upper, procedure.note)
