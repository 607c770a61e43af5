"""The limits for every count at this n, of a process or of a finite lot: a table to look results up in."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from binomscope._comparison import worst_over_all_p
from binomscope._finite import LotProcedure, lot_interval_by
from binomscope._intervals import Interval
from binomscope._methods import Procedure
from binomscope._numerics import Floats
from binomscope._sheets import Sheet
from binomscope._verdicts import Judgements, Specification, judge_all, judge_lots
from binomscope._wording import (
    LOT_OR_PROCESS,
    SIDE_NAMES,
    Unit,
    column_unit,
    confidence_text,
    evidence_record,
    limit_texts,
    lot_method_name,
    lot_rates,
    method_name,
    rate_text,
    specification_text,
    standard_format,
    whole_text,
    worst_text,
)
from binomscope_gui.content.answer import COMPUTING, Answer, Remark, unanswered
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
from binomscope_gui.content.sample_answer import method_cautions
from binomscope_gui.content.verdicts import SAMPLE_VERDICT_COLUMNS, every_x_remark, sample_verdict_cells
from binomscope_gui.tabs.one_sample.finite_lot.outcome import chosen_procedure, lot_facts, lot_source, lot_style
from binomscope_gui.tabs.one_sample.finite_lot.table import COUNT_COLUMNS, count_cells, count_record
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings
from binomscope_gui.tabs.one_sample.table import LIMIT_COLUMNS
from binomscope_gui.work.tasks import Results, Task

_NEARBY, _NEARBY_IN_A_LOT = 500, 50
_WHOLE_IN_A_LOT = 2000
_PRINTED_WHOLE_UP_TO = 2001


@dataclass(frozen=True, eq=False)
class _Limits:
    """Rates, or for a finite lot its counts."""

    estimate: Floats
    lower: Floats
    upper: Floats
    judged: Judgements | None

    def at(self, place: int) -> Interval:
        return Interval(*(own[place].item() for own in (self.estimate, self.lower, self.upper)))


def _limits(procedure: Procedure, spec: Specification | None, n: int, counts: range) -> _Limits:
    x, sizes = np.arange(float(counts.start), counts.stop), np.full(len(counts), float(n))
    ends = procedure.ends(x, sizes)
    return _Limits(x / n, ends[0].value, ends[1].value, judge_all(procedure, spec, x, sizes, ends) if spec else None)


def _lot_limits(procedure: LotProcedure, spec: Specification | None, n: int, counts: range, lot_size: int) -> _Limits:
    found = lot_interval_by(procedure, counts, n, lot_size)
    x, sizes, lots = np.broadcast_arrays(np.array(counts, np.float64), float(n), float(lot_size))
    judged = judge_lots(procedure, spec, x, sizes, lots, (found.lower, found.upper)) if spec else None
    return _Limits(found.estimate, found.lower, found.upper, judged)


class EveryXRequest(Request):
    def __init__(self, settings: OneSampleSettings) -> None:
        self._settings, x, n, lot_size = settings, settings.count, settings.n, settings.lot_size
        self._procedure, self._for_lot = settings.procedure(), chosen_procedure(settings)
        most, nearby = (
            (_WHOLE_IN_A_LOT, _NEARBY_IN_A_LOT) if lot_size else (self._procedure.acting.max_table_n, _NEARBY)
        )
        counts = self._counts = range(n + 1) if n <= most else range(max(x - nearby, 0), min(x + nearby, n) + 1)
        # The table runs by failures, and the limits by what they are about.
        self._places = range(len(counts))[:: -1 if settings.is_reliability else 1]
        if lot_size:
            arguments = (self._for_lot, settings.specification, n, counts, lot_size)
            self.tasks = [Task(_lot_limits, arguments, 100 * n + lot_size)]
        else:
            cost = table_cost(self._procedure, len(counts))
            limits = Task(_limits, (self._procedure, settings.specification, n, counts), cost)
            self.tasks = [limits, Task(worst_over_all_p, (self._procedure, n), cost)]

    def page(self, results: Results) -> Page:
        settings, limits = self._settings, results.get(self.tasks[0])
        if limits is None:
            return Page(unanswered(results.error(self.tasks[0])), table=Table.of(self._columns(), ()))
        scale, spec = settings.lot_size or 1, settings.specification
        limit = spec.limit if spec else None
        unit = column_unit(settings.shown_as, limits.lower / scale, limits.upper / scale, limit=limit)
        place = self._places.index(self._counts.index(settings.count))
        table = Table(self._columns(), len(self._counts), partial(self._row, limits, unit), selected_at=place)
        return Page(
            self._answer(limits, results),
            table=table,
            sheets=[self._sheet(limits)],
            sources=[lot_source(self._for_lot) if settings.lot_size else source_of(self._procedure)],
            prints_whole_table=table.length <= _PRINTED_WHOLE_UP_TO,
        )

    def _failures(self, place: int) -> int:
        return self._settings.n - self._counts[place] if self._settings.is_reliability else self._counts[place]

    def _answer(self, limits: _Limits, results: Results) -> Answer:
        settings, procedure, is_lot = self._settings, self._procedure, bool(self._settings.lot_size)
        first, last = (whole_text(self._failures(self._places[end])) for end in (0, -1))
        subject = "the reliability" if settings.is_reliability else "the true rate"
        subject = f"what a lot of {whole_text(settings.lot_size)} holds" if is_lot else subject
        how = confidence_text(settings.alpha, is_lot or procedure.acting.guaranteed)
        name = lot_method_name(self._for_lot) if is_lot else method_name(procedure)
        sentence = (
            f"Limits for {subject}, for {first} to {last} failures in {whole_text(settings.n)}: "
            f"{how}, {SIDE_NAMES[settings.side].lower()} ({name})."
        )
        details = [Remark(procedure.note, "faint")] if procedure.note and not is_lot else []
        if len(self._counts) <= settings.n:
            details.append(Remark("There are too many counts to list them all. These are the nearest to x.", "faint"))
        shortest = limits.at(int(np.argmin(limits.upper - limits.lower)))
        return Answer(
            "Table for every x",
            sentence,
            next_step=every_x_remark(limits.judged, settings.shown_as) if limits.judged else None,
            trust=Remark(LOT_OR_PROCESS) if is_lot else self._trust(results),
            cautions=[] if is_lot else method_cautions(procedure, shortest),
            details=details,
        )

    def _trust(self, results: Results) -> Remark:
        if worst := results.get(self.tasks[1]):
            return Remark(worst_text(self._procedure, worst.dip, self._settings.shown_as, is_exact=worst.is_exact))
        return Remark(error, "faint") if (error := results.error(self.tasks[1])) else COMPUTING

    def _columns(self) -> tuple[Column, ...]:
        settings, shown = self._settings, SHOWN_ENDS[self._settings.side]
        seen = Column("Seen", f"The share of the sample that {'was good' if settings.is_reliability else 'failed'}.")
        return (
            Column("Failures x", "The units of the sample that failed."),
            *(COUNT_COLUMNS[shown] if settings.lot_size else [seen]),
            *LIMIT_COLUMNS[shown],
            Column("Interval", "On a common scale, with what was seen marked.", "bar"),
            *(SAMPLE_VERDICT_COLUMNS if settings.specification else ()),
        )

    def _row(self, limits: _Limits, unit: Unit, position: int) -> Row:
        settings, place = self._settings, self._places[position]
        found, judged = limits.at(place), limits.judged.at(place) if limits.judged else None
        if settings.lot_size:
            rates, style = lot_rates(found, settings.lot_size), lot_style(self._for_lot)
            cells = count_cells(found, settings.side)
        else:
            rates, style = found, method_style(self._procedure.method)
            cells = [Cell(rate_text(found.estimate, unit))]
        cells += map(Cell, limit_texts(rates, unit, judged)[SHOWN_ENDS[settings.side]])
        cells.append(bar_cell(found, (min(limits.lower[0], found.lower), max(limits.upper[-1], found.upper)), style))
        failures = self._failures(place)
        return Row(
            str(failures), [Cell(whole_text(failures)), *cells, *(sample_verdict_cells(judged) if judged else ())]
        )

    def _sheet(self, limits: _Limits) -> Sheet:
        settings, spec = self._settings, self._settings.specification
        with standard_format():
            claim = specification_text(spec, settings.shown_as) if spec else ""

        def record(place: int) -> dict[str, Any]:
            found, stated = limits.at(place), dict[str, Any](x=self._counts[place], n=settings.n)
            if settings.lot_size:
                stated |= {"lot_size": settings.lot_size} | count_record(found, settings.lot_size)
                stated |= lot_facts(self._for_lot)
            else:
                stated |= {"estimate": found.estimate, "lower": found.lower, "upper": found.upper}
                stated |= facts(self._procedure)
            if limits.judged:
                judged = limits.judged.at(place)
                stated |= {"verdict": judged.verdict.words, "specification": claim} | evidence_record(judged)
            return stated

        def rows() -> Iterator[list[Any]]:
            return (list(record(place).values()) for place in range(len(self._counts)))

        return Sheet("Limits", list(record(0)), rows)
