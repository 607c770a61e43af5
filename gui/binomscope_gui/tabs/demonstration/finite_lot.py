"""How many units demonstrate the reliability of one finite lot."""

from binomscope._methods import Procedure
from binomscope._planning import (
    DemonstrationPlan,
    LotDemonstrationPlan,
    Trial,
    plan_demonstration,
    plan_lot_demonstration,
)
from binomscope._wording import UP, chance_text, counted, guarantee_text, level_text
from binomscope_gui.content.answer import Remark, provisional, unanswered
from binomscope_gui.content.figure import Mark, Series, nth_style
from binomscope_gui.content.page import Cell, Column, Page, Request, Row, Source, Table, records_sheet
from binomscope_gui.content.panes import figure_sheet
from binomscope_gui.tabs.demonstration.page import allowed_text, passing_figure
from binomscope_gui.tabs.demonstration.settings import DemonstrationSettings
from binomscope_gui.work.tasks import Results, Task

_COLUMNS = (
    Column("Plan", kind="text"),
    Column("Units to test"),
    Column("Real confidence", "The chance that the test fails what it must catch."),
)
_SOURCE = Source(
    "Plan for a finite lot",
    "The least n at which a lot of N with N(1 − R) failing units, rounded up, passes with a hypergeometric chance of "
    "at most α.",
)


def inputs(settings: DemonstrationSettings) -> frozenset[str]:
    return frozenset({"alpha", "unit", "reliability", "failures", "plan_lot_size"})


class LotDemonstrationRequest(Request):
    def __init__(self, settings: DemonstrationSettings) -> None:
        self._settings, goal = settings, (settings.reliability, settings.failures)
        self._lot = Task(plan_lot_demonstration, (*goal, settings.alpha, settings.plan_lot_size))
        self._process = Task(plan_demonstration, (Procedure("clopper-pearson", settings.alpha, "lower"), *goal))
        self.tasks = [self._lot, self._process]

    def page(self, results: Results) -> Page:
        settings = self._settings
        plan: LotDemonstrationPlan | None = results.get(self._lot)
        if plan is None:
            waiting = unanswered(results.error(self._lot))
            return Page(waiting, passing_figure(settings, [], [], waiting.sentence))
        trials: dict[int | None, Trial] = {settings.plan_lot_size: plan.trial}
        endless: DemonstrationPlan | None = results.get(self._process)
        if endless:
            trials[None] = endless.trial
        rows, series, records = [], [], []
        for place, (lot_size, trial) in enumerate(trials.items()):
            name, style = f"This lot of {lot_size:,}" if lot_size else "The process", nth_style(place)
            real = guarantee_text(trial.real_confidence, 1 - settings.alpha, settings.shown_as)
            cells = [Cell(name, style=style), Cell(f"{trial.n:,}", trial.n), Cell(real, trial.real_confidence)]
            rows.append(Row(name, cells))
            stated = {"lot_size": lot_size, "reliability": settings.reliability, "failures": settings.failures}
            records.append(stated | {"n": trial.n, "alpha": settings.alpha, "real_confidence": trial.real_confidence})
            label = f"{name}, n = {trial.n:,}"
            series.append(Series(label, style, trial.passing, "chance_of_passing", records[-1], place == 0))
        risk = 1 - plan.trial.real_confidence
        text = f"passes {chance_text(risk, settings.alpha, settings.shown_as, UP)} of the time"
        mark = Mark(series[0].name, series[0].style, plan.defectives / settings.plan_lot_size, risk, text, True)
        figure = passing_figure(settings, series, [mark], "")
        sheets = [records_sheet("Plans", records), figure_sheet(figure)]
        return Page(provisional(self._remarks(plan)), figure, Table.of(_COLUMNS, rows), sheets, [_SOURCE])

    def _remarks(self, plan: LotDemonstrationPlan) -> list[Remark]:
        settings, level = self._settings, 1 - self._settings.alpha
        failing = counted(plan.defectives, "failing unit")
        real = guarantee_text(plan.trial.real_confidence, level, settings.shown_as)
        remarks = [
            Remark(
                f"Test {counted(plan.trial.n, 'unit')}, drawn at random from the lot of {settings.plan_lot_size:,}. "
                f"With {allowed_text(settings)}, that demonstrates {level_text(settings.reliability)} reliability "
                f"for this lot at {level_text(level)} confidence."
            ),
            Remark("It speaks of this lot alone. For the process, leave the lot size empty.", qualifies_answer=True),
            Remark(f"The chance that the test catches a lot with {failing} is {real}."),
        ]
        if plan.verdict_n < plan.trial.n:
            fewer = (
                f"A lot with {failing} just meets the reliability. The usual convention catches it all the same; "
                f"a verdict of One sample need not, and says “demonstrated” from {counted(plan.verdict_n, 'unit')}."
            )
            remarks.append(Remark(fewer, "faint"))
        return remarks
