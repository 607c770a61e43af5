"""How many units detect a change between two samples."""

from binomscope._evaluation import Curve, Line
from binomscope._two_samples import DIFFERENCE, MELDED, PowerPlan, plan_power
from binomscope._wording import counted, guarantee_text, level_text, setting_text, whole_text
from binomscope_gui.content import panes
from binomscope_gui.content.answer import BLANK, Answer, Offer, Remark, unanswered
from binomscope_gui.content.figure import Figure, Mark, Pane, Rule, Series, nth_style
from binomscope_gui.content.page import Cell, Column, Page, Request, Row, Source, Table, records_sheet
from binomscope_gui.study.common import LEVEL_INPUTS
from binomscope_gui.tabs.change.settings import ChangeSettings
from binomscope_gui.work.tasks import Results, Task

_TEST = "Fisher's exact test"
_SOURCE = Source(
    _TEST,
    "The power is the exact binomial chance, over all pairs of counts, that the one-sided test in the direction of the "
    "change rejects at α/2 (at α, for a one-sided plan).",
)
_COLUMNS = (
    Column("Test", "How the two samples will be compared.", "text"),
    Column("Units in each sample", "So many before the change, and as many after."),
    Column("Units in all", "Both samples together."),
    Column("Real power", "The chance that the test finds the change, if the two rates are as stated."),
)


def inputs(settings: ChangeSettings) -> frozenset[str]:
    return LEVEL_INPUTS | {"unit", "power_from", "power_to", "power_goal"}


class PowerRequest(Request):
    def __init__(self, settings: ChangeSettings) -> None:
        self._settings, self._goal = settings, settings.power_goal
        self._facts = {
            "p1": settings.power_from,
            "p2": settings.power_to,
            "target_power": settings.power_goal,
            "alpha": settings.alpha,
            "side": "two-sided" if settings.side == "two-sided" else "one-sided",
        }
        before, after = (setting_text(rate, settings.shown_as) for rate in (settings.power_from, settings.power_to))
        self._change = f"a change from {before} to {after}"
        self._level = f"{self._facts['side']}, {level_text(1 - settings.alpha)} confidence"
        arguments = (settings.power_from, settings.power_to, settings.power_goal, settings.alpha, settings.side)
        self.tasks = [Task(plan_power, arguments, cost=1e5)]

    def page(self, results: Results) -> Page:
        plan: PowerPlan | None = results.get(self.tasks[0])
        if plan is None:
            waiting = unanswered(results.error(self.tasks[0]))
            return Page(waiting, self._figure(None, waiting.sentence))
        power = guarantee_text(plan.power, self._goal, self._settings.shown_as)
        sizes = [Cell(whole_text(units), units) for units in (plan.n, 2 * plan.n)]
        table = Table.of(_COLUMNS, [Row("fisher", [Cell(_TEST, style=nth_style(0)), *sizes, Cell(power, plan.power)])])
        record = self._facts | {"n": plan.n, "power": plan.power, "no_fewer_than": plan.no_fewer_than}
        figure = self._figure(plan, "")
        return Page(
            self._answer(plan, power),
            figure,
            table,
            [records_sheet("Plans", [record]), panes.figure_sheet(figure)],
            [_SOURCE],
        )

    def _answer(self, plan: PowerPlan, power: str) -> Answer:
        return Answer(
            f"Test {counted(plan.n, 'unit')} each",
            f"With {whole_text(plan.n)} before and {whole_text(plan.n)} after, the chance of detecting {self._change} "
            f"is {power} ({_TEST}, {self._level}).",
            about=f"in two samples, {whole_text(2 * plan.n)} in all",
            next_step=Remark("Test them all, and then judge the result once.", offer=self._judging(plan.n)),
            trust=Remark(
                "The power is exact for these two true rates. A smaller change is found less often, "
                "so finding none does not show that there is none.",
                "faint",
            ),
            details=[Remark(plan.note)],
        )

    def _judging(self, n: int) -> Offer:
        settings = self._settings
        one_side = "lower" if settings.power_to < settings.power_from else "upper"
        values = {"first_name": "Before", "first_x": BLANK, "first_n": n}
        values |= {"second_name": "After", "second_x": BLANK, "second_n": n}
        values |= {"alpha": settings.alpha, "side": "two-sided" if settings.side == "two-sided" else one_side}
        # The power is that of the melded conclusion, whatever the user's default.
        values |= {"pair_measure": DIFFERENCE, "difference_method": MELDED}
        return Offer(
            "Judge the result", "Open Two samples with these sizes, ready for the counts.", values, "two-samples"
        )

    def _figure(self, plan: PowerPlan | None, if_empty: str) -> Figure:
        title = f"Power to detect {self._change}, {self._level}"
        chance = panes.chance_axis("Chance of detecting it", panes.padded(0, 1), self._goal, self._settings.shown_as)
        name = "Power, by the units in each sample"
        if plan is None:
            return Figure(title, panes.size_axis(1, 1), (Pane(name, chance, message=if_empty),))
        series = Series(_TEST, nth_style(0), Curve(Line(plan.sizes, plan.powers)), "power", self._facts, True)
        mark = Mark(_TEST, series.style, plan.n, plan.power, f"n = {whole_text(plan.n)}")
        pane = Pane(name, chance, (series,), (mark,), (Rule(self._goal, f"Target {level_text(self._goal)}"),))
        return Figure(title, panes.size_axis(1, float(plan.sizes[-1])), (pane,), mark_name="Plan")
