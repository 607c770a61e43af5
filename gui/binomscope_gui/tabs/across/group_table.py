"""Pires and Amado's three groups as a table."""

from dataclasses import replace

import numpy as np

from binomscope._comparison import (
    GROUP_QUANTITIES,
    Classification,
    Scope,
    allowance_is_small,
    check_sweep,
    group_name,
    group_of,
    group_threshold,
    measure,
)
from binomscope._evaluation import touches
from binomscope._wording import UP, chance_text, exact_text, guarantee_text, is_poor, level_text, plain_text
from binomscope_gui.content.answer import Answer, Remark
from binomscope_gui.content.page import (
    Cell,
    Column,
    Page,
    Request,
    Row,
    Table,
    facts,
    level_and_side,
    method_cell,
    records_sheet,
    source_of,
    waiting_cell,
)
from binomscope_gui.tabs.across.batches import MethodSweep, sizes_text
from binomscope_gui.tabs.across.settings import AcrossSettings
from binomscope_gui.work.tasks import Results


def _worst_miss(found: Classification, alpha: float) -> float:
    return 1.0 if touches(found.min_coverage, 1 - alpha) else (1 - found.min_coverage) / alpha


def _group_cells(found: Classification, alpha: float) -> list[Cell]:
    bar, worst = group_threshold(alpha), _worst_miss(found, alpha)
    misses_often = is_poor(found.min_coverage, alpha)
    tone = "bad" if found.group == 3 else "good" if found.group == 1 and not misses_often else "plain"
    # Against the level itself where the threshold is reached, so that a small α's digits show.
    least = guarantee_text(found.min_coverage, bar if found.min_coverage < bar else 1 - alpha)
    return [
        Cell(f"{found.group}  {group_name(found.group, alpha)}", found.group, tone),
        Cell(least, found.min_coverage),
        Cell(f"{plain_text(worst, 3, rounding=UP)} × α", worst, "warning" if misses_often else "plain"),
        Cell(chance_text(found.least_mean_coverage, bar), found.least_mean_coverage),
        Cell(chance_text(found.share_conservative, 0.98), found.share_conservative),
    ]


class GroupsRequest(Request):
    def __init__(self, settings: AcrossSettings) -> None:
        check_sweep(settings.sizes, len(settings.compared))
        self._settings = settings
        procedures = [replace(settings.procedure(method), side="two-sided") for method in settings.compared]
        self._sweeps = [MethodSweep(own, settings.sizes, 2, measure, GROUP_QUANTITIES, Scope()) for own in procedures]
        self.tasks = [task for sweep in self._sweeps for task in sweep.tasks]

    def page(self, results: Results) -> Page:
        settings, rows, records = self._settings, [], []
        bar = group_threshold(settings.alpha)
        for sweep in self._sweeps:
            procedure, values = sweep.procedure, sweep.values(results)
            cells = [method_cell(procedure), Cell(procedure.entry.numeral)]
            record = facts(procedure, n_from=settings.sizes[0], n_to=settings.sizes[-1], n_step=settings.sweep_step)
            if np.isnan(values).any():
                cells.append(waiting_cell(sweep.error(results)))
                record["note"] = sweep.error(results)
            else:
                found = group_of(procedure, values)
                cells += _group_cells(found, settings.alpha)
                record |= {key: value for key, value in vars(found).items() if key != "method"}
                record["worst_miss_over_alpha"] = _worst_miss(found, settings.alpha)
            rows.append(Row(procedure.method, cells))
            records.append(record)
        columns = [
            Column("Method", "The formula for the interval.", "text"),
            Column("No.", "Its number in Pires and Amado (2008).", "text"),
            Column("Group", "1 keeps its confidence at every rate, 2 on average, and 3 does neither.", "text"),
            Column("Min. coverage", "The lowest at any p and any of these n."),
            Column("Misses up to", "The greatest chance of missing p, as a multiple of the α that is claimed."),
            Column("Lowest mean", "The lowest mean coverage at any of these n."),
            Column("Reaches it for", "The share of these n whose minimum coverage reaches the threshold."),
        ]
        answer = Answer(
            "Three groups of methods",
            f"Pires and Amado's groups for {sizes_text(settings)}, at {level_and_side(settings.alpha, 'two-sided')}.",
            trust=Remark(
                f"Group 1: the minimum coverage reaches {level_text(bar)} for at least 98% of the n. "
                "Group 2: the mean coverage does for every n. Group 3: the rest."
            ),
            cautions=[] if allowance_is_small(settings.alpha) else [Remark(_lax_text(), "warning")],
        )
        sources = [source_of(sweep.procedure) for sweep in self._sweeps]
        table = Table.of(columns, rows, settings.selected)
        return Page(answer, None, table, [records_sheet("Groups", records)], sources)


def _lax_text() -> str:
    return (
        f"That threshold allows {exact_text(0.005)} more than α, which is much at this confidence: "
        "a method of group 1 can miss far too often. Go by “Misses up to”."
    )
