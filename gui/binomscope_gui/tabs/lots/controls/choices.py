"""The inputs of Lots that follow the table's columns: the groups, the dates, what forms a lot, and lot sizes."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, cast

from PySide6.QtCore import QSignalBlocker

from binomscope._lots import DATE_ORDERS, LOT_NAME, PERIODS, Further, date_columns
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.lots.columns import value_columns
from binomscope_gui.tabs.lots.controls.chart_choices import day_notation
from binomscope_gui.tabs.lots.controls.filtering import FilterOpener
from binomscope_gui.tabs.lots.page import LOT_SIZES, size_columns
from binomscope_gui.tabs.lots.settings import CHART, FOREST, GROUPS, VIEWS, LotsSettings, grouping
from binomscope_gui.widgets.fields import Choice, TextField
from binomscope_gui.widgets.forms import Form

Entries = Mapping[Any, str]
"""The label of each value."""


class ColumnChoice(Choice):
    """Its entries follow the table. The first stands for no choice, which a report need not state."""

    def __init__(self, store: Store, key: str, entries: Callable[[], Entries], name: str, tip: str) -> None:
        super().__init__(store, {"": {key: None}}, name, tip)
        self._entries, self._listed = entries, cast(Entries, {})

    @property
    def settings(self) -> LotsSettings:
        return cast(LotsSettings, self._store.settings)

    def stated(self) -> str:
        return self.currentText() if self.currentIndex() else ""

    def chosen(self) -> Any:
        return self.settings[self.keys[0]]

    def choose(self, value: Any) -> None:
        self._store.set({self.keys[0]: value}, self)

    def sync(self) -> None:
        entries, chosen = dict(self._entries()), self.chosen()
        # A choice stays in view when the table no longer has it, so that it can be changed.
        entries.setdefault(chosen, " ".join(chosen) if isinstance(chosen, tuple) else chosen)
        with QSignalBlocker(self):
            if list(entries.items()) != list(self._listed.items()):
                self._listed = entries
                self.clear()
                self.addItems(list(entries.values()))
                self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 30, 500))
            self.setCurrentIndex(list(entries).index(chosen))

    def _take(self, index: int) -> None:
        if index >= 0:
            self.choose(list(self._listed)[index])


class GroupChoice(ColumnChoice):
    """A value is a column and a period."""

    def __init__(self, store: Store) -> None:
        tip = "Compare suppliers, lines or months: each gets its own rate and interval, or its own control chart."
        super().__init__(store, "group_by", self._groupings, "Group by", tip)

    def _groupings(self) -> Entries:
        rows = self._store.lots
        dates, entries = date_columns(rows), {("", ""): "None"}
        entries |= {(name, ""): name for name in value_columns(rows)}
        for name in dates if self.settings.lots_view != CHART else ():
            of = f" of {rows.further.title(name)}" if len(dates) > 1 else ""
            entries |= {(name, period): period.capitalize() + of for period in reversed(PERIODS)}
        return entries | {(LOT_NAME, ""): rows.further.title(LOT_NAME)}

    def chosen(self) -> tuple[str, str]:
        settings = self.settings
        return (settings.group_by, settings.period) if settings.lots_view in (GROUPS, CHART) else ("", "")

    def choose(self, value: tuple[str, str]) -> None:
        view = CHART if self.settings.lots_view == CHART else GROUPS if value[0] else FOREST
        self._store.set(grouping(*value) | {"lots_view": view}, self)


class ViewChoice(Choice):
    def __init__(self, store: Store) -> None:
        tip = "Each lot's interval; which groups differ; whether the rate has changed; or how far to trust the answer."
        super().__init__(store, {name: {"lots_view": view} for view, name in VIEWS.items()}, "Plot of the lots", tip)

    def _take(self, index: int) -> None:
        values, period = dict(self._values[index]), self._store.settings["period"]
        # On the chart a period is a point, not a panel.
        if values["lots_view"] == CHART and period:
            values |= {"group_by": "", "period": "", "reference": "", "chart_axis": period}
        self._store.set(values, self)


class LotSizeChoice(ColumnChoice):
    def __init__(self, store: Store, choose: Callable[[Further], None]) -> None:
        tip = "With a column of lot sizes, each lot's limits and verdict are about the units that this lot holds."
        super().__init__(store, LOT_SIZES, self._columns, "Lot sizes", tip)
        self._choose = choose

    def _columns(self) -> Entries:
        return {"": "Not used"} | {name: f"From “{name}”" for name in size_columns(self._store.lots)}

    def chosen(self) -> str:
        return self._store.lots.further.lot_size

    def choose(self, value: str) -> None:
        self._choose(replace(self._store.lots.further, lot_size=value))


def _date_entries(store: Store) -> Entries:
    first, *others = date_columns(store.lots) or ["None"]
    title = store.lots.further.title
    return {"": title(first)} | {name: title(name) for name in others}


def _lot_entries(store: Store) -> Entries:
    rows = store.lots
    dates, entries = date_columns(rows), {"": "The file's lots"}
    if rows.units and not rows.units.has_lots:
        entries = {"": "Each day", LOT_NAME: "Nothing: single units"} if dates else {"": "Nothing: single units"}
        dates = dates if len(dates) > 1 else []
    entries |= {name: f"Each day of {name}" for name in dates if name != LOT_NAME}
    return entries | {name: f"Each {name}" for name in value_columns(rows)}


def add_scope_inputs(form: Form) -> None:
    store = form.store
    form.add("Filter", FilterOpener(store))
    for label, key, name in (("From", "first_day", "First day"), ("To", "last_day", "Last day")):
        notation = day_notation(last=key == "last_day")
        field = TextField(store, key, notation, name, f"The {name.lower()} to count. Write it as 2026-12-31.")
        field.setPlaceholderText("any date")
        form.add(label, field)
    tip = "The column of dates that From, To and the control chart go by."
    form.add("Dates", ColumnChoice(store, "date_column", partial(_date_entries, store), "Column of dates", tip))
    tip = "How a date such as 03/04/26 is read."
    form.add(
        "Dates have", ColumnChoice(store, "date_order", lambda: {"": "Ask me"} | DATE_ORDERS, "Order in a date", tip)
    )
    tip = "Which units of the log belong together. Their lots show how much the rate varies."
    form.add("Lots from", ColumnChoice(store, "lots_from", partial(_lot_entries, store), "Lots from", tip))
