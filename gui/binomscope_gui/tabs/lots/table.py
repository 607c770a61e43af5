"""The table of lots, with the forest plot as one of its columns."""

from dataclasses import dataclass

from binomscope._lots import LotRows
from binomscope._numerics import Ints
from binomscope._verdicts import Judgement, Verdict
from binomscope._wording import evidence_texts, limit_texts, rate_text
from binomscope_gui.content.page import SHOWN_ENDS, Cell, Column, Row, Table
from binomscope_gui.content.verdicts import verdict_cell
from binomscope_gui.tabs.lots.forest import Scale, lot_bar, scale_of
from binomscope_gui.tabs.lots.listing import Listing
from binomscope_gui.tabs.lots.settings import LotsSettings

EDITABLE_COLUMNS = (1, 2, 3)
_VERDICT_COLUMNS = [
    Column("Verdict", "It is given only where the exact one-sided test agrees.", "text"),
    Column("Confidence", "What the exact test attains: that the lot fails, if it is shown to; else that it passes."),
    Column("p-value", "Of the exact one-sided test."),
    Column("More units", "This many more, all good, would demonstrate it, in a test fixed in advance."),
]


@dataclass(frozen=True)
class TableOfLots(Table):
    scale: Scale | None = None


def lot_columns(settings: LotsSettings) -> tuple[Column, ...]:
    spec = settings.specification
    return (
        Column("Line", "The row's line in the file."),
        Column("Lot", kind="text"),
        Column("Defective"),
        Column("Inspected"),
        Column("Reliability" if spec and spec.at_least else "Rate"),
        *[Column("Lower"), Column("Upper")][SHOWN_ENDS[settings.side]],
        Column("Interval", "A bar without an end stroke runs on beyond the axis.", "bar"),
        *(_VERDICT_COLUMNS if spec else ()),
    )


def _verdict_cells(judged: Judgement) -> list[Cell]:
    evidence = evidence_texts(judged.confidence, judged.p_value, judged.procedure.alpha)
    cells = [verdict_cell(judged.verdict), *(Cell(t.replace("over ", ">").replace("under ", "<")) for t in evidence)]
    if judged.by_test is Verdict.NOT_DEMONSTRATED:
        more = judged.test.more_units
        cells.append(Cell("unlikely", tone="faint") if more is None else Cell(f"{more:,}"))
    return cells


def lot_table(settings: LotsSettings, rows: LotRows, shown: Ints, listing: Listing | None) -> TableOfLots:
    """The rows at the indices `shown`, with their results once these are known."""
    unit, ends = settings.shown_as, SHOWN_ENDS[settings.side]
    scale = scale_of(listing.found, listing.span, unit) if listing else None

    def results(index: int) -> list[Cell]:
        if fault := rows.faults.get(index):
            return [Cell(fault.reason, tone="faint" if fault.skipped else "bad", spills=True)]
        if listing is None or scale is None:
            return []
        interval, judged = listing.found.interval(index), listing.found.judgement(index)
        if interval is None:
            return [Cell(listing.found.refusal, tone="bad", spills=True)]
        numbers = map(Cell, (rate_text(interval.estimate, unit), *limit_texts(interval, unit, judged)[ends]))
        if judged is None:
            return [*numbers, lot_bar(scale, interval, None)]
        return [*numbers, lot_bar(scale, interval, judged.verdict), *_verdict_cells(judged)]

    def row(position: int) -> Row:
        index = int(shown[position])
        line = Cell(str(rows.lines[index] or ""), tone="faint")
        return Row(str(index), [line, *map(Cell, rows.cells(index)), *results(index)])

    return TableOfLots(lot_columns(settings), len(shown), row, indices=shown, scale=scale)
