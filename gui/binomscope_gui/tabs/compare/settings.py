"""The Compare tab's own settings."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope._checks import MAX_N, Pair
from binomscope._comparison import COVERAGE_VIEWS, FURTHER_COLUMNS
from binomscope._evaluation import WHOLE_RANGE
from binomscope._finite import EQUAL_TAILED, LOT_METHODS
from binomscope._methods import BY_ID
from binomscope_gui.content.panes import PANES
from binomscope_gui.content.plausible import plausible_range
from binomscope_gui.study import rules
from binomscope_gui.study.section import Conflict, Migration, Trait, added, setting
from binomscope_gui.study.shared import Shared


@dataclass(frozen=True)
class CompareSettings(Shared):
    name: ClassVar[str] = "compare"
    migrations: ClassVar[tuple[Migration, ...]] = (
        added(closeness_reference="", every_x=False),
        added(lot_size=0, lot_method=EQUAL_TAILED),
    )

    lot_size: int = setting(0, rules.whole("The lot size", 0, MAX_N))
    """0 stands for none: an endless lot, or a process."""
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
        if 0 < self.lot_size < self.n:
            return [Conflict("lot_size", ("n",), f"The lot size cannot be less than the sample size ({self.n:,}).")]
        return []

    @property
    def plausible_range(self) -> Pair:
        """The rates that bear on the user's own case: those plausible for the result, out to a limit near them."""
        if spec := self.specification:
            return plausible_range(self.x, self.n, self.alpha, spec.limit)
        return plausible_range(self.x, self.n, self.alpha)

    @property
    def judged_range(self) -> Pair:
        if self.range_kind == "plausible":
            return self.plausible_range
        return WHOLE_RANGE if self.range_kind == "all" else self.p_range

    def is_plausible(self, p: float) -> bool:
        low, high = self.plausible_range
        return low <= p <= high
