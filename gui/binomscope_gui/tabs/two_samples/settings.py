"""The settings of Two samples."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope._checks import Pair
from binomscope._evaluation import WHOLE_RANGE
from binomscope._two_samples import (
    DIFFERENCE,
    PAIR_METHODS,
    RATIO,
    USUAL_METHOD,
    Contrast,
    Counts,
    Region,
    inner_rate,
    plausible_rates,
)
from binomscope_gui.study import rules
from binomscope_gui.study.common import (
    Common,
)
from binomscope_gui.study.settings import Conflict, Trait, setting

MAP_RANGES = {"around": "Around your rates", "all": "All rates"}
VIEWS = {
    "intervals": "Intervals and coverage map",
    "map": "Coverage map and a line through it",
    "line": "Coverage and length on the line",
}
METHOD_KEYS = {DIFFERENCE: "difference_method", RATIO: "ratio_method"}
TICK_KEYS = {DIFFERENCE: "difference_ticks", RATIO: "ratio_ticks"}
_NAME = rules.short_name("the sample")


@dataclass(frozen=True)
class TwoSamplesSettings(Common):
    kind: ClassVar[str] = "two-samples"
    kind_name: ClassVar[str] = "Two samples"

    first_name: str = setting("Supplier A", _NAME)
    first_x: int = setting(9, rules.sample_count, Trait.EXAMPLE)
    first_n: int = setting(100, rules.sample_size, Trait.EXAMPLE)
    second_name: str = setting("Supplier B", _NAME)
    second_x: int = setting(4, rules.sample_count, Trait.EXAMPLE)
    second_n: int = setting(100, rules.sample_size, Trait.EXAMPLE)
    pair_measure: str = setting(DIFFERENCE, rules.one_of(PAIR_METHODS))
    difference_method: str = setting(USUAL_METHOD, rules.one_of(PAIR_METHODS[DIFFERENCE]))
    ratio_method: str = setting(USUAL_METHOD, rules.one_of(PAIR_METHODS[RATIO]))
    difference_ticks: tuple[str, ...] = setting(
        (USUAL_METHOD, "melded", "wald"), rules.some_of(PAIR_METHODS[DIFFERENCE]), Trait.DISPLAY_ONLY
    )
    ratio_ticks: tuple[str, ...] = setting(
        (USUAL_METHOD, "melded", "katz-log"), rules.some_of(PAIR_METHODS[RATIO]), Trait.DISPLAY_ONLY
    )
    pair_range: str = setting("around", rules.one_of(MAP_RANGES))
    pair_view: str = setting("intervals", rules.one_of(VIEWS), Trait.DISPLAY_ONLY)

    def conflicts(self) -> list[Conflict]:
        samples = {"first": (self.first_x, self.first_n), "second": (self.second_x, self.second_n)}
        return [
            Conflict(f"{which}_x", (f"{which}_n",), f"The count cannot be more than the sample size ({n:,}).")
            for which, (x, n) in samples.items()
            if x > n
        ]

    @property
    def summary(self) -> str:
        return " and ".join(self.names)

    @property
    def counts(self) -> Counts:
        return Counts(self.first_x, self.first_n, self.second_x, self.second_n)

    @property
    def own_rates(self) -> Pair:
        return inner_rate(self.first_x, self.first_n), inner_rate(self.second_x, self.second_n)

    @property
    def own_rates_name(self) -> str:
        is_moved = self.first_x in (0, self.first_n) or self.second_x in (0, self.second_n)
        return "next to your rates" if is_moved else "at your rates"

    @property
    def region(self) -> Region:
        x1, n1, x2, n2 = self.counts
        if self.pair_range == "all":
            return Region(n1, n2, WHOLE_RANGE, WHOLE_RANGE)
        return Region(n1, n2, plausible_rates(x1, n1), plausible_rates(x2, n2))

    @property
    def names(self) -> tuple[str, str]:
        """Told apart, even if they were typed alike."""
        if self.first_name == self.second_name:
            return f"{self.first_name} (first)", f"{self.second_name} (second)"
        return self.first_name, self.second_name

    @property
    def pair_method(self) -> str:
        return self.difference_method if self.pair_measure == DIFFERENCE else self.ratio_method

    @property
    def shows_line(self) -> bool:
        return self.pair_view != "intervals"

    @property
    def line_methods(self) -> list[str]:
        """The ticked ones and the selected one."""
        ticks = self.difference_ticks if self.pair_measure == DIFFERENCE else self.ratio_ticks
        return [method for method in PAIR_METHODS[self.pair_measure] if method in (*ticks, self.pair_method)]

    def contrast(self, method: str | None = None) -> Contrast:
        return Contrast(self.pair_measure, method or self.pair_method, self.alpha, self.side)

    def with_unit(self, title: str) -> str:
        """For a column or an axis of the measure."""
        unit = {"percent": "points", "ppm": "ppm"}.get(self.unit)
        return f"{title} ({unit})" if unit and self.pair_measure == DIFFERENCE else title
