"""Acceptance sampling by attributes: finding a plan, what it does, and the interval once it has stopped."""

from binomscope._acceptance.coverage import Coverage, StopCoverage, stop_coverage
from binomscope._acceptance.inspection import Decision, Step, StopIntervals, follow, stop_intervals
from binomscope._acceptance.known import known_values
from binomscope._acceptance.performance import Performance, PlanCurves, plan_curves, plan_performance
from binomscope._acceptance.plan import SamplingPlan
from binomscope._acceptance.records import performance_record, plan_record, stop_record
from binomscope._acceptance.search import acceptance_plan, checked_levels
from binomscope._acceptance.stages import MOST_STAGES
from binomscope._acceptance.wording import (
    USUAL_RISKS,
    coverage_text,
    decision_text,
    disagreement_text,
    instruction_texts,
    interval_text,
    meaning_text,
    outgoing_limit_text,
    outgoing_text,
    plan_name,
    risk_text,
    risks_text,
    span_text,
)

__all__ = [
    "MOST_STAGES",
    "USUAL_RISKS",
    "Coverage",
    "Decision",
    "Performance",
    "PlanCurves",
    "SamplingPlan",
    "Step",
    "StopCoverage",
    "StopIntervals",
    "acceptance_plan",
    "checked_levels",
    "coverage_text",
    "decision_text",
    "disagreement_text",
    "follow",
    "instruction_texts",
    "interval_text",
    "known_values",
    "meaning_text",
    "outgoing_limit_text",
    "outgoing_text",
    "performance_record",
    "plan_curves",
    "plan_name",
    "plan_performance",
    "plan_record",
    "risk_text",
    "risks_text",
    "span_text",
    "stop_coverage",
    "stop_intervals",
    "stop_record",
]
