"""Two independent samples: intervals for their difference and ratio, the exact test, and its power."""

from binomscope._two_samples.catalogue import PAIR_METHODS
from binomscope._two_samples.contrast import Contrast, difference_interval, ratio_interval
from binomscope._two_samples.known import known_values
from binomscope._two_samples.power import PowerPlan, checked_power, plan_power

__all__ = [
    "PAIR_METHODS",
    "Contrast",
    "PowerPlan",
    "checked_power",
    "difference_interval",
    "known_values",
    "plan_power",
    "ratio_interval",
]
