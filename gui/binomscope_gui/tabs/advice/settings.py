"""The Which method? tab's own settings."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope_gui.study import rules
from binomscope_gui.study.section import setting
from binomscope_gui.study.shared import Shared


@dataclass(frozen=True)
class AdviceSettings(Shared):
    name: ClassVar[str] = "advice"

    need_guarantee: bool = setting(True, rules.flag)
    lowest_minimum: float = setting(0.9, rules.rate("The lowest coverage"))
    equal_tails: bool = setting(False, rules.flag)
