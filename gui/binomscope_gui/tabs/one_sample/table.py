"""The table of methods of One sample, on screen and as sheets."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from operator import attrgetter

from binomscope._comparison import MAIN_COLUMNS, QUANTITIES, Summary, Worst
from binomscope._evaluation import WHOLE_RANGE, reaches
from binomscope._sheets import Sheet
from binomscope._verdicts import Judgement, Verdict
from binomscope._wording import (
    Unit,
    chance_text,
    column_unit,
    evidence_record,
    guarantee_text,
    is_poor,
    level_text,
    limit_texts,
    method_name,
    rate_text,
    specification_text,
    standard_format,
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
    flagged,
    method_cell,
    records_sheet,
    waiting_cell,
)
from binomscope_gui.content.verdicts import verdict_cell
from binomscope_gui.tabs.one_sample.outcome import MethodOutcome
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings

_WORST = Column("Min., all p", "The lowest coverage at any p: the confidence that is really guaranteed at this n.")
_LOWEST_FOUND = Column("Lowest found", "The lowest coverage found at any p. At so large an n, not every p is searched.")
METHOD_COLUMN = Column("Method", "The formula for the interval.", "text")
LIMIT_COLUMNS = [
    Column("Lower", "The lowest true rate that the sample leaves open."),
    Column("Upper", "The highest true rate that the sample leaves open."),
]
VERDICT_COLUMNS = (
    Column("Verdict", "Against the requirement. It is given only where the exact one-sided test agrees.", "text"),
    Column(
        "False pass",
        "How often this method's interval alone would pass a product that is just past the limit. "
        "It should be at most α.",
    ),
)


def _columns(settings: OneSampleSettings, outcomes: Sequence[MethodOutcome]) -> list[Column]:
    shown = SHOWN_ENDS[settings.side]
    columns = [METHOD_COLUMN, *LIMIT_COLUMNS[shown]]
    columns.append(
        Column("Interval", "The intervals on a common scale, with what was seen marked. Sorts by length.", "bar")
    )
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


def comparison_table(settings: OneSampleSettings, outcomes: Sequence[MethodOutcome]) -> Table:
    shown, spec = SHOWN_ENDS[settings.side], settings.specification
    found = [own.interval for own in outcomes if own.interval]
    ends = [end for own in found for end in (own.lower, own.estimate, own.upper)]
    width = min((own.upper - own.lower for own in found if own.upper > own.lower), default=0.0)
    limits = [end for own in found for end in (own.lower, own.upper)[shown]]
    unit_for = partial(
        column_unit, settings.shown_as.for_rates(limits), limit=spec.limit if spec else None, width=width
    )
    chosen = [own.interval for own in outcomes if own.interval and own.procedure.method == settings.selected]
    # The answer's own limits keep the digits that they have above the plots.
    limit_units = [
        max((unit_for([getattr(own, end) for own in some]) for some in (found, chosen)), key=attrgetter("decimals"))
        for end in ("lower", "upper")
    ]
    units = _summary_units(settings, outcomes)
    rows = []
    for outcome in outcomes:
        is_chosen = outcome.procedure.method == settings.selected
        cells = [flagged(method_cell(outcome.procedure), outcome.procedure.acting.avoid)]
        if own := outcome.interval:
            texts = [limit_texts(own, unit, outcome.judged)[end] for end, unit in enumerate(limit_units)]
            cells += map(Cell, texts[shown], (own.lower, own.upper)[shown])
            cells.append(bar_cell(own, ends, method_style(outcome.procedure.method)))
            if outcome.judged:
                cells.append(_verdict_cell(outcome.judged))
                cells.append(false_pass_cell(settings, outcome.false_pass, is_chosen=is_chosen))
        if own and outcome.summary:
            cells += _summary_cells(settings, outcome.summary, units, is_chosen=is_chosen)
            cells += _last_cells(settings, outcome)
        else:
            cells.append(waiting_cell(outcome.error))
        rows.append(Row(outcome.procedure.method, cells))
    return Table.of(_columns(settings, outcomes), rows, settings.selected)


def _verdict_cell(judged: Judgement) -> Cell:
    """A bound that meets the limit, beside a plain "Not demonstrated", would look like a mistake."""
    cell = verdict_cell(judged.verdict)
    is_overruled = judged.by_bound is Verdict.DEMONSTRATED and judged.verdict is Verdict.NOT_DEMONSTRATED
    return replace(cell, text="No, by exact test") if is_overruled else cell


def _chance_unit(settings: OneSampleSettings) -> Unit:
    return replace(settings.shown_as, is_column=True)


def false_pass_cell(settings: OneSampleSettings, risk: float | None, *, is_chosen: bool) -> Cell:
    if risk is None:
        return waiting_cell("")
    text = chance_text(risk, settings.alpha, _chance_unit(settings))
    if reaches(1 - risk, 1 - settings.alpha):
        return Cell(text, risk)
    return Cell(f"▲ {text}", risk, "warning" if is_chosen else "plain")


def _summary_units(settings: OneSampleSettings, outcomes: Sequence[MethodOutcome]) -> dict[str, Unit]:
    """For the columns of rates, by their quantity; "p" is where the coverage is lowest."""
    summaries, (low, high) = [own.summary for own in outcomes if own.summary], settings.judged_range
    lengths = [name for name in MAIN_COLUMNS + settings.columns if QUANTITIES[name].is_length]
    units = {name: column_unit(settings.shown_as, [own.values[name] for own in summaries]) for name in lengths}
    return units | {"p": column_unit(settings.shown_as, [own.minimum.p for own in summaries], width=high - low)}


def _summary_cells(
    settings: OneSampleSettings, summary: Summary, units: Mapping[str, Unit], *, is_chosen: bool
) -> list[Cell]:
    """Only what bears on the user's own answer is amber."""
    cells = []
    for name, value in summary.values.items():
        level = 1 - settings.alpha if QUANTITIES[name].is_coverage else settings.alpha
        if name in units:
            cells.append(Cell(rate_text(value, units[name]), value))
        elif name != "min_coverage":
            cells.append(Cell(chance_text(value, level, _chance_unit(settings)), value))
        else:
            text, dips = guarantee_text(value, level, _chance_unit(settings)), is_poor(value, settings.alpha)
            warns = is_chosen and dips and settings.is_plausible(summary.minimum.p)
            cells.append(Cell(f"▼ {text}" if dips else text, value, "warning" if warns else "plain"))
            cells.append(Cell(rate_text(summary.minimum.p, units["p"]), summary.minimum.p))
    return cells


def _last_cells(settings: OneSampleSettings, outcome: MethodOutcome) -> list[Cell]:
    cells = []
    if settings.judged_range != WHOLE_RANGE:
        if outcome.worst is None:
            return [waiting_cell(outcome.error)]
        cells.append(_worst_cell(settings, outcome.worst))
    if settings.closeness_reference:
        if (share := outcome.share_as_close) is None:
            return [*cells, waiting_cell(outcome.error)]
        # Rounded first: a sum of pieces can miss 0 or 1 by its last digit.
        cells.append(Cell(chance_text(round(share, 9), 0.5, _chance_unit(settings)), share))
    return cells


def _worst_cell(settings: OneSampleSettings, worst: Worst) -> Cell:
    if worst.proved is not None and not worst.is_exact:
        return Cell(f"≥ {level_text(worst.proved)}", worst.proved)
    return Cell(guarantee_text(worst.dip.value, 1 - settings.alpha, _chance_unit(settings)), worst.dip.value)


def _last_values(settings: OneSampleSettings, outcome: MethodOutcome) -> dict[str, object]:
    values: dict[str, object] = {}
    if worst := outcome.worst:
        values["min_coverage_all_p" if worst.is_exact else "lowest_coverage_found"] = worst.dip.value
    if settings.closeness_reference:
        values |= {"share_as_close": outcome.share_as_close, "as_close_as": settings.closeness_reference}
    return values


def comparison_sheets(settings: OneSampleSettings, outcomes: Sequence[MethodOutcome]) -> list[Sheet]:
    spec, intervals, summaries = settings.specification, [], []
    scope = dict(zip(("p_low", "p_high", "weight_a", "weight_b"), settings.judged_range + settings.weight, strict=True))
    for outcome in outcomes:
        found, summary = outcome.interval, outcome.summary
        record = facts(outcome.procedure, x=settings.count, n=settings.n)
        record |= {end: getattr(found, end, None) for end in ("estimate", "lower", "upper")}
        if spec:
            with standard_format():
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
