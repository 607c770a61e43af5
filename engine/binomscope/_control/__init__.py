"""Control charts of lots: limits, signals, parts, and how often a signal is a false alarm."""

from binomscope._control.limits import control_limits
from binomscope._control.self_check import known_values

__all__ = ["control_limits", "known_values"]
