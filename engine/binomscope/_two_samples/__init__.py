"""Two independent samples: intervals for their difference and ratio, the exact test, and its power."""

from binomscope._two_samples.power import PowerPlan, checked_power, plan_power

__all__ = ["PowerPlan", "checked_power", "plan_power"]
