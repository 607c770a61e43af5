"""The page of the control chart."""

from functools import partial

import numpy as np

from binomscope._control import KINDS, LANEY, ControlChart, chart_columns, chart_rows
from binomscope._numerics import Ints
from binomscope._sheets import Sheet
from binomscope._wording import Unit, counted, rate_text
from binomscope_gui.content.answer import Remark, provisional, unanswered
from binomscope_gui.content.page import MOST_PRINTED_ROWS, Page, Request, Source, records_sheet
from binomscope_gui.study.analysis import Analysis
from binomscope_gui.tabs.lots.chart.figure import chart_figure
from binomscope_gui.tabs.lots.chart.listing import ChartListing, WantedChart, list_chart
from binomscope_gui.tabs.lots.chart.remarks import chart_remarks
from binomscope_gui.tabs.lots.chart.table import chart_table
from binomscope_gui.tabs.lots.listing import Arrangement
from binomscope_gui.tabs.lots.remarks import NO_LOTS, provenance, tally_remark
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
        self._unit, self._analysis, self._arrangement, self._shown = settings.shown_as, analysis, arrangement, shown
        rows, plan = analysis.lots, settings.chart_plan(analysis.lots, settings.group_by)
        self._earlier = earlier if earlier and earlier.found.given is rows else None
        wanted = WantedChart(rows, plan, arrangement)
        self.tasks = [Task(list_chart, (wanted,), len(rows) * _COST_OF_A_LOT, cached=False)]

    def listing(self, results: Results) -> ChartListing | None:
        return results.get(self.tasks[0]) or self._earlier

    def page(self, results: Results) -> Page:
        listing: ChartListing | None = results.get(self.tasks[0])
        rows, unit = self._analysis.lots, self._unit
        if listing is None:
            table = chart_table(rows, self._shown, self._earlier.found if self._earlier else None, unit)
            return Page(unanswered(results.error(self.tasks[0])), table=table)
        found = listing.found
        table, tally = (
            chart_table(rows, listing.shown, found, unit),
            tally_remark(found.rows, self._analysis),
        )
        if found.chart is None or found.drawn is None:
            return Page(provisional([Remark(found.refusal, "bad"), tally]) if len(rows) else NO_LOTS, table=table)
        chart, kind = found.chart, KINDS[found.kind]
        entries, printed = [*provenance(self._analysis, self._arrangement), *_part_entries(chart, unit)], table
        if table.length > MOST_PRINTED_ROWS:
            printed = chart_table(rows, found.needing_attention, found, unit)
            entries.append(("Table", "The lots are too many to list, so it has only the signals and any bad rows."))
        return Page(
            provisional([*chart_remarks(chart, unit), tally]),
            chart_figure(chart, found.drawn, unit, ""),
            table,
            _sheets(chart),
            [Source(kind.name[0].upper() + kind.name[1:], kind.definition)],
            provenance=entries,
            printed_table=printed,
        )


def _part_entries(chart: ControlChart, unit: Unit) -> list[tuple[str, str]]:
    return [
        (
            part.name,
            f"{counted(part.lots.size, 'lot')}; {part.x:,} of {part.n:,} = {rate_text(part.limits.centre, unit)}",
        )
        for part in chart.parts
    ]


def _sheets(chart: ControlChart) -> list[Sheet]:
    parts = [
        {
            "part": part.name,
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
        }
        for part in chart.parts
    ]
    return [
        Sheet("Chart", chart_columns(chart), lambda: chart_rows(chart, np.flatnonzero(chart.rows.n))),
        Sheet("Signals", chart_columns(chart), partial(chart_rows, chart, chart.signalling)),
        records_sheet("Parts", parts),
    ]
