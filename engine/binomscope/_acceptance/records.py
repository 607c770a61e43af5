"""Plans and their results as the columns of an exported table."""

from typing import Any

from binomscope._acceptance.inspection import Step, StopIntervals
from binomscope._acceptance.performance import Performance
from binomscope._acceptance.plan import SamplingPlan


def plan_record(plan: SamplingPlan) -> dict[str, Any]:
    lists = {"sizes": plan.sizes, "accept": plan.accept, "reject": plan.reject}
    joined = {name: " ".join("none" if own is None else str(own) for own in row) for name, row in lists.items()}
    return joined | {"lot_size": plan.lot_size}


def performance_record(result: Performance, aql: float, rql: float) -> dict[str, Any]:
    return {
        "aql": aql,
        "rql": rql,
        "producer_risk": result.producer.risk,
        "consumer_risk": result.consumer.risk,
        "average_sample_at_aql": result.producer.average_sample,
        "average_sample_at_rql": result.consumer.average_sample,
        "aoql": result.outgoing_limit,
    }


def stop_record(step: Step, intervals: StopIntervals | None, alpha: float, side: str) -> dict[str, Any]:
    """A plan that goes on has no interval yet."""
    record = {"stage": step.stage, "x": step.total, "n": step.units, "decision": step.decision.value}
    limits: tuple[float | None, ...] = (None,) * 4
    if intervals:
        limits = (intervals.stagewise.lower, intervals.stagewise.upper, intervals.usual.lower, intervals.usual.upper)
    named = dict(zip(("lower", "upper", "usual_lower", "usual_upper"), limits, strict=True))
    return record | named | {"alpha": alpha, "side": side}
