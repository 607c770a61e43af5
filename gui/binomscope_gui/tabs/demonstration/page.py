"""How many units demonstrate a reliability."""

from dataclasses import replace
from typing import Any

from binomscope._methods import Procedure
from binomscope._planning import DemonstrationPlan, Trial, plan_demonstration
from binomscope._verdicts import Specification
from binomscope._wording import DOWN, NEAREST, chance_text, counted, level_text, method_name
from binomscope_gui.content import panes
from binomscope_gui.content.answer import Remark
from binomscope_gui.content.figure import Figure, Mark, Pane, Rule, Series, method_style
from binomscope_gui.content.page import Cell, Column, facts
from binomscope_gui.content.plans import PlanRequest
from binomscope_gui.study.common import prior_inputs
from binomscope_gui.tabs.demonstration.settings import DemonstrationSettings
from binomscope_gui.work.tasks import Task


def inputs(settings: DemonstrationSettings) -> frozenset[str]:
    own = {"alpha", "unit", "reliability", "failures", "plan_method", "plan_lot_size"}
    return prior_inputs(settings.plan_method) | own


class DemonstrationRequest(PlanRequest[DemonstrationPlan]):
    def __init__(self, settings: DemonstrationSettings) -> None:
        self._settings, self._level = settings, 1 - settings.alpha
        methods = ["clopper-pearson", "wilson", "jeffreys", settings.plan_method]
        procedures = [replace(settings.procedure(method), side="lower") for method in methods]
        tasks = {own: Task(plan_demonstration, (own, settings.reliability, settings.failures)) for own in procedures}
        meaning = "The chance that a product of just the stated reliability fails that test."
        columns = [
            Column("Units to test", "The fewest with which both the method's bound and the exact test demonstrate it."),
            Column("Real confidence", meaning),
            Column("By its bound alone", "The fewest units with which the method's bound reaches the reliability."),
            Column("Confidence of that", meaning),
            Column("", kind="text"),
        ]
        super().__init__(tasks, settings.plan_method, columns)

    def _real_confidence(self, trial: Trial) -> str:
        """One that keeps the level is a guarantee, and is rounded down. No test of a process is certain."""
        confidence, unit = min(trial.real_confidence, 1 - 1e-16), self._settings.shown_as
        return chance_text(confidence, self._level, unit, DOWN if confidence >= self._level else NEAREST)

    def _remarks(self, procedure: Procedure, plan: DemonstrationPlan) -> list[Remark]:
        settings, name = self._settings, method_name(procedure)
        real = self._real_confidence(plan.trial)
        remarks = [
            Remark(
                f"Test {counted(plan.trial.n, 'unit')}. With {allowed_text(settings)}, that demonstrates "
                f"{level_text(settings.reliability)} reliability at {level_text(self._level)} confidence ({name})."
            ),
            Remark(f"The bound is one-sided, and the confidence that the test really gives is {real}."),
        ]
        if plan.by_bound.n < plan.trial.n:
            short = (
                f"The bound by {name} reaches the reliability with {counted(plan.by_bound.n, 'unit')}, but that "
                f"gives only {self._real_confidence(plan.by_bound)} confidence, and demonstrates nothing."
            )
            remarks.append(Remark(short, "warning"))
        return remarks

    def _cells(self, plan: DemonstrationPlan) -> list[Cell]:
        cells = []
        for trial in (plan.trial, plan.by_bound):
            cells += [Cell(f"{trial.n:,}", trial.n), Cell(self._real_confidence(trial), trial.real_confidence)]
        if plan.by_bound.n < plan.trial.n:
            cells.append(Cell("Alone, it gives less than it claims", tone="warning"))
        return cells

    def _facts(self, procedure: Procedure, trial: Trial) -> dict[str, Any]:
        stated = facts(procedure, reliability=self._settings.reliability, failures=self._settings.failures, n=trial.n)
        return stated | {"real_confidence": trial.real_confidence}

    def _record(self, procedure: Procedure, plan: DemonstrationPlan) -> dict[str, Any]:
        alone = {"n_by_bound": plan.by_bound.n, "confidence_by_bound": plan.by_bound.real_confidence}
        return self._facts(procedure, plan.trial) | alone

    def _figure(self, plans: dict[Procedure, DemonstrationPlan], if_empty: str) -> Figure:
        settings, unit, series, marks = self._settings, self._settings.shown_as, [], []
        limit = Specification(settings.reliability, at_least=True).complement
        for procedure, plan in plans.items():
            is_chosen = procedure.method == self._chosen
            # The others' own tests are what there is to compare: their plans are mostly the same exact one.
            trial = plan.trial if is_chosen else plan.by_bound
            alone = "" if trial.n == plan.trial.n else " alone"
            name, style = f"{method_name(procedure)}{alone}, n = {trial.n:,}", method_style(procedure.method)
            stated, risk = self._facts(procedure, trial), 1 - trial.real_confidence
            series.append(Series(name, style, trial.passing, "chance_of_passing", stated, is_chosen))
            if is_chosen:
                text = f"passes {chance_text(risk, settings.alpha, unit)} of the time"
                marks.append(Mark(name, style, limit, risk, text, text_above=True))
        return passing_figure(settings, series, marks, if_empty)


def allowed_text(settings: DemonstrationSettings) -> str:
    return f"at most {counted(settings.failures, 'failure')}" if settings.failures else "no failure"


def passing_figure(settings: DemonstrationSettings, series: list[Series], marks: list[Mark], if_empty: str) -> Figure:
    unit, limit = settings.shown_as, Specification(settings.reliability, at_least=True).complement
    reliability = level_text(settings.reliability)
    rule = Rule(limit, f"Reliability {reliability}", vertical=True)
    chance = panes.chance_axis("Chance of passing", panes.padded(0, 1), settings.alpha, unit)
    pane = Pane("How often the test passes", chance, tuple(series), tuple(marks), (rule,), message=if_empty)
    most = max((float(own.curve.line.x[-1]) for own in series), default=1.0)
    allowed = counted(settings.failures, "failure")
    title = f"{reliability} reliability at {level_text(1 - settings.alpha)} confidence, {allowed} allowed"
    return Figure(title, panes.rate_axis("True failure rate", (0, most), unit), (pane,))
