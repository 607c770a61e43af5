"""How many units give an interval of a chosen length."""

from dataclasses import replace
from typing import Any

from binomscope._methods import Procedure
from binomscope._planning import PrecisionPlan, plan_precision
from binomscope._wording import chance_text, confidence_text, counted, method_name, rate_text, setting_text
from binomscope_gui.content import panes
from binomscope_gui.content.answer import Remark
from binomscope_gui.content.figure import Figure, Mark, Rule, Series, method_style
from binomscope_gui.content.page import Cell, Column, facts, level_and_side, table_cost
from binomscope_gui.content.plans import PlanRequest
from binomscope_gui.study.common import LEVEL_INPUTS, method_inputs
from binomscope_gui.tabs.precision.settings import PrecisionSettings
from binomscope_gui.work.tasks import Task

# Below this share, samples that say nothing hardly shorten the average.
_NOTABLE_SHARE = 0.05


def inputs(settings: PrecisionSettings) -> frozenset[str]:
    assumed = [] if settings.precision_worst else ["precision_p"]
    own = {"unit", "precision_worst", "precision_length", *assumed}
    return LEVEL_INPUTS | method_inputs(settings) | own


class PrecisionRequest(PlanRequest[PrecisionPlan]):
    def __init__(self, settings: PrecisionSettings) -> None:
        self._settings, self._target = settings, settings.precision_length
        self._p = None if settings.precision_worst else settings.precision_p
        self._where = "at the worst p" if self._p is None else f"at p = {setting_text(self._p, settings.shown_as)}"
        self._length = f"expected {panes.length_name(settings.side)}"
        likely_n = round(min(1 / self._target, 10**4) ** 2)
        tasks = {
            own: Task(plan_precision, (own, self._p, self._target), 20 * table_cost(own, likely_n))
            for own in map(settings.procedure, settings.compared)
        }
        columns = [Column("Units to inspect"), Column(self._length.capitalize())]
        super().__init__(tasks, settings.selected, columns)

    def _remarks(self, procedure: Procedure, plan: PrecisionPlan) -> list[Remark]:
        goal = setting_text(self._target, self._settings.shown_as)
        headline = Remark(
            f"Inspect {counted(plan.n, 'unit')} for an {self._length} of at most {goal} {self._where} "
            f"({method_name(procedure)}, {confidence_text(procedure.alpha, procedure.acting.guaranteed)})."
        )
        remarks = [headline, Remark("That is an average: one sample's interval can be longer or shorter.", "faint")]
        if plan.idle_share >= _NOTABLE_SHARE:
            share = chance_text(plan.idle_share, 0.5)
            idle = (
                f"The average flatters this plan: {share} of such samples give an interval that says nothing, "
                "a mere point or a bound at 0% or 100%. Ask for less length."
            )
            remarks.append(Remark(idle, "warning", qualifies_answer=True))
        if not plan.is_steady:
            others = f"{plan.larger_miss:,} units miss it again" if plan.larger_miss else "another n may differ"
            wobble = (
                f"This method's length need not fall with every unit. This is the least n from {plan.tried[0]:,} to "
                f"{plan.tried[-1]:,} that meets the target; {others}."
            )
            remarks.append(Remark(wobble, "warning" if plan.larger_miss else "faint", qualifies_answer=True))
        if not procedure.entry.for_use:
            poor = "This method can cover far too little, and is listed only for comparison. Plan with another."
            remarks.append(Remark(poor, "warning", qualifies_answer=True))
        return remarks

    def _cells(self, plan: PrecisionPlan) -> list[Cell]:
        reached = rate_text(plan.length, self._settings.shown_as, limit=self._target)
        return [Cell(f"{plan.n:,}", plan.n), Cell(reached, plan.length)]

    def _facts(self, procedure: Procedure) -> dict[str, Any]:
        return facts(procedure) | {"p": "worst" if self._p is None else self._p, "target": self._target}

    def _record(self, procedure: Procedure, plan: PrecisionPlan) -> dict[str, Any]:
        return self._facts(procedure) | {"n": plan.n, "expected_length": plan.length}

    def _figure(self, plans: dict[Procedure, PrecisionPlan], if_empty: str) -> Figure:
        settings, series, marks = self._settings, [], []
        for procedure, plan in plans.items():
            name, style, is_chosen = (
                method_name(procedure),
                method_style(procedure.method),
                procedure.method == self._chosen,
            )
            series.append(Series(name, style, plan.lengths, "expected_length", self._facts(procedure), is_chosen))
            marks.append(
                Mark(name, style, plan.n, plan.length, f"n = {plan.n:,}" if is_chosen else "", text_above=True)
            )
        pane = panes.length_pane(f"{self._length.capitalize()} {self._where}", series, settings.shown_as, settings.side)
        y = replace(pane.y, span=(min(pane.y.span[0], self._target), max(pane.y.span[1], 1.04 * self._target)))
        rule = Rule(self._target, f"Target {setting_text(self._target, settings.shown_as)}")
        pane = replace(pane, y=y, marks=tuple(marks), rules=(rule,), message=if_empty)
        sizes = [float(n) for own in series for n in own.curve.line.x[[0, -1]]] or [1.0]
        title = f"Precision plan, {level_and_side(settings.alpha, settings.side)}"
        return Figure(title, panes.size_axis(min(sizes), max(sizes)), (pane,), mark_name="Plan")
