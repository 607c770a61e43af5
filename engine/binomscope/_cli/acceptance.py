"""`binomscope-cli acceptance`."""

import argparse
from typing import Any

from binomscope import _acceptance as engine
from binomscope import _checks
from binomscope._acceptance import STANDARD, USUAL_RISKS, Appraisal, Decision, SamplingPlan, Scheme
from binomscope._cli.common import Commands, given_number, new_command, tell, write_result
from binomscope._errors import InputError
from binomscope._wording import PERCENT, UNITS, level_text, parse_confidence, parse_rate

_COVERAGE_COLUMNS = ("lowest_coverage", "usual_lowest_coverage")
_RISK_OPTIONS = ("producer_risk", "consumer_risk")


def add_command(commands: Commands) -> None:
    parser = new_command(commands, "acceptance", "find or check an acceptance plan, and judge a lot by it", _run)
    add = parser.add_argument
    add("--aql", metavar="RATE", help="the rate to accept: 0.01, 1%% or 200ppm")
    add("--rql", metavar="RATE", help="the rate to reject")
    add("--producer-risk", metavar="RISK", help="of the plan to find (default: 5%%)")
    add("--consumer-risk", metavar="RISK", help="of the plan to find (default: 10%%)")
    add("--lot-size", metavar="N", help="the units in the lot (default: an endless lot)")
    add("--risks-for", choices=("process", "lot"), help="(default: lot with a lot size, but process with --standard)")
    add("--standard", action="store_true", help=f"take the plan from {STANDARD}, by --lot-size and --aql")
    add("--level", help=f"of --standard: {', '.join(engine.LEVELS)} (default: II)")
    add("--inspection", help=f"of --standard: {', '.join(engine.INSPECTIONS)} (default: normal)")
    add("--sizes", nargs="+", metavar="N", help="your own plan: the units drawn at each stage")
    add("--accept", nargs="+", metavar="C", help="its acceptance numbers, as running totals, or none")
    add("--reject", nargs="+", metavar="R", help="its rejection numbers, or none (not needed for one stage)")
    add("--found", nargs="+", metavar="X", help="the defectives found in each stage's own sample")
    add("--confidence", default="95", help="of the interval: 95, 95%% or 0.95 (default: 95)")
    add("--side", default="two-sided", choices=_checks.SIDES)
    add("--details", action="store_true", help="add columns on what passing shows, as --standard does")


def _run(given: argparse.Namespace) -> int:
    alpha, scheme = parse_confidence(given.confidence), _scheme(given)
    appraisal = engine.appraise(scheme, alpha)
    row = engine.appraisal_record(appraisal, with_protection=bool(given.standard or given.details or given.risks_for))
    texts = _plan_texts(appraisal)
    if scheme.entry:
        texts += [_aql_doubt(given.aql, scheme.entry.aql), engine.STANDARD_NOTICE]
    if given.found:
        columns, said = _inspected(scheme, [given_number(text, "--found") for text in given.found], alpha, given.side)
        row, texts = row | columns, texts + said
    write_result(row)
    tell("\n".join(filter(None, texts)))
    return 0


def _plan_texts(appraisal: Appraisal) -> list[str]:
    scheme, result = appraisal.scheme, appraisal.result
    texts = [" ".join(engine.instruction_texts(scheme))]
    if entry := scheme.entry:
        texts += [engine.gap_text(entry), f"{engine.entry_text(entry)}. {engine.letter_text(entry)}"]
    texts += [text(appraisal, PERCENT) for text in (engine.passing_text, engine.risks_text, engine.other_risks_text)]
    texts += [engine.passing_rates_text(scheme.plan, result, PERCENT), engine.outgoing_text(result, PERCENT)]
    return [*texts, engine.zero_plan_text(appraisal, PERCENT)]


def _aql_doubt(typed: str, aql: float) -> str:
    """A bare 0.10 is read as 10%, but is also the heading of another column."""
    if not typed.strip()[-1].isdigit() or (other := round(aql / 100, 10)) not in engine.AQLS:
        return ""
    heading = engine.aql_heading(other)
    return f"Warning: --aql {typed} was read as {level_text(aql)}. For the table's AQL {heading}, write {heading}%."


def _rate(text: str, name: str) -> float:
    try:
        return parse_rate(text, UNITS["proportion"])
    except InputError:
        raise InputError(f"{name} must be a rate such as 0.05 or 5%, not {text!r}.") from None


def _levels(given: argparse.Namespace) -> tuple[float | None, float | None]:
    if given.aql is None:
        if given.rql is not None:
            raise InputError("--rql needs --aql.")
        return None, None
    aql = _rate(given.aql, "--aql")
    if given.rql is None:
        # The standard has its own words for an AQL that it lacks.
        return aql if given.standard else _checks.proportion(aql, "The AQL"), None
    return engine.checked_levels(aql, _rate(given.rql, "--rql"))


def _risks(given: argparse.Namespace) -> tuple[float, float]:
    return (
        USUAL_RISKS[0] if given.producer_risk is None else _rate(given.producer_risk, "--producer-risk"),
        USUAL_RISKS[1] if given.consumer_risk is None else _rate(given.consumer_risk, "--consumer-risk"),
    )


def _numbers(texts: list[str], name: str) -> list[Any]:
    return [None if text.lower() in ("none", "#") else given_number(text, name) for text in texts]


def _refuse(given: argparse.Namespace, reason: str, *options: str) -> None:
    if named := [f"--{name.replace('_', '-')}" for name in options if getattr(given, name) is not None]:
        raise InputError(f"{reason} Leave out {' and '.join(named)}.")


def _scheme(given: argparse.Namespace) -> Scheme:
    (aql, rql), lot_size = _levels(given), None
    if given.lot_size is not None:
        lot_size = _checks.count(given_number(given.lot_size, "--lot-size"), "--lot-size")
    elif given.risks_for == "lot":
        raise InputError("--risks-for lot needs --lot-size.")
    for_lot = given.risks_for == "lot" if given.risks_for else not given.standard
    if given.standard:
        _refuse(given, "The standard sets the plan and its risks.", "sizes", "accept", "reject", *_RISK_OPTIONS)
        if aql is None or lot_size is None:
            raise InputError("--standard needs --lot-size and --aql.")
        level = "II" if given.level is None else given.level
        inspection = "normal" if given.inspection is None else given.inspection
        return Scheme.from_table(engine.table_entry(lot_size, aql, level, inspection), rql, for_lot=for_lot)
    _refuse(given, "Only --standard has levels and kinds of inspection.", "level", "inspection")
    if aql is not None and not (given.sizes or given.accept or given.reject):
        if rql is None:
            raise InputError("To find a plan, --aql and --rql go together. For a contract's AQL, add --standard.")
        return Scheme.from_risks(aql, rql, _risks(given), lot_size, for_lot=for_lot)
    if not (given.sizes and given.accept):
        raise InputError("Give --aql and --rql to find a plan, --standard, or --sizes and --accept for your own.")
    _refuse(given, "Your own plan has risks of its own.", *_RISK_OPTIONS)
    reject = _numbers(given.reject or ["none"], "--reject")
    plan = SamplingPlan(_numbers(given.sizes, "--sizes"), _numbers(given.accept, "--accept"), reject)
    return Scheme.typed(plan, lot_size, aql, rql, for_lot=for_lot)


def _inspected(scheme: Scheme, found: list[float], alpha: float, side: str) -> tuple[dict[str, Any], list[str]]:
    """Columns, and the sentences that go with them."""
    step = engine.follow(scheme.plan, found)[-1]
    plan = scheme.plan_after(step.units)
    texts, lowest = [engine.decision_text(plan, step)], dict.fromkeys(_COVERAGE_COLUMNS)
    if step.decision is Decision.GO_ON:
        return engine.stop_record(step, None, alpha, side) | lowest, texts
    intervals = engine.stop_intervals(plan, step, alpha, side)
    stop = (plan, step, intervals.stagewise)
    texts += [
        engine.switching_text(scheme.entry, step) if scheme.entry else "",
        engine.interval_text(*stop, alpha, side, PERCENT),
        engine.meaning_text(*stop, scheme.aql, scheme.rql, PERCENT),
        engine.disagreement_text(*stop, PERCENT),
    ]
    try:
        coverage = engine.stop_coverage(plan, alpha, side)
    except InputError as error:
        texts.append(str(error))
    else:
        lowest = dict(zip(_COVERAGE_COLUMNS, (coverage.stagewise.lowest, coverage.usual.lowest), strict=True))
        if len(plan.sizes) > 1:
            texts.append(engine.coverage_text(coverage, alpha, PERCENT))
    return engine.stop_record(step, intervals, alpha, side) | lowest, texts
