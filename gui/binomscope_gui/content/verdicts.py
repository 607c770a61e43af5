"""Verdicts as the Compare and Lots tabs show them."""

from binomscope._intervals import Interval
from binomscope._methods import EXACT
from binomscope._verdicts import Judgement, Specification, Verdict
from binomscope._wording import Unit, verdict_text
from binomscope_gui.content.page import Cell, Offer, Remark

VERDICT_TONES = {Verdict.DEMONSTRATED: "good", Verdict.NOT_DEMONSTRATED: "warning", Verdict.FAILS: "bad"}


def verdict_cell(verdict: Verdict) -> Cell:
    return Cell(verdict.words.capitalize(), int(verdict), VERDICT_TONES[verdict])


def exact_bound_offer(spec: Specification) -> Offer:
    tip = f"Use the {spec.side} Clopper–Pearson bound, which is the exact test of this specification."
    return Offer("Use the exact bound", tip, {"side": spec.side, "selected": EXACT})


def verdict_remark(judged: Judgement, found: Interval, unit: Unit) -> Remark:
    offer = exact_bound_offer(judged.spec) if judged.is_withheld else None
    return Remark(verdict_text(judged, found, unit), VERDICT_TONES[judged.verdict], qualifies_answer=True, offer=offer)
