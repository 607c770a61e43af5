"""Confidence intervals for a proportion, with each method's exact coverage and expected length.

The names in `__all__` are the whole public interface; docs/scripting.md describes them.
"""

from binomscope._acceptance import SamplingPlan, acceptance_plan, standard_plan
from binomscope._comparison import classify, sweep
from binomscope._control import control_limits
from binomscope._errors import InputError
from binomscope._finite import lot_interval
from binomscope._intervals import interval, methods
from binomscope._lots import compare_groups, process_interval
from binomscope._planning import demonstration_size
from binomscope._poisson import poisson_interval
from binomscope._reading import read_lots
from binomscope._table import limits
from binomscope._two_samples import difference_interval, ratio_interval
from binomscope._verdicts import verdict
from binomscope._version import __version__
from binomscope._work import Cancelled

__all__ = [
    "Cancelled",
    "InputError",
    "SamplingPlan",
    "__version__",
    "acceptance_plan",
    "classify",
    "compare_groups",
    "control_limits",
    "demonstration_size",
    "difference_interval",
    "interval",
    "limits",
    "lot_interval",
    "methods",
    "poisson_interval",
    "process_interval",
    "ratio_interval",
    "read_lots",
    "standard_plan",
    "sweep",
    "verdict",
]
