"""The result for a finite lot, in words."""

import math

from binomscope._finite import LOT_METHODS, LotProcedure
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._verdicts import Judgement
from binomscope._wording.numbers import Unit, counted, level_text, rate_text
from binomscope._wording.sentences import limit_texts, method_name
from binomscope._wording.verdicts import specification_text, verdict_text

LOT_OR_PROCESS = (
    "This is about this one lot, and counts the units that you found. "
    "For the process that made it, or for later lots, give no lot size."
)


def lot_method_name(procedure: LotProcedure) -> str:
    return method_name(procedure.binomial) if procedure.binomial else LOT_METHODS[procedure.method].name


def lot_rates(counts: Interval, lot_size: int) -> Interval:
    return Interval(counts.estimate / lot_size, counts.lower / lot_size, counts.upper / lot_size, counts.note)


def lot_answer_text(
    x: int, n: int, lot_size: int, counts: Interval, procedure: LotProcedure, unit: Unit, judged: Judgement | None
) -> str:
    good = judged is not None and judged.spec.at_least
    rates = lot_rates(counts, lot_size)
    lower, upper = limit_texts(rates, unit, judged)
    estimate = rate_text(rates.estimate, unit, width=rates.upper - rates.lower)
    sample = f"{whole_text(x)}{' good' if good else ''} of {whole_text(n)} = {estimate}."
    if n == lot_size:
        return f"{sample} That is the whole lot, so the count is known, and needs no interval."
    noun = "good unit" if good else "defective"
    if procedure.side == "lower":
        held, last, share = f"at least {whole_text(counts.lower)}", counts.lower, lower
    elif procedure.side == "upper":
        held, last, share = f"at most {whole_text(counts.upper)}", counts.upper, upper
    elif counts.lower == counts.upper:
        held, last, share = whole_text(counts.lower), counts.lower, rate_text(rates.lower, unit)
    else:
        held, last, share = f"{whole_text(counts.lower)} to {whole_text(counts.upper)}", 2, f"{lower} to {upper}"
    return (
        f"{sample} With {level_text(1 - procedure.alpha)} confidence the lot of {whole_text(lot_size)} holds {held} "
        f"{noun}{'' if last == 1 else 's'}, or {share} (exact, {procedure.acting})."
    )


def certain_verdict_text(judged: Judgement, rates: Interval, lot_size: int, unit: Unit) -> str:
    """Empty unless the units that were not inspected cannot change the verdict. It then needs no confidence."""
    failures, unseen = judged.spec.failures(round(rates.estimate * judged.n), judged.n), lot_size - judged.n
    allowed = math.floor(judged.spec.rate * lot_size)
    if failures <= allowed < failures + unseen:
        return ""
    if not unseen:
        seen = f"the whole lot of {whole_text(lot_size)} was inspected and holds {counted(failures, 'defective')}"
    elif failures > allowed:
        seen = f"the sample alone holds {counted(failures, 'defective')}"
    else:
        seen = f"the lot cannot hold more than {counted(failures + unseen, 'defective')}"
    return (
        f"The lot {'fails' if failures > allowed else 'meets'} the specification "
        f"“{specification_text(judged.spec, unit)}” for certain: {seen}, and the limit allows {whole_text(allowed)}."
    )


def lot_verdict_text(judged: Judgement, rates: Interval, lot_size: int, unit: Unit) -> str:
    return certain_verdict_text(judged, rates, lot_size, unit) or verdict_text(judged, rates, unit)
