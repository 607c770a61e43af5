"""The Lots tab's own settings."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope._control import EXACT, LANEY, THREE_SIGMA
from binomscope_gui.study import rules
from binomscope_gui.study.section import Migration, Trait, added, setting
from binomscope_gui.study.shared import Shared

FOREST, CHART = "forest", "chart"
VIEWS = {FOREST: "Forest plot", CHART: "Control chart"}
LIMITS = {EXACT: "Exact", THREE_SIGMA: "3σ, the usual p chart", LANEY: "Laney's p′"}


@dataclass(frozen=True)
class LotsSettings(Shared):
    name: ClassVar[str] = "lots"
    migrations: ClassVar[tuple[Migration, ...]] = (added(lots_view=FOREST, chart_limits=EXACT),)

    lots_view: str = setting(FOREST, rules.one_of(VIEWS), Trait.DISPLAY_ONLY, Trait.OUTLIVES_EXAMPLES)
    chart_limits: str = setting(EXACT, rules.one_of(LIMITS), Trait.OUTLIVES_EXAMPLES)
