"""Groups of settings that several kinds of analysis have. Each analysis holds its own values."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from binomscope import _checks
from binomscope._checks import Pair
from binomscope._methods import BY_ID, EXACT, Procedure
from binomscope._verdicts import SPEC_KINDS, Specification
from binomscope._wording import UNITS, Unit
from binomscope_gui.study import rules
from binomscope_gui.study.settings import Conflict, Settings, Trait, setting

LEVEL_INPUTS = frozenset({"alpha", "side"})
WEIGHT_INPUTS = frozenset({"weight_a", "weight_b"})
RANGE_INPUTS = frozenset({"p_low", "p_high"})
USUAL_METHODS = (EXACT, "wilson", "wald")
LIMIT_KEYS = {"at-most": "spec_at_most", "at-least": "spec_at_least"}


@dataclass(frozen=True)
class Common(Settings):
    """What every kind has."""

    alpha: float = setting(0.05, _checks.alpha)
    side: str = setting("two-sided", rules.one_of(_checks.SIDES))
    unit: str = setting("auto", rules.one_of(UNITS), Trait.DISPLAY_ONLY, Trait.KEEPS_CAPTION)

    @property
    def rates_at_hand(self) -> tuple[float, ...]:
        """Those that the automatic unit is chosen for."""
        return ()

    @cached_property
    def shown_as(self) -> Unit:
        return UNITS[self.unit].for_rates(*self.rates_at_hand)


@dataclass(frozen=True)
class WithPrior(Common):
    prior_a: float = setting(1.0, rules.shape("The prior's a"))
    prior_b: float = setting(1.0, rules.shape("The prior's b"))

    def procedure(self, method: str) -> Procedure:
        prior = (self.prior_a, self.prior_b) if BY_ID[method].takes_prior else (1.0, 1.0)
        return Procedure(method, self.alpha, self.side, prior)


@dataclass(frozen=True)
class WithMethod(WithPrior):
    selected: str = setting(EXACT, rules.one_of(BY_ID), Trait.KEEPS_CAPTION)
    """The method that gives the answer."""

    def procedure(self, method: str = "") -> Procedure:
        return super().procedure(method or self.selected)


@dataclass(frozen=True)
class WithComparison(WithMethod):
    methods: tuple[str, ...] = setting(USUAL_METHODS, rules.some_of(BY_ID))
    """The ticked ones."""

    @property
    def compared(self) -> tuple[str, ...]:
        """The answer's method is shown whether or not it is ticked."""
        return self.methods if self.selected in self.methods else (self.selected, *self.methods)


@dataclass(frozen=True)
class WithRange(Common):
    p_low: float = setting(0.0, rules.rate("p"))
    p_high: float = setting(1.0, rules.rate("p"))

    def conflicts(self) -> list[Conflict]:
        if self.p_high - self.p_low < max(1e-9 * self.p_high, 1e-15):
            return [*super().conflicts(), Conflict("p_high", ("p_low",), "The range of p must end above its start.")]
        return super().conflicts()

    @property
    def p_range(self) -> Pair:
        return self.p_low, self.p_high


@dataclass(frozen=True)
class WithWeight(WithRange):
    weight_a: float = setting(1.0, rules.shape("The weight's a"))
    weight_b: float = setting(1.0, rules.shape("The weight's b"))

    @property
    def weight(self) -> Pair:
        return self.weight_a, self.weight_b


@dataclass(frozen=True)
class WithRequirement(Common):
    spec_kind: str = setting("none", rules.one_of(SPEC_KINDS))
    spec_at_most: float | None = setting(None, rules.optional(rules.inner_rate("The limit")))
    spec_at_least: float | None = setting(None, rules.optional(rules.inner_rate("The limit")))

    @property
    def specification(self) -> Specification | None:
        """None until a limit is typed."""
        limit = self[LIMIT_KEYS[self.spec_kind]] if self.spec_kind in LIMIT_KEYS else None
        return None if limit is None else Specification(limit, at_least=self.spec_kind == "at-least")

    @property
    def awaits_limit(self) -> bool:
        return self.spec_kind in LIMIT_KEYS and self.specification is None


def emptied_unused_limits(stored: dict[str, Any]) -> dict[str, Any]:
    """The migration from limits that started at 5% and 95%. One that was in use stays."""
    starts = {"spec_at_most": 0.05, "spec_at_least": 0.95}
    in_use = LIMIT_KEYS.get(str(stored.get("spec_kind")))
    return stored | {key: None for key, start in starts.items() if key != in_use and stored.get(key) == start}


def spec_inputs(settings: WithRequirement) -> frozenset[str]:
    return frozenset({"spec_kind", LIMIT_KEYS.get(settings.spec_kind, "spec_kind")})


def prior_inputs(*methods: str) -> frozenset[str]:
    takes_prior = any(BY_ID[method].takes_prior for method in methods if method)
    return frozenset({"prior_a", "prior_b"} if takes_prior else ())


def selected_inputs(settings: WithMethod) -> frozenset[str]:
    return prior_inputs(settings.selected) | {"selected"}


def method_inputs(settings: WithComparison) -> frozenset[str]:
    return prior_inputs(*settings.compared) | {"selected", "methods"}
