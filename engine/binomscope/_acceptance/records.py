"""Plans and their results as the columns of an exported table."""

from typing import Any

from binomscope._acceptance.appraisal import Appraisal
from binomscope._acceptance.inspection import Step, StopIntervals
from binomscope._acceptance.performance import Performance, Risks
from binomscope._acceptance.plan import SamplingPlan
from binomscope._acceptance.protection import PASSING_CHANCES
from binomscope._acceptance.standard import STANDARD, TableEntry


def plan_record(plan: SamplingPlan) -> dict[str, Any]:
    lists = {"sizes": plan.sizes, "accept": plan.accept, "reject": plan.reject}
    joined = {name: " ".join("none" if own is None else str(own) for own in row) for name, row in lists.items()}
    return joined | {"lot_size": plan.lot_size}


def appraisal_record(found: Appraisal, *, with_protection: bool = True) -> dict[str, Any]:
    scheme = found.scheme
    record = plan_record(scheme.plan) | {"lot_size": scheme.lot_size}
    if scheme.aql is not None:
        record |= _performance_record(found.result, scheme.aql, scheme.rql)
    if with_protection:
        record |= _protection_record(found)
    return record | (_entry_record(scheme.entry) if scheme.entry else {})


def _entry_record(entry: TableEntry) -> dict[str, Any]:
    return {
        "standard": STANDARD,
        "level": entry.level,
        "inspection": entry.inspection,
        "code_letter": entry.code_letter,
        "plan_letter": entry.plan_letter,
        "table_size": entry.size,
        "table_accept": entry.accept,
    }


def _performance_record(result: Performance, aql: float | None, rql: float | None) -> dict[str, Any]:
    producer, consumer = result.producer, result.consumer
    return {
        "aql": aql,
        "rql": rql,
        "producer_risk": producer and producer.risk,
        "consumer_risk": consumer and consumer.risk,
        "average_sample_at_aql": producer and producer.average_sample,
        "average_sample_at_rql": consumer and consumer.average_sample,
        "aoql": result.outgoing_limit,
    }


def _passing_record(result: Performance) -> dict[str, Any]:
    rates = zip(PASSING_CHANCES, result.passing_rates, strict=True)
    return {f"rate_passing_{100 * chance:.0f}": rate for chance, rate in rates}


def _protection_record(found: Appraisal) -> dict[str, Any]:
    other, zero = found.other or Risks(None, None), found.zero_risks.producer
    return {
        "risks_for": "lot" if found.scheme.plan.lot_size else "process",
        "other_producer_risk": other.producer and other.producer.risk,
        "other_consumer_risk": other.consumer and other.consumer.risk,
        "passing_shows": found.shown,
        "passing_alpha": found.alpha,
        **_passing_record(found.result),
        "zero_size": found.zero.sizes[0],
        "zero_producer_risk": zero and zero.risk,
    }


def stop_record(step: Step, intervals: StopIntervals | None, alpha: float, side: str) -> dict[str, Any]:
    """A plan that goes on has no interval yet."""
    record = {"stage": step.stage, "x": step.total, "n": step.units, "decision": step.decision.value}
    limits: tuple[float | None, ...] = (None,) * 4
    if intervals:
        limits = (intervals.stagewise.lower, intervals.stagewise.upper, intervals.usual.lower, intervals.usual.upper)
    named = dict(zip(("lower", "upper", "usual_lower", "usual_upper"), limits, strict=True))
    return record | named | {"alpha": alpha, "side": side}
