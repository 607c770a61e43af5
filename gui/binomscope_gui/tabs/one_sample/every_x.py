"""The selected method's limits for every count at this n: a table to look results up in."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from binomscope._comparison import worst_over_all_p
from binomscope._intervals import Interval
from binomscope._methods import Procedure
from binomscope._numerics import Floats
from binomscope._sheets import Sheet
from binomscope._verdicts import Judgements, Specification, judge_all
from binomscope._wording import (
    EVIDENCE_COLUMNS,
    SIDE_NAMES,
    confidence_text,
    evidence_cells,
    limit_texts,
    method_name,
    rate_text,
    specification_text,
    worst_text,
)
from binomscope_gui.content.answer import COMPUTING, Remark, provisional, unanswered
from binomscope_gui.content.figure import method_style
from binomscope_gui.content.page import (
    SHOWN_ENDS,
    Cell,
    Column,
    Page,
    Request,
    Row,
    Table,
    bar_cell,
    facts,
    source_of,
    table_cost,
)
from binomscope_gui.content.verdicts import SAMPLE_VERDICT_COLUMNS, every_x_remark, sample_verdict_cells
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings
from binomscope_gui.work.tasks import Results, Task

_NEARBY = 500
_PRINTED_WHOLE_UP_TO = 2001
_POINT = "Some of these intervals are a single point, and no sample is that certain. Use another method."


@dataclass(frozen=True, eq=False)
class _Limits:
    lower: Floats
    upper: Floats
    judged: Judgements | None


def _limits(procedure: Procedure, spec: Specification | None, n: int, counts: range) -> _Limits:
    x, sizes = np.arange(float(counts.start), counts.stop), np.full(len(counts), float(n))
    ends = procedure.ends(x, sizes)
    return _Limits(ends[0].value, ends[1].value, judge_all(procedure, spec, x, sizes, ends) if spec else None)


class EveryXRequest(Request):
    def __init__(self, settings: OneSampleSettings) -> None:
        self._settings, x, n = settings, settings.count, settings.n
        procedure = self._procedure = settings.procedure()
        is_whole = n <= procedure.acting.max_table_n
        self._counts = range(n + 1) if is_whole else range(max(x - _NEARBY, 0), min(x + _NEARBY, n) + 1)
        cost = table_cost(procedure, len(self._counts))
        self._limits = Task(_limits, (procedure, settings.specification, n, self._counts), cost)
        self._worst = Task(worst_over_all_p, (procedure, n), cost)
        self.tasks = [self._limits, self._worst]

    def page(self, results: Results) -> Page:
        if not (limits := results.get(self._limits)):
            return Page(unanswered(results.error(self._limits)), table=Table.of(self._columns(), ()))
        place = self._counts.index(self._settings.count)
        table = Table(self._columns(), len(self._counts), partial(self._row, limits), selected_at=place)
        return Page(
            provisional(self._remarks(limits, results)),
            table=table,
            sheets=[self._sheet(limits)],
            sources=[source_of(self._procedure)],
            prints_whole_table=table.length <= _PRINTED_WHOLE_UP_TO,
        )

    def _remarks(self, limits: _Limits, results: Results) -> list[Remark]:
        settings, procedure, counts = self._settings, self._procedure, self._counts
        which = "every count" if len(counts) > settings.n else f"the counts from {counts[0]:,} to {counts[-1]:,}"
        how = f"{confidence_text(settings.alpha, procedure.acting.guaranteed)}, {SIDE_NAMES[settings.side].lower()}"
        remarks = [Remark(f"Limits for {which} in a sample of {settings.n:,}: {how} ({method_name(procedure)}).")]
        if (limits.lower == limits.upper).any():
            remarks.append(Remark(_POINT, "warning", qualifies_answer=True))
        if limits.judged:
            remarks.append(every_x_remark(limits.judged, settings.shown_as))
        if worst := results.get(self._worst):
            remarks.append(Remark(worst_text(procedure, worst.dip, settings.shown_as, is_exact=worst.is_exact)))
        else:
            remarks.append(Remark(error, "faint") if (error := results.error(self._worst)) else COMPUTING)
        if len(counts) <= settings.n:
            remarks.append(Remark("There are too many counts to list them all. These are the nearest to x.", "faint"))
        if procedure.note:
            remarks.append(Remark(procedure.note, "faint"))
        return remarks

    def _columns(self) -> tuple[Column, ...]:
        settings = self._settings
        count = Column(settings.count_name)
        ends = [Column("Lower"), Column("Upper")][SHOWN_ENDS[settings.side]]
        bar = Column("Interval", "On a common scale, with x/n marked.", "bar")
        return count, Column("x/n"), *ends, bar, *(SAMPLE_VERDICT_COLUMNS if settings.specification else ())

    def _row(self, limits: _Limits, at: int) -> Row:
        settings, unit, x = self._settings, self._settings.shown_as, self._counts[at]
        found = Interval(x / settings.n, float(limits.lower[at]), float(limits.upper[at]))
        judged = limits.judged.at(at) if limits.judged else None
        cells = [Cell(f"{x:,}"), Cell(rate_text(found.estimate, unit, width=found.upper - found.lower))]
        cells += map(Cell, limit_texts(found, unit, judged)[SHOWN_ENDS[settings.side]])
        scale = (min(limits.lower[0], found.lower), max(limits.upper[-1], found.upper))
        cells.append(bar_cell(found, scale, method_style(self._procedure.method)))
        return Row(str(x), [*cells, *sample_verdict_cells(judged)] if judged else cells)

    def _sheet(self, limits: _Limits) -> Sheet:
        n, spec, stated = self._settings.n, self._settings.specification, facts(self._procedure)
        claim = specification_text(spec, self._settings.shown_as) if spec else ""

        def rows() -> Iterator[list[Any]]:
            for at, x in enumerate(self._counts):
                judged = limits.judged.at(at) if limits.judged else None
                verdict = [judged.verdict.words, claim, *evidence_cells(judged)] if judged else []
                yield [x, n, x / n, float(limits.lower[at]), float(limits.upper[at]), *stated.values(), *verdict]

        judging = ["verdict", "specification", *EVIDENCE_COLUMNS] if spec else []
        return Sheet("Limits", ["x", "n", "estimate", "lower", "upper", *stated, *judging], rows)
