"""A verdict in words: what it rests on, and which test to run next."""

import math
from typing import Any

from binomscope._checks import MAX_N
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._verdicts import Judgement, Specification, Verdict, new_test
from binomscope._wording.numbers import Unit, counted, evidence_texts, rate_text, setting_text
from binomscope._wording.sentences import limit_texts

EVIDENCE_COLUMNS = ("confidence", "p_value", "more_units", "exact_verdict")
_EVEN_CHANCE = 0.5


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
    return f"{start} exact test attains {attained}, which is too little. {new_test_text(judged, unit)}"


def _why_withheld(judged: Judgement) -> str:
    side = judged.procedure.side
    if judged.by_bound is not Verdict.NOT_DEMONSTRATED:
        return "this method's interval and the exact test contradict each other"
    if side == "two-sided":
        return "the interval is two-sided and contains the limit, though a requirement has only one side"
    if (side == judged.spec.side) != (judged.by_test is Verdict.DEMONSTRATED):
        return "this bound is on the side that cannot decide it"
    return "this method's bound is more cautious than it need be"


def evidence_text(judged: Judgement) -> str:
    confidence, p_value = evidence_texts(judged.confidence, judged.p_value, judged.procedure.alpha)
    claim = "missed" if judged.verdict is Verdict.FAILS else "met"
    return f"The exact one-sided test attains {confidence} confidence that the limit is {claim} (p-value {p_value})."


def disagreement_text(judged: Judgement) -> str:
    """Empty unless the interval alone, or the exact test alone, would give another verdict."""
    if judged.verdict is not Verdict.NOT_DEMONSTRATED:
        return ""
    if judged.is_withheld:
        would = "demonstrate it" if judged.by_test is Verdict.DEMONSTRATED else "show it to fail"
        return f"The exact one-sided test would {would}, but {_why_withheld(judged)}."
    if judged.by_bound is Verdict.DEMONSTRATED:
        confidence, _ = evidence_texts(judged.confidence, judged.p_value, judged.procedure.alpha)
        return f"This method's bound meets the limit, but the exact test attains only {confidence} confidence."
    if judged.by_bound is Verdict.FAILS:
        return "This method's interval lies past the limit, but the exact test does not confirm a failure."
    return ""


def new_test_text(judged: Judgement, unit: Unit) -> str:
    """For a sample that the exact test leaves open. The sizes are those of that test."""
    test = new_test(judged)
    if not test.sizes:
        return f"A new test would need over {whole_text(MAX_N)} units."
    with_one = f", or {whole_text(test.sizes[1])} with one" if test.sizes[1:] else ""
    needs = f"A new test needs {counted(test.sizes[0], 'unit')} with no failure{with_one}."
    if test.chance >= _EVEN_CHANCE:
        return needs
    odds = f"at most {math.ceil(100 * test.chance) or 1} in 100"
    seen = rate_text(judged.failures / judged.n, unit)
    return f"{needs} At the failure rate seen, {seen}, a pass is unlikely: {odds}."
