"""The answer's interval, or the methods side by side."""

from collections.abc import Mapping
from dataclasses import replace

from binomscope._two_samples import DIFFERENCE, Finding, measure_name, pair_limit_texts, pair_words
from binomscope._wording import column_unit, guarantee_text, is_poor
from binomscope_gui.content.page import SHOWN_ENDS, Cell, Column, Row, Table, flagged, waiting_cell
from binomscope_gui.tabs.two_samples.figure import STYLES
from binomscope_gui.tabs.two_samples.outcome import Outcome
from binomscope_gui.tabs.two_samples.settings import TwoSamplesSettings


def _columns(settings: TwoSamplesSettings, side: str) -> list[Column]:
    measure = measure_name(settings.pair_measure, settings.names)
    ends = [("Lower", "least"), ("Upper", "most")][SHOWN_ENDS[side]]
    columns = [
        Column("Method", kind="text"),
        *(Column(settings.with_unit(end), f"The {most} that {measure} may be.") for end, most in ends),
        Column("Conclusion", "What the answer would be by this method. An interval alone never grants one.", "text"),
    ]
    if settings.shows_line:
        columns.append(Column("Lowest found on the line", "The lowest coverage at its points, for the ticked methods."))
    return columns


def _conclusion_cell(settings: TwoSamplesSettings, outcome: Outcome) -> Cell:
    concluded, judged = outcome.concluded, outcome.judged
    if judged:
        is_unconfirmed = judged.by_bounds is not judged.verdict
        return Cell(judged.verdict.words.capitalize() + (": melded does not confirm this bound" * is_unconfirmed))
    is_unconfirmed = concluded.by_interval not in (concluded.finding, Finding.NOT_SHOWN)
    text = pair_words(concluded, settings.names, settings.shown_as).conclusion
    return Cell(text + (": Fisher's exact test does not confirm this interval" * is_unconfirmed))


def coverage_cell(settings: TwoSamplesSettings, coverage: float) -> Cell:
    tone = "warning" if is_poor(coverage, settings.alpha) else "plain"
    return Cell(guarantee_text(coverage, 1 - settings.alpha, settings.shown_as), coverage, tone)


def method_table(
    settings: TwoSamplesSettings,
    outcomes: Mapping[str, Outcome],
    side: str,
    refusals: Mapping[str, str],
    coverages: Mapping[str, Cell],
) -> Table:
    """`refusals` has an entry for every method, which is empty unless the method was refused."""
    intervals, unit = {method: own.interval(side) for method, own in outcomes.items()}, settings.shown_as
    if settings.pair_measure == DIFFERENCE and len(intervals) > 1:
        ends = [(own.lower, own.upper)[SHOWN_ENDS[side]] for own in intervals.values()]
        width = min(own.upper - own.lower for own in intervals.values())
        unit = column_unit(replace(unit, is_automatic=False), ends, limit=settings.margin, width=width)
    rows = []
    for method, refusal in refusals.items():
        entry = settings.contrast(method).entry
        cells = [flagged(Cell(entry.name, style=STYLES[method]), entry.avoid)]
        if found := intervals.get(method):
            texts = pair_limit_texts(found, settings.pair_measure, unit, settings.margin)
            cells += list(map(Cell, texts, (found.lower, found.upper)))[SHOWN_ENDS[side]]
            cells.append(_conclusion_cell(settings, outcomes[method]))
            if settings.shows_line:
                cells.append(coverages.get(method, Cell()))
        else:
            cells.append(replace(waiting_cell(refusal), tone="faint"))
        rows.append(Row(method, cells))
    return Table.of(_columns(settings, side), rows, settings.pair_method)
