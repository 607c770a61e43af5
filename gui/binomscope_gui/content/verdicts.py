"""Verdicts as One sample and Lots show them."""

from binomscope._methods import EXACT
from binomscope._verdicts import Judgement, Judgements, Specification, Verdict
from binomscope._wording import Unit, counted, evidence_texts, specification_text
from binomscope_gui.content.answer import Offer, Remark
from binomscope_gui.content.page import Cell, Column

VERDICT_TONES = {Verdict.DEMONSTRATED: "good", Verdict.NOT_DEMONSTRATED: "warning", Verdict.FAILS: "bad"}
# For a table with a row for each sample.
SAMPLE_VERDICT_COLUMNS = [
    Column("Verdict", "It is given only where the exact one-sided test agrees.", "text"),
    Column("Confidence", "What the exact test attains: that it fails, if it is shown to; else that it passes."),
    Column("p-value", "Of the exact one-sided test."),
]


def verdict_cell(verdict: Verdict) -> Cell:
    return Cell(verdict.words.capitalize(), int(verdict), VERDICT_TONES[verdict])


def sample_verdict_cells(judged: Judgement) -> list[Cell]:
    evidence = evidence_texts(judged.confidence, judged.p_value, judged.procedure.alpha)
    return [verdict_cell(judged.verdict), *(Cell(t.replace("over ", ">").replace("under ", "<")) for t in evidence)]


def exact_bound_offer(spec: Specification) -> Offer:
    side = spec.side
    tip = f"Use the {side} Clopper–Pearson bound, which is the exact test of this requirement."
    return Offer("Use the exact bound", tip, {"side": side, "selected": EXACT})


def every_x_remark(judged: Judgements, unit: Unit) -> Remark:
    """What a table of verdicts for every x is about, and how many of them its limits withhold."""
    text = f"Verdicts are on the requirement “{specification_text(judged.spec, unit)}”."
    if withheld := int((judged.verdicts != judged.tests.verdicts).sum()):
        text += f" The exact one-sided test would decide {counted(withheld, 'more count')}."
    return Remark(text, offer=exact_bound_offer(judged.spec) if withheld else None)
