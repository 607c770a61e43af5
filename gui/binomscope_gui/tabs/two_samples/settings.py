"""The settings of Two samples."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, ClassVar

from binomscope import InputError
from binomscope._checks import Pair
from binomscope._evaluation import WHOLE_RANGE
from binomscope._two_samples import (
    DIFFERENCE,
    MELDED,
    PAIR_METHODS,
    RATIO,
    USUAL_METHOD,
    Contrast,
    Counts,
    Region,
    checked_margin,
    inner_rate,
    plausible_rates,
)
from binomscope._wording import whole_text
from binomscope_gui.study import rules
from binomscope_gui.study.common import Common
from binomscope_gui.study.settings import Conflict, Migration, Trait, added, setting

MAP_RANGES = {"around": "Around your rates", "all": "All rates"}
VIEWS = {
    "intervals": "Intervals and coverage map",
    "map": "Coverage map and a line through it",
    "line": "Coverage and length on the line",
}
METHOD_KEYS = {DIFFERENCE: "difference_method", RATIO: "ratio_method"}
TICK_KEYS = {DIFFERENCE: "difference_ticks", RATIO: "ratio_ticks"}
MARGIN_KEYS = {DIFFERENCE: "difference_margin", RATIO: "ratio_margin"}
_NAME = rules.short_name("the sample")
_LONGEST_NOTE = 1000
# In the catalogue's microseconds.
_UNASKED_COST = 2e6


def _margin(measure: str) -> rules.Rule:
    return rules.optional(partial(checked_margin, measure=measure))


def _note(value: Any) -> str:
    if not isinstance(value, str) or len(value) > _LONGEST_NOTE:
        raise InputError(f"The note must be a text of at most {whole_text(_LONGEST_NOTE)} characters.")
    return value


def _noted_counts(value: Any) -> tuple[int, ...]:
    if not isinstance(value, list | tuple) or len(value) not in (0, len(Counts._fields)):
        raise InputError("A list of the four counts is needed.")
    return tuple(map(rules.sample_count, value))


@dataclass(frozen=True)
class TwoSamplesSettings(Common):
    kind: ClassVar[str] = "two-samples"
    kind_name: ClassVar[str] = "Two samples"
    migrations: ClassVar[tuple[Migration, ...]] = (
        added(
            with_margin=False,
            difference_margin=None,
            ratio_margin=None,
            compare_methods=True,
            counts_note="",
            noted_counts=[],
        ),
    )

    first_name: str = setting("Supplier A", _NAME)
    first_x: int = setting(9, rules.sample_count, Trait.EXAMPLE)
    first_n: int = setting(100, rules.sample_size, Trait.EXAMPLE)
    second_name: str = setting("Supplier B", _NAME)
    second_x: int = setting(4, rules.sample_count, Trait.EXAMPLE)
    second_n: int = setting(100, rules.sample_size, Trait.EXAMPLE)
    counts_note: str = setting("", _note)
    """From Lots, which sends effective counts: what they stand for."""
    noted_counts: tuple[int, ...] = setting((), _noted_counts)
    """The counts that the note is about."""
    with_margin: bool = setting(False, rules.flag)
    """Whether the sample that `side` would show lower need only be at most a margin worse."""
    difference_margin: float | None = setting(None, _margin(DIFFERENCE))
    ratio_margin: float | None = setting(None, _margin(RATIO))
    pair_measure: str = setting(DIFFERENCE, rules.one_of(PAIR_METHODS))
    difference_method: str = setting(MELDED, rules.one_of(PAIR_METHODS[DIFFERENCE]))
    ratio_method: str = setting(MELDED, rules.one_of(PAIR_METHODS[RATIO]))
    compare_methods: bool = setting(False, rules.flag, Trait.DISPLAY_ONLY)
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
            Conflict(f"{which}_x", (f"{which}_n",), f"The count cannot be more than the sample size ({whole_text(n)}).")
            for which, (x, n) in samples.items()
            if x > n
        ]

    @property
    def summary(self) -> str:
        return " and ".join(self.typed_names)

    @property
    def rates_at_hand(self) -> tuple[float, ...]:
        # About where each sample's upper limit lies. With no failure, that is all there is to show.
        x1, n1, x2, n2 = self.counts
        margin = self.margin if self.pair_measure == DIFFERENCE else None
        return min((x1 + 3) / n1, 0.5), min((x2 + 3) / n2, 0.5), margin or 0.0

    @property
    def asks_margin(self) -> bool:
        return self.with_margin and self.side != "two-sided"

    @property
    def margin(self) -> float | None:
        """None until it is typed."""
        return self[MARGIN_KEYS[self.pair_measure]] if self.asks_margin else None

    @property
    def _is_turned(self) -> bool:
        """The sample that a margin is about comes first, so that the margin is a positive number on every scale."""
        return self.asks_margin and self.side == "lower"

    @property
    def typed_counts(self) -> Counts:
        return Counts(self.first_x, self.first_n, self.second_x, self.second_n)

    @property
    def counts(self) -> Counts:
        return self.typed_counts.swapped() if self._is_turned else self.typed_counts

    @property
    def typed_names(self) -> tuple[str, str]:
        """Told apart, even if they were typed alike."""
        if self.first_name == self.second_name:
            return f"{self.first_name} (first)", f"{self.second_name} (second)"
        return self.first_name, self.second_name

    @property
    def names(self) -> tuple[str, str]:
        first, second = self.typed_names
        return (second, first) if self._is_turned else (first, second)

    @property
    def own_rates(self) -> Pair:
        x1, n1, x2, n2 = self.counts
        return inner_rate(x1, n1), inner_rate(x2, n2)

    @property
    def own_rates_name(self) -> str:
        is_moved = self.first_x in (0, self.first_n) or self.second_x in (0, self.second_n)
        return "next to your rates" if is_moved else "at your rates"

    @cached_property
    def region(self) -> Region:
        x1, n1, x2, n2 = self.counts
        if self.pair_range == "all":
            return Region(n1, n2, WHOLE_RANGE, WHOLE_RANGE)
        return Region(n1, n2, plausible_rates(x1, n1), plausible_rates(x2, n2))

    @property
    def pair_method(self) -> str:
        return self.difference_method if self.pair_measure == DIFFERENCE else self.ratio_method

    @property
    def shows_line(self) -> bool:
        return self.pair_view != "intervals"

    @cached_property
    def map_awaits_request(self) -> bool:
        """In the plain view, an answer and its report are not kept waiting for a slow map."""
        is_plain = not (self.shows_line or self.compare_methods) and self.pair_range == "around"
        region, contrast = self.region, self.contrast()
        return is_plain and region.cost(contrast) > _UNASKED_COST and not region.refusal(contrast)

    @property
    def shown_methods(self) -> list[str]:
        return list(PAIR_METHODS[self.pair_measure]) if self.compare_methods else [self.pair_method]

    @property
    def line_methods(self) -> list[str]:
        """Of those shown, the ticked ones and the answer's."""
        ticks = (*self[TICK_KEYS[self.pair_measure]], self.pair_method)
        return [method for method in self.shown_methods if method in ticks]

    def contrast(self, method: str | None = None) -> Contrast:
        side = "upper" if self.asks_margin else self.side
        return Contrast(self.pair_measure, method or self.pair_method, self.alpha, side)

    def with_unit(self, title: str) -> str:
        """For a column or an axis of the measure."""
        unit = self.shown_as.suffix.strip().replace("%", "points")
        return f"{title} ({unit})" if unit and self.pair_measure == DIFFERENCE else title
