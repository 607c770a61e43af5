"""What Lots computes for each lot and for their process, and the page that it makes of it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from binomscope._finite import LOT_METHODS
from binomscope._lots import (
    FEWEST_LOTS,
    PROCESS_DEFINITION,
    PROCESS_NAME,
    DayOrMonth,
    LotResults,
    LotRows,
    ProcessCoverage,
    date_columns,
    process_trust_text,
    result_header,
    result_rows,
    simulation_text,
)
from binomscope._numerics import Ints
from binomscope._sheets import Sheet
from binomscope._wording import Unit
from binomscope_gui.content.answer import TYPE_THE_LIMIT, Offer, Remark, unanswered
from binomscope_gui.content.page import Page, Request, Source, source_of
from binomscope_gui.study.analysis import Analysis
from binomscope_gui.study.common import LEVEL_INPUTS, selected_inputs, spec_inputs
from binomscope_gui.tabs.lots.answer import lots_answer
from binomscope_gui.tabs.lots.asking import date_answer
from binomscope_gui.tabs.lots.chart.settings import chart_inputs
from binomscope_gui.tabs.lots.coverage import coverage_figure, coverage_sheet, empty_figure, simulate
from binomscope_gui.tabs.lots.forest import picture, summaries
from binomscope_gui.tabs.lots.listing import Arrangement, Listing, Wanted, make_listing
from binomscope_gui.tabs.lots.remarks import NO_LOTS, grouping_offers, provenance, with_scope
from binomscope_gui.tabs.lots.settings import CHART, COVERAGE, FOREST, GROUPS, PROCESS, LotsSettings
from binomscope_gui.tabs.lots.table import lot_table, page_unit, printed_table
from binomscope_gui.work.tasks import Results, Task

TYPED = "Typed lots"
LOT_SIZES = "column of lot sizes"
"""It names a control among the inputs in use, but is stored with the lots and is no setting."""
PROCESS_SOURCE = Source(f"The process: {PROCESS_NAME}", PROCESS_DEFINITION)
_SHOW_COVERAGE = Offer("Plot it", "Show both coverages against the variation between lots.", {"lots_view": COVERAGE})
_COST_OF_SIMULATING = 100_000


def size_columns(rows: LotRows) -> list[str]:
    columns = rows.further.columns
    return [
        name
        for name in columns
        if name == rows.further.lot_size or (columns[name].holds_numbers and name not in date_columns(rows))
    ]


def inputs(settings: LotsSettings, rows: LotRows) -> frozenset[str]:
    """A choice that the table has no use for stays out of sight, unless it has been made."""
    dates, view = date_columns(rows), settings.lots_view
    useful = {
        "only": len(rows) > 1 or rows.units is not None,
        "first_day": bool(dates),
        "last_day": bool(dates),
        "date_column": len(dates) > 1,
        "date_order": False,
        "lots_from": rows.units is not None and bool(rows.units.columns),
    }
    keys = {"lots_view", "unit", "group_by", *(key for key, is_useful in useful.items() if is_useful or settings[key])}
    if view == GROUPS:
        return frozenset({*keys, "alpha", "reference"})
    keys.add("only_attention")
    if size_columns(rows) and (view == FOREST or rows.further.lot_size):
        keys.add(LOT_SIZES)
    if view == CHART:
        return chart_inputs(settings, rows) | keys
    if rows.units or np.count_nonzero(rows.n) >= FEWEST_LOTS:
        keys.add("leading")
    return LEVEL_INPUTS | spec_inputs(settings) | selected_inputs(settings) | keys


class LotsRequest(Request):
    def __init__(
        self, settings: LotsSettings, analysis: Analysis, arrangement: Arrangement, shown: Ints, earlier: Listing | None
    ) -> None:
        """The rows `shown` stay in the table until the results arrive. What still holds of `earlier` is used again."""
        self._settings, self._analysis, self._arrangement, self._shown = settings, analysis, arrangement, shown
        rows, scope, procedure, spec = analysis.lots, settings.scope(), settings.procedure(), settings.specification
        self._earlier = earlier if earlier and earlier.is_of(rows, scope, procedure, spec) else None
        wanted = Wanted(rows, scope, procedure, spec, arrangement, self._earlier)
        self.tasks = [Task(make_listing, (wanted,), len(rows) * procedure.acting.cost, cached=False)]
        if rows.units or len(rows) >= FEWEST_LOTS:
            given = rows, scope, procedure, bool(spec and spec.at_least)
            self.tasks.append(Task(simulate, given, _COST_OF_SIMULATING, cached=False))

    def listing(self, results: Results) -> Listing | None:
        """The latest whose results hold. Its order may be an earlier one."""
        found = results.get(self.tasks[0])
        return found if isinstance(found, Listing) else self._earlier

    def page(self, results: Results) -> Page:
        listing: Listing | DayOrMonth | None = results.get(self.tasks[0])
        settings, rows = self._settings, self._analysis.lots
        if not isinstance(listing, Listing):
            answer = date_answer(listing) if listing else unanswered(results.error(self.tasks[0]))
            return Page(answer, table=lot_table(settings, rows, self._shown, self._earlier))
        found, leads = listing.found, settings.leading == PROCESS
        unit = page_unit(settings, found)
        answer = replace(lots_answer(found, unit, process_leads=leads), offers=grouping_offers(rows))
        if settings.awaits_limit:
            answer = replace(answer, next_step=TYPE_THE_LIMIT)
        drawn = picture(found, listing.stretches, summaries(found, leads), listing.whole_span, unit)
        table = lot_table(settings, rows, listing.shown, listing)
        page = Page(
            with_scope(answer, listing.in_use, self._analysis, found.rows) if len(rows) else NO_LOTS,
            table=table,
            printed_table=printed_table(settings, table, found.rows),
            sheets=[_sheet(found, with_process=leads)],
            sources=_sources(found),
            printed_figure=replace(drawn, caption=f"{drawn.caption} {listing.in_use.left_out}".strip()),
            provenance=provenance(self._analysis, self._arrangement),
        )
        return self._with_coverage(page, found, results, unit)

    def _with_coverage(self, page: Page, found: LotResults, results: Results, unit: Unit) -> Page:
        process, is_plotted = found.process, self._settings.lots_view == COVERAGE
        coverage: ProcessCoverage | None = results.get(self.tasks[-1]) if process else None
        if process is None:
            figure = empty_figure(f"It takes {FEWEST_LOTS} lots to see how they vary.")
        elif coverage is None:
            error = results.error(self.tasks[-1])
            trust = Remark(error or "Simulating how far to trust it…", "faint", is_pending=not error)
            page, figure = replace(page, answer=replace(page.answer, trust=trust)), empty_figure(trust.text)
        else:
            trust = Remark(process_trust_text(coverage), offer=None if is_plotted else _SHOW_COVERAGE)
            details = [Remark(simulation_text(coverage, unit), "faint"), *page.answer.details]
            answer = replace(page.answer, trust=trust, details=details)
            page = replace(page, answer=answer, sheets=[*page.sheets, coverage_sheet(coverage)])
            figure = coverage_figure(coverage, found.procedure, process.lots, process.n, unit)
        return replace(page, figure=figure, printed_figure=None) if is_plotted else page


def _sheet(found: LotResults, *, with_process: bool) -> Sheet:
    """The further columns come last, where they move no other."""
    header, columns = result_header(found), found.rows.further.columns

    def rows() -> Iterator[tuple[Any, ...]]:
        listed = iter(np.flatnonzero(found.rows.listed).tolist())
        for row in result_rows(found, with_problems=True, with_pooled=True, with_process=with_process):
            index = next(listed, len(found.rows))
            yield (*row, *(column[index] for column in columns.values()))

    return Sheet("Lots", (*header, *(f"{name} (file)" if name in header else name for name in columns)), rows)


def _sources(found: LotResults) -> list[Source]:
    pooled, process = source_of(found.procedure), [PROCESS_SOURCE] if found.process else []
    if found.finite is None:
        return [*process, pooled]
    exact = LOT_METHODS[found.finite.procedure.method]
    each = Source(f"Each lot: {exact.name}", f"The limits enclose {exact.definition}. Source: {exact.source}.")
    return [*process, each, replace(pooled, name=f"Pooled: {pooled.name}")]
