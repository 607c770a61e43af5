"""What Defects per unit computes, and the page that it makes of it."""

import math
from collections.abc import Callable
from dataclasses import replace

from binomscope import InputError
from binomscope._checks import Pair
from binomscope._evaluation import Curve, Extreme, Viewport
from binomscope._intervals import Interval
from binomscope._poisson import MAX_PLOTTED_MEAN, POISSON_METHODS, PoissonProfile, poisson_interval, poisson_profile
from binomscope._wording import (
    DOWN,
    PERCENT,
    UNITS,
    UP,
    column_unit,
    exact_text,
    guarantee_text,
    is_poor,
    plain_text,
    rate_limit_texts,
    rate_text,
    whole_text,
)
from binomscope_gui.content import panes
from binomscope_gui.content.answer import COMPUTING, Answer, unanswered
from binomscope_gui.content.figure import Axis, Band, Figure, Pane, Rule, Series, method_style
from binomscope_gui.content.page import (
    Cell,
    Column,
    Page,
    Request,
    Row,
    Source,
    Table,
    bar_cell,
    flagged,
    level_and_side,
    records_sheet,
    waiting_cell,
)
from binomscope_gui.study.common import LEVEL_INPUTS
from binomscope_gui.tabs.defects_per_unit.answer import bears_on_the_case, defects_answer, trust_remark
from binomscope_gui.tabs.defects_per_unit.settings import DefectRateSettings
from binomscope_gui.work.tasks import Results, Task

# Each takes the look of its binomial counterpart.
_COUNTERPARTS = {"garwood": "clopper-pearson", "score": "wilson"}
_STYLES = {method: method_style(_COUNTERPARTS.get(method, method)) for method in POISSON_METHODS}
_COLUMNS = (
    Column("Method", kind="text"),
    Column("Lower", "The least that the true rate may be."),
    Column("Upper", "The most that the true rate may be."),
    Column("Interval", "The intervals on a common scale, with the observed rate marked.", "bar"),
    Column("Min. coverage", "The lowest coverage for the mean counts in view."),
    Column("at mean", "The true mean count at which the coverage is lowest."),
)
_CHANCES = replace(PERCENT, is_column=True)
_PLAIN = replace(UNITS["proportion"], decimals=0)


def inputs(settings: DefectRateSettings) -> frozenset[str]:
    typed = {"mean_to"} if settings.mean_range == "typed" else set()
    return (
        LEVEL_INPUTS
        | typed
        | {"events", "exposure", "exposure_unit", "poisson_method", "mean_range", "compare_methods"}
    )


def _profile(method: str, alpha: float, side: str, view: Viewport) -> PoissonProfile:
    if view.span[1] > MAX_PLOTTED_MEAN:
        raise InputError(f"Coverage and length are computed for mean counts up to {whole_text(MAX_PLOTTED_MEAN)}.")
    return poisson_profile(method, alpha, side, view)


def _limit_texts(found: Interval, column: list[float]) -> tuple[str, str]:
    """With the decimals of the whole column, unless its numbers are so far from 1 that they need an exponent."""
    if not 1e-6 < max(column) < 1e12:
        return rate_limit_texts(found)
    unit = column_unit(_PLAIN, column, width=(max(column) - min(column)) / 10)
    upper = plain_text(found.upper) if math.isinf(found.upper) else rate_text(found.upper, unit, rounding=UP)
    return rate_text(found.lower, unit, rounding=DOWN), upper


class DefectRateRequest(Request):
    def __init__(self, settings: DefectRateSettings, span_of: Callable[[Axis], Pair]) -> None:
        self._settings = settings
        self._axis = Axis("True mean count", settings.judged_means, "mean")
        level, view = (settings.alpha, settings.side), Viewport(span_of(self._axis))
        methods = settings.shown_methods
        self._where = "For the mean counts in view"
        if view.span == settings.plausible_means:
            low, high = map(exact_text, view.span)
            self._where = f"At the mean counts plausible for this result ({low} to {high})"
        self._intervals = {m: Task(poisson_interval, (settings.events, settings.exposure, m, *level)) for m in methods}
        self._profiles = {m: Task(_profile, (m, *level, view), 10 * view.span[1]) for m in methods}
        self.tasks = [*self._intervals.values(), *self._profiles.values()]

    def page(self, results: Results) -> Page:
        settings = self._settings
        intervals = {method: found for method, task in self._intervals.items() if (found := results.get(task))}
        profiles = {method: found for method, task in self._profiles.items() if (found := results.get(task))}
        error = results.error(self._profiles[settings.poisson_method])
        figure = self._figure(profiles, intervals.get(settings.poisson_method), error)
        given = {"count": settings.events, "exposure": settings.exposure, "unit": settings.exposure_unit}
        records = [
            self._facts(method) | given | {"rate": own.estimate, "lower": own.lower, "upper": own.upper}
            for method, own in intervals.items()
        ]
        sources = [
            Source(entry.name, f"Limits for the mean count: {entry.definition}. Source: {entry.source}.")
            for entry in map(POISSON_METHODS.__getitem__, settings.shown_methods)
        ]
        sheets = [records_sheet("Intervals", records), panes.figure_sheet(figure)]
        return Page(self._answer(results), figure, self._table(results, intervals), sheets, sources)

    def _facts(self, method: str) -> dict[str, object]:
        return {"method": method, "alpha": self._settings.alpha, "side": self._settings.side}

    def _minimum_cells(self, least: Extreme) -> list[Cell]:
        alpha = self._settings.alpha
        dips, text = is_poor(least.value, alpha), guarantee_text(least.value, 1 - alpha, _CHANCES)
        tone = "warning" if bears_on_the_case(self._settings, least) else "plain"
        return [
            Cell(f"▼ {text}" if dips else text, least.value, tone),
            Cell(plain_text(least.p, 3), least.p),
        ]

    def _answer(self, results: Results) -> Answer:
        settings = self._settings
        interval, profile = (tasks[settings.poisson_method] for tasks in (self._intervals, self._profiles))
        if not (found := results.get(interval)):
            return unanswered(results.error(interval))
        least = own.minimum if (own := results.get(profile)) else None
        return defects_answer(settings, found, trust_remark(settings, self._where, least, results.error(profile)))

    def _table(self, results: Results, intervals: dict[str, Interval]) -> Table:
        ends = [end for own in intervals.values() for end in (own.lower, own.estimate, own.upper) if math.isfinite(end)]
        rows = []
        for method, task in self._profiles.items():
            found, profile = intervals.get(method), results.get(task)
            entry = POISSON_METHODS[method]
            cells = [flagged(Cell(entry.name, style=_STYLES[method]), entry.avoid)]
            if found:
                cells += map(Cell, _limit_texts(found, ends), (found.lower, found.upper))
                cells.append(bar_cell(found, ends, _STYLES[method]))
            cells += self._minimum_cells(profile.minimum) if found and profile else [waiting_cell(results.error(task))]
            rows.append(Row(method, cells))
        return Table.of(_COLUMNS, rows, self._settings.poisson_method)

    def _figure(self, profiles: dict[str, PoissonProfile], found: Interval | None, error: str) -> Figure:
        settings = self._settings

        def series(method: str, curve: Curve, quantity: str) -> Series:
            name, is_chosen = POISSON_METHODS[method].name, method == settings.poisson_method
            return Series(name, _STYLES[method], curve, quantity, self._facts(method), is_chosen)

        coverages = [series(method, own.coverage, "coverage") for method, own in profiles.items()]
        lengths = tuple(series(method, own.length, "expected_length") for method, own in profiles.items())
        minima = {POISSON_METHODS[method].name: own.minimum for method, own in profiles.items()}
        coverage = panes.coverage_pane("Coverage", coverages, [], settings.alpha, PERCENT)
        coverage = panes.with_minima(coverage, minima, 0.0, multiples=False)
        length = Pane(
            f"Expected {panes.length_name(settings.side)}", Axis("Counts", panes.value_span(lengths)), lengths
        )
        low, high = self._axis.span
        seen = f"Count {whole_text(settings.events)}" + ("" if low <= settings.events <= high else ", off the plot")
        rule, bands = Rule(settings.events, seen, vertical=True, stroke="solid"), []
        if found:
            means = (found.lower * settings.exposure, found.upper * settings.exposure)
            bands.append(Band("", _STYLES[settings.poisson_method], means, "Interval, in counts"))
        message = f"No curve. {error}" if error else COMPUTING.text
        both = tuple(
            replace(pane, rules=(*pane.rules, rule), bands=tuple(bands), message=message) for pane in (coverage, length)
        )
        title = f"Poisson counts, {level_and_side(settings.alpha, settings.side)}"
        return Figure(title, self._axis, both, mark_name="Minimum")
