"""The settings of a demonstration plan."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope._methods import BY_ID, EXACT
from binomscope._planning import checked_failures
from binomscope._wording import level_text
from binomscope_gui.study import rules
from binomscope_gui.study.common import WithPrior
from binomscope_gui.study.settings import Trait, setting


@dataclass(frozen=True)
class DemonstrationSettings(WithPrior):
    kind: ClassVar[str] = "demonstration"
    kind_name: ClassVar[str] = "Demonstration plan"

    reliability: float = setting(0.95, rules.inner_rate("The reliability"), Trait.EXAMPLE)
    failures: int = setting(0, checked_failures, Trait.EXAMPLE)
    plan_lot_size: int = setting(0, rules.lot_size)
    plan_method: str = setting(EXACT, rules.one_of(BY_ID))

    @property
    def summary(self) -> str:
        return f"Plan for {level_text(self.reliability)} reliability"
