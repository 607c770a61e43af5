"""What Two samples computes, and the page that it makes of it."""

from binomscope._two_samples import (
    MELDED,
    PAIR_METHODS,
    PAIR_NOTATION,
    Conclusion,
    CoverageLine,
    CoverageMap,
    along,
    conclude,
    conclusion_text,
    coverage_line,
    coverage_map,
    pair_answer,
)
from binomscope._wording import POINT_WARNING, chance_text, is_poor, rate_text
from binomscope_gui.content import panes
from binomscope_gui.content.answer import COMPUTING, Offer, Remark, provisional, waiting
from binomscope_gui.content.page import PENDING, Cell, Page, Request, Source, records_sheet
from binomscope_gui.study.common import LEVEL_INPUTS
from binomscope_gui.tabs.two_samples.figure import line_panes, map_pane, map_sheet, whole_figure
from binomscope_gui.tabs.two_samples.forest import forest_pane
from binomscope_gui.tabs.two_samples.settings import METHOD_KEYS, TICK_KEYS, TwoSamplesSettings
from binomscope_gui.tabs.two_samples.table import coverage_cell, method_table
from binomscope_gui.work.tasks import Results, Task

_SAMPLE_KEYS = {f"{which}_{part}" for which in ("first", "second") for part in ("name", "x", "n")}
_CONCLUSION = Source(
    "The conclusion",
    "“Higher” or “lower” needs both the interval and Fisher's exact one-sided test at the level t. It holds for "
    "two independent random samples whose sizes were fixed before the count.",
)


def inputs(settings: TwoSamplesSettings) -> frozenset[str]:
    own = {"unit", "pair_measure", "pair_range", "pair_view", METHOD_KEYS[settings.pair_measure]}
    if settings.shows_line:
        own.add(TICK_KEYS[settings.pair_measure])
    return LEVEL_INPUTS | _SAMPLE_KEYS | own


class TwoSamplesRequest(Request):
    def __init__(self, settings: TwoSamplesSettings) -> None:
        self._settings, self._region = settings, settings.region
        selected, counts, region, rates = settings.contrast(), settings.counts, self._region, settings.own_rates
        contrasts = {method: settings.contrast(method) for method in PAIR_METHODS[settings.pair_measure]}
        self._conclusions = {
            method: Task(conclude, (own, counts), 0 if own == selected else own.entry.cost_at(counts.n1, counts.n2))
            for method, own in contrasts.items()
        }
        self._map = Task(coverage_map, (selected, region, rates), region.cost(selected))
        # The selected method's line comes with its map, if it has one.
        mapped = None if region.refusal(selected) else selected
        self._lines = {
            method: Task(coverage_line, (own, region, rates[1]), along(region, rates[1]).cost(own))
            for method, own in contrasts.items()
            if settings.shows_line and own != mapped and method in settings.line_methods
        }
        self.tasks = [*self._conclusions.values(), self._map, *self._lines.values()]

    def page(self, results: Results) -> Page:
        settings, region = self._settings, self._region
        conclusions = {method: found for method, task in self._conclusions.items() if (found := results.get(task))}
        mapped: CoverageMap | None = results.get(self._map)
        lines: dict[str, CoverageLine] = {settings.pair_method: mapped.line} if mapped else {}
        lines |= {method: found for method, task in self._lines.items() if (found := results.get(task))}

        message = results.error(self._map) or COMPUTING.text
        if results.error(self._map) and settings.pair_range == "all":
            message += " A map around your rates is less work."
        heat = map_pane(settings, region, mapped, message)
        coverage, length = line_panes(settings, lines, message)
        views = {
            "intervals": (forest_pane(settings, conclusions), heat),
            "map": (heat, coverage),
            "line": (coverage, length),
        }
        refusals = {method: results.error(task) for method, task in self._conclusions.items()}
        table = method_table(settings, conclusions, refusals, self._coverage_cells(results, lines))

        named = dict(zip(("first", "second"), settings.names, strict=True))
        sheets = [
            records_sheet("Intervals", [named | own.record() for own in conclusions.values()]),
            panes.figure_sheet(whole_figure(settings, region, views["line"])),
        ]
        sources = [_CONCLUSION]
        if mapped:
            sheets.append(map_sheet(settings.contrast(), region, mapped))
            sources.append(self._search(mapped))
        sources += [
            Source(entry.name, f"Lower limit: {entry.definition}. Source: {entry.source}.", PAIR_NOTATION)
            for entry in PAIR_METHODS[settings.pair_measure].values()
        ]
        figure = whole_figure(settings, region, views[settings.pair_view])
        return Page(provisional(self._remarks(results)), figure, table, sheets, sources)

    def _coverage_cells(self, results: Results, lines: dict[str, CoverageLine]) -> dict[str, Cell]:
        tasks = {self._settings.pair_method: self._map} | self._lines
        waiting = {
            method: Cell("too many outcomes" if results.error(task) else PENDING, tone="faint")
            for method, task in tasks.items()
        }
        return waiting | {method: coverage_cell(self._settings, own.lowest.coverage) for method, own in lines.items()}

    def _remarks(self, results: Results) -> list[Remark]:
        settings = self._settings
        task = self._conclusions[settings.pair_method]
        concluded: Conclusion | None = results.get(task)
        if concluded is None:
            return [waiting(results.error(task))]
        remarks = [Remark(pair_answer(concluded, settings.names, settings.shown_as)), self._conclusion(concluded)]
        if concluded.interval.lower == concluded.interval.upper:
            remarks.append(Remark(POINT_WARNING, "warning", qualifies_answer=True))
        if mapped := results.get(self._map):
            remarks.append(self._trust(mapped))
        return remarks

    def _conclusion(self, concluded: Conclusion) -> Remark:
        settings, offer = self._settings, None
        if concluded.is_withheld:
            tip = "The melded interval excludes equal rates just where Fisher's exact test does."
            offer = Offer("Use the melded interval", tip, {METHOD_KEYS[settings.pair_measure]: MELDED})
        tone = "plain" if concluded.by_interval is concluded.by_test else "warning"
        text = conclusion_text(concluded, settings.names, settings.shown_as)
        return Remark(text, tone, qualifies_answer=True, offer=offer)

    def _trust(self, mapped: CoverageMap) -> Remark:
        settings = self._settings
        own = chance_text(mapped.own.coverage, 1 - settings.alpha, settings.shown_as)
        least = coverage_cell(settings, mapped.lowest.coverage).text
        # A dip far from the user's rates does not bear on their case.
        relevant = mapped.lowest if settings.pair_range == "around" else mapped.own
        tone = "warning" if is_poor(relevant.coverage, settings.alpha) else "faint"
        return Remark(f"It covers {own} {settings.own_rates_name}; the lowest found is {least}.", tone)

    def _search(self, mapped: CoverageMap) -> Source:
        own, lowest = (
            " and ".join(rate_text(p, self._settings.shown_as, digits=6) for p in (point.p1, point.p2))
            for point in (mapped.own, mapped.lowest)
        )
        return Source(
            "Coverage",
            f"Each value is an exact sum over the outcomes. Your point is at rates of {own}. The lowest was sought on "
            f"a {mapped.p1.size} × {mapped.p2.size} grid, along a line through your point, and on two finer grids "
            f"around the lowest of those, and found near {lowest}. Between the points tried it can be lower.",
        )
