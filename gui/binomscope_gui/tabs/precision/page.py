"""How many units give an interval of a chosen length."""

from dataclasses import replace
from typing import Any

from binomscope._methods import Procedure
from binomscope._planning import PrecisionPlan, plan_precision
from binomscope._wording import column_unit, method_name, rate_text, setting_text, whole_text
from binomscope_gui.content import panes
from binomscope_gui.content.answer import unanswered
from binomscope_gui.content.figure import Figure, Mark, Rule, Series, method_style
from binomscope_gui.content.page import (
    Cell,
    Column,
    Page,
    Request,
    Row,
    Table,
    facts,
    level_and_side,
    method_cell,
    records_sheet,
    source_of,
    table_cost,
    waiting_cell,
)
from binomscope_gui.study.common import LEVEL_INPUTS, method_inputs
from binomscope_gui.tabs.precision.answer import plan_answer
from binomscope_gui.tabs.precision.settings import PrecisionSettings
from binomscope_gui.work.tasks import Results, Task


def inputs(settings: PrecisionSettings) -> frozenset[str]:
    assumed = [] if settings.precision_worst else ["precision_p"]
    own = {"unit", "precision_worst", "precision_length", *assumed}
    return LEVEL_INPUTS | method_inputs(settings) | own


class PrecisionRequest(Request):
    def __init__(self, settings: PrecisionSettings) -> None:
        self._settings, self._target = settings, settings.precision_length
        self._p = None if settings.precision_worst else settings.precision_p
        self._where = (
            "at the worst rate" if self._p is None else f"at a rate of {setting_text(self._p, settings.shown_as)}"
        )
        self._length = f"expected {panes.length_name(settings.side)}"
        likely_n = round(min(1 / self._target, 10**4) ** 2)
        self._planned = {
            own: Task(plan_precision, (own, self._p, self._target), 20 * table_cost(own, likely_n))
            for own in map(settings.procedure, settings.compared)
        }
        self.tasks = list(self._planned.values())

    def page(self, results: Results) -> Page:
        plans = {procedure: plan for procedure, task in self._planned.items() if (plan := results.get(task))}
        chosen = self._settings.procedure()
        if chosen in plans:
            answer = plan_answer(chosen, plans[chosen], self._settings)
        else:
            answer = unanswered(results.error(self._planned[chosen]))
        figure = self._figure(plans, answer.sentence)
        sheets = [records_sheet("Plans", [self._record(*pair) for pair in plans.items()]), panes.figure_sheet(figure)]
        return Page(answer, figure, self._table(plans, results), sheets, [source_of(own) for own in self._planned])

    def _table(self, plans: dict[Procedure, PrecisionPlan], results: Results) -> Table:
        unit = column_unit(self._settings.shown_as, [plan.length for plan in plans.values()], limit=self._target)
        rows = []
        for procedure, task in self._planned.items():
            cells = [waiting_cell(results.error(task))]
            if plan := plans.get(procedure):
                reached, avoid = rate_text(plan.length, unit, limit=self._target), procedure.acting.avoid
                cells = [
                    Cell(whole_text(plan.n), plan.n),
                    Cell(reached, plan.length),
                    Cell(avoid and f"Avoid: {avoid}"),
                ]
            rows.append(Row(procedure.method, [method_cell(procedure), *cells]))
        columns = [
            Column("Method", "The formula for the interval.", "text"),
            Column("Units to inspect", "The fewest with which this method meets your target."),
            Column(self._length.capitalize(), "What that many units give, on average over many samples."),
            Column("Note", "Why a smaller sample by this method is no bargain.", "text"),
        ]
        return Table.of(columns, rows, self._settings.selected)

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
                procedure.method == settings.selected,
            )
            series.append(Series(name, style, plan.lengths, "expected_length", self._facts(procedure), is_chosen))
            marks.append(
                Mark(
                    name, style, plan.n, plan.length, f"n = {whole_text(plan.n)}" if is_chosen else "", text_above=True
                )
            )
        pane = panes.length_pane(f"{self._length.capitalize()} {self._where}", series, settings.shown_as, settings.side)
        y = replace(pane.y, span=(min(pane.y.span[0], self._target), max(pane.y.span[1], 1.04 * self._target)))
        margin = f", or {settings.margin_text}" * (settings.side == "two-sided")
        rule = Rule(self._target, f"Target {setting_text(self._target, settings.shown_as)}{margin}")
        pane = replace(pane, y=y, marks=tuple(marks), rules=(rule,), message=if_empty)
        sizes = [float(n) for own in series for n in own.curve.line.x[[0, -1]]] or [1.0]
        title = f"Precision plan, {level_and_side(settings.alpha, settings.side)}"
        return Figure(title, panes.size_axis(min(sizes), max(sizes)), (pane,), mark_name="Plan")
