"""What Lots computes, and the page that it makes of it."""

from dataclasses import replace
from functools import partial

from binomscope._finite import LOT_METHODS
from binomscope._lots import LotResults, result_header, result_rows
from binomscope._numerics import Ints
from binomscope._sheets import Sheet
from binomscope_gui.content.answer import provisional, unanswered
from binomscope_gui.content.page import Page, Request, Source, source_of
from binomscope_gui.study.analysis import Analysis
from binomscope_gui.study.common import LEVEL_INPUTS, selected_inputs, spec_inputs
from binomscope_gui.tabs.lots.forest import picture
from binomscope_gui.tabs.lots.listing import Arrangement, Listing, Wanted, make_listing
from binomscope_gui.tabs.lots.remarks import lot_remarks
from binomscope_gui.tabs.lots.settings import CHART, LotsSettings
from binomscope_gui.tabs.lots.table import lot_table
from binomscope_gui.work.tasks import Results, Task

TYPED = "Typed lots"


def inputs(settings: LotsSettings) -> frozenset[str]:
    if settings.lots_view == CHART:
        return frozenset({"lots_view", "chart_limits", "unit"})
    return LEVEL_INPUTS | spec_inputs(settings) | selected_inputs(settings) | {"lots_view", "unit"}


class LotsRequest(Request):
    def __init__(
        self, settings: LotsSettings, analysis: Analysis, arrangement: Arrangement, shown: Ints, earlier: Listing | None
    ) -> None:
        """The rows `shown` stay in the table until the results arrive. What still holds of `earlier` is used again."""
        self._settings, self._analysis, self._arrangement, self._shown = settings, analysis, arrangement, shown
        rows, procedure, spec = analysis.lots, settings.procedure(), settings.specification
        known = earlier.found if earlier else None
        if earlier and known and (earlier.given, known.procedure, known.spec) != (rows, procedure, spec):
            known = earlier = None
        self._earlier, wanted = earlier, Wanted(rows, procedure, spec, arrangement, known)
        self.tasks = [Task(make_listing, (wanted,), len(rows) * procedure.acting.cost, cached=False)]

    def listing(self, results: Results) -> Listing | None:
        """The latest whose results hold. Its order may be an earlier one."""
        return results.get(self.tasks[0]) or self._earlier

    def page(self, results: Results) -> Page:
        listing: Listing | None = results.get(self.tasks[0])
        settings, rows = self._settings, self._analysis.lots
        if listing is None:
            table = lot_table(settings, rows, self._shown, self._earlier)
            return Page(unanswered(results.error(self.tasks[0])), table=table)
        found = listing.found
        sheet = Sheet("Lots", result_header(found), partial(result_rows, found, with_problems=True, with_pooled=True))
        return Page(
            provisional(lot_remarks(found, settings.shown_as, self._analysis, self._arrangement)),
            table=lot_table(settings, rows, listing.shown, listing),
            sheets=[sheet],
            sources=_sources(found),
            printed_figure=picture(found, listing.stretches, listing.whole_span, settings.shown_as),
            provenance=provenance(self._analysis, self._arrangement),
        )


def _sources(found: LotResults) -> list[Source]:
    if found.finite is None:
        return [source_of(found.procedure)]
    pooled, exact = source_of(found.procedure), LOT_METHODS[found.finite.procedure.method]
    each = Source(f"Each lot: {exact.name}", f"The limits enclose {exact.definition}. Source: {exact.source}.")
    return [each, replace(pooled, name=f"Pooled: {pooled.name}")]


def provenance(analysis: Analysis, arrangement: Arrangement) -> list[tuple[str, str]]:
    origin, sorting = analysis.origin, arrangement.sorting
    entries = [("Source", analysis.lots_source), ("SHA-256 of the file", origin.sha256), ("Reading", origin.columns)]
    if origin.is_edited:
        entries.append(("Edited", "The lots were edited after they were read, and may differ from their source."))
    if sorting and not arrangement.held:
        entries.append(("Sorted by", f"{sorting.column}, {'descending' if sorting.descending else 'ascending'}"))
    return [(name, text) for name, text in entries if text]
