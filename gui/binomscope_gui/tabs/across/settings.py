"""The settings of Across n."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope._methods import MAX_TABLE_N
from binomscope._wording import whole_text
from binomscope_gui.content.panes import PANES
from binomscope_gui.study import rules
from binomscope_gui.study.common import (
    WithComparison,
    WithWeight,
)
from binomscope_gui.study.settings import Conflict, Trait, setting


@dataclass(frozen=True)
class AcrossSettings(WithComparison, WithWeight):
    kind: ClassVar[str] = "across-n"
    kind_name: ClassVar[str] = "Across n"

    sweep_view: str = setting("fixed-p", rules.one_of(("fixed-p", "min-mean", "error-length", "heat-map", "groups")))
    sweep_from: int = setting(10, rules.whole("n", 1, MAX_TABLE_N), Trait.EXAMPLE)
    sweep_to: int = setting(100, rules.whole("n", 1, MAX_TABLE_N), Trait.EXAMPLE)
    sweep_step: int = setting(1, rules.whole("The step", 1, MAX_TABLE_N))
    sweep_p: float = setting(0.2, rules.rate("p"), Trait.EXAMPLE)
    sweep_panes: str = setting("both", rules.one_of(PANES), Trait.DISPLAY_ONLY)
    sweep_multiples: bool = setting(False, rules.flag)

    def conflicts(self) -> list[Conflict]:
        if self.sweep_to < self.sweep_from:
            backwards = Conflict("sweep_to", ("sweep_from",), "The range of n cannot end below its start.")
            return [*super().conflicts(), backwards]
        return super().conflicts()

    @property
    def summary(self) -> str:
        return f"Across n, {whole_text(self.sweep_from)} to {whole_text(self.sweep_to)}"

    @property
    def rates_at_hand(self) -> tuple[float, ...]:
        return (self.sweep_p,) if self.sweep_view == "fixed-p" else (min(self.p_high, 0.5),)

    @property
    def sizes(self) -> range:
        return range(self.sweep_from, self.sweep_to + 1, self.sweep_step)
