"""What is said above the table of lots."""

from dataclasses import replace

import numpy as np

from binomscope._lots import FINITE_LOTS, LotResults, LotRows, Pooled
from binomscope._verdicts import Verdict
from binomscope._wording import UNITS, Unit, answer_text, counted, sigma_text
from binomscope_gui.content.answer import Remark
from binomscope_gui.content.verdicts import exact_bound_offer, verdict_remark
from binomscope_gui.study.analysis import Analysis
from binomscope_gui.tabs.lots.listing import Arrangement

NO_LOTS = Remark("There are no lots yet. Type them below, paste them from Excel, or open a file.")


def lot_remarks(found: LotResults, unit: Unit, analysis: Analysis, arrangement: Arrangement) -> list[Remark]:
    pooled = found.pooled
    if not len(found.rows):
        return [NO_LOTS]
    if isinstance(pooled, Pooled):
        answer = answer_text(pooled.x, pooled.n, pooled.interval, found.procedure, unit, pooled.judged)
        remarks = [Remark(f"Pooled: {answer}")]
        if pooled.judged:
            verdict = verdict_remark(pooled.judged, pooled.interval, unit)
            # Green would read as a pass for every lot.
            tone = "plain" if verdict.tone == "good" and (found.verdicts == Verdict.FAILS).any() else verdict.tone
            remarks.append(replace(verdict, text=f"For all lots together, not for each. {verdict.text}", tone=tone))
        if unit is UNITS["ppm"] and (sigma := sigma_text(pooled.interval, counts_good=found.counts_good)):
            remarks.append(Remark(sigma))
    else:
        remarks = [Remark(pooled, "warning")]
    if found.homogeneity.caution:
        remarks.append(Remark(found.homogeneity.caution, "warning", qualifies_answer=True))
    if found.finite:
        remarks.append(Remark(FINITE_LOTS, "faint", qualifies_answer=True))
    if not found.spec:
        return [*remarks, tally_remark(found.rows, analysis, arrangement)]

    verdicts = ", ".join(f"{int((found.verdicts == verdict).sum()):,} {verdict.words}" for verdict in Verdict)
    tally = tally_remark(found.rows, analysis, arrangement, f" ({verdicts})")
    if withheld := found.withheld():
        text = f"{tally.text} The exact one-sided test would decide {counted(withheld, 'more lot')}."
        offer = None if any(remark.offer for remark in remarks) else exact_bound_offer(found.spec)
        tally = replace(tally, text=text, offer=offer)
    return [*remarks, tally]


def tally_remark(rows: LotRows, analysis: Analysis, arrangement: Arrangement, verdicts: str = "") -> Remark:
    """Where the lots are from, and which rows were left out."""
    origin, skipped = analysis.origin, rows.skipped.size
    source = f"{analysis.lots_source} (edited)" if origin.is_edited else analysis.lots_source
    text = f"{source}: {counted(int(np.count_nonzero(rows.n)), 'lot')}{verdicts}"
    if skipped:
        text += f", {counted(skipped, 'total row')} skipped"
    if bad := len(rows.faults) - skipped:
        text += f", {counted(bad, 'bad row')} left out"
    text += "."
    if origin.notes:
        text += f" Before the edits: {origin.notes}" if origin.is_edited else f" {origin.notes}"
    if arrangement.only_attention:
        text += " Only the rows that need attention are listed."
    return Remark(text, "bad" if bad else "faint", qualifies_answer=bad > 0)
