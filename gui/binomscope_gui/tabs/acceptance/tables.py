"""The inspector's table of stages, and the table that compares plans. Each has its sheet."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from binomscope._acceptance import (
    SamplingPlan,
    Step,
    outgoing_limit_text,
    performance_record,
    plan_name,
    plan_record,
    risk_text,
)
from binomscope._sheets import Sheet
from binomscope_gui.content.figure import nth_style
from binomscope_gui.content.page import Cell, Column, Row, Table, records_sheet
from binomscope_gui.tabs.acceptance.settings import AcceptanceSettings
from binomscope_gui.tabs.acceptance.work import Assessed

_STAGE_COLUMNS = {
    "stage": Column("Stage"),
    "size": Column("Units to draw"),
    "units": Column("Units in all"),
    "accept": Column("Accept at most", "The defectives of all stages so far. With #, this stage cannot accept."),
    "reject": Column("Reject from", "The defectives of all stages so far. With #, this stage cannot reject."),
    "found": Column("Found", "The defectives in this stage's own sample."),
    "total": Column("Found in all"),
    "decision": Column("Decision", kind="text"),
}
_PLAN_COLUMNS = (
    Column("Plan", kind="text"),
    Column("Producer's risk", "The chance of rejecting a lot at the AQL."),
    Column("Consumer's risk", "The chance of accepting a lot at the RQL."),
    Column("AOQL", "The highest long-run share of defectives shipped, if rejected lots are sorted in full."),
    Column("Units at AQL", "The average sample for lots at the AQL."),
    Column("Units at RQL", "The average sample for lots at the RQL."),
    Column("Units at most"),
)


def _stage_cell(key: str, value: Any) -> Cell:
    if value is None:
        return Cell("#" if key in ("accept", "reject") else "")
    return Cell(value.capitalize()) if key == "decision" else Cell(f"{value:,}", value)


def stage_table(plan: SamplingPlan, steps: Sequence[Step]) -> tuple[Table, Sheet]:
    stages = zip(plan.sizes, accumulate(plan.sizes), plan.accept, plan.reject, strict=True)
    seen = {step.stage: (step.found, step.total, step.decision.value) for step in steps}
    records = [
        dict(zip(_STAGE_COLUMNS, (number, *own, *seen.get(number, (None,) * 3)), strict=True))
        for number, own in enumerate(stages, 1)
    ]
    rows = [Row(str(own["stage"]), [_stage_cell(*pair) for pair in own.items()]) for own in records]
    return Table.of(list(_STAGE_COLUMNS.values()), rows), records_sheet("Stages", records)


def plan_table(
    plans: Sequence[Assessed], settings: AcceptanceSettings, risks: tuple[float, float]
) -> tuple[Table, Sheet]:
    rows, unit = [], settings.shown_as
    for place, own in enumerate(plans):
        levels, most = [at for at in (own.result.producer, own.result.consumer) if at], sum(own.plan.sizes)
        cells = [
            Cell(plan_name(own.plan), style=nth_style(place)),
            *(Cell(risk_text(at.risk, most_risk, unit), at.risk) for at, most_risk in zip(levels, risks, strict=True)),
            Cell(outgoing_limit_text(own.result, unit), own.result.outgoing_limit),
            *(Cell(f"{at.average_sample:,.1f}", at.average_sample) for at in levels),
            Cell(f"{most:,}", most),
        ]
        rows.append(Row(f"plan {place}", cells))
    records = [plan_record(own.plan) | performance_record(own.result, settings.aql, settings.rql) for own in plans]
    return Table.of(_PLAN_COLUMNS, rows), records_sheet("Plans", records)
