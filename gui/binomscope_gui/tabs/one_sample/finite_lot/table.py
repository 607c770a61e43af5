"""The methods for a finite lot, as a table and as a sheet."""

from collections.abc import Sequence
from typing import Any

from binomscope._finite import LotProfile
from binomscope._intervals import Interval
from binomscope._sheets import Sheet
from binomscope._wording import (
    chance_text,
    evidence_record,
    guarantee_text,
    is_poor,
    lot_method_name,
    lot_rates,
    plain_text,
    specification_text,
    standard_format,
    whole_text,
)
from binomscope_gui.content.page import (
    SHOWN_ENDS,
    Cell,
    Column,
    Row,
    Table,
    bar_cell,
    flagged,
    records_sheet,
    waiting_cell,
)
from binomscope_gui.content.verdicts import verdict_cell
from binomscope_gui.tabs.one_sample.finite_lot.outcome import LotOutcome, chosen_procedure, lot_facts, lot_style
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings
from binomscope_gui.tabs.one_sample.table import METHOD_COLUMN, VERDICT_COLUMNS, false_pass_cell

COUNT_COLUMNS = [Column("At least", "The fewest that the lot holds."), Column("At most", "The most that it holds.")]
_SUMMARY_COLUMNS = (
    Column("Min. coverage", "The lowest coverage at the counts in view."),
    Column("Mean coverage", "Averaged over the counts in view."),
    Column("Mean length", "In units, averaged over the counts in view. For a bound, its distance from the estimate."),
)


def count_cells(counts: Interval, side: str) -> list[Cell]:
    return [Cell(whole_text(end), end) for end in (counts.lower, counts.upper)][SHOWN_ENDS[side]]


def count_record(counts: Interval, lot_size: int) -> dict[str, Any]:
    rates = lot_rates(counts, lot_size)
    shares = {"estimate": rates.estimate, "lower": rates.lower, "upper": rates.upper}
    return {"lower_count": counts.lower, "upper_count": counts.upper} | shares


def lot_table(settings: OneSampleSettings, outcomes: Sequence[LotOutcome]) -> Table:
    columns = [METHOD_COLUMN, *COUNT_COLUMNS[SHOWN_ENDS[settings.side]]]
    columns.append(
        Column("Interval", "The limits on a common scale, with the estimate marked. Sorts by length.", "bar")
    )
    if settings.specification:
        columns += VERDICT_COLUMNS
    ends = [end for o in outcomes if o.interval for end in (o.interval.lower, o.interval.estimate, o.interval.upper)]
    rows = []
    for outcome in outcomes:
        style = lot_style(outcome.procedure)
        avoid = binomial.acting.avoid if (binomial := outcome.procedure.binomial) else ""
        cells = [flagged(Cell(lot_method_name(outcome.procedure), style=style), avoid)]
        if counts := outcome.interval:
            cells += [*count_cells(counts, settings.side), bar_cell(counts, ends, style)]
        if counts and outcome.judged:
            risk = (
                false_pass_cell(settings, outcome.false_pass, is_chosen=False)
                if outcome.false_pass is not None
                else Cell()
            )
            cells += [verdict_cell(outcome.judged.verdict), risk]
        if counts and outcome.profile:
            cells += _summary_cells(settings, outcome.profile)
        else:
            cells.append(waiting_cell(outcome.error))
        rows.append(Row(outcome.procedure.method, cells))
    return Table.of([*columns, *_SUMMARY_COLUMNS], rows, chosen_procedure(settings).method)


def _summary_cells(settings: OneSampleSettings, profile: LotProfile) -> list[Cell]:
    level, unit, least = 1 - settings.alpha, settings.shown_as, profile.minimum
    lowest = Cell(guarantee_text(least, level, unit), least)
    if is_poor(least, settings.alpha):
        lowest = Cell(f"▼ {lowest.text}", least)
    mean = Cell(chance_text(profile.mean_coverage, level, unit), profile.mean_coverage)
    return [lowest, mean, Cell(plain_text(profile.mean_length, 3), profile.mean_length)]


def lot_sheet(settings: OneSampleSettings, outcomes: Sequence[LotOutcome]) -> Sheet:
    records = []
    for outcome in outcomes:
        record = lot_facts(outcome.procedure, x=settings.count, n=settings.n, lot_size=settings.lot_size)
        if outcome.interval:
            record |= count_record(outcome.interval, settings.lot_size)
        if judged := outcome.judged:
            with standard_format():
                record["specification"] = specification_text(judged.spec, settings.shown_as)
            record |= {"verdict": judged.verdict.words, "false_pass": outcome.false_pass}
            record |= evidence_record(judged)
        if profile := outcome.profile:
            record |= {"count_from": profile.counts[0], "count_to": profile.counts[-1]}
            record |= {"min_coverage": profile.minimum, "min_coverage_count": profile.lowest_at}
            record |= {"mean_coverage": profile.mean_coverage, "mean_length": profile.mean_length}
        records.append(record | {"note": outcome.error})
    return records_sheet("Summary table", records)
