"""The settings of a precision plan."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope._wording import setting_text
from binomscope_gui.study import rules
from binomscope_gui.study.common import WithComparison
from binomscope_gui.study.settings import Trait, setting


@dataclass(frozen=True)
class PrecisionSettings(WithComparison):
    kind: ClassVar[str] = "precision"
    kind_name: ClassVar[str] = "Precision plan"

    precision_p: float = setting(0.05, rules.rate("p"), Trait.EXAMPLE)
    precision_worst: bool = setting(False, rules.flag)
    precision_length: float = setting(0.04, rules.inner_rate("The length"), Trait.EXAMPLE)

    @property
    def rates_at_hand(self) -> tuple[float, ...]:
        return (self.precision_length,)

    @property
    def summary(self) -> str:
        return f"Plan for {self.margin_text}"

    @property
    def ends(self) -> int:
        """How many limits share the length."""
        return 2 if self.side == "two-sided" else 1

    @property
    def margin_text(self) -> str:
        sign = {"two-sided": "±", "upper": "+", "lower": "−"}[self.side]
        return sign + setting_text(self.precision_length / self.ends, self.shown_as)
