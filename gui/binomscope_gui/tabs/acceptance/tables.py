"""The inspector's table of stages, and the table that compares plans. Each has its sheet."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from binomscope import _acceptance as engine
from binomscope._acceptance import PASSING_CHANCES, Appraisal, SamplingPlan, Step
from binomscope._sheets import Sheet
from binomscope._wording import UP, Unit, column_unit, level_text, number_text, rate_text, whole_text
from binomscope_gui.content.figure import nth_style
from binomscope_gui.content.page import Cell, Column, Row, Table, records_sheet
from binomscope_gui.tabs.acceptance.settings import AcceptanceSettings
from binomscope_gui.tabs.acceptance.work import Assessed

_STAGE_COLUMNS = {
    "stage": Column("Stage", "A sample that is drawn only if those before it did not decide."),
    "size": Column("Units to draw", "At this stage alone."),
    "units": Column("Units in all", "Drawn by the end of this stage."),
    "accept": Column("Accept at most", "The defectives of all stages so far. With #, this stage cannot accept."),
    "reject": Column("Reject from", "The defectives of all stages so far. With #, this stage cannot reject."),
    "found": Column("Found", "The defectives in this stage's own sample."),
    "total": Column("Found in all", "The defectives of all stages so far."),
    "decision": Column("Decision", "What the plan says after this stage.", "text"),
}


def _stage_cell(key: str, value: Any) -> Cell:
    if value is None:
        return Cell("#" if key in ("accept", "reject") else "")
    return Cell(value.capitalize()) if key == "decision" else Cell(whole_text(value), value)


def stage_table(plan: SamplingPlan, steps: Sequence[Step]) -> tuple[Table, Sheet]:
    stages = zip(plan.sizes, accumulate(plan.sizes), plan.accept, plan.reject, strict=True)
    seen = {step.stage: (step.found, step.total, step.decision.value) for step in steps}
    records = [
        dict(zip(_STAGE_COLUMNS, (number, *own, *seen.get(number, (None,) * 3)), strict=True))
        for number, own in enumerate(stages, 1)
    ]
    rows = [Row(str(own["stage"]), [_stage_cell(*pair) for pair in own.items()]) for own in records]
    return Table.of(list(_STAGE_COLUMNS.values()), rows), records_sheet("Stages", records)


def _passing_column(chance: float, *, is_for_lot: bool) -> Column:
    """A lot holds whole defectives, so no rate need pass with just that chance."""
    share = level_text(chance)
    if not is_for_lot:
        return Column(f"{share} pass at", f"The rate of defectives at which lots pass {share} of the time.")
    if chance > 0.5:
        return Column(f"≥{share} pass to", f"The highest rate at which the lot passes at least {share} of the time.")
    return Column(f"≤{share} pass from", f"The lowest rate at which the lot passes at most {share} of the time.")


def _plan_cells(found: Appraisal, unit: Unit, rates: Unit, *, with_samples: bool) -> dict[Column, Cell]:
    result, allowed, cells = found.result, found.scheme.allowed, {}
    levels = (("AQL", "Rejected", result.producer), ("RQL", "Accepted", result.consumer))
    for (name, outcome, level), most in zip(levels, allowed, strict=True):
        if level:
            whose = "producer's" if name == "AQL" else "consumer's"
            column = Column(f"{outcome} at {name}", f"The {whose} risk.")
            cells[column] = Cell(engine.risk_text(level.risk, most, unit), level.risk)
    texts = engine.passing_rate_texts(result, rates)
    for chance, rate, text in zip(PASSING_CHANCES, result.passing_rates, texts, strict=True):
        cells[_passing_column(chance, is_for_lot=bool(found.scheme.plan.lot_size))] = Cell(text, rate)
    meaning = "The highest rate of defectives that a lot which just passes may still have, at your confidence."
    cells[Column("A pass shows ≤", meaning)] = Cell(rate_text(found.shown, rates, rounding=UP), found.shown)
    column = Column("AOQL", "The peak of the curve of defectives shipped.")
    cells[column] = Cell(engine.outgoing_limit_text(result, rates), result.outgoing_limit)
    for name, _, level in levels if with_samples else ():
        if level:
            column = Column(f"Units at {name}", f"The average sample for lots at the {name}.")
            cells[column] = Cell(number_text(level.average_sample, ",.1f"), level.average_sample)
    return cells


def plan_table(plans: Sequence[Assessed], settings: AcceptanceSettings) -> tuple[Table, Sheet]:
    unit, every = settings.shown_as, [own.appraisal for own in plans]
    rates = column_unit(unit, *((*own.result.passing_rates, own.shown) for own in every))
    is_staged = any(len(own.plan.sizes) > 1 for own in plans)
    cells = [_plan_cells(own, unit, rates, with_samples=is_staged) for own in every]
    rows = [
        Row(f"plan {place}", [Cell(own.name, style=nth_style(place)), *cells[place].values()])
        for place, own in enumerate(plans)
    ]
    first = Column("Plan", "Draw n units, accept with Ac defectives or fewer, and reject with Re or more.", "text")
    return Table.of([first, *cells[0]], rows), records_sheet("Plans", [engine.appraisal_record(own) for own in every])
