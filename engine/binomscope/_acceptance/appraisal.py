"""All that is said of a plan before a lot is inspected."""

from dataclasses import dataclass

from binomscope._acceptance.performance import Performance, Risks, plan_performance, plan_risks
from binomscope._acceptance.plan import SamplingPlan
from binomscope._acceptance.protection import passing_shows, zero_plan
from binomscope._acceptance.scheme import Scheme


@dataclass(frozen=True)
class Appraisal:
    scheme: Scheme
    result: Performance
    other: Risks | None
    """Those of the scheme's `other_plan`."""
    alpha: float
    shown: float
    """The highest rate that passing does not rule out, at that α."""
    zero: SamplingPlan
    zero_risks: Risks
    """Its consumer's risk is at the RQL, or without one at the rate that passes the plan 10% of the time."""


def appraise(scheme: Scheme, alpha: float) -> Appraisal:
    plan, aql, rql = scheme.plan, scheme.aql, scheme.rql
    result = plan_performance(plan, aql, rql)
    other = plan_risks(scheme.other_plan, aql, rql) if scheme.other_plan else None
    guarded = result.passing_rates[-1] if rql is None else rql
    zero = zero_plan(plan, guarded)
    return Appraisal(scheme, result, other, alpha, passing_shows(plan, alpha), zero, plan_risks(zero, aql, guarded))
