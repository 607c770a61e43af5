"""The control chart's share of the settings of Lots."""

from dataclasses import dataclass
from typing import Any

from binomscope._checks import MAX_N
from binomscope._control import ALL, BASELINE, DATES, EXACT, LANEY, RATE, ROWS, SPLIT, THREE_SIGMA, ChartPlan
from binomscope._errors import InputError
from binomscope._lots import DAY, MONTH, WEEK, LotRows, date_columns, day_text, parse_day
from binomscope._numerics import Bools
from binomscope_gui.study import rules
from binomscope_gui.study.common import Common
from binomscope_gui.study.settings import setting

LIMITS = {EXACT: "Exact", THREE_SIGMA: "3σ, the usual p chart", LANEY: "Laney's p′"}
AXES = {
    DATES: "By date",
    ROWS: "As listed",
    DAY: "Each day",
    WEEK: "Each week",
    MONTH: "Each month",
}
CENTRES = {ALL: "All lots", BASELINE: "A baseline of lots", RATE: "A typed rate", SPLIT: "Before and after"}


def iso_day(value: Any) -> str:
    """The rule for a date. An empty text is none."""
    if not isinstance(value, str):
        raise InputError("A date must be a text.")
    return day_text(parse_day(value)) if value.strip() else ""


@dataclass(frozen=True)
class ChartSettings(Common):
    chart_limits: str = setting(EXACT, rules.one_of(LIMITS))
    chart_axis: str = setting(DATES, rules.one_of(AXES))
    chart_centre: str = setting(ALL, rules.one_of(CENTRES))
    baseline_row: int | None = setting(None, rules.optional(rules.whole("The row", 1, MAX_N)))
    baseline_date: str = setting("", iso_day)
    baseline_rate: float | None = setting(None, rules.optional(rules.inner_rate("The rate")))
    split_row: int | None = setting(None, rules.optional(rules.whole("The row", 2, MAX_N)))
    split_date: str = setting("", iso_day)

    def along(self, rows: LotRows) -> str:
        return self.chart_axis if date_columns(rows) else ROWS

    def centre_key(self, rows: LotRows) -> str:
        """The setting that the choice of centre needs, if any."""
        if self.chart_centre in (BASELINE, SPLIT):
            return f"{self.chart_centre}_{'row' if self.along(rows) == ROWS else 'date'}"
        return "baseline_rate" if self.chart_centre == RATE else ""

    def chart_plan(self, rows: LotRows, by: str) -> ChartPlan:
        """Until that setting is typed, all lots set the limits."""
        key = self.centre_key(rows)
        if not (value := key and self[key]):
            return ChartPlan(self.chart_limits, by, self.along(rows))
        if self.chart_centre == RATE:
            return ChartPlan(self.chart_limits, by, self.along(rows), RATE, rate=value)
        change = (parse_day(value) if isinstance(value, str) else value) + (self.chart_centre == BASELINE)
        return ChartPlan(self.chart_limits, by, self.along(rows), self.chart_centre, change)

    def after_deleting(self, kept: Bools) -> dict[str, Any]:
        """The values that leave the baseline's end and the split between the same lots."""
        last = self.baseline_row and int(kept[: self.baseline_row].sum())
        before = self.split_row and int(kept[: self.split_row - 1].sum())
        return {"baseline_row": last or None, "split_row": before + 1 if before else None}


def chart_inputs(settings: ChartSettings, rows: LotRows) -> frozenset[str]:
    keys = ["chart_limits", "chart_centre", settings.centre_key(rows), "chart_axis" if date_columns(rows) else ""]
    return frozenset(filter(None, keys))


def in_the_order_of_the_file(stored: dict[str, Any]) -> dict[str, Any]:
    """The migration from charts that knew no dates. Laney's limits depend on the order."""
    return stored | {"chart_axis": ROWS}
