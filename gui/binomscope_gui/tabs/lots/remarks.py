"""What every view of Lots says of the table: where it is from, and what was left out."""

from dataclasses import replace

import numpy as np

from binomscope._lots import LOT_NAME, MONTH, LotRows, Scoped, TextColumn, columns_of, date_columns, formed_text
from binomscope._wording import counted, shortened
from binomscope_gui.content.answer import Answer, Offer, Remark
from binomscope_gui.study.analysis import Analysis
from binomscope_gui.tabs.lots.columns import value_columns
from binomscope_gui.tabs.lots.listing import Arrangement
from binomscope_gui.tabs.lots.settings import grouping

NO_LOTS = Answer("", "There are no lots yet. Type them below, paste them from Excel, or open a file.")
_FEW_GROUPS, _LABELS_SEEN = range(2, 31), 1000


def _tally(rows: LotRows, analysis: Analysis) -> Remark:
    origin, skipped = analysis.origin, rows.skipped.size
    source = f"{analysis.lots_source} (edited)" if origin.is_edited else analysis.lots_source
    text = f"{source}: {counted(int(np.count_nonzero(rows.n)), 'lot')}"
    if skipped:
        notes = sum(rows.faults[index].is_note for index in rows.skipped.tolist())
        kinds = [counted(count, noun) for count, noun in ((skipped - notes, "total row"), (notes, "note")) if count]
        text += f", {' and '.join(kinds)} skipped"
    if bad := len(rows.faults) - skipped:
        text += f", {counted(bad, 'bad row')} left out"
    return Remark(f"{text}.", "bad" if bad else "faint")


def with_scope(answer: Answer, in_use: Scoped, analysis: Analysis, rows: LotRows | None = None) -> Answer:
    """Bad rows and a filter are cautions. `rows` are the lots in use, if more of them have turned out bad."""
    tally, origin = _tally(in_use.rows if rows is None else rows, analysis), analysis.origin
    notes = f"Before the edits: {origin.notes}" if origin.is_edited and origin.notes else origin.notes
    cautions = [tally] * (tally.tone == "bad") + [Remark(in_use.left_out)] * bool(in_use.left_out)
    details = [tally] * (tally.tone != "bad") + [Remark(text, "faint") for text in (formed_text(in_use), notes) if text]
    return replace(answer, cautions=[*answer.cautions, *cautions], details=[*answer.details, *details])


def provenance(analysis: Analysis, arrangement: Arrangement) -> list[tuple[str, str]]:
    origin, sorting = analysis.origin, arrangement.sorting
    entries = [("Source", analysis.lots_source), ("SHA-256 of the file", origin.sha256), ("Reading", origin.columns)]
    if origin.is_edited:
        entries.append(("Edited", "The lots were edited after they were read, and may differ from their source."))
    if sorting and not arrangement.held:
        entries.append(("Sorted by", f"{sorting.column}, {'descending' if sorting.descending else 'ascending'}"))
    if arrangement.only_attention:
        entries.append(("Listed", "Only the rows that need attention are listed."))
    return [(name, text) for name, text in entries if text]


def _names_groups(column: TextColumn) -> bool:
    count = len(column.texts)
    return count in _FEW_GROUPS and 2 * count <= column.codes.size and not column.holds_numbers


def grouping_offers(rows: LotRows) -> list[Offer]:
    """The likeliest next questions. Group by has all the others."""
    columns, tip = columns_of(rows), "Give each its own rate and interval, and see which differ."
    # A column with blanks, such as the reason for a failure, often follows from the result.
    names = sorted((n for n in value_columns(rows) if _names_groups(columns[n])), key=lambda n: "" in columns[n].texts)
    offers = [Offer(f"By {shortened(name, 16)}", tip, grouping(name)) for name in names[:1]]
    if not offers and len(set(rows.labels[:_LABELS_SEEN])) in _FEW_GROUPS and LOT_NAME not in date_columns(rows):
        offers.append(Offer("Which differ?", tip, grouping(LOT_NAME)))
    return offers + [Offer("By month", tip, grouping(name, MONTH)) for name in date_columns(rows)[:1]]
