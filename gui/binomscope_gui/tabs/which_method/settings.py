"""The settings of Which method?"""

from dataclasses import dataclass
from typing import Any, ClassVar

from binomscope import InputError
from binomscope._wording import whole_text
from binomscope_gui.study import rules
from binomscope_gui.study.common import (
    WithRange,
)
from binomscope_gui.study.settings import Trait, setting

SAMPLE_KEYS = ("x", "n", "spec_kind", "spec_at_most", "spec_at_least")
COVERAGES = {"min_coverage": "Minimum coverage over all p", "mean_coverage": "Mean coverage in the range"}


def _sample(value: Any) -> tuple[tuple[str, Any], ...]:
    """One sample checks the values themselves, when they go back to it."""
    is_list = isinstance(value, list | tuple) and all(isinstance(pair, list | tuple) for pair in value)
    if not is_list or not all(len(pair) == 2 and pair[0] in SAMPLE_KEYS and _is_plain(pair[1]) for pair in value):
        raise InputError("A list of a sample's settings is needed.")
    return tuple(map(tuple, value))


def _is_plain(value: Any) -> bool:
    return isinstance(value, int | float | str | None)


@dataclass(frozen=True)
class AdviceSettings(WithRange):
    kind: ClassVar[str] = "which-method"
    kind_name: ClassVar[str] = "Which method?"

    n: int = setting(50, rules.sample_size, Trait.EXAMPLE)
    need_guarantee: bool = setting(True, rules.flag)
    lowest_minimum: float = setting(0.9, rules.rate("The lowest coverage"))
    equal_tails: bool = setting(False, rules.flag)
    plotted_coverage: str = setting("min_coverage", rules.one_of(COVERAGES), Trait.DISPLAY_ONLY)
    sample: tuple[tuple[str, Any], ...] = setting((), _sample)
    """What One sample sent along, to go back with the chosen method. The ranking never looks at it."""

    @property
    def summary(self) -> str:
        return f"Which method at n = {whole_text(self.n)}?"

    @property
    def rates_at_hand(self) -> tuple[float, ...]:
        return (min(self.p_high, 0.5),)
