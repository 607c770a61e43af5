"""What Two samples computes, and the page that it makes of it."""

from typing import NoReturn

from binomscope import InputError
from binomscope._two_samples import MELDED, PAIR_NOTATION, CoverageLine, CoverageMap, along, coverage_line, coverage_map
from binomscope._wording import rate_text
from binomscope_gui.content import panes
from binomscope_gui.content.answer import COMPUTING, unanswered
from binomscope_gui.content.page import PENDING, Cell, Page, Request, Source, records_sheet
from binomscope_gui.study.common import LEVEL_INPUTS
from binomscope_gui.tabs.two_samples.answer import pair_answer, trust_remark
from binomscope_gui.tabs.two_samples.figure import line_panes, map_pane, map_sheet, whole_figure
from binomscope_gui.tabs.two_samples.forest import forest_pane
from binomscope_gui.tabs.two_samples.outcome import Outcome, outcome_of
from binomscope_gui.tabs.two_samples.settings import MARGIN_KEYS, METHOD_KEYS, TICK_KEYS, TwoSamplesSettings
from binomscope_gui.tabs.two_samples.table import coverage_cell, method_table
from binomscope_gui.work.tasks import Results, Task

_SAMPLE_KEYS = {f"{which}_{part}" for which in ("first", "second") for part in ("name", "x", "n")}
_FINDING = Source(
    "The conclusion",
    "A rate is called lower only where both the interval and Fisher's exact one-sided test at the level t say so. The "
    "two-sided p-value is twice the smaller of the test's two tails. Source: Fisher (1935).",
)
_MARGIN = Source(
    "The verdict",
    "It is demonstrated where the one-sided upper bound is at most the margin, both by the chosen method and by the "
    "melded one. It is shown to fail where both their lower bounds exceed the margin.",
)


def inputs(settings: TwoSamplesSettings) -> frozenset[str]:
    measure = settings.pair_measure
    own = {"unit", "with_margin", "pair_measure", "pair_range", "pair_view", "compare_methods", METHOD_KEYS[measure]}
    if settings.asks_margin:
        own.add(MARGIN_KEYS[measure])
    if settings.shows_line and settings.compare_methods:
        own.add(TICK_KEYS[measure])
    return LEVEL_INPUTS | _SAMPLE_KEYS | own


def _unasked_map() -> NoReturn:
    raise InputError("At these counts the map takes some seconds. Press “Compute it” to see it.")


class TwoSamplesRequest(Request):
    def __init__(self, settings: TwoSamplesSettings) -> None:
        if settings.asks_margin and settings.margin is None:
            raise InputError(f"Type the margin at the left: how much worse “{settings.names[0]}” may be, and still do.")
        self._settings, self._region = settings, settings.region
        selected, counts, region, rates = settings.contrast(), settings.counts, self._region, settings.own_rates
        contrasts = {method: settings.contrast(method) for method in settings.shown_methods}
        self._outcomes = {
            method: Task(
                outcome_of,
                (own, counts, settings.margin),
                0 if own == selected else own.entry.cost_at(counts.n1, counts.n2),
            )
            for method, own in contrasts.items()
        }
        self._map = Task(coverage_map, (selected, region, rates), region.cost(selected))
        if settings.map_awaits_request:
            self._map = Task(_unasked_map, ())
        # The selected method's line comes with its map, if it has one.
        mapped = None if region.refusal(selected) else selected
        self._lines = {
            method: Task(coverage_line, (own, region, rates[1]), along(region, rates[1]).cost(own))
            for method, own in contrasts.items()
            if settings.shows_line and own != mapped and method in settings.line_methods
        }
        self.tasks = [*self._outcomes.values(), self._map, *self._lines.values()]

    def page(self, results: Results) -> Page:
        settings, region = self._settings, self._region
        outcomes: dict[str, Outcome] = {m: found for m, task in self._outcomes.items() if (found := results.get(task))}
        refusals = {method: results.error(task) for method, task in self._outcomes.items()}
        chosen, refusal = outcomes.get(settings.pair_method), refusals[settings.pair_method]
        side = chosen.side if chosen else settings.contrast().side
        mapped: CoverageMap | None = results.get(self._map)
        lines: dict[str, CoverageLine] = {settings.pair_method: mapped.line} if mapped else {}
        lines |= {method: found for method, task in self._lines.items() if (found := results.get(task))}

        message = results.error(self._map) or COMPUTING.text
        if results.error(self._map) and settings.pair_range == "all":
            message += " A map around your rates is less work."
        heat = map_pane(settings, region, mapped, message)
        coverage, length = line_panes(settings, lines, message)
        views = {
            "intervals": (forest_pane(settings, outcomes, side, refusal), heat),
            "map": (heat, coverage),
            "line": (coverage, length),
        }
        table = method_table(settings, outcomes, side, refusals, self._coverage_cells(results, lines))

        named = dict(zip(("first", "second"), settings.names, strict=True))
        sheets = [
            records_sheet("Intervals", [named | own.record() for own in outcomes.values()]),
            panes.figure_sheet(whole_figure(settings, region, views["line"])),
        ]
        if mapped:
            sheets.append(map_sheet(settings.contrast(), region, mapped))
        trust = trust_remark(settings, mapped, results.error(self._map))
        answer = pair_answer(settings, chosen, trust) if chosen else unanswered(refusal)
        figure = whole_figure(settings, region, views[settings.pair_view])
        return Page(answer, figure, table, sheets, self._sources(mapped))

    def _sources(self, mapped: CoverageMap | None) -> list[Source]:
        settings = self._settings
        methods = dict.fromkeys([settings.pair_method, *[MELDED] * settings.asks_margin, *settings.shown_methods])
        entries = [settings.contrast(method).entry for method in methods]
        return [
            _MARGIN if settings.asks_margin else _FINDING,
            *(
                Source(own.name, f"Lower limit: {own.definition}. Source: {own.source}.", PAIR_NOTATION)
                for own in entries
            ),
            *([self._search(mapped)] if mapped else []),
        ]

    def _coverage_cells(self, results: Results, lines: dict[str, CoverageLine]) -> dict[str, Cell]:
        tasks = {self._settings.pair_method: self._map} | self._lines
        waiting = {
            method: Cell("too many outcomes" if results.error(task) else PENDING, tone="faint")
            for method, task in tasks.items()
        }
        return waiting | {method: coverage_cell(self._settings, own.lowest.coverage) for method, own in lines.items()}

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
