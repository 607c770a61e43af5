"""Acceptance sampling by attributes: finding a plan, what it does, and the interval once it has stopped."""

from binomscope._acceptance.appraisal import Appraisal, appraise
from binomscope._acceptance.coverage import Coverage, StopCoverage, stop_coverage
from binomscope._acceptance.inspection import Decision, Step, StopIntervals, follow, stop_intervals
from binomscope._acceptance.known import known_values
from binomscope._acceptance.performance import Performance, PlanCurves, plan_curves, plan_performance
from binomscope._acceptance.plan import SamplingPlan
from binomscope._acceptance.protection import PASSING_CHANCES
from binomscope._acceptance.records import (
    appraisal_record,
    plan_record,
    stop_record,
)
from binomscope._acceptance.scheme import USUAL_RISKS, Scheme
from binomscope._acceptance.search import acceptance_plan, checked_levels
from binomscope._acceptance.stages import MOST_STAGES
from binomscope._acceptance.standard import (
    AQLS,
    INSPECTIONS,
    LEVELS,
    STANDARD,
    aql_fault,
    aql_heading,
    nearest_aqls,
    standard_plan,
    table_entry,
)
from binomscope._acceptance.standard_wording import (
    STANDARD_NOTICE,
    entry_text,
    gap_text,
    letter_text,
    switching_text,
)
from binomscope._acceptance.stop_wording import (
    coverage_text,
    decision_text,
    disagreement_text,
    interval_text,
    meaning_text,
    span_text,
)
from binomscope._acceptance.wording import (
    instruction_texts,
    other_risks_text,
    outgoing_limit_text,
    outgoing_text,
    passing_rate_texts,
    passing_rates_text,
    passing_text,
    plan_name,
    risk_text,
    risks_text,
    scheme_name,
    stage_text,
    zero_plan_text,
)

__all__ = [
    "AQLS",
    "INSPECTIONS",
    "LEVELS",
    "MOST_STAGES",
    "PASSING_CHANCES",
    "STANDARD",
    "STANDARD_NOTICE",
    "USUAL_RISKS",
    "Appraisal",
    "Coverage",
    "Decision",
    "Performance",
    "PlanCurves",
    "SamplingPlan",
    "Scheme",
    "Step",
    "StopCoverage",
    "StopIntervals",
    "acceptance_plan",
    "appraisal_record",
    "appraise",
    "aql_fault",
    "aql_heading",
    "checked_levels",
    "coverage_text",
    "decision_text",
    "disagreement_text",
    "entry_text",
    "follow",
    "gap_text",
    "instruction_texts",
    "interval_text",
    "known_values",
    "letter_text",
    "meaning_text",
    "nearest_aqls",
    "other_risks_text",
    "outgoing_limit_text",
    "outgoing_text",
    "passing_rate_texts",
    "passing_rates_text",
    "passing_text",
    "plan_curves",
    "plan_name",
    "plan_performance",
    "plan_record",
    "risk_text",
    "risks_text",
    "scheme_name",
    "span_text",
    "stage_text",
    "standard_plan",
    "stop_coverage",
    "stop_intervals",
    "stop_record",
    "switching_text",
    "table_entry",
    "zero_plan_text",
]
