"""The methods side by side."""

from collections.abc import Mapping
from dataclasses import replace

from binomscope._two_samples import Conclusion, Finding, pair_limit_texts
from binomscope._wording import guarantee_text, is_poor
from binomscope_gui.content.page import SHOWN_ENDS, Cell, Column, Row, Table, waiting_cell
from binomscope_gui.tabs.two_samples.figure import STYLES
from binomscope_gui.tabs.two_samples.settings import TwoSamplesSettings

_READINGS = {Finding.HIGHER: "Higher", Finding.LOWER: "Lower"}
_NOT_SHOWN = {"two-sided": "Not shown to differ", "lower": "Not shown to be higher", "upper": "Not shown to be lower"}


def _columns(settings: TwoSamplesSettings) -> list[Column]:
    columns = [
        Column("Method", kind="text"),
        *(Column(settings.with_unit(end)) for end in ("Lower", "Upper")[SHOWN_ENDS[settings.side]]),
        Column("First rate is", "By this interval. Unconfirmed means that Fisher's exact test does not agree.", "text"),
    ]
    if settings.shows_line:
        columns.append(Column("Lowest found on the line", "The lowest coverage at its points, for the ticked methods."))
    return columns


def _reading_cell(concluded: Conclusion, side: str) -> Cell:
    if concluded.by_interval is Finding.NOT_SHOWN:
        return Cell(_NOT_SHOWN[side])
    if concluded.by_interval is concluded.finding:
        return Cell(_READINGS[concluded.finding])
    return Cell(f"{_READINGS[concluded.by_interval]}, unconfirmed", tone="warning")


def coverage_cell(settings: TwoSamplesSettings, coverage: float) -> Cell:
    tone = "warning" if is_poor(coverage, settings.alpha) else "plain"
    return Cell(guarantee_text(coverage, 1 - settings.alpha, settings.shown_as), coverage, tone)


def method_table(
    settings: TwoSamplesSettings,
    conclusions: Mapping[str, Conclusion],
    refusals: Mapping[str, str],
    coverages: Mapping[str, Cell],
) -> Table:
    """`refusals` has an entry for every method, which is empty unless the method was refused."""
    rows = []
    for method, refusal in refusals.items():
        cells = [Cell(settings.contrast(method).entry.name, style=STYLES[method])]
        if concluded := conclusions.get(method):
            found = concluded.interval
            texts = pair_limit_texts(found, settings.pair_measure, settings.shown_as)
            cells += list(map(Cell, texts, (found.lower, found.upper)))[SHOWN_ENDS[settings.side]]
            cells.append(_reading_cell(concluded, settings.side))
            if settings.shows_line:
                cells.append(coverages.get(method, Cell()))
        else:
            cells.append(replace(waiting_cell(refusal), tone="faint"))
        rows.append(Row(method, cells))
    return Table.of(_columns(settings), rows, settings.pair_method)
