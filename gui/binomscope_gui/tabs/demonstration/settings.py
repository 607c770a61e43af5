"""The settings of a demonstration plan."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope._methods import BY_ID, EXACT
from binomscope._planning import checked_failures
from binomscope._verdicts import Specification
from binomscope._wording import level_text, setting_text, whole_text
from binomscope_gui.study import rules
from binomscope_gui.study.common import WithPrior
from binomscope_gui.study.settings import Migration, Trait, added, setting


@dataclass(frozen=True)
class DemonstrationSettings(WithPrior):
    kind: ClassVar[str] = "demonstration"
    kind_name: ClassVar[str] = "Demonstration plan"
    migrations: ClassVar[tuple[Migration, ...]] = (added(true_rate=None),)

    reliability: float = setting(0.95, rules.inner_rate("The reliability"), Trait.EXAMPLE)
    failures: int = setting(0, checked_failures)
    true_rate: float | None = setting(None, rules.optional(rules.rate("The failure rate")))
    plan_lot_size: int = setting(0, rules.lot_size)
    plan_method: str = setting(EXACT, rules.one_of(BY_ID))

    @property
    def summary(self) -> str:
        return f"Plan for {level_text(self.reliability)} reliability"

    @property
    def rates_at_hand(self) -> tuple[float, ...]:
        return (self.limit,)

    @property
    def limit(self) -> float:
        """The highest failure rate that meets the reliability."""
        return Specification(self.reliability, at_least=True).complement

    @property
    def judged_rates(self) -> tuple[float, ...]:
        """At which the chance of passing is given: the typed one, or else a tenth and a half of the limit."""
        rates = (self.limit / 10, self.limit / 2) if self.true_rate is None else (self.true_rate,)
        if size := self.plan_lot_size:
            return tuple(dict.fromkeys(round(rate * size) / size for rate in rates))
        return rates

    def failing_text(self, rate: float) -> str:
        """In a lot, as a count."""
        if size := self.plan_lot_size:
            return f"{whole_text(round(rate * size))} of {whole_text(size)}"
        return setting_text(rate, self.shown_as)
