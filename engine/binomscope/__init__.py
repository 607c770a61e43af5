"""Confidence intervals for a proportion, with each method's exact coverage and expected length.

The names in `__all__` are the whole public interface; docs/scripting.md describes them.
"""

from binomscope._comparison import classify, sweep
from binomscope._errors import InputError
from binomscope._finite import lot_interval
from binomscope._intervals import interval, methods
from binomscope._lots import read_lots
from binomscope._planning import demonstration_size
from binomscope._poisson import poisson_interval
from binomscope._table import limits
from binomscope._verdicts import verdict
from binomscope._version import __version__
from binomscope._work import Cancelled

__all__ = [
    "Cancelled",
    "InputError",
    "__version__",
    "classify",
    "demonstration_size",
    "interval",
    "limits",
    "lot_interval",
    "methods",
    "poisson_interval",
    "read_lots",
    "sweep",
    "verdict",
]
