"""The settings of a plan to detect a change."""

from dataclasses import dataclass
from typing import Any, ClassVar

from binomscope._two_samples import checked_power
from binomscope._wording import setting_text
from binomscope_gui.study import rules
from binomscope_gui.study.common import Common
from binomscope_gui.study.settings import Conflict, Migration, Trait, setting


def _one_one_sided_plan(stored: dict[str, Any]) -> dict[str, Any]:
    """Either bound meant one test in the direction of the change."""
    return stored | {"side": "upper"} if stored.get("side") == "lower" else stored


@dataclass(frozen=True)
class ChangeSettings(Common):
    kind: ClassVar[str] = "change"
    kind_name: ClassVar[str] = "Detect a change"
    migrations: ClassVar[tuple[Migration, ...]] = (_one_one_sided_plan,)

    power_from: float = setting(0.05, rules.rate("The rate"), Trait.EXAMPLE)
    power_to: float = setting(0.02, rules.rate("The rate"), Trait.EXAMPLE)
    power_goal: float = setting(0.8, checked_power)

    def conflicts(self) -> list[Conflict]:
        if self.power_from == self.power_to:
            return [Conflict("power_to", ("power_from",), "The two rates must differ.")]
        return []

    @property
    def rates_at_hand(self) -> tuple[float, ...]:
        return self.power_from, self.power_to

    @property
    def summary(self) -> str:
        return "Detect " + " to ".join(setting_text(rate, self.shown_as) for rate in self.rates_at_hand)
