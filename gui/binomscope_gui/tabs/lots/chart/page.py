"""The page of the control chart."""

from dataclasses import replace
from functools import partial

import numpy as np

from binomscope._control import KINDS, LANEY, ControlChart, chart_columns, chart_rows, definition
from binomscope._numerics import Ints
from binomscope._sheets import Sheet
from binomscope._wording import Unit, counted, rate_text, whole_text
from binomscope_gui.content.answer import unanswered
from binomscope_gui.content.page import MOST_PRINTED_ROWS, Page, Request, Source, records_sheet
from binomscope_gui.study.analysis import Analysis
from binomscope_gui.tabs.lots.chart.answer import chart_answer, prompt, refusal
from binomscope_gui.tabs.lots.chart.figure import chart_figure
from binomscope_gui.tabs.lots.chart.listing import Asked, Charted, ChartListing, WantedChart, list_chart
from binomscope_gui.tabs.lots.chart.table import chart_table, chart_unit
from binomscope_gui.tabs.lots.listing import Arrangement
from binomscope_gui.tabs.lots.remarks import NO_LOTS, provenance, with_scope
from binomscope_gui.tabs.lots.settings import LotsSettings
from binomscope_gui.work.tasks import Results, Task

_COST_OF_A_LOT = 5


class ChartRequest(Request):
    def __init__(
        self,
        settings: LotsSettings,
        analysis: Analysis,
        arrangement: Arrangement,
        shown: Ints,
        earlier: ChartListing | None,
    ) -> None:
        """As `LotsRequest`."""
        self._settings, self._analysis, self._arrangement, self._shown = settings, analysis, arrangement, shown
        rows = analysis.lots
        asked = Asked(rows, settings.scope(), settings.chart_plan(rows, settings.group_by))
        self._earlier = earlier if earlier and earlier.asked == asked else None
        cost = (rows.units.n.size if rows.units else len(rows)) * _COST_OF_A_LOT
        self.tasks = [Task(list_chart, (WantedChart(asked, arrangement, self._earlier),), cost, cached=False)]

    def listing(self, results: Results) -> ChartListing | None:
        return results.get(self.tasks[0]) or self._earlier

    def page(self, results: Results) -> Page:
        listing: ChartListing | None = results.get(self.tasks[0])
        settings, rows, latest = self._settings, self._analysis.lots, self.listing(results)
        table = chart_table(settings, rows, latest.shown if latest else self._shown, latest)
        if listing is None:
            return Page(unanswered(results.error(self.tasks[0])), table=table)
        if not isinstance(found := listing.found, Charted):
            return Page(refusal(found) if len(rows) else NO_LOTS, table=table)
        chart, unit = found.chart, chart_unit(settings, found)
        figure = chart_figure(chart, found.drawn, unit, found.in_use.date_name)
        figure = replace(figure, caption=f"{found.in_use.left_out} {chart.points.undated}".strip())
        if (key := settings.centre_key(rows)) and not settings[key]:
            return Page(prompt(key), figure, table)
        entries, printed = [*provenance(self._analysis, self._arrangement), *_part_entries(chart, unit)], table
        if table.length > MOST_PRINTED_ROWS:
            printed = chart_table(settings, rows, listing.needing_attention, listing)
            entries.append(("Table", "The rows are too many to list, so it has only the signals and any bad rows."))
        return Page(
            with_scope(chart_answer(found, unit), found.in_use, self._analysis),
            figure,
            table,
            _sheets(chart),
            [Source(f"Control chart with {KINDS[chart.kind]}", definition(chart.plan))],
            provenance=entries,
            printed_table=printed,
        )


def _part_entries(chart: ControlChart, unit: Unit) -> list[tuple[str, str]]:
    entries = []
    for part in chart.parts:
        lots = counted(part.lots.size, chart.points.noun)
        if part.baseline:
            lots += f", {whole_text(part.baseline)} of them in the baseline"
        totals = f"{whole_text(part.x)} of {whole_text(part.n)} = {rate_text(part.x / part.n, unit)}"
        entries.append((part.name, f"{lots}, with {totals}"))
    return entries


def _sheets(chart: ControlChart) -> list[Sheet]:
    parts = [
        {
            "part": part.exported_name,
            "lots": part.lots.size,
            "x": part.x,
            "n": part.n,
            "centre": part.limits.centre,
            "limits": chart.kind,
            "laney_sigma": part.limits.sigma if chart.kind == LANEY else None,
            "signals": int(np.count_nonzero(part.limits.signals)),
            "false_alarms_at_centre": part.false_alarms_at_centre,
            "false_alarms_of_3_sigma": part.three_sigma_false_alarms,
            "one_rate_p_value": part.homogeneity.p_value,
            "false_alarms": part.false_alarms,
            "baseline_lots": part.baseline or None,
        }
        for part in chart.parts
    ]
    return [
        Sheet("Chart", chart_columns(chart), lambda: chart_rows(chart, np.flatnonzero(chart.part_of >= 0))),
        Sheet("Signals", chart_columns(chart), partial(chart_rows, chart, chart.signalling)),
        records_sheet("Parts", parts),
    ]
