"""The page of an acceptance plan."""

from dataclasses import replace

from binomscope import InputError
from binomscope import _acceptance as engine
from binomscope._acceptance import INSPECTIONS, STANDARD, Scheme
from binomscope_gui.content.answer import COMPUTING, Answer, Remark, unanswered
from binomscope_gui.content.figure import Figure
from binomscope_gui.content.page import Page, Request, Source, records_sheet
from binomscope_gui.content.panes import figure_sheet
from binomscope_gui.tabs.acceptance import answer, figure, tables, work
from binomscope_gui.tabs.acceptance.settings import STAGE_KEYS, AcceptanceSettings
from binomscope_gui.tabs.acceptance.work import Assessed, Inspected
from binomscope_gui.work.tasks import Results, Task

_STANDARD_SOURCE = Source(
    STANDARD,
    "Sampling Procedures and Tables for Inspection by Attributes, US Department of Defense (1989). Table I gives the "
    "code letter, and Tables II-A to II-C the single plan. Under reduced inspection a count between Ac and Re is "
    "taken as an acceptance.",
)
_PLAN_SOURCE = Source(
    "Acceptance plan",
    "Chances are exact sums: binomial for the process, and hypergeometric for one lot, where later stages draw from "
    "what is left. A stage that is begun is finished. Outgoing quality assumes that rejected lots are sorted in "
    "full, and that every defective found is replaced by a good unit.",
)
_INTERVAL_SOURCE = Source(
    "Interval at the stop",
    "Each limit is the quality at which a stop at least as extreme has the chance α/2 (α for a bound). Stops rank from "
    "the earliest acceptance to the earliest rejection, and within a stage by their count. At the first stage this is "
    "the Clopper–Pearson interval, or in a lot the equal-tailed one. Source: Jennison and Turnbull (1983).",
)


def inputs(settings: AcceptanceSettings) -> frozenset[str]:
    found_keys, has_stopped = work.progress(settings)
    keys = {"plan_kind", "unit", "alpha", "plan_lot_size", "aql", "rql", "plan_panes", "shows_zero_plan", *found_keys}
    keys |= {
        "standard": {"plan_level", "plan_inspection", "shows_inspections"},
        "acceptance": {"producer_risk", "consumer_risk"},
        "own-plan": {"plan_stages", *STAGE_KEYS[: settings.plan_stages]},
    }[settings.plan_kind]
    if settings.lot_size:
        keys.add("risks_for")
    if has_stopped or settings.plan_panes == "coverage":
        keys.add("side")
    return frozenset(keys)


def request_for(settings: AcceptanceSettings) -> Request:
    missing = answer.missing_input(settings)
    return _Question(missing) if missing else _PlanRequest(settings)


class _Question(Request):
    def __init__(self, asked: Answer) -> None:
        self._asked, self.tasks = asked, []

    def page(self, results: Results) -> Page:
        return Page(self._asked)


class _PlanRequest(Request):
    def __init__(self, settings: AcceptanceSettings) -> None:
        self._settings, source = settings, work.source_of(settings)
        others, self._left_out = _other_schemes(settings)
        found_keys, self._has_stopped = work.progress(settings)
        found = tuple(count for key in found_keys if (count := settings[key]) is not None)
        self._assessing = Task(work.assess, (source, others, settings.shows_zero_plan, settings.alpha))
        self._inspecting = Task(work.inspect, (source, found, settings.alpha, settings.side))
        self._covering = Task(work.cover, (source, settings.alpha, settings.side), cost=1e4)
        self.tasks = [self._assessing]
        if found:
            self.tasks.append(self._inspecting)
        if self._has_stopped or settings.plan_panes == "coverage":
            self.tasks.append(self._covering)

    def page(self, results: Results) -> Page:
        settings = self._settings
        plans: list[Assessed] | None = results.get(self._assessing)
        if plans is None:
            refusal = answer.refusal(results.error(self._assessing), settings)
            return Page(refusal, figure.empty_figure(refusal.sentence, settings))
        inspected: Inspected | None = results.get(self._inspecting)
        scheme = plans[0].appraisal.scheme
        stages = tables.stage_table(scheme.plan, inspected.steps if inspected else ())
        compared = tables.plan_table(plans, settings)
        shows_stages = len(plans) == 1 and len(scheme.plan.sizes) > 1
        (table, sheet), (_, other_sheet) = (stages, compared) if shows_stages else (compared, stages)
        shown, whole = self._figures(plans, results)
        sheets = [sheet, other_sheet, figure_sheet(whole)]
        sources = [_STANDARD_SOURCE, _PLAN_SOURCE] if scheme.entry else [_PLAN_SOURCE]
        if inspected and inspected.intervals:
            stop = engine.stop_record(inspected.steps[-1], inspected.intervals, settings.alpha, settings.side)
            sheets.append(records_sheet("Decision", [engine.plan_record(inspected.plan) | stop]))
            sources.append(_INTERVAL_SOURCE)
        return Page(self._answer(plans[0], results), shown, table, sheets, sources)

    def _answer(self, own: Assessed, results: Results) -> Answer:
        if self._inspecting not in self.tasks:
            said = answer.instruction(own.appraisal, self._settings)
        elif inspected := results.get(self._inspecting):
            said = answer.decision(own.appraisal, inspected, results.get(self._covering), self._settings)
        else:
            return unanswered(results.error(self._inspecting))
        return replace(said, cautions=[*said.cautions, *self._left_out])

    def _figures(self, plans: list[Assessed], results: Results) -> tuple[Figure, Figure]:
        """The one that was chosen, and one with every pane for the sheet."""
        settings = self._settings
        every, names = figure.plan_panes(plans, settings), ["acceptance", "outgoing"]
        if self._has_stopped and len(plans[0].plan.sizes) > 1:
            names.append("coverage")
        elif any(len(own.plan.sizes) > 1 for own in plans):
            names.append("sample")
        if self._covering in self.tasks:
            if_empty = results.error(self._covering) or COMPUTING.text
            every["coverage"] = figure.coverage_pane(plans[0], results.get(self._covering), if_empty, settings)
        chosen = [every[name] for name in (names if settings.plan_panes == "usual" else [settings.plan_panes])]
        return figure.figure_of(plans, chosen, settings), figure.figure_of(plans, list(every.values()), settings)


def _other_schemes(settings: AcceptanceSettings) -> tuple[tuple[Scheme, ...], list[Remark]]:
    """The plans to lay over the one in hand, and why some cannot be."""
    others, left_out = [], []
    if settings.plan_kind == "standard" and settings.shows_inspections:
        others = [work.standard_scheme(kind, settings) for kind in INSPECTIONS if kind != settings.plan_inspection]
    for typed in settings.kept_plans:
        try:
            others.append(work.typed_scheme(typed, settings))
        except InputError as error:
            left_out.append(Remark(f"A kept plan is left out. {error}", "warning"))
    return tuple(others), left_out
