"""A verdict in words: what it rests on, and what would settle it."""

from typing import Any

from binomscope._checks import MAX_N
from binomscope._finite import LotProcedure
from binomscope._intervals import Interval
from binomscope._verdicts import Judgement, Specification, Verdict, is_exact_bound
from binomscope._wording.numbers import Unit, counted, evidence_texts, setting_text
from binomscope._wording.sentences import limit_texts

EVIDENCE_COLUMNS = ("confidence", "p_value", "more_units", "exact_verdict")


def evidence_cells(judged: Judgement) -> tuple[Any, ...]:
    """For a CSV file, under `EVIDENCE_COLUMNS`. All four are the exact test's, whatever the interval withholds."""
    test = judged.test
    return test.confidence, test.p_value, test.more_units, test.outcome


def evidence_record(judged: Judgement) -> dict[str, Any]:
    return dict(zip(EVIDENCE_COLUMNS, evidence_cells(judged), strict=True))


def specification_text(spec: Specification, unit: Unit) -> str:
    limit = setting_text(spec.limit, unit)
    return f"reliability at least {limit}" if spec.at_least else f"at most {limit} defective"


def verdict_text(judged: Judgement, result: Interval, unit: Unit) -> str:
    claim = specification_text(judged.spec, unit)
    return f"The specification “{claim}” is {judged.verdict.words}: {_reason(judged, result, unit)}"


def _reason(judged: Judgement, result: Interval, unit: Unit) -> str:
    spec, test = judged.spec, judged.test
    confidence, p_value = evidence_texts(test.confidence, test.p_value, judged.procedure.alpha)
    attained = f"{confidence} confidence (p-value {p_value})"
    lower, upper = limit_texts(result, unit, judged)
    bound = f"the lower bound, {lower}," if spec.at_least else f"the upper bound, {upper},"
    beyond = "below" if spec.at_least else "above"

    if judged.verdict is Verdict.DEMONSTRATED:
        return f"{bound} meets the limit, and the exact test attains {attained}."
    if judged.verdict is Verdict.FAILS:
        subject = "reliability" if spec.at_least else "rate"
        return f"the exact test puts the {subject} {beyond} the limit with {attained}."
    if judged.is_withheld:
        would = "demonstrate it" if judged.by_test is Verdict.DEMONSTRATED else "show it to fail"
        return f"{_why_withheld(judged)}. The exact one-sided test would {would}, with {attained}."
    if judged.by_bound is Verdict.DEMONSTRATED:
        start = f"{bound} meets the limit, but the"
    elif judged.by_bound is Verdict.FAILS:
        start = f"the interval lies {beyond} the limit, but the exact test does not confirm a failure. For a pass, the"
    else:
        start = "the"
    return f"{start} exact test attains {attained}, which is too little. {_what_would_settle(judged)}"


def _why_withheld(judged: Judgement) -> str:
    side = judged.procedure.side
    if judged.by_bound is not Verdict.NOT_DEMONSTRATED:
        return "this method's interval and the exact test contradict each other"
    if side == "two-sided":
        return "the interval is two-sided and contains the limit, though a specification has only one side"
    if (side == judged.spec.side) != (judged.by_test is Verdict.DEMONSTRATED):
        return "this bound is on the side that cannot decide it"
    return "this method's bound is more cautious than it need be"


def _what_would_settle(judged: Judgement) -> str:
    more = judged.test.more_units
    if judged.needs_too_many:
        return f"It would take over {MAX_N:,} units."
    if more is None:
        return "At the rate seen, more units are unlikely to demonstrate it."
    needed = f"{counted(more, 'more unit')} with no failure ({judged.n + more:,} in all)"
    if is_exact_bound(judged.procedure, judged.spec):
        return f"It would take {needed}, in a test fixed in advance."
    exact = "exact" if isinstance(judged.procedure, LotProcedure) else "Clopper–Pearson"
    return f"With the {judged.spec.side} {exact} bound it would take {needed}, in a test fixed in advance."
