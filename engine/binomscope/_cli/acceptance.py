"""`binomscope-cli acceptance`."""

import argparse
from typing import Any

from binomscope import _checks
from binomscope._acceptance import (
    USUAL_RISKS,
    Decision,
    SamplingPlan,
    acceptance_plan,
    checked_levels,
    coverage_text,
    decision_text,
    disagreement_text,
    follow,
    instruction_texts,
    interval_text,
    meaning_text,
    outgoing_text,
    performance_record,
    plan_performance,
    plan_record,
    risks_text,
    stop_coverage,
    stop_intervals,
    stop_record,
)
from binomscope._cli.common import Commands, given_number, new_command, tell, write_result
from binomscope._errors import InputError
from binomscope._wording import PERCENT, UNITS, parse_confidence, parse_rate

_COVERAGE_COLUMNS = ("lowest_coverage", "usual_lowest_coverage")
_Part = tuple[dict[str, Any], list[str]]
"""Columns, and the sentences that go with them."""


def add_command(commands: Commands) -> None:
    parser = new_command(commands, "acceptance", "find or check an acceptance plan, and judge a lot by it", _run)
    add = parser.add_argument
    add("--aql", metavar="RATE", help="the rate to accept: 0.01, 1%% or 200ppm")
    add("--rql", metavar="RATE", help="the rate to reject")
    add("--producer-risk", metavar="RISK", help="of the plan to find (default: 5%%)")
    add("--consumer-risk", metavar="RISK", help="of the plan to find (default: 10%%)")
    add("--lot-size", metavar="N", help="the units in the lot (default: an endless lot)")
    add("--sizes", nargs="+", metavar="N", help="your own plan: the units drawn at each stage")
    add("--accept", nargs="+", metavar="C", help="its acceptance numbers, as running totals, or none")
    add("--reject", nargs="+", metavar="R", help="its rejection numbers, or none (not needed for one stage)")
    add("--found", nargs="+", metavar="X", help="the defectives found in each stage's own sample")
    add("--confidence", default="95", help="of the interval: 95, 95%% or 0.95 (default: 95)")
    add("--side", default="two-sided", choices=_checks.SIDES)


def _run(given: argparse.Namespace) -> int:
    levels, risks, alpha = _levels(given), _risks(given), parse_confidence(given.confidence)
    plan = _plan(given, levels, risks)
    parts: list[_Part] = [(plan_record(plan), instruction_texts(plan))]
    if levels:
        result = plan_performance(plan, *levels)
        texts = [risks_text(plan, result, levels, risks, PERCENT), outgoing_text(result, PERCENT)]
        parts.append((performance_record(result, *levels), texts))
    if given.found:
        found = [given_number(text, "--found") for text in given.found]
        parts.append(_inspected(plan, found, levels or (None, None), alpha, given.side))
    write_result({name: value for columns, _ in parts for name, value in columns.items()})
    tell("\n".join(text for _, texts in parts for text in texts))
    return 0


def _rate(text: str, name: str) -> float:
    try:
        return parse_rate(text, UNITS["proportion"])
    except InputError:
        raise InputError(f"{name} must be a rate such as 0.05 or 5%, not {text!r}.") from None


def _levels(given: argparse.Namespace) -> tuple[float, float] | None:
    if given.aql is None and given.rql is None:
        return None
    if given.aql is None or given.rql is None:
        raise InputError("--aql and --rql go together.")
    return checked_levels(_rate(given.aql, "--aql"), _rate(given.rql, "--rql"))


def _risks(given: argparse.Namespace) -> tuple[float, float]:
    return (
        USUAL_RISKS[0] if given.producer_risk is None else _rate(given.producer_risk, "--producer-risk"),
        USUAL_RISKS[1] if given.consumer_risk is None else _rate(given.consumer_risk, "--consumer-risk"),
    )


def _numbers(texts: list[str], name: str) -> list[Any]:
    return [None if text.lower() in ("none", "#") else given_number(text, name) for text in texts]


def _plan(given: argparse.Namespace, levels: tuple[float, float] | None, risks: tuple[float, float]) -> SamplingPlan:
    lot_size = (
        None if given.lot_size is None else _checks.count(given_number(given.lot_size, "--lot-size"), "--lot-size")
    )
    if levels and not (given.sizes or given.accept or given.reject):
        return acceptance_plan(*levels, *risks, lot_size)
    if not (given.sizes and given.accept):
        raise InputError("Give --aql and --rql to find a plan, or --sizes and --accept for your own.")
    if given.producer_risk is not None or given.consumer_risk is not None:
        raise InputError("Your own plan has risks of its own. Leave out --producer-risk and --consumer-risk.")
    reject = _numbers(given.reject or ["none"], "--reject")
    return SamplingPlan(_numbers(given.sizes, "--sizes"), _numbers(given.accept, "--accept"), reject, lot_size)


def _inspected(
    plan: SamplingPlan, found: list[float], levels: tuple[float | None, float | None], alpha: float, side: str
) -> _Part:
    step = follow(plan, found)[-1]
    if step.decision is Decision.GO_ON:
        return stop_record(step, None, alpha, side) | dict.fromkeys(_COVERAGE_COLUMNS), [decision_text(plan, step)]
    intervals = stop_intervals(plan, step, alpha, side)
    stop = (plan, step, intervals.stagewise)
    texts = [decision_text(plan, step), interval_text(*stop, alpha, side, PERCENT)]
    texts += filter(None, [meaning_text(*stop, *levels, PERCENT), disagreement_text(*stop, PERCENT)])
    lowest: list[float | None] = [None, None]
    try:
        coverage = stop_coverage(plan, alpha, side)
    except InputError as error:
        texts.append(str(error))
    else:
        lowest = [coverage.stagewise.lowest, coverage.usual.lowest]
        if len(plan.sizes) > 1:
            texts.append(coverage_text(coverage, alpha, PERCENT))
    return stop_record(step, intervals, alpha, side) | dict(zip(_COVERAGE_COLUMNS, lowest, strict=True)), texts
