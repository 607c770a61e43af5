"""What the import view shows of a reading, and what the study keeps of it."""

from dataclasses import replace

import numpy as np

from binomscope._reading import CODE_PAGES, MARKS, ROLES, Options, Reading, RowKind
from binomscope._wording import counted, whole_text
from binomscope_gui.content.answer import Answer, Remark
from binomscope_gui.content.page import Cell, Column, Row, Table
from binomscope_gui.study.analysis import Origin
from binomscope_gui.tabs.lots.importing.attempt import Attempt

LEADING_COLUMNS = 2
"""Before the file's own."""
_MOST_COLUMNS, _MOST_RESULTS = 200, 10
_KINDS = {
    RowKind.UNREAD: ("", "plain"),
    RowKind.LOT: ("Counted", "plain"),
    RowKind.HEADER: ("Header", "caption"),
    RowKind.TOTAL: ("Skipped: total", "faint"),
    RowKind.NOTE: ("Skipped: note", "faint"),
    RowKind.BAD: ("Bad row", "bad"),
    RowKind.IGNORED: ("Ignored", "faint"),
    RowKind.RETEST: ("Skipped: other run", "faint"),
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


def import_answer(attempt: Attempt) -> Answer:
    reading, name = attempt.reading, attempt.source.name
    cautions = [Remark(notes, "warning")] if (notes := " ".join(reading.notes)) else []
    if attempt.is_remembered:
        cautions.append(Remark(f"{_REMEMBERED} Check that it holds for this table too.", "caption"))
    shown = [
        f"The first {whole_text(some)} of {counted(every, noun)} are shown."
        for some, every, noun in (
            (len(reading.preview), sum(reading.kinds.values()), "row"),
            (_MOST_COLUMNS, len(reading.columns), "column"),
        )
        if every > some
    ]
    kept = reading.rows and (reading.rows.units or reading.rows.further).columns
    if kept:
        names = ", ".join(f"“{name}”" for name in list(kept)[:6]) + " and more" * (len(kept) > 6)
        shown.insert(0, f"Also kept, to group or filter by: {names}.")
    answer = Answer("", about=name, cautions=cautions, trust=Remark(" ".join(shown), "faint"))
    if reading.question:
        how = Remark(_how_to_answer(reading.question.options[0]))
        return replace(
            answer, conclusion="A question", sentence=reading.question.question, tone="warning", next_step=how
        )
    step = Remark(f"{reading.sentence} If that is right, press Enter.")
    return replace(answer, conclusion="Is this right?", sentence=f"{_outcome(reading)}.", next_step=step)


def _how_to_answer(option: str) -> str:
    if option in MARKS:
        return "Click Pass, Fail or Ignore for each result, in the list at the right."
    if option == "result":
        return "Above the column of results, choose “Unit result”. “+ Unit result” adds another."
    if option in ("defect_rate", "pass_rate"):
        return "Above the column of rates, choose “Defect rate” or “Yield”."
    if option in ROLES:
        return (
            "Above each column that counts, choose what it holds. Any two of Defective, Inspected and Passed will do."
        )
    return "Answer with the choices in bold, below."


def _outcome(reading: Reading) -> str:
    rows = reading.rows
    assert rows is not None
    x, n = int(rows.x.sum()), int(rows.n.sum())
    parts = [counted(int(np.count_nonzero(rows.n)), "lot"), f"{whole_text(x)} of {whole_text(n)} defective"]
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

    def listed(given: str | tuple[str, ...] | None) -> str:
        texts = given if isinstance(given, tuple) else (given or "",)
        named = [f"“{text[:30]}”" if text else "empty" for text in texts[:_MOST_RESULTS]]
        return " or ".join(named + [f"one of {whole_text(len(texts) - len(named))} more"] * (len(texts) > len(named)))

    said = [
        (options.encoding, f"The encoding is {CODE_PAGES.get(options.encoding or '')}."),
        (options.header_row, f"The header is on line {options.header_row}."),
        (options.header_row == 0, "There is no header."),
        (options.decimal, f"The decimal mark is “{options.decimal}”."),
        (options.pass_value, f"A unit passed if its result is {listed(options.pass_value)}."),
        (options.fail_value, f"A unit failed if its result is {listed(options.fail_value)}."),
        (options.rate_scale, f"Rates are out of {whole_text(options.rate_scale or 0)}."),
        (options.repeats == "sum", "Rows of the same lot were summed."),
        (options.repeats == "combine", "Rows of the same lot were combined."),
        (options.repeats == "separate", "Rows of the same lot are separate samples."),
        (options.sums, f"Rows that equal the sum of others are {options.sums}."),
        (options.blank_is_zero, "Blanks and dashes were read as zero."),
    ]
    return [words for applies, words in said if applies]
