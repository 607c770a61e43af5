"""Which rows of a table are in use, what their dates are, and what forms the lots in a log of units."""

from dataclasses import dataclass, replace
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._lots.classes import by_period, by_value, folded, value_name
from binomscope._lots.dates import DAY, DayOrMonth, day_text, looks_like_dates, parse_day, read_days
from binomscope._lots.further import LOT_NAME, TextColumn, Units
from binomscope._lots.rows import LotRows
from binomscope._numerics import Bools, Floats, Ints
from binomscope._wording import counted
from binomscope._work import interruptible

_MOST_FORMED_LOTS, _MOST_LISTED, _NAMES_SEEN = 100_000, 6, 60
# Reading a million dates or names is the slow part of every change of a choice.
_days_of_texts: WeakKeyDictionary[TextColumn, dict[str, Floats]] = WeakKeyDictionary()
_date_columns: WeakKeyDictionary[LotRows, list[str]] = WeakKeyDictionary()
_label_columns: WeakKeyDictionary[LotRows, TextColumn] = WeakKeyDictionary()


@dataclass(frozen=True)
class Scope:
    """The user's choices. A column is the name of a further column, or `LOT_NAME`."""

    date_column: str = ""
    """If not the first that holds dates."""
    date_order: str = ""
    only: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """Columns, each with the values to keep."""
    first_day: str = ""
    last_day: str = ""
    lots_from: str = ""
    """The column whose values, or days, form the lots of a log of units. `LOT_NAME` keeps the lots as they were read.

    So does "", except that a log which names no lots is divided by day.
    """


def columns_of(rows: LotRows) -> dict[str, TextColumn]:
    """The further columns, with those that a log has for each unit."""
    return {**rows.further.columns, **(rows.units.columns if rows.units else {})}


def date_columns(rows: LotRows) -> list[str]:
    if rows not in _date_columns:
        found = [name for name, column in columns_of(rows).items() if column.holds_dates(name)]
        # Lot numbers such as 2026-07 can pass for dates, until one such as 2026-13 gives them away.
        names = [rows.labels[index] for index in np.flatnonzero(rows.n[:_NAMES_SEEN])]
        _date_columns[rows] = (
            [*found, LOT_NAME] if looks_like_dates(names, rows.further.label_header, share=0.95) else found
        )
    return list(_date_columns[rows])


def _column(rows: LotRows, name: str) -> tuple[TextColumn, Ints | None]:
    """And for a column of the lots in a log of units, the row in it of each unit."""
    if rows.units and name in rows.units.columns:
        return rows.units.columns[name], None
    if name == LOT_NAME and rows not in _label_columns:
        _label_columns[rows] = TextColumn.of(rows.labels)
    column = _label_columns[rows] if name == LOT_NAME else rows.further.columns.get(name)
    if column is None:
        raise InputError(f"The table has no column “{name}”.")
    return column, rows.units.lot if rows.units else None


@dataclass(frozen=True, eq=False)
class Scoped:
    given: LotRows
    scope: Scope
    pieces: Units
    """The finest rows that there are, units or else lots. One that is not in use has x = n = 0."""
    rows: LotRows
    """The lots, at their given indices unless they were formed here. One that is left out has x = n = 0."""
    left_out: str = ""
    formed_by: str = ""
    """What forms the lots, in words, where they are not the given ones."""

    @property
    def is_formed(self) -> bool:
        return bool(self.formed_by)

    @property
    def kept(self) -> Bools:
        return self.rows.listed

    @cached_property
    def date_name(self) -> str:
        return self.scope.date_column or next(iter(date_columns(self.given)), "")

    @cached_property
    def days(self) -> Floats | None:
        """Of each row: the earliest of its units'. None without dates, or while `question` is open."""
        if not self.date_name or self.question:
            return None
        days = np.full(len(self.rows), np.nan)
        np.fmin.at(days, self.pieces.lot, np.where(self.pieces.n > 0, self.piece_days(self.date_name), np.nan))
        return days

    @cached_property
    def question(self) -> DayOrMonth | None:
        try:
            if self.date_name:
                self.piece_days(self.date_name)
        except DayOrMonth as question:
            return question
        return None

    def piece_column(self, name: str) -> TextColumn:
        column, places = _column(self.given, name)
        return column if places is None else TextColumn(column.texts, column.codes[places])

    def piece_days(self, name: str) -> Floats:
        if not name:
            raise InputError("No column of the table holds dates.")
        column, order = _column(self.given, name)[0], self.scope.date_order
        known = _days_of_texts.setdefault(column, {})
        if order not in known:
            known[order] = read_days(column.texts, order, self.given.further.title(name))
        if np.isnan(known[order]).all():
            raise InputError(
                f"“{self.given.further.title(name)}” holds no dates that can be read. Write them as 2026-12-31."
            )
        return known[order][self.piece_column(name).codes]


def scoped(rows: LotRows, scope: Scope) -> Scoped:
    """Raises `DayOrMonth` if the dates are needed and in doubt."""
    pieces = rows.units or Units(np.arange(len(rows)), rows.x, rows.n, {}, has_lots=True)
    found = Scoped(rows, scope, _keeping(pieces, rows.n[pieces.lot] > 0), rows)
    source = _source_of_lots(found)
    if scope.only or scope.first_day or scope.last_day:
        found = _filtered(found, has_lots=pieces.has_lots and not source)
    return _formed(found, source) if source else found


def _keeping(pieces: Units, kept: Bools) -> Units:
    return replace(pieces, x=pieces.x * kept, n=pieces.n * kept)


def sums(place: Ints, values: Ints, count: int) -> Ints:
    """Values at the place −1 must be 0."""
    return np.bincount(np.maximum(place, 0), values, count).astype(np.int64)


def _filtered(whole: Scoped, *, has_lots: bool) -> Scoped:
    scope, rows, kept, rules = whole.scope, whole.rows, whole.pieces.n > 0, []
    for name, values in scope.only:
        kept &= _has_value(whole.piece_column(name), rows.further.title(name), values)
        rules.append(f"{rows.further.title(name)} is {_listed(values)}")
    if scope.first_day or scope.last_day:
        within, words = _within_dates(whole)
        kept &= within
        rules.append(words)
    if not kept.any():
        raise InputError(f"No row is left where {' and '.join(rules)}. Change the filter.")
    pieces = _keeping(whole.pieces, kept)
    left = replace(rows, x=sums(pieces.lot, pieces.x, len(rows)), n=sums(pieces.lot, pieces.n, len(rows)), units=None)
    units, lots = int(rows.n.sum()), np.count_nonzero(rows.n)
    gone = f"{whole_text(units - int(left.n.sum()))} of {counted(units, 'unit')}"
    if has_lots and not rows.units:
        gone = f"{whole_text(lots - np.count_nonzero(left.n))} of {counted(int(lots), 'lot')} ({gone})"
    return replace(whole, pieces=pieces, rows=left, left_out=f"Only where {' and '.join(rules)}: {gone} left out.")


def _listed(values: tuple[str, ...]) -> str:
    names = [value_name(value, LOT_NAME) if value.strip() else "empty" for value in values]
    if len(names) > _MOST_LISTED:
        names[_MOST_LISTED - 1 :] = [f"one of {whole_text(len(names) - _MOST_LISTED + 1)} more"]
    return " or ".join(filter(None, [", ".join(names[:-1]), *names[-1:]])) or "nothing"


def _has_value(column: TextColumn, name: str, values: tuple[str, ...]) -> Bools:
    texts, wanted = [folded(text) for text in interruptible(column.texts)], {folded(value): value for value in values}
    for missing in sorted(wanted.keys() - texts):
        raise InputError(f"No row has {_listed((wanted[missing],))} under “{name}”. Change the filter.")
    return np.array([text in wanted for text in interruptible(texts)], bool)[column.codes]


def _within_dates(whole: Scoped) -> tuple[Bools, str]:
    """Both ends count. A row without a date is not within any."""
    scope, days = whole.scope, np.floor(whole.piece_days(whole.date_name))
    first = parse_day(scope.first_day, scope.date_order) if scope.first_day else -np.inf
    last = parse_day(scope.last_day, scope.date_order, last=True) if scope.last_day else np.inf
    if first > last:
        raise InputError(f"The first date, {day_text(first)}, is after the last, {day_text(last)}.")
    ends = [f"{word} {day_text(day)}" for word, day in (("from", first), ("up to", last)) if np.isfinite(day)]
    words = f"{whole.given.further.title(whole.date_name)} is {' '.join(ends)}"
    if undated := int((np.isnan(days) & (whole.pieces.n > 0)).sum()):
        words += f" (which drops {counted(undated, 'row')} with no date)"
    return (first <= days) & (days <= last), words


def _source_of_lots(whole: Scoped) -> str:
    wanted, units = whole.scope.lots_from, whole.given.units
    if wanted == LOT_NAME or units is None:
        return ""
    return wanted or ("" if units.has_lots else whole.date_name)


def _formed(found: Scoped, name: str) -> Scoped:
    pieces, given, in_use = found.pieces, found.given, found.pieces.n > 0
    if name == found.date_name or name in date_columns(given):
        lots, words = by_period(found.piece_days(name), DAY, in_use, _MOST_FORMED_LOTS), f"each day of “{name}”"
    else:
        lots, words = by_value(found.piece_column(name), name, in_use, _MOST_FORMED_LOTS), f"each value of “{name}”"
    # The bad rows follow the lots, so that they are still listed.
    count, faulty = len(lots.names), sorted(given.faults)
    rows = LotRows(
        np.append(np.zeros(count, np.int64), given.lines[faulty]),
        lots.names + [given.labels[index] for index in faulty],
        sums(lots.of_row, pieces.x, count + len(faulty)),
        sums(lots.of_row, pieces.n, count + len(faulty)),
        {place: given.faults[index] for place, index in enumerate(faulty, count)},
    )
    return replace(found, pieces=replace(pieces, lot=np.maximum(lots.of_row, 0)), rows=rows, formed_by=words)
