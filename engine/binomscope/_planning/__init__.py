"""Sample sizes: to demonstrate a reliability, and to reach a precision."""

from binomscope._planning.demonstration import (
    DemonstrationPlan,
    checked_failures,
    demonstration_size,
    demonstration_trials,
    plan_demonstration,
)
from binomscope._planning.lot_demonstration import LotDemonstrationPlan, plan_lot_demonstration
from binomscope._planning.precision import PrecisionPlan, plan_precision
from binomscope._planning.trial import Trial

__all__ = [
    "DemonstrationPlan",
    "LotDemonstrationPlan",
    "PrecisionPlan",
    "Trial",
    "checked_failures",
    "demonstration_size",
    "demonstration_trials",
    "plan_demonstration",
    "plan_lot_demonstration",
    "plan_precision",
]
