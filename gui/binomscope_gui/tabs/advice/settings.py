"""The Which method? tab's own settings."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope_gui.study import rules
from binomscope_gui.study.section import Migration, Trait, added, setting
from binomscope_gui.study.shared import Shared

COVERAGES = {"min_coverage": "Minimum coverage over all p", "mean_coverage": "Mean coverage in the range"}


@dataclass(frozen=True)
class AdviceSettings(Shared):
    name: ClassVar[str] = "advice"
    migrations: ClassVar[tuple[Migration, ...]] = (added(plotted_coverage="min_coverage"),)

    need_guarantee: bool = setting(True, rules.flag)
    lowest_minimum: float = setting(0.9, rules.rate("The lowest coverage"))
    equal_tails: bool = setting(False, rules.flag)
    plotted_coverage: str = setting("min_coverage", rules.one_of(COVERAGES), Trait.DISPLAY_ONLY)
