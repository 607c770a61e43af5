"""The page of groups: each one's interval, and which of them differ."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from binomscope._lots import (
    FEWEST_LOTS,
    GROUP_COLUMNS,
    HIGHER,
    LOT_NAME,
    LOWER,
    NOT_SHOWN,
    TEST_DEFINITION,
    Comparison,
    DayOrMonth,
    Group,
    Groups,
    LotRows,
    Scope,
    basis_text,
    by_rate,
    group_rows,
    grouped,
    listed_names,
    readable,
    risk_text,
    scoped,
    too_small_text,
    undated_text,
)
from binomscope._methods import EXACT, Procedure
from binomscope._sheets import Sheet
from binomscope._wording import UNITS, Unit, column_unit, level_text, limit_texts, rate_text, shortened, whole_text
from binomscope_gui.content import panes
from binomscope_gui.content.answer import Answer, Offer, Remark, unanswered
from binomscope_gui.content.figure import Axis, Bar, Figure, Pane, Rule
from binomscope_gui.content.page import Cell, Column, Page, Request, Row, Source, source_of
from binomscope_gui.study.analysis import Analysis
from binomscope_gui.tabs.lots.asking import date_answer
from binomscope_gui.tabs.lots.forest import MOST_NAMES, Forest, Scale, bar_cell
from binomscope_gui.tabs.lots.listing import Arrangement
from binomscope_gui.tabs.lots.page import PROCESS_SOURCE
from binomscope_gui.tabs.lots.remarks import NO_LOTS, grouping_offers, provenance, with_scope
from binomscope_gui.tabs.lots.settings import LotsSettings
from binomscope_gui.work.tasks import Results, Task

_LOOKS = {HIGHER: ("bad", "triangle"), LOWER: ("good", "down"), NOT_SHOWN: ("caption", "circle")}
_WORDS = {HIGHER: "Higher", LOWER: "Lower", NOT_SHOWN: "Not shown to differ"}
_LEGEND = _WORDS | {NOT_SHOWN: "No difference shown"}
# A group of a few units must not squeeze all the other bars.
_FURTHEST = 3.0
_MANY_GROUPS = 8


@dataclass(frozen=True, eq=False)
class Compared:
    groups: Groups
    comparison: Comparison
    undated: str


def compare_table(
    rows: LotRows, scope: Scope, by: str, period: str, alpha: float, reference: str
) -> Compared | DayOrMonth:
    try:
        groups = grouped(scoped(rows, scope), by, period)
    except DayOrMonth as question:
        return question
    return Compared(groups, groups.compared(alpha, reference), undated_text(groups))


class GroupsRequest(Request):
    def __init__(self, settings: LotsSettings, analysis: Analysis) -> None:
        self._settings, self._analysis, rows = settings, analysis, analysis.lots
        given = rows, settings.scope(), settings.group_by, settings.period, settings.alpha, settings.reference
        self.tasks = [Task(compare_table, given, len(rows), cached=False)] if settings.group_by and len(rows) else []

    def compared(self, results: Results) -> Compared | None:
        found = results.get(self.tasks[0]) if self.tasks else None
        return found if isinstance(found, Compared) else None

    def page(self, results: Results) -> Page:
        rows = self._analysis.lots
        if not self.tasks:
            prompt = Answer("", "Choose under “Group by” what to compare.", offers=grouping_offers(rows))
            return Page(prompt if len(rows) else NO_LOTS)
        found: Compared | DayOrMonth | None = results.get(self.tasks[0])
        if not isinstance(found, Compared):
            return Page(date_answer(found) if found else unanswered(results.error(self.tasks[0])))
        comparison, listed = found.comparison, found.groups.in_order(found.comparison)
        unit = UNITS[self._settings.unit].for_rates([own.estimate for own in listed], min(own.upper for own in listed))
        scale = _scale(comparison, unit)
        intervals = PROCESS_SOURCE if comparison.lots_vary else source_of(Procedure(EXACT, comparison.alpha))
        answer = replace(_answer(found, unit), offers=self._other_groupings())
        return Page(
            with_scope(answer, found.groups.scoped, self._analysis),
            table=_table(found, listed, scale, unit),
            sheets=[Sheet("Groups", GROUP_COLUMNS, partial(group_rows, listed, comparison))],
            sources=[intervals, Source("Which group differs", TEST_DEFINITION)],
            printed_figure=_picture(found, listed, scale),
            prints_whole_table=True,
            provenance=provenance(self._analysis, Arrangement()),
        )

    def _other_groupings(self) -> list[Offer]:
        """Each in a tab of its own, so that this finding stays in the study and its report."""
        settings, tip = self._settings, "Open these lots in a new tab, grouped that way. This answer stays."
        return [
            replace(own, tip=tip, kind=settings.kind, is_variant=True)
            for own in grouping_offers(self._analysis.lots)
            if own.values["group_by"] not in (settings.group_by, LOT_NAME)
        ]


def _subject(groups: Groups) -> str:
    title = groups.scoped.given.further.title(groups.by)
    if title == LOT_NAME:
        return groups.period or "lot"
    return f"{groups.period} of “{title}”" if groups.period else f"“{title}”"


def _conclusion(comparison: Comparison) -> str:
    if not comparison.comparisons:
        return "Only one group"
    for word in (HIGHER, LOWER):
        if named := by_rate(comparison.found(word)):
            names = listed_names(named)
            if len(named) == 1:
                return f"{shortened(names, 28)} is {word}"
            return f"{names if len(names) <= 28 else f'{whole_text(len(named))} groups'} are {word}"
    return "No difference shown"


def _highest(comparison: Comparison, unit: Unit) -> Remark | None:
    """A sorted plot invites blaming its top row."""
    worst, second = [*by_rate(comparison.groups), None][:2]
    if worst is None or second is None or worst.estimate == second.estimate:
        return None
    lower, upper = limit_texts(readable(worst.interval()), unit)
    text = f"{worst.name} has the highest rate seen, {rate_text(worst.estimate, unit)} ({lower} to {upper})"
    if worst.conclusion == NOT_SHOWN and worst is not comparison.reference:
        return Remark(
            f"{text}, but {'has too few lots to judge' if worst.p_value is None else 'is not shown to be higher'}."
        )
    return Remark(f"{text}.")


def _answer(found: Compared, unit: Unit) -> Answer:
    groups, comparison = found.groups, found.comparison
    has_finding, basis = any(own.conclusion != NOT_SHOWN for own in comparison.groups), basis_text(comparison)
    cautions = [Remark(text, "warning") for text in (too_small_text(comparison), found.undated) if text]
    # Typed samples are plainly about their own units, but a supplier or a week would be taken for more.
    rows, dates = groups.scoped.given, groups.scoped.date_name
    is_typed = (
        groups.by == LOT_NAME and not (groups.period or rows.units) and all(own.lots == 1 for own in comparison.groups)
    )
    overstates = has_finding and not comparison.lots_vary and not is_typed
    by_day = None
    if rows.units and dates in rows.units.columns and not groups.scoped.is_formed:
        by_day = Offer(
            "Make each day a lot", "So that the variation from day to day is allowed for.", {"lots_from": dates}
        )
    details = [f"Each interval is the group's own, at {level_text(1 - comparison.alpha)}. Their overlap is no test."]
    if comparison.lots_vary and len(comparison.groups) >= _MANY_GROUPS:
        details.append("With many groups of few lots that vary much, the risk can be twice that stated.")
    return Answer(
        _conclusion(comparison),
        risk_text(comparison),
        about=f"defect rate by {_subject(groups)}{'' if comparison.lots_vary else ', in these units'}",
        next_step=_highest(comparison, unit),
        trust=None if overstates else Remark(basis),
        cautions=[Remark(basis, "warning", offer=by_day)] * overstates + cautions,
        details=[Remark(text) for text in details],
    )


def _scale(comparison: Comparison, unit: Unit) -> Scale:
    groups, reference = comparison.groups, comparison.reference
    uppers = np.array([own.upper for own in groups])
    reach = max(
        _FURTHEST * float(np.median(uppers)),
        *(1.1 * own.estimate if own.conclusion == NOT_SHOWN else own.upper for own in groups),
    )
    span = panes.padded(min(own.lower for own in groups), min(float(uppers.max()), reach))
    rate = reference.estimate if reference else sum(own.x for own in groups) / sum(own.n for own in groups)
    rule = Rule(rate, f"{reference.name if reference else 'All groups'}, {rate_text(rate, unit)}", vertical=True)
    return Scale(panes.rate_axis("Defect rate", span, unit), (rule,))


def _finding(group: Group, comparison: Comparison) -> str:
    if group is comparison.reference:
        return "The reference"
    if group.p_value is None:
        return f"Under {FEWEST_LOTS} lots: not compared" if comparison.comparisons else ""
    return _WORDS[group.conclusion]


def _table(found: Compared, listed: list[Group], scale: Scale, unit: Unit) -> Forest:
    comparison, level = found.comparison, level_text(1 - found.comparison.alpha)
    intervals = [readable(own.interval()) for own in listed]
    unit = column_unit(unit, [(own.lower, own.estimate, own.upper) for own in intervals])
    against = comparison.reference.name if comparison.reference else "all the others together"
    columns = (
        Column(found.groups.period.capitalize() or "Group", "The value that its lots share.", "text"),
        Column("Lots", "How many lots the group has."),
        Column("Defective", "The defective units in all its lots."),
        Column("Inspected", "The units inspected in all its lots."),
        Column("Rate", "Defective divided by inspected."),
        Column("Lower", f"The lower limit for the group's rate, at {level}."),
        Column("Upper", f"The upper limit for the group's rate, at {level}."),
        Column("Interval", "An arrowhead means that the interval runs on beyond the axis.", "bar"),
        Column("Conclusion", f"Against {against}, allowing for all the comparisons.", "text"),
    )

    def row(place: int) -> Row:
        own, interval = listed[place], intervals[place]
        tone, shape = _LOOKS[own.conclusion]
        texts = rate_text(own.estimate, unit), *limit_texts(interval, unit)
        cells = [
            Cell(own.name),
            *(Cell(whole_text(count), count) for count in (own.lots, own.x, own.n)),
            *map(Cell, texts, (own.estimate, own.lower, own.upper)),
            replace(bar_cell(scale, interval, tone, shape), order=own.estimate),
            Cell(_finding(own, comparison), tone="plain" if own.conclusion == NOT_SHOWN else tone),
        ]
        return Row(own.name, cells)

    return Forest(columns, len(listed), row, scale=scale)


def _picture(found: Compared, listed: list[Group], scale: Scale) -> Figure:
    comparison, step = found.comparison, -(-len(listed) // MOST_NAMES)
    bars = tuple(
        Bar(-place, own.lower, own.estimate, own.upper, *_LOOKS[own.conclusion], _LEGEND[own.conclusion])
        for place, own in enumerate(listed)
    )
    names = tuple((-float(place), shortened(own.name, 24)) for place, own in enumerate(listed) if place % step == 0)
    axis = Axis("", (1 - len(listed) - 0.6 * step, 0.6 * step), ticks=names)
    pane = Pane(f"Defect rate by {_subject(found.groups)}", axis, rules=scale.rules, bars=bars)
    heading = f"Each group's interval, {'about ' * comparison.lots_vary}{level_text(1 - comparison.alpha)} confidence"
    caption = " ".join(filter(None, [risk_text(comparison), found.groups.scoped.left_out]))
    return Figure(heading, scale.axis, (pane,), caption=caption)
