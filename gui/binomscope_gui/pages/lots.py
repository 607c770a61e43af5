"""The Lots tab: an interval and a verdict for each lot, and for all together."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from binomscope._intervals import Interval
from binomscope._lots.reading import Reading
from binomscope._lots.results import LotResults, Pooled, evaluate, result_header, result_rows
from binomscope._lots.rows import LotRows
from binomscope._numerics.arrays import Ints
from binomscope._records.settings import Settings
from binomscope._records.sheets import Sheet
from binomscope._verdict import Verdict
from binomscope._wording import sentences
from binomscope._wording.numbers import counted, rate_text
from binomscope._wording.sentences import VERDICT_TONES, Remark
from binomscope_gui.pages import panes
from binomscope_gui.pages.page import (
    LEVEL_INPUTS,
    Cell,
    Column,
    Page,
    Request,
    Row,
    Table,
    level_and_side,
    method_inputs,
    source_of,
    spec_inputs,
    unanswered,
    verdict_cell,
)
from binomscope_gui.plots.spec import Axis, Bar, Figure, Pane, Rule
from binomscope_gui.tasks import Results, Task

EDITABLE_COLUMNS = (1, 2, 3)
_PRINTED_LOTS = 50
_SHAPES = {Verdict.DEMONSTRATED: "circle", Verdict.NOT_DEMONSTRATED: "square", Verdict.FAILS: "triangle"}


def inputs(settings: Settings) -> frozenset[str]:
    return LEVEL_INPUTS | spec_inputs(settings) | method_inputs(settings) | {"unit"}


def lot_table(settings: Settings, rows: LotRows, shown: Ints, found: LotResults | None) -> Table:
    """The rows at the indices `shown`, with their results once these are known."""
    unit, spec = settings.shown_as, settings.specification
    columns = [
        Column("Line", "The row's line in the file."),
        Column("Lot", kind="text"),
        Column("Defective"),
        Column("Inspected"),
    ]
    columns += [Column("Reliability" if spec and spec.at_least else "Rate"), Column("Lower"), Column("Upper")]
    columns.append(Column("Verdict" if spec else "", kind="text"))

    def row(position: int) -> Row:
        index = int(shown[position])
        cells = [Cell(str(rows.lines[index] or ""), tone="faint"), *map(Cell, rows.cells(index))]
        if fault := rows.faults.get(index):
            cells.append(Cell(fault.reason, tone="faint" if fault.skipped else "bad", spills=True))
        elif found and (interval := found.interval(index)):
            cells += map(Cell, (rate_text(interval.estimate, unit), *sentences.limit_texts(interval, unit, spec)))
            cells += [verdict_cell(Verdict(found.verdicts[index]))] if spec else []
        elif found:
            cells.append(Cell(found.refusal, tone="bad", spills=True))
        return Row(str(index), cells)

    return Table(tuple(columns), len(shown), row, indices=shown)


def preview_table(reading: Reading) -> Table:
    """The file's first rows as they stand, to answer a question by."""
    columns = [Column(name[:40], kind="text") for name in reading.columns[:30]]
    return Table.of(columns, [Row("", [Cell(text, tone="faint") for text in row[:30]]) for row in reading.preview])


class LotsRequest(Request):
    def __init__(
        self,
        settings: Settings,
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
        settings, unit, pooled = self._settings, self._settings.shown_as, found.pooled
        if not len(self._rows):
            return [Remark("There are no lots yet. Type them below, paste them from Excel, or open a file.")]
        if isinstance(pooled, Pooled):
            answer = sentences.answer(pooled.x, pooled.n, pooled.interval, found.procedure, unit, found.spec)
            remarks = [Remark(f"Pooled: {answer}")]
            remarks += [sentences.verdict(pooled.interval, found.spec, settings.side, unit)] if found.spec else []
        else:
            remarks = [Remark(pooled, "warning")]
        if found.homogeneity.caution:
            remarks.append(Remark(found.homogeneity.caution, "warning"))

        tally = f"{self._source}: {counted(int(np.count_nonzero(self._rows.n)), 'lot')}"
        if found.spec:
            counts = {verdict: int((found.verdicts == verdict).sum()) for verdict in Verdict}
            tally += f" ({', '.join(f'{count:,} {verdict.words}' for verdict, count in counts.items())})"
        skipped = self._rows.skipped.size
        bad = len(self._rows.faults) - skipped
        tally += f", {counted(skipped, 'total row')} skipped" * bool(
            skipped
        ) + f", {counted(bad, 'bad row')} left out" * bool(bad)
        notes = self._notes + ["Only the rows that need attention are listed."] * self._only_attention
        return [*remarks, Remark(" ".join([tally + ".", *notes]), "bad" if bad else "faint")]

    def _figure(self, found: LotResults, shown: Ints, in_view: slice) -> Figure:
        settings, unit, spec = self._settings, self._settings.shown_as, found.spec
        window = shown[in_view].tolist()
        entries: list[tuple[str, Interval | None]] = [
            (self._rows.labels[index], found.interval(index)) for index in window
        ]
        entries += [("Pooled", found.pooled.interval)] if isinstance(found.pooled, Pooled) else []
        bars = []
        for place, (_, interval) in enumerate(entries):
            if interval:
                verdict = spec.verdict(interval.lower, interval.upper) if spec else None
                look = (
                    ("plain", "circle", "")
                    if verdict is None
                    else (VERDICT_TONES[verdict], _SHAPES[verdict], verdict.words.capitalize())
                )
                is_pooled = place == len(window)
                tone, shape, name = (look[0] if spec else "caption", "diamond", "") if is_pooled else look
                bars.append(Bar(-place, interval.lower, interval.estimate, interval.upper, tone, shape, name))
        names = tuple((-float(place), _short(label)) for place, (label, _) in enumerate(entries))
        first = in_view.start + 1
        title = (
            "Lots" if len(window) == len(shown) else f"Rows {first:,} to {first + len(window) - 1:,} of {len(shown):,}"
        )
        rules = (
            (Rule(spec.limit, sentences.specification_text(spec, unit).capitalize(), vertical=True),) if spec else ()
        )
        pane = Pane(
            title,
            Axis("", (0.4 - max(len(entries), 1), 0.6), ticks=names),
            rules=rules,
            bars=tuple(bars),
            message="No lot to draw.",
        )
        span = _span(bars, [spec.limit] if spec else [], settings.side)
        axis = panes.rate_axis("Reliability" if found.counts_good else "Defect rate", span, unit)
        return Figure(
            f"{sentences.method_name(found.procedure)}, {level_and_side(settings.alpha, settings.side)}", axis, (pane,)
        )


def _short(label: str) -> str:
    label = " ".join(label[:200].split())
    return label if len(label) <= 18 else f"{label[:9]}…{label[-8:]}"


def _span(bars: Sequence[Bar], limits: list[float], side: str) -> tuple[float, float]:
    """A bound's open end runs off the pane, instead of squeezing all else into a corner."""
    values = [*limits, *(bar.estimate for bar in bars)]
    values += [bar.lower for bar in bars if side != "upper"] + [bar.upper for bar in bars if side != "lower"]
    return panes.padded(min(values, default=0.0), max(values, default=1.0))
