"""Two independent samples: intervals for their difference and ratio, the exact test, and its power."""

from binomscope._two_samples.catalogue import DIFFERENCE, MELDED, PAIR_METHODS, PAIR_NOTATION, RATIO, USUAL_METHOD
from binomscope._two_samples.conclusion import Conclusion, Counts, Finding, conclude
from binomscope._two_samples.contrast import Contrast, difference_interval, ratio_interval
from binomscope._two_samples.coverage import (
    CoverageLine,
    CoverageMap,
    along,
    coverage_line,
    coverage_map,
    inner_rate,
    plausible_rates,
)
from binomscope._two_samples.known import known_values
from binomscope._two_samples.margin import MarginVerdict, checked_margin, judge_margin
from binomscope._two_samples.numbers import margin_text, pair_limit_texts
from binomscope._two_samples.outcomes import Region
from binomscope._two_samples.power import PowerPlan, checked_power, plan_power
from binomscope._two_samples.sentences import PairWords, margin_words, measure_name, pair_words, short_names

__all__ = [
    "DIFFERENCE",
    "MELDED",
    "PAIR_METHODS",
    "PAIR_NOTATION",
    "RATIO",
    "USUAL_METHOD",
    "Conclusion",
    "Contrast",
    "Counts",
    "CoverageLine",
    "CoverageMap",
    "Finding",
    "MarginVerdict",
    "PairWords",
    "PowerPlan",
    "Region",
    "along",
    "checked_margin",
    "checked_power",
    "conclude",
    "coverage_line",
    "coverage_map",
    "difference_interval",
    "inner_rate",
    "judge_margin",
    "known_values",
    "margin_text",
    "margin_words",
    "measure_name",
    "pair_limit_texts",
    "pair_words",
    "plan_power",
    "plausible_rates",
    "ratio_interval",
    "short_names",
]
