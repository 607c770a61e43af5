"""The work for one method, and what has come of it."""

import math
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from binomscope._checks import Pair
from binomscope._comparison import (
    MAIN_COLUMNS,
    Scope,
    Summary,
    Worst,
    interval_from_table,
    share_as_close,
    summarise,
    table_size,
    worst_over_all_p,
)
from binomscope._evaluation import WHOLE_RANGE
from binomscope._intervals import Interval, interval_by
from binomscope._methods import Procedure
from binomscope._verdicts import Judgement, false_pass, judge
from binomscope_gui.content.page import table_cost
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings
from binomscope_gui.work.tasks import Results, Task

_SMALL_N = 300
_SEARCHED_COUNTS = 10_000
_SAME_DIP = 1e-13


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """What has arrived for one method. None also stands for what was not asked for."""

    error: str = ""
    interval: Interval | None = None
    judged: Judgement | None = None
    false_pass: float | None = None


@dataclass(frozen=True)
class MethodOutcome(Outcome):
    procedure: Procedure
    summary: Summary | None = None
    worst: Worst | None = None
    """Over all p, where the summary is for fewer."""
    share_as_close: float | None = None
    plausible: Summary | None = None
    """For the selected method, where the summary is for other rates than the plausible ones."""


Kind = TypeVar("Kind", bound=Outcome)


class Work(Generic[Kind]):
    def __init__(self, empty: Kind) -> None:
        self._empty = empty
        self.tasks: dict[str, Task] = {}
        """Each by the name of the outcome's field that it fills."""

    def outcome(self, results: Results) -> Kind:
        error = next(filter(None, map(results.error, self.tasks.values())), "")
        found = replace(self._empty, error=error, **{name: results.get(task) for name, task in self.tasks.items()})
        # An interval is not shown before its verdict.
        return replace(found, interval=None) if "judged" in self.tasks and not found.judged else found


def range_cost(procedure: Procedure, n: int, p_range: Pair) -> float:
    return table_cost(procedure, table_size(procedure, n, p_range))


class MethodWork(Work[MethodOutcome]):
    def __init__(self, settings: OneSampleSettings, method: str) -> None:
        procedure = settings.procedure(method)
        super().__init__(MethodOutcome(procedure))
        x, n, scope = settings.count, settings.n, Scope(settings.judged_range, settings.weight)
        cost = range_cost(procedure, n, scope.p_range)
        needs_table = n <= _SMALL_N or procedure.acting.needs_whole_table
        interval_cost = cost if needs_table else 0
        tasks = self.tasks
        tasks["interval"] = Task(
            interval_from_table if n <= _SMALL_N else interval_by, (procedure, x, n), interval_cost
        )
        if spec := settings.specification:
            tasks["judged"] = Task(judge, (procedure, spec, x, n), interval_cost)
        tasks["summary"] = Task(summarise, (procedure, n, scope, MAIN_COLUMNS + settings.columns), cost)
        if spec:
            window_cost = table_cost(procedure, min(n, 10 * math.isqrt(n)))
            tasks["false_pass"] = Task(false_pass, (procedure, spec, n), max(window_cost, interval_cost))
        if scope.p_range != WHOLE_RANGE:
            search_cost = table_cost(procedure, min(n, _SEARCHED_COUNTS))
            tasks["worst"] = Task(worst_over_all_p, (procedure, n), max(search_cost, interval_cost))
        if settings.closeness_reference:
            reference = settings.procedure(settings.closeness_reference)
            both_costs = cost + range_cost(reference, n, scope.p_range)
            tasks["share_as_close"] = Task(share_as_close, (procedure, reference, n, scope), both_costs)
        if method == settings.selected and settings.range_kind != "plausible" and not procedure.acting.guaranteed:
            near = settings.plausible_range
            tasks["plausible"] = Task(summarise, (procedure, n, Scope(near), ()), range_cost(procedure, n, near))

    def outcome(self, results: Results) -> MethodOutcome:
        found = super().outcome(results)
        worst, summary = found.worst, found.summary
        # Of two mirrored dips, name the one in view. And a search can miss a dip that the summary has found.
        if worst and summary and summary.minimum.value <= worst.dip.value + _SAME_DIP * worst.dip.value:
            found = replace(found, worst=replace(worst, dip=summary.minimum))
        return found
