"""The Compare tab's own settings."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope._comparison import COVERAGE_VIEWS, FURTHER_COLUMNS
from binomscope._methods import BY_ID
from binomscope_gui.content.panes import PANES
from binomscope_gui.study import rules
from binomscope_gui.study.section import Trait, setting
from binomscope_gui.study.shared import Shared


@dataclass(frozen=True)
class CompareSettings(Shared):
    name: ClassVar[str] = "compare"

    log_p: bool = setting(False, rules.flag, Trait.DISPLAY_ONLY)
    panes: str = setting("both", rules.one_of(PANES), Trait.DISPLAY_ONLY)
    multiples: bool = setting(False, rules.flag)
    coverage_view: str = setting("coverage", rules.one_of(COVERAGE_VIEWS), Trait.DISPLAY_ONLY)
    length_reference: str = setting("", rules.one_of(("", *BY_ID)), Trait.DISPLAY_ONLY)
    columns: tuple[str, ...] = setting((), rules.some_of(FURTHER_COLUMNS), Trait.KEEPS_CAPTION)
