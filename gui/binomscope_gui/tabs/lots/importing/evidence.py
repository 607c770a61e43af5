"""What the import view shows of a reading, and what the study keeps of it."""

from dataclasses import replace

import numpy as np

from binomscope._reading import CODE_PAGES, Options, Reading, RowKind
from binomscope._wording import counted
from binomscope_gui.content.answer import Remark
from binomscope_gui.content.page import Cell, Column, Row, Table
from binomscope_gui.study.analysis import Origin
from binomscope_gui.tabs.lots.importing.attempt import Attempt

LEADING_COLUMNS = 2
"""Before the file's own."""
_MOST_COLUMNS = 200
_KINDS = {
    RowKind.UNREAD: ("", "plain"),
    RowKind.LOT: ("Counted", "plain"),
    RowKind.HEADER: ("Header", "caption"),
    RowKind.TOTAL: ("Skipped: total", "faint"),
    RowKind.NOTE: ("Skipped: note", "faint"),
    RowKind.BAD: ("Bad row", "bad"),
}
_REMEMBERED = "Your earlier answer for these headers was applied."


def grid_table(reading: Reading) -> Table:
    """The file's first rows as they stand, each with what it was taken for."""
    width = min(max([len(reading.columns), *(len(raw.cells) for raw in reading.preview)]), _MOST_COLUMNS)
    names = [*reading.columns, *[""] * width][:width]
    columns = [Column("Line"), Column("Read as", kind="text"), *(Column(name[:30], kind="text") for name in names)]

    def row(position: int) -> Row:
        raw = reading.preview[position]
        kind, tone = _KINDS[raw.kind]
        cells = [Cell(text, tone=tone) for text in [*raw.cells, *[""] * width][:width]]
        return Row(
            str(raw.line),
            [Cell(str(raw.line), tone="faint"), Cell(kind, tone=tone), *cells, Cell(raw.reason, tone=tone)],
        )

    return Table((*columns, Column("", kind="text")), len(reading.preview), row)


def import_remarks(attempt: Attempt) -> list[Remark]:
    reading = attempt.reading
    if reading.question:
        remarks = [Remark(f"{attempt.source.name} needs your answer."), Remark(reading.question.question, "warning")]
    else:
        remarks = [Remark(f"{attempt.source.name}: {_outcome(reading)}"), Remark(reading.sentence)]
    if attempt.is_remembered:
        remarks.append(Remark(f"{_REMEMBERED} Check that it holds for this table too.", "caption"))
    if notes := " ".join(reading.notes):
        remarks.append(Remark(notes, "warning"))
    if (rows := sum(reading.kinds.values())) > len(reading.preview):
        remarks.append(Remark(f"The first {len(reading.preview):,} of {rows:,} rows are shown.", "faint"))
    if len(reading.columns) > _MOST_COLUMNS:
        remarks.append(Remark(f"The first {_MOST_COLUMNS} of {len(reading.columns):,} columns are shown.", "faint"))
    return remarks


def _outcome(reading: Reading) -> str:
    rows = reading.rows
    assert rows is not None
    parts = [counted(int(np.count_nonzero(rows.n)), "lot"), f"{rows.x.sum():,} of {rows.n.sum():,} defective"]
    for kind, noun, fate in (
        (RowKind.TOTAL, "total row", "skipped"),
        (RowKind.NOTE, "note", "skipped"),
        (RowKind.BAD, "bad row", "left out"),
    ):
        if kind in reading.kinds:
            parts.append(f"{counted(reading.kinds[kind], noun)} {fate}")
    return ", ".join(parts)


def origin_of(attempt: Attempt) -> Origin:
    reading = attempt.reading
    notes = [_REMEMBERED, reading.sentence] if attempt.is_remembered else []
    columns = " ".join([reading.sentence, *_answer_words(attempt.options)])
    origin = Origin("", columns, " ".join([*notes, *reading.notes]), options=attempt.options.to_json())
    path = attempt.source.path
    return replace(origin, sha256=reading.sha256, path=str(path.absolute())) if path else origin


def _answer_words(options: Options) -> list[str]:
    """The answers that the columns alone do not tell, so that the reading can be repeated."""
    failing = options.fail_value if isinstance(options.fail_value, tuple) else [options.fail_value or ""]
    said = [
        (options.encoding, f"The encoding is {CODE_PAGES.get(options.encoding or '')}."),
        (options.header_row, f"The header is on line {options.header_row}."),
        (options.header_row == 0, "There is no header."),
        (options.decimal, f"The decimal mark is “{options.decimal}”."),
        (options.fail_value, f"A unit failed if its result is “{'” or “'.join(failing)}”."),
        (options.rate_scale, f"Rates are out of {options.rate_scale or 0:,}."),
        (options.repeats == "combine", "Rows of the same lot were combined."),
        (options.repeats == "separate", "Rows of the same lot are separate samples."),
        (options.sums, f"Rows that equal the sum of others are {options.sums}."),
        (options.blank_is_zero, "Blanks and dashes were read as zero."),
    ]
    return [words for applies, words in said if applies]
