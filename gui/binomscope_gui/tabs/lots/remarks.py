"""What is said above the table of lots."""

from dataclasses import replace

import numpy as np

from binomscope._lots import LotResults, Pooled
from binomscope._verdicts import Verdict
from binomscope._wording import Unit, answer_text, counted
from binomscope_gui.content.page import Remark
from binomscope_gui.content.verdicts import exact_bound_offer, verdict_remark


def lot_remarks(found: LotResults, unit: Unit, source: str, notes: list[str]) -> list[Remark]:
    pooled = found.pooled
    if not len(found.rows):
        return [Remark("There are no lots yet. Type them below, paste them from Excel, or open a file.")]
    if isinstance(pooled, Pooled):
        answer = answer_text(pooled.x, pooled.n, pooled.interval, found.procedure, unit, pooled.judged)
        remarks = [Remark(f"Pooled: {answer}")]
        if pooled.judged:
            verdict = verdict_remark(pooled.judged, pooled.interval, unit)
            # Green would read as a pass for every lot.
            tone = "plain" if verdict.tone == "good" and (found.verdicts == Verdict.FAILS).any() else verdict.tone
            remarks.append(replace(verdict, text=f"For all lots together, not for each. {verdict.text}", tone=tone))
    else:
        remarks = [Remark(pooled, "warning")]
    if found.homogeneity.caution:
        remarks.append(Remark(found.homogeneity.caution, "warning", qualifies_answer=True))

    tally = f"{source}: {counted(int(np.count_nonzero(found.rows.n)), 'lot')}"
    if found.spec:
        counts = {verdict: int((found.verdicts == verdict).sum()) for verdict in Verdict}
        tally += f" ({', '.join(f'{count:,} {verdict.words}' for verdict, count in counts.items())})"
    skipped = found.rows.skipped.size
    bad = len(found.rows.faults) - skipped
    if skipped:
        tally += f", {counted(skipped, 'total row')} skipped"
    if bad:
        tally += f", {counted(bad, 'bad row')} left out"
    notes, offer = list(notes), None
    if found.spec and (withheld := found.withheld()):
        notes.append(f"The exact one-sided test would decide {counted(withheld, 'more lot')}.")
        if not any(remark.offer for remark in remarks):
            offer = exact_bound_offer(found.spec)
    text = " ".join([tally + ".", *notes])
    return [*remarks, Remark(text, "bad" if bad else "faint", qualifies_answer=bad > 0, offer=offer)]
