"""What the Lots tab computes, and the page that it makes of it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from binomscope._lots import LotResults, LotRows, Pooled, Reading, RowKind, evaluate, result_header, result_rows
from binomscope._numerics import Ints
from binomscope._sheets import Sheet
from binomscope._verdicts import Judgement, Verdict
from binomscope._wording import (
    answer_text,
    counted,
    evidence_texts,
    limit_texts,
    method_name,
    rate_text,
    specification_text,
)
from binomscope_gui.content import panes
from binomscope_gui.content.figure import Axis, Bar, Figure, Pane, Rule
from binomscope_gui.content.page import (
    SHOWN_ENDS,
    Cell,
    Column,
    Page,
    Remark,
    Request,
    Row,
    Table,
    level_and_side,
    source_of,
    unanswered,
)
from binomscope_gui.content.verdicts import VERDICT_TONES, exact_bound_offer, verdict_cell, verdict_remark
from binomscope_gui.study.shared import LEVEL_INPUTS, method_inputs, spec_inputs
from binomscope_gui.tabs.lots.settings import LotsSettings
from binomscope_gui.work.tasks import Results, Task

EDITABLE_COLUMNS = (1, 2, 3)
_PRINTED_LOTS = 50
_SHAPES = {Verdict.DEMONSTRATED: "circle", Verdict.NOT_DEMONSTRATED: "square", Verdict.FAILS: "triangle"}
_VERDICT_COLUMNS = [
    Column("Verdict", "It is given only where the exact one-sided test agrees.", "text"),
    Column("Confidence", "What the exact test attains: that the lot fails, if it is shown to; else that it passes."),
    Column("p-value", "Of the exact one-sided test."),
    Column("More units", "This many more, all good, would demonstrate it, in a test fixed in advance."),
]


def inputs(settings: LotsSettings) -> frozenset[str]:
    return LEVEL_INPUTS | spec_inputs(settings) | method_inputs(settings) | {"unit"}


def _verdict_cells(judged: Judgement) -> list[Cell]:
    evidence = evidence_texts(judged.confidence, judged.p_value, judged.procedure.alpha)
    cells = [verdict_cell(judged.verdict), *(Cell(t.replace("over ", ">").replace("under ", "<")) for t in evidence)]
    if judged.by_test is Verdict.NOT_DEMONSTRATED:
        more = judged.test.more_units
        cells.append(Cell("unlikely", tone="faint") if more is None else Cell(f"{more:,}"))
    return cells


def lot_table(settings: LotsSettings, rows: LotRows, shown: Ints, found: LotResults | None) -> Table:
    """The rows at the indices `shown`, with their results once these are known."""
    unit, spec = settings.shown_as, settings.specification
    columns = [
        Column("Line", "The row's line in the file."),
        Column("Lot", kind="text"),
        Column("Defective"),
        Column("Inspected"),
    ]
    columns += [Column("Reliability" if spec and spec.at_least else "Rate")]
    ends = SHOWN_ENDS[settings.side]
    columns += [Column("Lower"), Column("Upper")][ends]
    columns += _VERDICT_COLUMNS if spec else [Column("", kind="text")]

    def row(position: int) -> Row:
        index = int(shown[position])
        cells = [Cell(str(rows.lines[index] or ""), tone="faint"), *map(Cell, rows.cells(index))]
        if fault := rows.faults.get(index):
            cells.append(Cell(fault.reason, tone="faint" if fault.skipped else "bad", spills=True))
        elif found and (interval := found.interval(index)):
            judged = found.judgement(index)
            cells += map(Cell, (rate_text(interval.estimate, unit), *limit_texts(interval, unit, judged)[ends]))
            if judged:
                cells += _verdict_cells(judged)
        elif found:
            cells.append(Cell(found.refusal, tone="bad", spills=True))
        return Row(str(index), cells)

    return Table(tuple(columns), len(shown), row, indices=shown)


def preview_table(reading: Reading) -> Table:
    """The file's first rows as they stand, to answer a question by."""
    columns = [Column(name[:40], kind="text") for name in reading.columns[:30]]
    rows = [row.cells for row in reading.preview if row.kind == RowKind.UNREAD][:20]
    return Table.of(columns, [Row("", [Cell(text, tone="faint") for text in row[:30]]) for row in rows])


class LotsRequest(Request):
    def __init__(
        self,
        settings: LotsSettings,
        rows: LotRows,
        source: str,
        notes: list[str],
        only_attention: bool,
        in_view: Callable[[], slice],
    ) -> None:
        """`in_view` gives the positions in the table that the forest plot is to show."""
        self._notes, self._in_view = notes, in_view
        self._settings, self._rows, self._source, self._only_attention = settings, rows, source, only_attention
        procedure = settings.procedure()
        self.tasks = [
            Task(evaluate, (rows, procedure, settings.specification), len(rows) * procedure.acting.cost, cached=False)
        ]

    def page(self, results: Results) -> Page:
        found: LotResults | None = results.get(self.tasks[0])
        shown = found.needing_attention() if found and self._only_attention else np.arange(len(self._rows))
        table = lot_table(self._settings, self._rows, shown, found)
        if found is None:
            return Page([unanswered(results.error(self.tasks[0]))], table=table)
        sheet = Sheet("Lots", result_header(found), partial(result_rows, found, with_problems=True, with_pooled=True))
        in_view = self._in_view()
        first = in_view.start if len(shown) > _PRINTED_LOTS else 0
        on_screen = self._figure(found, shown, in_view)
        printed = self._figure(found, shown, slice(first, first + _PRINTED_LOTS))
        return Page(self._remarks(found), on_screen, table, [sheet], [source_of(found.procedure)], printed)

    def _remarks(self, found: LotResults) -> list[Remark]:
        unit, pooled = self._settings.shown_as, found.pooled
        if not len(self._rows):
            return [Remark("There are no lots yet. Type them below, paste them from Excel, or open a file.")]
        if isinstance(pooled, Pooled):
            answer = answer_text(pooled.x, pooled.n, pooled.interval, found.procedure, unit, pooled.judged)
            remarks = [Remark(f"Pooled: {answer}")]
            if pooled.judged:
                verdict = verdict_remark(pooled.judged, pooled.interval, unit)
                # Green would read as a pass for every lot.
                tone = "plain" if verdict.tone == "good" and (found.verdicts == Verdict.FAILS).any() else verdict.tone
                remarks.append(replace(verdict, text=f"For all lots together, not for each. {verdict.text}", tone=tone))
        else:
            remarks = [Remark(pooled, "warning")]
        if found.homogeneity.caution:
            remarks.append(Remark(found.homogeneity.caution, "warning", qualifies_answer=True))

        tally = f"{self._source}: {counted(int(np.count_nonzero(self._rows.n)), 'lot')}"
        if found.spec:
            counts = {verdict: int((found.verdicts == verdict).sum()) for verdict in Verdict}
            tally += f" ({', '.join(f'{count:,} {verdict.words}' for verdict, count in counts.items())})"
        skipped = self._rows.skipped.size
        bad = len(self._rows.faults) - skipped
        if skipped:
            tally += f", {counted(skipped, 'total row')} skipped"
        if bad:
            tally += f", {counted(bad, 'bad row')} left out"
        notes, offer = list(self._notes), None
        if found.spec and (withheld := found.withheld()):
            notes.append(f"The exact one-sided test would decide {counted(withheld, 'more lot')}.")
            if not any(remark.offer for remark in remarks):
                offer = exact_bound_offer(found.spec)
        if self._only_attention:
            notes.append("Only the rows that need attention are listed.")
        text = " ".join([tally + ".", *notes])
        return [*remarks, Remark(text, "bad" if bad else "faint", qualifies_answer=bad > 0, offer=offer)]

    def _figure(self, found: LotResults, shown: Ints, in_view: slice) -> Figure:
        settings, unit, spec = self._settings, self._settings.shown_as, found.spec
        window = shown[in_view].tolist()
        entries = [(self._rows.labels[index], found.interval(index), found.judgement(index)) for index in window]
        if isinstance(found.pooled, Pooled):
            entries.append(("Pooled", found.pooled.interval, found.pooled.judged))
        bars = []
        for place, (_, interval, judged) in enumerate(entries):
            if interval:
                verdict = judged.verdict if judged else None
                look = (
                    ("plain", "circle", "")
                    if verdict is None
                    else (VERDICT_TONES[verdict], _SHAPES[verdict], verdict.words.capitalize())
                )
                is_pooled = place == len(window)
                tone, shape, name = (look[0] if spec else "caption", "diamond", "") if is_pooled else look
                bars.append(Bar(-place, interval.lower, interval.estimate, interval.upper, tone, shape, name))
        names = tuple((-float(place), _short(label)) for place, (label, *_) in enumerate(entries))
        first = in_view.start + 1
        title = (
            "Lots" if len(window) == len(shown) else f"Rows {first:,} to {first + len(window) - 1:,} of {len(shown):,}"
        )
        rules = (Rule(spec.limit, specification_text(spec, unit).capitalize(), vertical=True),) if spec else ()
        pane = Pane(
            title,
            Axis("", (0.4 - max(len(entries), 1), 0.6), ticks=names),
            rules=rules,
            bars=tuple(bars),
            message="No lot to draw.",
        )
        span = _span(bars, [spec.limit] if spec else [], settings.side)
        axis = panes.rate_axis("Reliability" if found.counts_good else "Defect rate", span, unit)
        return Figure(f"{method_name(found.procedure)}, {level_and_side(settings.alpha, settings.side)}", axis, (pane,))


def _short(label: str) -> str:
    label = " ".join(label[:200].split())
    return label if len(label) <= 18 else f"{label[:9]}…{label[-8:]}"


def _span(bars: Sequence[Bar], limits: list[float], side: str) -> tuple[float, float]:
    """A bound's open end runs off the pane, instead of squeezing all else into a corner."""
    values = [*limits, *(bar.estimate for bar in bars)]
    values += [bar.lower for bar in bars if side != "upper"] + [bar.upper for bar in bars if side != "lower"]
    return panes.padded(min(values, default=0.0), max(values, default=1.0))
