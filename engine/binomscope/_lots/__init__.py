"""Tables of lots, and their statistics."""

from binomscope._lots.further import LONGEST_NAME, LOT_NAME, MAX_FURTHER, Further, TextColumn
from binomscope._lots.homogeneity import PLAINLY_DIFFERENT, Homogeneity
from binomscope._lots.homogeneity import homogeneity as homogeneity_of
from binomscope._lots.lot_sizes import sized
from binomscope._lots.result_sheet import result_header, result_rows
from binomscope._lots.results import FINITE_LOTS, LotResults, Pooled, evaluate
from binomscope._lots.rows import Counts, Excess, Fault, LotRows, Row, checked_counts, typed_counts

__all__ = [
    "FINITE_LOTS",
    "LONGEST_NAME",
    "LOT_NAME",
    "MAX_FURTHER",
    "PLAINLY_DIFFERENT",
    "Counts",
    "Excess",
    "Fault",
    "Further",
    "Homogeneity",
    "LotResults",
    "LotRows",
    "Pooled",
    "Row",
    "TextColumn",
    "checked_counts",
    "evaluate",
    "homogeneity_of",
    "result_header",
    "result_rows",
    "sized",
    "typed_counts",
]
