"""A finite lot's limits for every count in the sample."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from binomscope._finite import LotProcedure, lot_interval_by
from binomscope._intervals import Interval
from binomscope._sheets import Sheet
from binomscope._verdicts import Judgements, Specification, judge_lots
from binomscope._wording import (
    LOT_OR_PROCESS,
    evidence_record,
    limit_texts,
    lot_rates,
    specification_text,
)
from binomscope_gui.content.answer import Remark, provisional, unanswered
from binomscope_gui.content.page import SHOWN_ENDS, Cell, Column, Page, Request, Row, Table, bar_cell, level_and_side
from binomscope_gui.content.verdicts import SAMPLE_VERDICT_COLUMNS, every_x_remark, sample_verdict_cells
from binomscope_gui.tabs.one_sample.finite_lot.outcome import chosen_procedure, lot_facts, lot_source, lot_style
from binomscope_gui.tabs.one_sample.finite_lot.table import COUNT_COLUMNS, count_cells, count_record
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings
from binomscope_gui.work.tasks import Results, Task

_WHOLE_UP_TO, _NEARBY = 2000, 50
_Lines = list[tuple[int, Interval]]


def _lines(
    procedure: LotProcedure, spec: Specification | None, n: int, lot_size: int, counts: range
) -> tuple[_Lines, Judgements | None]:
    found = lot_interval_by(procedure, counts, n, lot_size)
    limits = map(Interval, found.estimate.tolist(), found.lower.tolist(), found.upper.tolist())
    x, sizes, lots = np.broadcast_arrays(np.array(counts, np.float64), float(n), float(lot_size))
    judged = judge_lots(procedure, spec, x, sizes, lots, (found.lower, found.upper)) if spec else None
    return list(zip(counts, limits, strict=True)), judged


class EveryXOfLotRequest(Request):
    def __init__(self, settings: OneSampleSettings) -> None:
        self._settings, self._procedure, x, n = settings, chosen_procedure(settings), settings.count, settings.n
        self.counts = range(n + 1) if n <= _WHOLE_UP_TO else range(max(x - _NEARBY, 0), min(x + _NEARBY, n) + 1)
        arguments = (self._procedure, settings.specification, n, settings.lot_size, self.counts)
        self.tasks = [Task(_lines, arguments, 100 * n + settings.lot_size)]

    def page(self, results: Results) -> Page:
        settings, shown = self._settings, SHOWN_ENDS[self._settings.side]
        columns = [Column(settings.count_name), *COUNT_COLUMNS[shown]]
        columns += [Column("Lower"), Column("Upper")][shown]
        columns.append(Column("Interval", "On a common scale, with N·x/n marked.", "bar"))
        if settings.specification:
            columns += SAMPLE_VERDICT_COLUMNS
        if not (found := results.get(self.tasks[0])):
            return Page(unanswered(results.error(self.tasks[0])), table=Table.of(columns, ()))
        lines, judged = found
        place = self.counts.index(settings.count)
        table = Table(tuple(columns), len(lines), lambda at: self._row(lines, judged, at), selected_at=place)
        sources = [lot_source(self._procedure)]
        return Page(
            provisional(self._remarks(judged)),
            None,
            table,
            [self._sheet(lines, judged)],
            sources,
            prints_whole_table=True,
        )

    def _remarks(self, judged: Judgements | None) -> list[Remark]:
        settings, counts = self._settings, self.counts
        which = "every count" if len(counts) > settings.n else f"the counts from {counts[0]:,} to {counts[-1]:,}"
        said = [
            Remark(
                f"What a lot of {settings.lot_size:,} holds, for {which} in a sample of {settings.n:,}: "
                f"{level_and_side(settings.alpha, settings.side)} (exact, {self._procedure.method})."
            )
        ]
        if judged:
            said.append(every_x_remark(judged, settings.shown_as))
        return [*said, Remark(LOT_OR_PROCESS, "faint")]

    def _row(self, lines: _Lines, judged: Judgements | None, at: int) -> Row:
        settings, (x, counts), own = self._settings, lines[at], judged.at(at) if judged else None
        rates = limit_texts(lot_rates(counts, settings.lot_size), settings.shown_as, own)[SHOWN_ENDS[settings.side]]
        cells = [Cell(f"{x:,}"), *count_cells(counts, settings.side), *map(Cell, rates)]
        scale = (lines[0][1].lower, lines[-1][1].upper)
        cells.append(bar_cell(counts, scale, lot_style(self._procedure)))
        return Row(str(x), [*cells, *sample_verdict_cells(own)] if own else cells)

    def _sheet(self, lines: _Lines, judged: Judgements | None) -> Sheet:
        settings = self._settings

        def record(at: int) -> dict[str, Any]:
            x, counts = lines[at]
            stated: dict[str, Any] = {"x": x, "n": settings.n, "lot_size": settings.lot_size}
            stated |= count_record(counts, settings.lot_size) | lot_facts(self._procedure)
            if judged:
                claim = specification_text(judged.spec, settings.shown_as)
                own = judged.at(at)
                stated |= {"verdict": own.verdict.words, "specification": claim}
                stated |= evidence_record(own)
            return stated

        def rows() -> Iterator[list[Any]]:
            return (list(record(at).values()) for at in range(len(lines)))

        return Sheet("Limits", list(record(0)), rows)
