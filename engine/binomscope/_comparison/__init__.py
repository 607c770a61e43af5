"""Methods side by side: at one n, across n, in groups, and ranked for a purpose."""

from binomscope._comparison.advice import Assessment, Needs, candidates, papers_recommend, rank, track_record
from binomscope._comparison.dips import Worst, deepest_dip, worst_over_all_p
from binomscope._comparison.groups import (
    GROUP_QUANTITIES,
    Classification,
    allowance_is_small,
    classify,
    group_name,
    group_of,
    group_threshold,
)
from binomscope._comparison.profiles import (
    COVERAGE_VIEWS,
    Profile,
    Summary,
    interval_from_table,
    length_ratio,
    profile,
    share_as_close,
    summarise,
)
from binomscope._comparison.quantities import FURTHER_COLUMNS, MAIN_COLUMNS, QUANTITIES, Scope
from binomscope._comparison.sweeps import (
    MAX_MAP_SIZES,
    check_sweep,
    coverage_map,
    measure,
    size_batches,
    sweep,
    unlucky,
)
from binomscope._comparison.tables import table_size

__all__ = [
    "COVERAGE_VIEWS",
    "FURTHER_COLUMNS",
    "GROUP_QUANTITIES",
    "MAIN_COLUMNS",
    "MAX_MAP_SIZES",
    "QUANTITIES",
    "Assessment",
    "Classification",
    "Needs",
    "Profile",
    "Scope",
    "Summary",
    "Worst",
    "allowance_is_small",
    "candidates",
    "check_sweep",
    "classify",
    "coverage_map",
    "deepest_dip",
    "group_name",
    "group_of",
    "group_threshold",
    "interval_from_table",
    "length_ratio",
    "measure",
    "papers_recommend",
    "profile",
    "rank",
    "share_as_close",
    "size_batches",
    "summarise",
    "sweep",
    "table_size",
    "track_record",
    "unlucky",
    "worst_over_all_p",
]
