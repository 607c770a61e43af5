"""The settings of Lots."""

from dataclasses import dataclass
from typing import Any, ClassVar

from binomscope import InputError
from binomscope._lots import DATE_ORDERS, LOT_NAME, MAX_FURTHER, PERIODS, Scope
from binomscope_gui.study import rules
from binomscope_gui.study.common import WithMethod, WithRequirement, emptied_unused_limits
from binomscope_gui.study.settings import Migration, Trait, setting
from binomscope_gui.tabs.lots.chart.settings import ChartSettings, in_the_order_of_the_file, iso_day

FOREST, GROUPS, CHART, COVERAGE = "forest", "groups", "chart", "coverage"
VIEWS = {FOREST: "Forest plot", GROUPS: "Groups", CHART: "Control chart", COVERAGE: "Coverage"}
PROCESS, POOLED = "process", "pooled"
LEADING = {PROCESS: "The process", POOLED: "These lots, pooled"}
Filter = tuple[tuple[str, tuple[str, ...]], ...]


def _text(value: Any) -> str:
    """A column's name, or one of its values."""
    if not isinstance(value, str):
        raise InputError("A text is needed.")
    return value.encode(errors="replace").decode()


def _filter(value: Any) -> Filter:
    def is_rule(own: Any) -> bool:
        return isinstance(own, list | tuple) and len(own) == 2 and isinstance(own[1], list | tuple)

    if not isinstance(value, list | tuple) or len(value) > 2 * MAX_FURTHER + 1 or not all(map(is_rule, value)):
        raise InputError("A filter is a list of columns, each with a list of values.")
    return tuple((_text(name), tuple(map(_text, kept))) for name, kept in value)


def _before_processes(stored: dict[str, Any]) -> dict[str, Any]:
    return in_the_order_of_the_file(emptied_unused_limits(stored)) | {"leading": POOLED}


@dataclass(frozen=True)
class LotsSettings(WithMethod, WithRequirement, ChartSettings):
    kind: ClassVar[str] = "lots"
    kind_name: ClassVar[str] = "Lots"
    migrations: ClassVar[tuple[Migration, ...]] = (_before_processes,)

    lots_view: str = setting(FOREST, rules.one_of(VIEWS), Trait.DISPLAY_ONLY)
    only_attention: bool = setting(False, rules.flag, Trait.DISPLAY_ONLY)
    leading: str = setting(PROCESS, rules.one_of(LEADING))
    group_by: str = setting("", _text)
    period: str = setting("", rules.one_of(("", *PERIODS)))
    reference: str = setting("", _text)
    only: tuple[tuple[str, tuple[str, ...]], ...] = setting((), _filter)
    first_day: str = setting("", iso_day)
    last_day: str = setting("", iso_day)
    date_column: str = setting("", _text)
    date_order: str = setting("", rules.one_of(("", *DATE_ORDERS)))
    lots_from: str = setting("", _text)

    @property
    def rates_at_hand(self) -> tuple[float, ...]:
        return (self.specification.limit,) if self.specification else ()

    def summary_of(self, source: str) -> str:
        if self.lots_view == GROUPS and self.group_by not in ("", LOT_NAME):
            return f"{source} by {self.period or self.group_by}"
        return f"Chart of {source}" if self.lots_view == CHART else source

    def scope(self) -> Scope:
        return Scope(self.date_column, self.date_order, self.only, self.first_day, self.last_day, self.lots_from)


def grouping(by: str, period: str = "") -> dict[str, Any]:
    """The values that show these groups."""
    return {"lots_view": GROUPS, "group_by": by, "period": period, "reference": ""}
