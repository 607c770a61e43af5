"""A sample from a finite lot: limits for the lot's count of defectives, and their exact coverage."""

from binomscope._finite.curves import LotProfile, counts_within, lot_profile
from binomscope._finite.equal_tailed import LOT_TIE
from binomscope._finite.intervals import checked_lot_size, lot_interval, lot_interval_by
from binomscope._finite.procedure import EQUAL_TAILED, LOT_METHODS, LotProcedure
from binomscope._finite.self_check import known_values

__all__ = [
    "EQUAL_TAILED",
    "LOT_METHODS",
    "LOT_TIE",
    "LotProcedure",
    "LotProfile",
    "checked_lot_size",
    "counts_within",
    "known_values",
    "lot_interval",
    "lot_interval_by",
    "lot_profile",
]
