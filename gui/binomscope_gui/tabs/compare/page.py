"""What the Compare tab computes, and the page that it makes of it."""

import math
from collections.abc import Callable
from dataclasses import replace

from binomscope._checks import Pair
from binomscope._comparison import MAIN_COLUMNS, Profile, Scope, interval_from_table, length_ratio, profile, summarise
from binomscope._evaluation import Curve, Viewport
from binomscope._intervals import interval_by
from binomscope._verdicts import false_pass, judge
from binomscope._wording import POINT_WARNING, answer_text, is_poor, method_name, trust_text
from binomscope_gui.content import panes
from binomscope_gui.content.figure import Axis, Figure, Pane, Series, method_style
from binomscope_gui.content.page import (
    COMPUTING,
    Page,
    Remark,
    Request,
    facts,
    level_and_side,
    source_of,
    table_cost,
    unanswered,
)
from binomscope_gui.content.verdicts import verdict_remark
from binomscope_gui.study.shared import (
    LEVEL_INPUTS,
    RANGE_INPUTS,
    WEIGHT_INPUTS,
    method_inputs,
    prior_inputs,
    spec_inputs,
)
from binomscope_gui.tabs.compare.settings import CompareSettings
from binomscope_gui.tabs.compare.table import Outcome, comparison_sheets, comparison_table
from binomscope_gui.work.tasks import Results, Task

_SMALL_N = 300
_DISPLAY_INPUTS = frozenset({"unit", "log_p", "panes", "multiples", "coverage_view", "length_reference", "columns"})


def inputs(settings: CompareSettings) -> frozenset[str]:
    own = LEVEL_INPUTS | RANGE_INPUTS | WEIGHT_INPUTS | _DISPLAY_INPUTS | {"x", "n"}
    return own | spec_inputs(settings) | method_inputs(settings) | prior_inputs(settings.length_reference)


def _p_axis(settings: CompareSettings) -> Axis:
    low, high = settings.p_range
    if settings.log_p and low == 0:
        # Every method's lowest jumps lie within a few decades of 1/n.
        low = 10.0 ** math.floor(math.log10(min(0.01 / settings.n, high / 100)))
    return panes.rate_axis("True rate p", (low, high), settings.shown_as, log=settings.log_p)


class CompareRequest(Request):
    def __init__(self, settings: CompareSettings, span_of: Callable[[Axis], Pair], before: Request | None) -> None:
        self._settings, self._axis = settings, _p_axis(settings)
        self._procedures = {method: settings.procedure(method) for method in settings.methods}
        self._quantities = MAIN_COLUMNS + settings.columns
        n, scope = settings.n, Scope(settings.p_range, settings.weight)
        view = Viewport(span_of(self._axis), settings.log_p, 100 if settings.multiples else 250)
        self._intervals, self._summaries, self._profiles = {}, {}, {}
        self._verdicts, self._false_passes = {}, {}
        for method in sorted(settings.methods, key=lambda method: method != settings.selected):
            procedure = self._procedures[method]
            cost = table_cost(procedure, n)
            needs_table = n <= _SMALL_N or procedure.acting.max_n == procedure.acting.max_table_n
            interval_cost = cost if needs_table else 0
            if spec := settings.specification:
                self._verdicts[method] = Task(judge, (procedure, spec, settings.x, n), interval_cost)
                window_cost = table_cost(procedure, min(n, 10 * math.isqrt(n)))
                self._false_passes[method] = Task(false_pass, (procedure, spec, n), max(window_cost, interval_cost))
            if n <= _SMALL_N:
                self._intervals[method] = Task(interval_from_table, (procedure, settings.x, n), cost)
            else:
                self._intervals[method] = Task(interval_by, (procedure, settings.x, n), interval_cost)
            self._summaries[method] = Task(summarise, (procedure, n, scope, self._quantities), cost)
        for method in filter(None, [*self._intervals, settings.length_reference]):
            procedure = settings.procedure(method)
            self._profiles[method] = Task(
                profile, (procedure, n, view, settings.coverage_view), table_cost(procedure, n)
            )
        tasks = (self._intervals, self._verdicts, self._summaries, self._profiles, self._false_passes)
        self.tasks = [own[method] for method in self._profiles for own in tasks if method in own]
        # After a zoom the curves on screen are still right, and stay until finer ones arrive.
        self._drawn: dict[str, Profile] = {}
        if isinstance(before, CompareRequest) and before._settings == settings:
            self._drawn = before._drawn

    def page(self, results: Results) -> Page:
        settings = self._settings
        outcomes = {method: self._outcome(method, results) for method in self._procedures}
        self._drawn |= {method: found for method, task in self._profiles.items() if (found := results.get(task))}
        figure = self._figure(results, outcomes)
        listed = list(outcomes.values())
        return Page(
            self._remarks(outcomes[settings.selected]),
            figure,
            comparison_table(settings, listed, self._quantities),
            [*comparison_sheets(settings, listed), panes.figure_sheet(figure)],
            [source_of(procedure) for procedure in self._procedures.values()],
        )

    def _outcome(self, method: str, results: Results) -> Outcome:
        found, judged, risk = results.get(self._intervals[method]), None, None
        error = results.error(self._intervals[method])
        if self._settings.specification:
            judged, risk = results.get(self._verdicts[method]), results.get(self._false_passes[method])
            error = error or results.error(self._verdicts[method]) or results.error(self._false_passes[method])
            # An interval is not shown before its verdict.
            found = found if judged else None
        summary = results.get(self._summaries[method])
        error = error or results.error(self._summaries[method])
        return Outcome(self._procedures[method], found, judged, risk, summary, error)

    def _remarks(self, outcome: Outcome) -> list[Remark]:
        settings, procedure, found = self._settings, outcome.procedure, outcome.interval
        unit = settings.shown_as
        if found is None:
            return [unanswered(outcome.error)]
        remarks = [Remark(answer_text(settings.x, settings.n, found, procedure, unit, outcome.judged))]
        if found.lower == found.upper:
            remarks.append(Remark(POINT_WARNING, "warning", qualifies_answer=True))
        if outcome.judged:
            remarks.append(verdict_remark(outcome.judged, found, unit))
        if summary := outcome.summary:
            mean, dips = summary.values["mean_coverage"], is_poor(summary.minimum.value, settings.alpha)
            text = trust_text(procedure, summary.minimum, mean, unit, settings.p_range, settings.weight)
            remarks.append(Remark(text, "warning" if dips else "plain"))
        else:
            remarks.append(Remark(outcome.error, "faint") if outcome.error else COMPUTING)
        if found.note:
            remarks.append(Remark(found.note, "faint"))
        return remarks

    def _figure(self, results: Results, outcomes: dict[str, Outcome]) -> Figure:
        settings = self._settings
        drawn = {method: self._drawn[method] for method in settings.methods if method in self._drawn}
        blamed = [settings.selected, settings.length_reference or settings.selected]
        errors = [results.error(self._profiles[method]) for method in blamed]
        both = [
            replace(pane, message=f"No curve. {error}" if error else COMPUTING.text)
            for pane, error in zip((self._coverage(drawn, outcomes), self._length(drawn)), errors, strict=True)
        ]
        title = f"n = {settings.n:,}, {level_and_side(settings.alpha, settings.side)}"
        return Figure(title, self._axis, panes.chosen(both, settings.panes), settings.multiples, "Minimum")

    def _series(self, method: str, curve: Curve, quantity: str, variant: str = "") -> Series:
        procedure, is_selected = self._procedures[method], method == self._settings.selected
        stated = facts(procedure, n=self._settings.n)
        return Series(method_name(procedure), method_style(method), curve, quantity, stated, is_selected, variant)

    def _coverage(self, drawn: dict[str, Profile], outcomes: dict[str, Outcome]) -> Pane:
        settings, unit = self._settings, self._settings.shown_as
        if settings.coverage_view == "tails":
            series = [self._series(method, own.coverage[0], "left_noncoverage") for method, own in drawn.items()]
            series += [
                self._series(method, own.coverage[1], "right_noncoverage", "Right") for method, own in drawn.items()
            ]
            nominal = settings.alpha / (2 if settings.side == "two-sided" else 1)
            return panes.misses_pane("Non-coverage: left of p (solid), right of p (dotted)", series, nominal, unit)
        if settings.coverage_view == "smoothed":
            series = [self._series(method, own.coverage[0], "smoothed_coverage") for method, own in drawn.items()]
            return panes.coverage_pane("Coverage, smoothed", series, [], settings.alpha, unit)
        series = [self._series(method, own.coverage[0], "coverage") for method, own in drawn.items()]
        pane = panes.coverage_pane("Coverage", series, [], settings.alpha, unit)
        minima = {method_name(o.procedure): o.summary.minimum for o in outcomes.values() if o.summary}
        return panes.with_minima(pane, minima, self._axis.span[0], multiples=settings.multiples)

    def _length(self, drawn: dict[str, Profile]) -> Pane:
        settings, reference = self._settings, self._settings.length_reference
        title = f"Expected {panes.length_name(settings.side)}"
        if not reference:
            series = [self._series(method, own.length, "expected_length") for method, own in drawn.items()]
            return panes.length_pane(title, series, settings.shown_as, settings.side)
        base = self._drawn.get(reference)
        ratios = {method: length_ratio(own, base) for method, own in drawn.items()} if base else {}
        series = [self._series(m, curve, f"length_ratio_to_{reference}") for m, curve in ratios.items() if curve]
        return panes.ratio_pane(f"{title}, as a ratio to {settings.procedure(reference).entry.name}", series)
