"""Control charts of lots: limits, signals, baselines, groups, and how often a signal is a false alarm."""

from binomscope._control.advice import BY_EYE, asides, case_for_exact, case_for_laney, cautions
from binomscope._control.chart import (
    ALL,
    BASELINE,
    RATE,
    SIGNAL_WORDS,
    SPLIT,
    ChartPlan,
    ControlChart,
    Part,
    chart_columns,
    chart_rows,
    control_chart,
)
from binomscope._control.definitions import definition
from binomscope._control.limits import EXACT, KINDS, LANEY, THREE_SIGMA, control_limits
from binomscope._control.points import DATES, ROWS
from binomscope._control.self_check import known_values
from binomscope._control.sentences import can_signal, false_alarm_text, signals_text, summary_text

__all__ = [
    "ALL",
    "BASELINE",
    "BY_EYE",
    "DATES",
    "EXACT",
    "KINDS",
    "LANEY",
    "RATE",
    "ROWS",
    "SIGNAL_WORDS",
    "SPLIT",
    "THREE_SIGMA",
    "ChartPlan",
    "ControlChart",
    "Part",
    "asides",
    "can_signal",
    "case_for_exact",
    "case_for_laney",
    "cautions",
    "chart_columns",
    "chart_rows",
    "control_chart",
    "control_limits",
    "definition",
    "false_alarm_text",
    "known_values",
    "signals_text",
    "summary_text",
]
