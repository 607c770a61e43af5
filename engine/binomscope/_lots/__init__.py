"""Tables of lots, and their statistics."""

from binomscope._lots.classes import folded
from binomscope._lots.dates import (
    DATE_ORDERS,
    DAY,
    MONTH,
    PERIODS,
    WEEK,
    DayOrMonth,
    day_text,
    looks_like_dates,
    parse_day,
    period_name,
    period_starts,
)
from binomscope._lots.differing import HIGHER, LOWER, MAX_GROUPS, NOT_SHOWN, Comparison, Group, by_rate, compare_groups
from binomscope._lots.further import LONGEST_NAME, LOT_NAME, MAX_FURTHER, Further, TextColumn, Units
from binomscope._lots.grouping import Groups, grouped
from binomscope._lots.homogeneity import PLAINLY_DIFFERENT, Homogeneity
from binomscope._lots.homogeneity import homogeneity as homogeneity_of
from binomscope._lots.known import known_values
from binomscope._lots.lot_sizes import sized
from binomscope._lots.process import FEWEST_LOTS, PROCESS_METHOD, ProcessInterval, process_interval
from binomscope._lots.result_sheet import result_header, result_rows
from binomscope._lots.results import FINITE_LOTS, LotResults, Pooled, evaluate
from binomscope._lots.rows import Counts, Excess, Fault, LotRows, Row, checked_counts, typed_counts
from binomscope._lots.scope import Scope, Scoped, columns_of, date_columns, scoped

__all__ = [
    "DATE_ORDERS",
    "DAY",
    "FEWEST_LOTS",
    "FINITE_LOTS",
    "HIGHER",
    "LONGEST_NAME",
    "LOT_NAME",
    "LOWER",
    "MAX_FURTHER",
    "MAX_GROUPS",
    "MONTH",
    "NOT_SHOWN",
    "PERIODS",
    "PLAINLY_DIFFERENT",
    "PROCESS_METHOD",
    "WEEK",
    "Comparison",
    "Counts",
    "DayOrMonth",
    "Excess",
    "Fault",
    "Further",
    "Group",
    "Groups",
    "Homogeneity",
    "LotResults",
    "LotRows",
    "Pooled",
    "ProcessInterval",
    "Row",
    "Scope",
    "Scoped",
    "TextColumn",
    "Units",
    "by_rate",
    "checked_counts",
    "columns_of",
    "compare_groups",
    "date_columns",
    "day_text",
    "evaluate",
    "folded",
    "grouped",
    "homogeneity_of",
    "known_values",
    "looks_like_dates",
    "parse_day",
    "period_name",
    "period_starts",
    "process_interval",
    "result_header",
    "result_rows",
    "scoped",
    "sized",
    "typed_counts",
]
