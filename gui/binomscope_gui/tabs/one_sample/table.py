"""The table of methods of One sample, on screen and as sheets."""

from collections.abc import Sequence

from binomscope._comparison import MAIN_COLUMNS, QUANTITIES, Summary, Worst
from binomscope._evaluation import WHOLE_RANGE, reaches
from binomscope._sheets import Sheet
from binomscope._wording import (
    DOWN,
    NEAREST,
    chance_text,
    evidence_record,
    guarantee_text,
    is_poor,
    level_text,
    limit_texts,
    method_name,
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
from binomscope_gui.tabs.one_sample.outcome import Outcome
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings

_WORST = Column("Min., all p", "The lowest coverage at any p: the confidence that is really guaranteed at this n.")
_LOWEST_FOUND = Column("Lowest found", "The lowest coverage found at any p. At so large an n, not every p is searched.")
VERDICT_COLUMNS = (
    Column("Verdict", "Against the specification. It is given only where the exact one-sided test agrees.", "text"),
    Column(
        "False pass",
        "How often this method's interval alone would pass a product that is just past the limit. "
        "It should be at most α.",
    ),
)


def _columns(settings: OneSampleSettings, outcomes: Sequence[Outcome]) -> list[Column]:
    shown = SHOWN_ENDS[settings.side]
    columns = [Column("Method", kind="text"), *[Column("Lower"), Column("Upper")][shown]]
    columns.append(Column("Interval", "The intervals on a common scale, with x/n marked. Sorts by length.", "bar"))
    if settings.specification:
        columns += VERDICT_COLUMNS
    for name in MAIN_COLUMNS + settings.columns:
        # A verdict's columns leave too little room for the full words.
        label = (
            QUANTITIES[name].label.replace(" coverage", " cov.") if settings.specification else QUANTITIES[name].label
        )
        columns.append(Column(label, QUANTITIES[name].meaning))
        columns += [Column("at p", "Where the coverage is lowest.")] if name == "min_coverage" else []
    if settings.judged_range != WHOLE_RANGE:
        is_searched = any(o.worst and not o.worst.is_exact and o.worst.proved is None for o in outcomes)
        columns.append(_LOWEST_FOUND if is_searched else _WORST)
    if settings.closeness_reference:
        name = method_name(settings.procedure(settings.closeness_reference))
        meaning = f"The share of p at which the coverage is at least as close to the level as that of {name}."
        columns.append(Column(f"As close as {name}", meaning))
    return columns


def comparison_table(settings: OneSampleSettings, outcomes: Sequence[Outcome]) -> Table:
    unit, shown = settings.shown_as, SHOWN_ENDS[settings.side]
    ends = [end for o in outcomes if o.interval for end in (o.interval.lower, o.interval.estimate, o.interval.upper)]

    rows = []
    for outcome in outcomes:
        cells = [method_cell(outcome.procedure)]
        if found := outcome.interval:
            cells += map(Cell, limit_texts(found, unit, outcome.judged)[shown], (found.lower, found.upper)[shown])
            style = method_style(outcome.procedure.method)
            cells.append(bar_cell(found, ends, style))
            if outcome.judged:
                cells += [verdict_cell(outcome.judged.verdict), false_pass_cell(settings, outcome.false_pass)]
        if found and outcome.summary:
            cells += _summary_cells(settings, outcome.summary) + _last_cells(settings, outcome)
        else:
            cells.append(waiting_cell(outcome.error))
        rows.append(Row(outcome.procedure.method, cells))
    return Table.of(_columns(settings, outcomes), rows, settings.selected)


def false_pass_cell(settings: OneSampleSettings, risk: float | None) -> Cell:
    if risk is None:
        return waiting_cell("")
    text = chance_text(risk, settings.alpha, settings.shown_as)
    return Cell(text, risk) if reaches(1 - risk, 1 - settings.alpha) else Cell(f"▲ {text}", risk, "warning")


def _summary_cells(settings: OneSampleSettings, summary: Summary) -> list[Cell]:
    unit, cells = settings.shown_as, []
    for name, value in summary.values.items():
        level = 1 - settings.alpha if QUANTITIES[name].is_coverage else settings.alpha
        rounding = DOWN if name == "min_coverage" else NEAREST
        text = rate_text(value, unit) if QUANTITIES[name].is_length else chance_text(value, level, unit, rounding)
        dips = name == "min_coverage" and is_poor(value, settings.alpha)
        warns = dips and settings.is_plausible(summary.minimum.p)
        cells.append(Cell(f"▼ {text}" if dips else text, value, "warning" if warns else "plain"))
        if name == "min_coverage":
            low, high = settings.judged_range
            cells.append(Cell(rate_text(summary.minimum.p, unit, width=high - low), summary.minimum.p))
    return cells


def _last_cells(settings: OneSampleSettings, outcome: Outcome) -> list[Cell]:
    cells = []
    if settings.judged_range != WHOLE_RANGE:
        if outcome.worst is None:
            return [waiting_cell(outcome.error)]
        cells.append(_worst_cell(settings, outcome.worst))
    if settings.closeness_reference:
        if (share := outcome.share_as_close) is None:
            return [*cells, waiting_cell(outcome.error)]
        # Rounded first: a sum of pieces can miss 0 or 1 by its last digit.
        cells.append(Cell(chance_text(round(share, 9), 0.5, settings.shown_as), share))
    return cells


def _worst_cell(settings: OneSampleSettings, worst: Worst) -> Cell:
    if worst.proved is not None and not worst.is_exact:
        return Cell(f"≥ {level_text(worst.proved)}", worst.proved)
    return Cell(guarantee_text(worst.dip.value, 1 - settings.alpha, settings.shown_as), worst.dip.value)


def _last_values(settings: OneSampleSettings, outcome: Outcome) -> dict[str, object]:
    values: dict[str, object] = {}
    if worst := outcome.worst:
        values["min_coverage_all_p" if worst.is_exact else "lowest_coverage_found"] = worst.dip.value
    if settings.closeness_reference:
        values |= {"share_as_close": outcome.share_as_close, "as_close_as": settings.closeness_reference}
    return values


def comparison_sheets(settings: OneSampleSettings, outcomes: Sequence[Outcome]) -> list[Sheet]:
    spec, intervals, summaries = settings.specification, [], []
    scope = dict(zip(("p_low", "p_high", "weight_a", "weight_b"), settings.judged_range + settings.weight, strict=True))
    for outcome in outcomes:
        found, summary = outcome.interval, outcome.summary
        record = facts(outcome.procedure, x=settings.count, n=settings.n)
        record |= {end: getattr(found, end, None) for end in ("estimate", "lower", "upper")}
        if spec:
            record["specification"] = specification_text(spec, settings.shown_as)
            record["verdict"] = outcome.judged.verdict.words if outcome.judged else ""
        evidence = {}
        if outcome.judged:
            evidence = evidence_record(outcome.judged)
            evidence["false_pass"] = outcome.false_pass
        intervals.append(record | {"note": found.note if found else outcome.error} | evidence)
        values = summary.values | {"min_coverage_p": summary.minimum.p} if summary else {}
        note = {"note": outcome.error or outcome.procedure.note}
        summaries.append(record | values | scope | note | evidence | _last_values(settings, outcome))
    return [records_sheet("Summary table", summaries), records_sheet("Intervals", intervals)]
