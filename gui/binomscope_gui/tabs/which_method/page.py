"""What Which method? computes, and the page that it makes of it."""

from dataclasses import replace

from binomscope import limits
from binomscope._comparison import Assessment, Needs, candidates, papers_recommend, rank, track_record
from binomscope._evaluation import reaches
from binomscope._methods import BY_ID, EXACT, Procedure
from binomscope._wording import (
    chance_text,
    column_unit,
    counted,
    guarantee_text,
    level_text,
    range_text,
    rate_text,
    setting_text,
    whole_text,
)
from binomscope_gui.content.answer import BLANK, Answer, Offer, Remark, unanswered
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
    Column("Method", "The formula for the interval.", "text"),
    Column("Mean length", "Expected length, averaged over your range of p."),
    Column("Min. coverage", "The lowest at any p, inside the range or not."),
    Column("Why", "What qualifies the method for your needs, or rules it out.", "text"),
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


def _telling_rate(settings: AdviceSettings) -> float:
    """A round rate at which the sample holds about one failure, or the nearest in the range."""
    return min(max(float(f"{0.8 / max(settings.n, 2):.1g}"), settings.p_low), settings.p_high)


def _textbook_coverage(n: int, alpha: float, side: str, p: float) -> float:
    return float(limits(n, "wald", alpha, side).coverage(p))


class AdviceRequest(Request):
    def __init__(self, settings: AdviceSettings) -> None:
        Procedure("wilson").check_size(settings.n, whole_table=True)
        self._settings = settings
        self._needs = Needs(settings.need_guarantee, settings.lowest_minimum, settings.equal_tails)
        self._procedures = [Procedure(entry.id, settings.alpha, settings.side) for entry in candidates(settings.side)]
        self._records = [
            Task(track_record, (own, settings.n, settings.p_range), table_cost(own, settings.n))
            for own in self._procedures
        ]
        self._textbook = Task(_textbook_coverage, (settings.n, settings.alpha, settings.side, _telling_rate(settings)))
        self.tasks = [*self._records, self._textbook]

    def page(self, results: Results) -> Page:
        settings, unit = self._settings, self._settings.shown_as
        ranked = rank(filter(None, map(results.get, self._records)), self._needs)
        # The best methods differ in the fourth digit.
        means = [judged.record.mean_length for judged in ranked]
        lengths, rows, records = column_unit(unit, means, width=min(means, default=0) / 100), [], []
        for place, judged in enumerate(ranked, 1):
            record, tone = judged.record, "plain" if judged.qualifies else "faint"
            cells = [Cell(str(place) if judged.qualifies else "–", place, tone), method_cell(record.procedure)]
            cells.append(Cell(rate_text(record.mean_length, lengths), record.mean_length, tone))
            cells.append(
                Cell(guarantee_text(record.min_coverage, 1 - settings.alpha, lengths), record.min_coverage, tone)
            )
            rows.append(Row(record.procedure.method, [*cells, Cell(judged.reason, tone=tone)]))
            stated = facts(record.procedure, n=settings.n) | {"p_low": settings.p_low, "p_high": settings.p_high}
            figures = {key: getattr(record, key) for key in ("mean_length", "min_coverage", "mean_coverage")}
            records.append({"rank": place if judged.qualifies else None} | stated | figures | {"reason": judged.reason})
        for procedure, task in zip(self._procedures, self._records, strict=True):
            if error := results.error(task):
                rows.append(
                    Row(procedure.method, [Cell("–", len(rows) + 1), method_cell(procedure), waiting_cell(error)])
                )

        qualified = [judged for judged in ranked if judged.qualifies]
        waiting = sum(task not in results for task in self.tasks)
        best = qualified[0].record.procedure if qualified and not waiting else None
        if waiting:
            answer = replace(unanswered(""), sentence=f"Judging the methods: {waiting} still to go…")
        else:
            answer = self._answer(qualified, results.get(self._textbook))
        table = Table.of(_COLUMNS, rows, best.method if best else "")
        # Half a field of methods would show the wrong ones as unbeaten.
        figure = with_chosen(advice_figure(settings, [] if waiting else ranked), table.selected)
        if best:
            # On a slide the plot stands without the answer above it.
            figure = replace(
                figure, caption=f"{answer.conclusion}. {answer.trust.text if answer.trust else ''}".strip()
            )
        return Page(answer, figure, table, [records_sheet("Ranking", records)], [source_of(best)] if best else [])

    def _answer(self, qualified: list[Assessment], textbook: float | None) -> Answer:
        settings, unit, level = self._settings, self._settings.shown_as, 1 - self._settings.alpha
        scope = f"n = {whole_text(settings.n)} and {range_text(settings.p_range, unit)}"
        details = [Remark(f"The papers say, of two-sided intervals: {papers_recommend(settings.n, self._needs)}")]
        if not qualified:
            sentence = f"No method meets these needs for {scope}. Ask for less: the table says why."
            return Answer("No method qualifies", sentence, "bad", details=details)
        among = (
            f"on average the shortest of {counted(len(qualified), 'method')}" if qualified[1:] else "the only method"
        )
        name, wald = qualified[0].record.procedure.entry.name, None
        if textbook is not None and not reaches(textbook, level):
            rate = setting_text(_telling_rate(settings), unit)
            wald = Remark(
                f"Avoid the textbook p ± z·√(pq/n) (Wald): at a true rate of {rate} "
                f"its “{level_text(level)}” interval holds that rate in {chance_text(textbook, level)} of samples."
            )
        is_usual_too = any(judged.record.procedure.method == EXACT for judged in qualified[1:])
        usual = f" {BY_ID[EXACT].name} will do too." if is_usual_too else ""
        return Answer(
            f"Use {name}",
            f"For {scope}, it is {among} that will do. {qualified[0].reason}{usual}",
            next_step=Remark("Choose before you count: a method that is picked after seeing x loses its coverage."),
            trust=wald,
            details=details,
        )
