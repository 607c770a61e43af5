"""The settings of Defects per unit."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope import _checks
from binomscope._checks import Pair
from binomscope._poisson import GARWOOD, MAX_COUNT, MAX_PLOTTED_MEAN, POISSON_METHODS, checked_exposure
from binomscope._wording import counted, exact_text
from binomscope_gui.content.plausible import plausible_means
from binomscope_gui.study import rules
from binomscope_gui.study.common import Common
from binomscope_gui.study.settings import Migration, Trait, added, setting

MEAN_RANGES = {"plausible": "Plausible for this count", "typed": "From 0 to a mean I type"}


def _exposure(value: object) -> float:
    return float(checked_exposure(_checks.number(value, "The exposure")))


@dataclass(frozen=True)
class DefectRateSettings(Common):
    kind: ClassVar[str] = "defects-per-unit"
    kind_name: ClassVar[str] = "Defects per unit"
    migrations: ClassVar[tuple[Migration, ...]] = (added(compare_methods=True),)

    events: int = setting(14, rules.whole("The count", 0, MAX_COUNT), Trait.EXAMPLE)
    exposure: float = setting(200.0, _exposure, Trait.EXAMPLE)
    exposure_unit: str = setting("m²", rules.short_name("the unit"))
    poisson_method: str = setting(GARWOOD, rules.one_of(POISSON_METHODS))
    compare_methods: bool = setting(True, rules.flag, Trait.DISPLAY_ONLY)
    mean_range: str = setting("plausible", rules.one_of(MEAN_RANGES), Trait.DISPLAY_ONLY)
    mean_to: float = setting(
        50.0,
        rules.between("The mean", 0.001, MAX_PLOTTED_MEAN, "from a thousandth to a hundred thousand"),
        Trait.DISPLAY_ONLY,
    )

    @property
    def shown_methods(self) -> list[str]:
        return list(POISSON_METHODS) if self.compare_methods else [self.poisson_method]

    @property
    def plausible_means(self) -> Pair:
        return plausible_means(self.events, self.alpha)

    @property
    def judged_means(self) -> Pair:
        return self.plausible_means if self.mean_range == "plausible" else (0.0, self.mean_to)

    @property
    def summary(self) -> str:
        return f"{counted(self.events, 'defect')} in {exact_text(self.exposure)} {self.exposure_unit}"
