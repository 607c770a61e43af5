"""The Across n tab's own settings."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope._methods import MAX_TABLE_N
from binomscope_gui.content.panes import PANES
from binomscope_gui.study import rules
from binomscope_gui.study.section import Conflict, Trait, setting
from binomscope_gui.study.shared import Shared


@dataclass(frozen=True)
class AcrossSettings(Shared):
    name: ClassVar[str] = "across-n"

    sweep_view: str = setting("fixed-p", rules.one_of(("fixed-p", "min-mean", "error-length", "heat-map", "groups")))
    sweep_from: int = setting(10, rules.whole("n", 1, MAX_TABLE_N))
    sweep_to: int = setting(100, rules.whole("n", 1, MAX_TABLE_N))
    sweep_step: int = setting(1, rules.whole("The step", 1, MAX_TABLE_N))
    sweep_p: float = setting(0.2, rules.rate("p"))
    sweep_panes: str = setting("both", rules.one_of(PANES), Trait.DISPLAY_ONLY)
    sweep_multiples: bool = setting(False, rules.flag)

    def conflicts(self) -> list[Conflict]:
        if self.sweep_to < self.sweep_from:
            return [Conflict("sweep_to", ("sweep_from",), "The range of n cannot end below its start.")]
        return []

    @property
    def sizes(self) -> range:
        return range(self.sweep_from, self.sweep_to + 1, self.sweep_step)
