"""The Plan tab's own settings."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope._methods import BY_ID
from binomscope._planning import checked_failures
from binomscope_gui.study import rules
from binomscope_gui.study.section import Trait, setting
from binomscope_gui.study.shared import Shared


@dataclass(frozen=True)
class PlanSettings(Shared):
    name: ClassVar[str] = "plan"

    plan_kind: str = setting("demonstration", rules.one_of(("demonstration", "precision")), Trait.OUTLIVES_EXAMPLES)
    reliability: float = setting(0.95, rules.inner_rate("The reliability"), Trait.OUTLIVES_EXAMPLES)
    failures: int = setting(0, checked_failures, Trait.OUTLIVES_EXAMPLES)
    plan_method: str = setting("clopper-pearson", rules.one_of(BY_ID), Trait.OUTLIVES_EXAMPLES)
    precision_p: float = setting(0.05, rules.rate("p"), Trait.OUTLIVES_EXAMPLES)
    precision_worst: bool = setting(False, rules.flag, Trait.OUTLIVES_EXAMPLES)
    precision_length: float = setting(0.04, rules.inner_rate("The length"), Trait.OUTLIVES_EXAMPLES)
