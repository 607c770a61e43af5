"""What Which method? computes, and the page that it makes of it."""

from binomscope._comparison import Needs, candidates, papers_recommend, rank, track_record
from binomscope._methods import BY_ID, Procedure
from binomscope._wording import counted, guarantee_text, range_text, rate_text
from binomscope_gui.content.answer import BLANK, Offer, Remark, provisional
from binomscope_gui.content.page import (
    Cell,
    Column,
    Page,
    Request,
    Row,
    Table,
    facts,
    method_cell,
    records_sheet,
    source_of,
    table_cost,
    waiting_cell,
)
from binomscope_gui.study.common import LEVEL_INPUTS, RANGE_INPUTS
from binomscope_gui.tabs.which_method.figure import advice_figure, with_chosen
from binomscope_gui.tabs.which_method.settings import AdviceSettings
from binomscope_gui.work.tasks import Results, Task

_COLUMNS = (
    Column("Rank", "Among the methods that qualify, by mean length."),
    Column("Method", kind="text"),
    Column("Mean length", "Expected length, averaged over your range of p."),
    Column("Min. coverage", "The lowest at any p, inside the range or not."),
    Column("Why", kind="text"),
)


def inputs(settings: AdviceSettings) -> frozenset[str]:
    tails = ["equal_tails"] if settings.side == "two-sided" else []
    floor = [] if settings.need_guarantee else ["lowest_minimum"]
    return LEVEL_INPUTS | RANGE_INPUTS | {"n", "unit", "need_guarantee", "plotted_coverage", *tails, *floor}


def method_offer(settings: AdviceSettings, method: str) -> Offer:
    """The count goes back only if it is still of a sample of this size."""
    sample = dict(settings.sample)
    count = sample.get("x", BLANK) if sample.get("n") == settings.n else BLANK
    values = {key: settings[key] for key in ("n", "alpha", "side", "unit")} | {"x": count, "selected": method}
    tip = "Open a new One sample analysis that answers by this method."
    return Offer(f"Use {BY_ID[method].name}", tip, sample | values, "one-sample")


class AdviceRequest(Request):
    def __init__(self, settings: AdviceSettings) -> None:
        Procedure("wilson").check_size(settings.n, whole_table=True)
        self._settings = settings
        self._needs = Needs(settings.need_guarantee, settings.lowest_minimum, settings.equal_tails)
        self._procedures = [Procedure(entry.id, settings.alpha, settings.side) for entry in candidates(settings.side)]
        self.tasks = [
            Task(track_record, (own, settings.n, settings.p_range), table_cost(own, settings.n))
            for own in self._procedures
        ]

    def page(self, results: Results) -> Page:
        settings, unit = self._settings, self._settings.shown_as
        ranked = rank(filter(None, map(results.get, self.tasks)), self._needs)
        rows, records = [], []
        for place, judged in enumerate(ranked, 1):
            record, tone = judged.record, "plain" if judged.qualifies else "faint"
            cells = [Cell(str(place) if judged.qualifies else "–", place, tone), method_cell(record.procedure)]
            cells.append(Cell(rate_text(record.mean_length, unit, digits=4), record.mean_length, tone))
            cells.append(Cell(guarantee_text(record.min_coverage, 1 - settings.alpha, unit), record.min_coverage, tone))
            rows.append(Row(record.procedure.method, [*cells, Cell(judged.reason, tone=tone)]))
            stated = facts(record.procedure, n=settings.n) | {"p_low": settings.p_low, "p_high": settings.p_high}
            figures = {key: getattr(record, key) for key in ("mean_length", "min_coverage", "mean_coverage")}
            records.append({"rank": place if judged.qualifies else None} | stated | figures | {"reason": judged.reason})
        for procedure, task in zip(self._procedures, self.tasks, strict=True):
            if error := results.error(task):
                rows.append(
                    Row(procedure.method, [Cell("–", len(rows) + 1), method_cell(procedure), waiting_cell(error)])
                )

        qualified = [judged for judged in ranked if judged.qualifies]
        waiting = sum(task not in results for task in self.tasks)
        scope = f"n = {settings.n:,} and {range_text(settings.p_range, unit)}"
        best = qualified[0].record.procedure if qualified and not waiting else None
        if waiting:
            headline = Remark(f"Judging the methods: {waiting} still to go…", "faint", is_pending=True)
        elif best:
            among = (
                f"on average the shortest of {counted(len(qualified), 'method')}"
                if qualified[1:]
                else "the only method"
            )
            headline = Remark(f"For {scope}, use {best.entry.name}: {among} that will do. {qualified[0].reason}")
        else:
            headline = Remark(f"No method qualifies for {scope}. Ask for less: the table says why.", "bad")
        remarks = [
            headline,
            Remark(f"The papers say, of two-sided intervals: {papers_recommend(settings.n, self._needs)}"),
            Remark("Choose before you count. A method that is picked after seeing x loses its coverage.", "faint"),
        ]
        table = Table.of(_COLUMNS, rows, best.method if best else "")
        # Half a field of methods would show the wrong ones as unbeaten.
        figure = with_chosen(advice_figure(settings, [] if waiting else ranked), table.selected)
        return Page(
            provisional(remarks), figure, table, [records_sheet("Ranking", records)], [source_of(best)] if best else []
        )
