"""Two quantities against n, and the unlucky n."""

from dataclasses import replace

import numpy as np

from binomscope._comparison import GROUP_QUANTITIES, Scope, check_sweep, measure, unlucky
from binomscope._evaluation import Curve, Line, reaches
from binomscope._sheets import Sheet
from binomscope._wording import (
    chance_text,
    counted,
    guarantee_text,
    level_text,
    method_name,
    range_text,
    setting_text,
    weight_text,
    whole_text,
)
from binomscope_gui.content import panes
from binomscope_gui.content.answer import COMPUTING, Answer, Remark, unanswered
from binomscope_gui.content.figure import Figure, Mark, Pane, Series, method_style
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
)
from binomscope_gui.content.sample_answer import avoid_cautions
from binomscope_gui.tabs.across.batches import MethodSweep, sizes_text
from binomscope_gui.tabs.across.settings import AcrossSettings
from binomscope_gui.work.tasks import Results

_QUANTITIES = {
    "fixed-p": ("coverage", "expected_length"),
    "min-mean": GROUP_QUANTITIES,
    "error-length": ("coverage_mae", "mean_length"),
}
_MOST_MARKS, _MOST_LISTED = 150, 60


class CurvesRequest(Request):
    def __init__(self, settings: AcrossSettings) -> None:
        check_sweep(settings.sizes, len(settings.compared))
        self._settings, self._quantities = settings, _QUANTITIES[settings.sweep_view]
        self._is_fixed = settings.sweep_view == "fixed-p"
        scope = Scope(p=settings.sweep_p) if self._is_fixed else Scope(settings.p_range, settings.weight)
        self._sweeps = [
            MethodSweep(settings.procedure(method), settings.sizes, 2, measure, self._quantities, scope)
            for method in settings.compared
        ]
        self.tasks = [task for sweep in self._sweeps for task in sweep.tasks]

    def page(self, results: Results) -> Page:
        settings, unit, n = self._settings, self._settings.shown_as, np.array(self._settings.sizes, np.float64)
        scope = ("sweep_p",) if self._is_fixed else ("p_low", "p_high", "weight_a", "weight_b")
        stated = {key.removeprefix("sweep_"): getattr(settings, key) for key in scope}
        first: list[Series] = []
        second: list[Series] = []
        for sweep in self._sweeps:
            values, method = sweep.values(results), sweep.procedure.method
            known = ~np.isnan(values[:, 0])
            for series, quantity, column in zip((first, second), self._quantities, values[known].T, strict=True):
                if column.size:
                    name, curve = method_name(sweep.procedure), Curve(Line(n[known], column))
                    own_facts = facts(sweep.procedure) | stated
                    series.append(
                        Series(name, method_style(method), curve, quantity, own_facts, method == settings.selected)
                    )

        errors = [Remark(error, "warning") for error in dict.fromkeys(s.error(results) for s in self._sweeps) if error]
        if self._is_fixed:
            where = f"p = {setting_text(settings.sweep_p, unit)}"
        else:
            where = range_text(settings.p_range, unit) + weight_text(settings.weight)
        both = [replace(pane, message="No curve." if errors else COMPUTING.text) for pane in self._panes(first, second)]
        figure = Figure(
            f"{level_and_side(settings.alpha, settings.side)}, {where}",
            panes.size_axis(n[0], n[-1]),
            panes.chosen(both, settings.sweep_panes),
            settings.sweep_multiples,
            "Unlucky n" if self._is_fixed else "",
        )
        answer = self._answer(first, where, errors)
        sheets, table = [panes.figure_sheet(figure)], None
        if self._is_fixed:
            table, unlucky_sheet = self._unlucky_table(first)
            sheets.insert(0, unlucky_sheet)
        return Page(
            answer,
            figure,
            table,
            sheets,
            [source_of(sweep.procedure) for sweep in self._sweeps],
        )

    def _panes(self, first: list[Series], second: list[Series]) -> list[Pane]:
        settings, unit = self._settings, self._settings.shown_as
        length = panes.length_name(settings.side)
        if settings.sweep_view == "min-mean":
            titled = (("Minimum coverage", first), ("Mean coverage", second))
            both = [panes.coverage_pane(title, series, [], settings.alpha, unit) for title, series in titled]
            return [panes.with_lost_curves(pane, multiples=settings.sweep_multiples) for pane in both]
        if settings.sweep_view == "error-length":
            axis = panes.chance_axis("Distance from nominal", panes.value_span(first), settings.alpha, unit)
            error = Pane("Mean absolute coverage error", axis, tuple(first))
            return [error, panes.length_pane(f"Mean {length}", second, unit, settings.side)]
        marks = []
        for series in first:
            drops = self._unlucky(series)
            if series.emphasised or settings.sweep_multiples:
                labelled = len(drops) <= 12 and not settings.sweep_multiples
                deepest = sorted(drops, key=lambda drop: drop[2])[:_MOST_MARKS]
                marks += [
                    Mark(series.name, series.style, n, after, f"{whole_text(n)}" if labelled else "")
                    for n, _, after in deepest
                ]
        coverage = panes.coverage_pane("Coverage", first, marks, settings.alpha, unit)
        coverage = panes.with_lost_curves(coverage, multiples=settings.sweep_multiples)
        return [coverage, panes.length_pane(f"Expected {length}", second, unit, settings.side)]

    def _unlucky(self, series: Series) -> list[tuple[int, float, float]]:
        """Each unlucky n, with the coverage before and at it."""
        n, values = series.curve.line.x, series.curve.line.y
        follows = np.diff(n, prepend=n[0]) == self._settings.sweep_step
        found = np.flatnonzero(unlucky(values, self._settings.alpha) & follows)
        return [(int(n[i]), float(values[i - 1]), float(values[i])) for i in found]

    def _answer(self, firsts: list[Series], where: str, errors: list[Remark]) -> Answer:
        """For the chosen method, at its worst n."""
        settings, unit, level = self._settings, self._settings.shown_as, 1 - self._settings.alpha
        series = next((own for own in firsts if own.emphasised), None)
        if series is None or series.curve.line.x.size < len(settings.sizes):
            return unanswered(errors[0].text if errors else "")
        n, values, scope = series.curve.line.x, series.curve.line.y, f"For {sizes_text(settings)} and {where}"
        claim, cautions = level_text(level), [*avoid_cautions(settings.procedure()), *errors[:1]]
        if settings.sweep_view == "error-length":
            most, at = chance_text(float(values.max()), settings.alpha, unit), whole_text(int(n[values.argmax()]))
            sentence = f"{scope}, the coverage of {series.name} is on average up to {most} off {claim}, at n = {at}."
            return Answer(f"Up to {most} off", sentence, about=f"the coverage of {series.name}", cautions=cautions)
        least, at = guarantee_text(float(values.min()), level, unit), whole_text(int(n[values.argmin()]))
        return Answer(
            f"Keeps its {claim}" if reaches(float(values.min()), level) else f"Falls to {least}",
            f"{scope}, the lowest coverage of {series.name} is {least}, at n = {at}. It claims {claim}.",
            about=f"{series.name}, at these sample sizes",
            trust=self._unlucky_remark(series) if self._is_fixed else None,
            cautions=cautions,
        )

    def _unlucky_remark(self, series: Series) -> Remark:
        if not (drops := self._unlucky(series)):
            return Remark(f"{series.name} has no unlucky n here: no step of n drops it well under the level.")
        n, *values = max(drops, key=lambda drop: drop[1] - drop[2])
        before, after = (chance_text(value, 1 - self._settings.alpha, self._settings.shown_as) for value in values)
        return Remark(
            f"{series.name} has {counted(len(drops), 'unlucky value')} of n. "
            f"The sharpest drop is from {before} to {after} at n = {whole_text(n)}."
        )

    def _unlucky_table(self, coverages: list[Series]) -> tuple[Table, Sheet]:
        settings, rows, records = self._settings, [], []
        methods = {method_name(sweep.procedure): sweep.procedure for sweep in self._sweeps}
        for series in coverages:
            drops, procedure = self._unlucky(series), methods[series.name]
            listed = ", ".join(str(n) for n, _, _ in drops[:_MOST_LISTED]) + (
                ", …" if len(drops) > _MOST_LISTED else ""
            )
            least = float(series.curve.line.y.min())
            lowest = Cell(guarantee_text(least, 1 - settings.alpha, settings.shown_as), least)
            rows.append(Row(procedure.method, [method_cell(procedure), lowest, Cell(listed or "none", len(drops))]))
            records += [series.facts | {"n": n, "coverage_before": a, "coverage": b} for n, a, b in drops]
        meaning = "Where coverage falls by α/5 or more from the n before, to more than α/5 under the level."
        columns = [Column("Method", kind="text"), Column("Lowest coverage"), Column("Unlucky n", meaning, "text")]
        sheet = records_sheet("Unlucky n", records) if records else Sheet("Unlucky n", ["method", "n"], list)
        return Table.of(columns, rows, settings.selected), sheet
