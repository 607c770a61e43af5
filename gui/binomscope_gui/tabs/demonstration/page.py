"""The page of a demonstration plan: a test for each number of failures, one of them chosen."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from binomscope._methods import EXACT, Procedure
from binomscope._planning import (
    DemonstrationPlan,
    Trial,
    demonstration_trials,
    plan_demonstration,
    plan_lot_demonstration,
)
from binomscope._sheets import Sheet
from binomscope._wording import UP, chance_text, level_text, whole_text
from binomscope_gui.content import panes
from binomscope_gui.content.answer import Remark, unanswered
from binomscope_gui.content.figure import Figure, Mark, Pane, Series, nth_style
from binomscope_gui.content.page import Cell, Column, Page, Request, Row, Source, Table, facts, records_sheet, source_of
from binomscope_gui.study.common import prior_inputs
from binomscope_gui.tabs.demonstration import answer
from binomscope_gui.tabs.demonstration.settings import DemonstrationSettings
from binomscope_gui.work.tasks import Results, Task

_LOT_SOURCE = Source(
    "Plan for a finite lot",
    "The least n at which a lot of N with N(1 − R) failing units, rounded up, passes with a hypergeometric chance of "
    "at most α. A true failure rate stands for the nearest whole number of failing units.",
)
_COLUMNS = (
    Column("Failures allowed", "The test passes with at most this many."),
    Column("Units to test", "The fewest that demonstrate the reliability with that many failures."),
    Column("Real confidence", "The chance that a product of just the stated reliability fails that test."),
)


def inputs(settings: DemonstrationSettings) -> frozenset[str]:
    own = frozenset({"alpha", "unit", "reliability", "failures", "true_rate", "plan_lot_size"})
    return own if settings.plan_lot_size else own | {"plan_method"} | prior_inputs(settings.plan_method)


class DemonstrationRequest(Request):
    def __init__(self, settings: DemonstrationSettings) -> None:
        self._settings, goal, lot_size = settings, (settings.reliability, settings.failures), settings.plan_lot_size
        methods = [EXACT] if lot_size else [EXACT, "wilson", "jeffreys", settings.plan_method]
        procedures = [replace(settings.procedure(method), side="lower") for method in methods]
        self._procedure = procedures[-1]
        self._trials = Task(demonstration_trials, (self._procedure, *goal, lot_size or None))
        self._by_method = {own: Task(plan_demonstration, (own, *goal)) for own in procedures}
        self._lot = Task(plan_lot_demonstration, (*goal, settings.alpha, lot_size))
        self.tasks = [self._trials, *([self._lot] if lot_size else []), *self._by_method.values()]

    def page(self, results: Results) -> Page:
        settings = self._settings
        trials: list[Trial] | None = results.get(self._trials)
        if trials is None:
            refusal = unanswered(results.error(self._trials))
            return Page(refusal, self._figure([], refusal.sentence))
        (trial,) = (own for own in trials if own.failures == settings.failures)
        plans = {procedure: plan for procedure, task in self._by_method.items() if (plan := results.get(task))}
        if settings.plan_lot_size:
            process, lot = plans.get(self._procedure), results.get(self._lot)
            details, source = answer.lot_details(lot, process) if lot else [], _LOT_SOURCE
            records = [self._facts(own) for own in filter(None, [trial, process and process.trial])]
        else:
            details, source = (
                [Remark(self._procedure.note), *answer.method_details(plans, settings)],
                source_of(self._procedure),
            )
            records = [self._method_record(*pair) for pair in plans.items()]
        figure = self._figure(trials, "")
        sheets = [self._sheet(trials), records_sheet("Plans", records), panes.figure_sheet(figure)]
        return Page(answer.plan_answer(trial, trials, details, settings), figure, self._table(trials), sheets, [source])

    def _facts(self, trial: Trial, procedure: Procedure | None = None) -> dict[str, Any]:
        settings = self._settings
        test = {"reliability": settings.reliability, "failures": trial.failures, "n": trial.n}
        if settings.plan_lot_size:
            stated = {"lot_size": trial.lot_size, **test, "alpha": settings.alpha}
        else:
            stated = facts(procedure or self._procedure, **test)
        return stated | {"real_confidence": trial.real_confidence}

    def _method_record(self, procedure: Procedure, plan: DemonstrationPlan) -> dict[str, Any]:
        alone = {"n_by_bound": plan.by_bound.n, "confidence_by_bound": plan.by_bound.real_confidence}
        return self._facts(plan.trial, procedure) | alone

    def _sheet(self, trials: Sequence[Trial]) -> Sheet:
        records = [
            self._facts(own) | {"true_rate": rate, "chance_of_passing": own.chance_at(rate)}
            for rate in self._settings.judged_rates
            for own in trials
        ]
        return records_sheet("Tests", records)

    def _table(self, trials: Sequence[Trial]) -> Table:
        settings, rates = self._settings, self._settings.judged_rates
        meaning = "The chance that a product with this true failure rate passes that test."
        chances = [Column(f"Passes if {settings.failing_text(rate)} fail", meaning) for rate in rates]
        rows = [
            Row(
                str(own.failures),
                [
                    Cell(whole_text(own.failures), own.failures, style=nth_style(place)),
                    Cell(whole_text(own.n), own.n),
                    Cell(answer.confidence_text(own, settings, in_column=True), own.real_confidence),
                    *(
                        Cell(answer.passing_text(own, rate, settings, in_column=True), own.chance_at(rate))
                        for rate in rates
                    ),
                ],
            )
            for place, own in enumerate(trials)
        ]
        return Table.of([*_COLUMNS, *chances], rows, str(settings.failures))

    def _figure(self, trials: Sequence[Trial], if_empty: str) -> Figure:
        settings, unit, series, marks = self._settings, self._settings.shown_as, [], []
        for place, own in enumerate(trials):
            name, style = f"{whole_text(own.failures)} of {whole_text(own.n)}", nth_style(place)
            is_chosen = own.failures == settings.failures
            series.append(Series(name, style, own.passing, "chance_of_passing", self._facts(own), is_chosen))
            if is_chosen:
                risk = 1 - own.real_confidence
                text = f"passes {chance_text(risk, settings.alpha, unit, UP)} of the time"
                marks.append(Mark(name, style, own.caught_rate, risk, text, text_above=True))
        most = max((float(own.passing.line.x[-1]) for own in trials), default=1.0)
        axis, reliability = panes.rate_axis("True failure rate", (0, most), unit), level_text(settings.reliability)
        marked = [(settings.limit, f"Reliability {reliability}", "dashed")]
        if settings.true_rate is not None:
            marked.append((settings.judged_rates[0], "Expected", "solid"))
        chance = panes.chance_axis("Chance of passing", panes.padded(0, 1), settings.alpha, unit)
        rules = panes.case_rules(marked, axis)
        pane = Pane("How often each test passes", chance, tuple(series), tuple(marks), rules, message=if_empty)
        return Figure(
            f"Tests for {reliability} reliability at {level_text(1 - settings.alpha)} confidence", axis, (pane,)
        )
