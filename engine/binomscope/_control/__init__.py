"""Control charts of lots: limits, signals, parts, and how often a signal is a false alarm."""

from binomscope._control.chart import CHART_COLUMNS, SIGNAL_WORDS, ControlChart, Part, chart_rows, control_chart
from binomscope._control.limits import EXACT, KINDS, LANEY, THREE_SIGMA, control_limits
from binomscope._control.self_check import known_values
from binomscope._control.sentences import (
    centre_text,
    cries_wolf,
    pooling_caution,
    signals_text,
    spread_text,
    summary_text,
    three_sigma_text,
)

__all__ = [
    "CHART_COLUMNS",
    "EXACT",
    "KINDS",
    "LANEY",
    "SIGNAL_WORDS",
    "THREE_SIGMA",
    "ControlChart",
    "Part",
    "centre_text",
    "chart_rows",
    "control_chart",
    "control_limits",
    "cries_wolf",
    "known_values",
    "pooling_caution",
    "signals_text",
    "spread_text",
    "summary_text",
    "three_sigma_text",
]
