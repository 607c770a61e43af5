"""The result for a finite lot, in words."""

import math

from binomscope._finite import LOT_METHODS, LotProcedure
from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._verdicts import Judgement
from binomscope._wording.numbers import Unit, counted
from binomscope._wording.sentences import method_name
from binomscope._wording.verdicts import specification_text, verdict_text

LOT_OR_PROCESS = (
    "This is about this one lot, and counts the units that you found. "
    "For the process that made it, or for later lots, give no lot size."
)


def lot_method_name(procedure: LotProcedure) -> str:
    return method_name(procedure.binomial) if procedure.binomial else LOT_METHODS[procedure.method].name


def lot_rates(counts: Interval, lot_size: int) -> Interval:
    return Interval(counts.estimate / lot_size, counts.lower / lot_size, counts.upper / lot_size, counts.note)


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
