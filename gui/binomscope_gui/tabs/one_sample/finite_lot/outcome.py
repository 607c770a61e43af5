"""The work for one method on a finite lot, and what has come of it."""

from dataclasses import dataclass
from typing import Any

from binomscope._finite import EQUAL_TAILED, LOT_METHODS, LotProcedure, LotProfile, lot_interval_by, lot_profile
from binomscope._methods import BY_ID
from binomscope._verdicts import false_lot_pass, judge_lot
from binomscope_gui.content.figure import INK, Style, method_style
from binomscope_gui.content.page import Source, facts, source_of, table_cost
from binomscope_gui.tabs.one_sample.outcome import Outcome, Work
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings
from binomscope_gui.work.tasks import Task

# The answer's own methods look like no binomial one.
_STYLES = {EQUAL_TAILED: Style(INK, "diamond"), "shortest": Style(7, "down")}


@dataclass(frozen=True)
class LotOutcome(Outcome):
    """Its interval is for the count in the lot."""

    procedure: LotProcedure
    profile: LotProfile | None = None


def lot_style(procedure: LotProcedure) -> Style:
    return method_style(procedure.method) if procedure.method in BY_ID else _STYLES[procedure.method]


def lot_facts(procedure: LotProcedure, **more: Any) -> dict[str, Any]:
    if procedure.binomial:
        return facts(procedure.binomial, **more)
    return {"method": procedure.method, **more, "alpha": procedure.alpha, "side": procedure.side}


def lot_source(procedure: LotProcedure) -> Source:
    if procedure.binomial:
        return source_of(procedure.binomial)
    method = LOT_METHODS[procedure.acting]
    return Source(method.name, f"Limits for the lot's count: {method.definition}. Source: {method.source}.")


def chosen_procedure(settings: OneSampleSettings) -> LotProcedure:
    """A bound is the same by both methods."""
    method = settings.lot_method if settings.side == "two-sided" else EQUAL_TAILED
    return LotProcedure(method, settings.alpha, settings.side)


def lot_procedures(settings: OneSampleSettings) -> list[LotProcedure]:
    if not settings.methods:
        return [chosen_procedure(settings)]
    exact = LOT_METHODS if settings.side == "two-sided" else [EQUAL_TAILED]
    binomial = (LotProcedure.ignoring_the_lot(settings.procedure(method)) for method in settings.methods)
    return [*(LotProcedure(method, settings.alpha, settings.side) for method in exact), *binomial]


class LotWork(Work[LotOutcome]):
    def __init__(self, settings: OneSampleSettings, procedure: LotProcedure) -> None:
        super().__init__(LotOutcome(procedure))
        x, n, size = settings.count, settings.n, settings.lot_size
        low, high = settings.judged_range
        cost = 10.0 * size if procedure.acting == "shortest" else 0.0
        curve_cost = cost + 10 * (high - low) * size + table_cost(settings.procedure(), n)
        self.tasks["interval"] = Task(lot_interval_by, (procedure, x, n, size), cost)
        if spec := settings.specification:
            self.tasks["judged"] = Task(judge_lot, (procedure, spec, x, n, size), cost)
            self.tasks["false_pass"] = Task(false_lot_pass, (procedure, spec, n, size), cost + n)
        self.tasks["profile"] = Task(lot_profile, (procedure, n, size, (low, high)), curve_cost)
