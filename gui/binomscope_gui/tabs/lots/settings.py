"""The settings of Lots."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope._control import EXACT, LANEY, THREE_SIGMA
from binomscope_gui.study import rules
from binomscope_gui.study.common import (
    WithMethod,
    WithRequirement,
    emptied_unused_limits,
)
from binomscope_gui.study.settings import Migration, Trait, setting

FOREST, CHART = "forest", "chart"
VIEWS = {FOREST: "Forest plot", CHART: "Control chart"}
LIMITS = {EXACT: "Exact", THREE_SIGMA: "3σ, the usual p chart", LANEY: "Laney's p′"}


@dataclass(frozen=True)
class LotsSettings(WithMethod, WithRequirement):
    kind: ClassVar[str] = "lots"
    kind_name: ClassVar[str] = "Lots"
    migrations: ClassVar[tuple[Migration, ...]] = (emptied_unused_limits,)

    lots_view: str = setting(FOREST, rules.one_of(VIEWS), Trait.DISPLAY_ONLY)
    chart_limits: str = setting(EXACT, rules.one_of(LIMITS))
