"""The Compare tab's table of methods, on screen and as sheets."""

from collections.abc import Sequence
from dataclasses import dataclass

from binomscope._comparison import QUANTITIES, Summary
from binomscope._evaluation import reaches
from binomscope._intervals import Interval
from binomscope._methods import Procedure
from binomscope._sheets import Sheet
from binomscope._verdicts import Judgement
from binomscope._wording import (
    DOWN,
    EVIDENCE_COLUMNS,
    NEAREST,
    chance_text,
    evidence_cells,
    is_poor,
    limit_texts,
    rate_text,
    specification_text,
)
from binomscope_gui.content.figure import method_style
from binomscope_gui.content.page import (
    SHOWN_ENDS,
    Cell,
    Column,
    Row,
    Table,
    bar_cell,
    facts,
    method_cell,
    records_sheet,
    waiting_cell,
)
from binomscope_gui.content.verdicts import verdict_cell
from binomscope_gui.tabs.compare.settings import CompareSettings

_VERDICT_COLUMNS = (
    Column("Verdict", "Against the specification. It is given only where the exact one-sided test agrees.", "text"),
    Column(
        "False pass",
        "How often this method's interval alone would pass a product that is just past the limit. "
        "It should be at most α.",
    ),
)


@dataclass(frozen=True)
class Outcome:
    """What has arrived for one method."""

    procedure: Procedure
    interval: Interval | None
    judged: Judgement | None
    false_pass: float | None
    summary: Summary | None
    error: str


def comparison_table(settings: CompareSettings, outcomes: Sequence[Outcome], quantities: Sequence[str]) -> Table:
    unit, spec = settings.shown_as, settings.specification
    shown = SHOWN_ENDS[settings.side]
    columns = [Column("Method", kind="text"), *[Column("Lower"), Column("Upper")][shown]]
    columns.append(Column("Interval", "The intervals on a common scale, with x/n marked. Sorts by length.", "bar"))
    if spec:
        columns += _VERDICT_COLUMNS
    for name in quantities:
        columns.append(Column(QUANTITIES[name].label, QUANTITIES[name].meaning))
        columns += [Column("at p", "Where the coverage is lowest.")] if name == "min_coverage" else []
    ends = [end for o in outcomes if o.interval for end in (o.interval.lower, o.interval.estimate, o.interval.upper)]

    rows = []
    for outcome in outcomes:
        cells = [method_cell(outcome.procedure)]
        if found := outcome.interval:
            cells += map(Cell, limit_texts(found, unit, outcome.judged)[shown], (found.lower, found.upper)[shown])
            style = method_style(outcome.procedure.method)
            cells.append(bar_cell(found, ends, style))
            if outcome.judged:
                cells += [verdict_cell(outcome.judged.verdict), _false_pass_cell(settings, outcome.false_pass)]
        cells += (
            _summary_cells(settings, outcome.summary) if found and outcome.summary else [waiting_cell(outcome.error)]
        )
        rows.append(Row(outcome.procedure.method, cells))
    return Table.of(columns, rows, settings.selected)


def _false_pass_cell(settings: CompareSettings, risk: float | None) -> Cell:
    if risk is None:
        return waiting_cell("")
    text = chance_text(risk, settings.alpha, settings.shown_as)
    return Cell(text, risk) if reaches(1 - risk, 1 - settings.alpha) else Cell(f"▲ {text}", risk, "warning")


def _summary_cells(settings: CompareSettings, summary: Summary) -> list[Cell]:
    unit, cells = settings.shown_as, []
    for name, value in summary.values.items():
        level = 1 - settings.alpha if QUANTITIES[name].is_coverage else settings.alpha
        rounding = DOWN if name == "min_coverage" else NEAREST
        text = rate_text(value, unit) if QUANTITIES[name].is_length else chance_text(value, level, unit, rounding)
        dips = name == "min_coverage" and is_poor(value, settings.alpha)
        cells.append(Cell(f"▼ {text}" if dips else text, value, "warning" if dips else "plain"))
        if name == "min_coverage":
            cells.append(Cell(rate_text(summary.minimum.p, unit), summary.minimum.p))
    return cells


def comparison_sheets(settings: CompareSettings, outcomes: Sequence[Outcome]) -> list[Sheet]:
    spec, intervals, summaries = settings.specification, [], []
    scope = {key: getattr(settings, key) for key in ("p_low", "p_high", "weight_a", "weight_b")}
    for outcome in outcomes:
        found, summary = outcome.interval, outcome.summary
        record = facts(outcome.procedure, x=settings.x, n=settings.n)
        record |= {end: getattr(found, end, None) for end in ("estimate", "lower", "upper")}
        if spec:
            record["specification"] = specification_text(spec, settings.shown_as)
            record["verdict"] = outcome.judged.verdict.words if outcome.judged else ""
        evidence = {}
        if outcome.judged:
            evidence = dict(zip(EVIDENCE_COLUMNS, evidence_cells(outcome.judged), strict=True))
            evidence["false_pass"] = outcome.false_pass
        intervals.append(record | {"note": found.note if found else outcome.error} | evidence)
        values = summary.values | {"min_coverage_p": summary.minimum.p} if summary else {}
        summaries.append(record | values | scope | {"note": outcome.error or outcome.procedure.note} | evidence)
    return [records_sheet("Summary table", summaries), records_sheet("Intervals", intervals)]
