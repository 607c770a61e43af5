"""Sample sizes: to demonstrate a reliability, and to reach a precision."""

from binomscope._planning.demonstration import (
    DemonstrationPlan,
    Trial,
    checked_failures,
    demonstration_size,
    plan_demonstration,
)
from binomscope._planning.precision import PrecisionPlan, plan_precision

__all__ = [
    "DemonstrationPlan",
    "PrecisionPlan",
    "Trial",
    "checked_failures",
    "demonstration_size",
    "plan_demonstration",
    "plan_precision",
]
