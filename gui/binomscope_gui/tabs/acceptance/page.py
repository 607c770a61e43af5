"""The page of an acceptance plan: the instruction, or once counts are typed, the decision."""

from dataclasses import replace

from binomscope import InputError
from binomscope import _acceptance as engine
from binomscope._acceptance import USUAL_RISKS, SamplingPlan
from binomscope._wording import counted
from binomscope_gui.content.answer import COMPUTING, Offer, Remark, provisional, unanswered
from binomscope_gui.content.answer import waiting as waiting_remark
from binomscope_gui.content.figure import Figure
from binomscope_gui.content.page import Page, Request, Source, records_sheet
from binomscope_gui.content.panes import figure_sheet
from binomscope_gui.study.common import LEVEL_INPUTS
from binomscope_gui.tabs.acceptance import figure, tables, work
from binomscope_gui.tabs.acceptance.settings import FOUND_KEYS, MOST_KEPT, STAGE_KEYS, AcceptanceSettings
from binomscope_gui.tabs.acceptance.work import Assessed, Inspected
from binomscope_gui.work.tasks import Results, Task

_PLAN_SOURCE = Source(
    "Acceptance plan",
    "Chances are exact sums: binomial, or with a lot size hypergeometric, where later stages draw from what is left. "
    "A stage that is begun is finished. Outgoing quality assumes that rejected lots are sorted in full, and that "
    "every defective found is replaced by a good unit.",
)
_INTERVAL_SOURCE = Source(
    "Interval at the stop",
    "Each limit is the quality at which a stop at least as extreme has the chance α/2 (α for a bound). Stops rank from "
    "the earliest acceptance to the earliest rejection, and within a stage by their count. At the first stage this is "
    "the Clopper–Pearson interval, or in a lot the equal-tailed one. Source: Jennison and Turnbull (1983).",
)
_NEXT_LOT = Offer("Next lot", "Clear the counts that were found.", dict.fromkeys(("plan_found", *FOUND_KEYS)))
_DROP_KEPT = Offer("Drop kept plans", "Show only the plan in hand.", {"kept_plans": ()})


def inputs(settings: AcceptanceSettings) -> frozenset[str]:
    found_keys, has_stopped = work.progress(settings)
    keys = {"plan_kind", "unit", "plan_lot_size", "aql", "rql", "plan_panes", *found_keys}
    if settings.plan_kind == "own-plan":
        keys |= {"plan_stages", *STAGE_KEYS[: settings.plan_stages]}
    else:
        keys |= {"producer_risk", "consumer_risk"}
    if has_stopped or settings.plan_panes == "coverage":
        keys |= LEVEL_INPUTS
    return frozenset(keys)


class AcceptanceRequest(Request):
    def __init__(self, settings: AcceptanceSettings) -> None:
        self._settings, source = settings, work.source_of(settings)
        is_own = isinstance(source, SamplingPlan)
        self._risks = USUAL_RISKS if is_own else (settings.producer_risk, settings.consumer_risk)
        self._left_out: list[Remark] = []
        kept = []
        for typed in settings.kept_plans:
            try:
                kept.append(work.built(typed, settings))
            except InputError as error:
                self._left_out.append(Remark(f"A kept plan is left out. {error}", "warning"))
        found_keys, self._has_stopped = work.progress(settings)
        found = tuple(count for key in found_keys if (count := getattr(settings, key)) is not None)
        self._assessing = Task(work.assess, (source, tuple(kept), settings.aql, settings.rql))
        self._inspecting = Task(work.inspect, (source, found, settings.alpha, settings.side))
        self._covering = Task(work.cover, (source, settings.alpha, settings.side), cost=1e4)
        self.tasks = [self._assessing]
        if found:
            self.tasks.append(self._inspecting)
        if self._has_stopped or settings.plan_panes == "coverage":
            self.tasks.append(self._covering)

    def page(self, results: Results) -> Page:
        settings, plans = self._settings, results.get(self._assessing)
        if plans is None:
            waiting = unanswered(results.error(self._assessing))
            return Page(waiting, figure.empty_figure(waiting.sentence, settings))
        plan, inspected = plans[0].plan, results.get(self._inspecting)
        remarks = [*self._inspection_remarks(plan, results), *self._plan_remarks(plans)]
        stages = tables.stage_table(plan, inspected.steps if inspected else ())
        compared = tables.plan_table(plans, settings, self._risks)
        (table, sheet), (_, other_sheet) = (compared, stages) if len(plans) > 1 else (stages, compared)
        shown, whole = self._figures(plans, results)
        sheets, sources = [sheet, other_sheet, figure_sheet(whole)], [_PLAN_SOURCE]
        if inspected and inspected.intervals:
            stop = engine.stop_record(inspected.steps[-1], inspected.intervals, settings.alpha, settings.side)
            sheets.append(records_sheet("Decision", [engine.plan_record(plan) | stop]))
            sources.append(_INTERVAL_SOURCE)
        return Page(provisional(remarks), shown, table, sheets, sources)

    def _inspection_remarks(self, plan: SamplingPlan, results: Results) -> list[Remark]:
        if self._inspecting not in self.tasks:
            return []
        inspected: Inspected | None = results.get(self._inspecting)
        if inspected is None:
            return [waiting_remark(results.error(self._inspecting))]
        settings, step, intervals = self._settings, inspected.steps[-1], inspected.intervals
        remarks = [Remark(engine.decision_text(plan, step), offer=_NEXT_LOT)]
        if intervals is None:
            return remarks
        interval = engine.interval_text(
            plan, step, intervals.stagewise, settings.alpha, settings.side, settings.shown_as
        )
        meaning = engine.meaning_text(plan, step, intervals.stagewise, settings.aql, settings.rql, settings.shown_as)
        remarks += [Remark(text, qualifies_answer=True) for text in (interval, meaning) if text]
        if doubt := engine.disagreement_text(plan, step, intervals.stagewise, settings.shown_as):
            remarks.append(Remark(doubt, "warning", qualifies_answer=True))
        if len(plan.sizes) > 1:
            usual = "The usual interval, which ignores the stages, is the same at this stop."
            if step.stage > 1:
                span = engine.span_text(intervals.usual, settings.side, plan.lot_size, settings.shown_as)
                usual = f"The usual interval, which ignores the stages, would say {span}."
            if coverage := results.get(self._covering):
                usual += " " + engine.coverage_text(coverage, settings.alpha, settings.shown_as)
            remarks.append(Remark(usual, "faint"))
        return remarks

    def _plan_remarks(self, plans: list[Assessed]) -> list[Remark]:
        settings, plan, result = self._settings, plans[0].plan, plans[0].result
        scheme = engine.Scheme(plan, plan.lot_size, settings.aql, settings.rql, self._risks)
        risks = engine.risks_text(engine.appraise(scheme, settings.alpha), settings.shown_as)
        # Under a decision, an order to draw the first sample would mislead.
        is_under_way = self._inspecting in self.tasks
        texts = [f"Plan: {engine.plan_name(plan)}."] if is_under_way else engine.instruction_texts(scheme)
        texts = [" ".join(texts)] if len(plan.sizes) == 1 else texts
        remarks = [Remark(text, qualifies_answer=True) for text in (*texts, risks)]
        outgoing = Remark(engine.outgoing_text(result, settings.shown_as), "faint")
        typed, kept = work.as_typed(plan), settings.kept_plans
        if typed not in kept and len(kept) < MOST_KEPT:
            tip = "Go on showing this plan while you try another."
            outgoing = replace(outgoing, offer=Offer("Keep to compare", tip, {"kept_plans": (*kept, typed)}))
        remarks += [outgoing, *self._left_out]
        if kept:
            more = "That is the most." if len(kept) == MOST_KEPT else "Change the inputs to lay another over it."
            remarks.append(Remark(f"{counted(len(kept), 'plan')} kept to compare. {more}", "faint", offer=_DROP_KEPT))
        return remarks

    def _figures(self, plans: list[Assessed], results: Results) -> tuple[Figure, Figure]:
        """The one that was chosen, and one with every pane for the sheet."""
        settings = self._settings
        every = figure.plan_panes(plans, settings, self._risks)
        names = ["acceptance", "outgoing", "coverage" if self._has_stopped else "sample"]
        if self._covering in self.tasks:
            if_empty = results.error(self._covering) or COMPUTING.text
            every["coverage"] = figure.coverage_pane(plans[0], results.get(self._covering), if_empty, settings)
        chosen = [every[name] for name in (names if settings.plan_panes == "usual" else [settings.plan_panes])]
        return figure.figure_of(plans, chosen, settings), figure.figure_of(plans, list(every.values()), settings)
