"""The settings of One sample."""

from dataclasses import dataclass
from typing import Any, ClassVar

from binomscope._checks import Pair
from binomscope._comparison import COVERAGE_VIEWS, FURTHER_COLUMNS
from binomscope._evaluation import WHOLE_RANGE
from binomscope._finite import EQUAL_TAILED, LOT_METHODS
from binomscope._methods import BY_ID
from binomscope._wording import whole_text
from binomscope_gui.content.panes import PANES
from binomscope_gui.content.plausible import plausible_range
from binomscope_gui.study import rules
from binomscope_gui.study.common import (
    WithComparison,
    WithRequirement,
    WithWeight,
    emptied_unused_limits,
)
from binomscope_gui.study.settings import Conflict, Migration, Trait, setting

RANGE_KINDS = {"plausible": "Plausible for this result", "all": "All p", "typed": "A range that I type"}


def _counting_failures(stored: dict[str, Any]) -> dict[str, Any]:
    """Under a requirement of reliability, x used to count the good units."""
    x, n = stored.get("x"), stored.get("n")
    if stored.get("spec_kind") == "at-least" and isinstance(x, int | float) and isinstance(n, int | float) and x <= n:
        return stored | {"x": n - x}
    return stored


@dataclass(frozen=True)
class OneSampleSettings(WithComparison, WithWeight, WithRequirement):
    kind: ClassVar[str] = "one-sample"
    kind_name: ClassVar[str] = "One sample"
    migrations: ClassVar[tuple[Migration, ...]] = (_counting_failures, emptied_unused_limits)

    x: int = setting(3, rules.sample_count, Trait.EXAMPLE, Trait.KEEPS_CAPTION)
    """The failures, also under a requirement of reliability."""
    n: int = setting(50, rules.sample_size, Trait.EXAMPLE)
    range_kind: str = setting("plausible", rules.one_of(RANGE_KINDS))
    lot_size: int = setting(0, rules.lot_size)
    lot_method: str = setting(EQUAL_TAILED, rules.one_of(LOT_METHODS))
    log_p: bool = setting(False, rules.flag, Trait.DISPLAY_ONLY)
    panes: str = setting("both", rules.one_of(PANES), Trait.DISPLAY_ONLY)
    multiples: bool = setting(False, rules.flag)
    coverage_view: str = setting("coverage", rules.one_of(COVERAGE_VIEWS), Trait.DISPLAY_ONLY)
    length_reference: str = setting("", rules.one_of(("", *BY_ID)), Trait.DISPLAY_ONLY)
    columns: tuple[str, ...] = setting((), rules.some_of(FURTHER_COLUMNS), Trait.KEEPS_CAPTION)
    closeness_reference: str = setting("", rules.one_of(("", *BY_ID)), Trait.DISPLAY_ONLY)
    every_x: bool = setting(False, rules.flag, Trait.DISPLAY_ONLY)

    def conflicts(self) -> list[Conflict]:
        found, size = super().conflicts(), whole_text(self.n)
        if self.x > self.n:
            found.append(Conflict("x", ("n",), f"The failures cannot be more than the units tested ({size})."))
        if 0 < self.lot_size < self.n:
            found.append(Conflict("lot_size", ("n",), f"The lot size cannot be less than the units tested ({size})."))
        return found

    @property
    def summary(self) -> str:
        return f"{whole_text(self.x)} of {whole_text(self.n)}"

    @property
    def is_reliability(self) -> bool:
        return self.spec_kind == "at-least"

    @property
    def count(self) -> int:
        """Of the units whose share is asked about: the good ones for a reliability, and else the failures."""
        return self.n - self.x if self.is_reliability else self.x

    @property
    def rates_at_hand(self) -> tuple[float, ...]:
        # About where the upper limit lies. With no failure, that is all there is to show.
        return () if self.is_reliability else (min((self.x + 3) / self.n, 0.5),)

    @property
    def plausible_range(self) -> Pair:
        """The rates that bear on the user's own case: those plausible for the result, out to a limit near them."""
        if spec := self.specification:
            return plausible_range(self.count, self.n, self.alpha, spec.limit)
        return plausible_range(self.count, self.n, self.alpha)

    @property
    def judged_range(self) -> Pair:
        if self.range_kind == "plausible":
            return self.plausible_range
        return WHOLE_RANGE if self.range_kind == "all" else self.p_range

    def is_plausible(self, p: float) -> bool:
        low, high = self.plausible_range
        return low <= p <= high
