"""The inputs that the tabs share."""

from dataclasses import dataclass
from typing import Any, ClassVar

from binomscope import _checks
from binomscope._checks import Pair
from binomscope._methods import BY_ID, Procedure
from binomscope._verdicts import SPEC_KINDS, Specification
from binomscope._wording import UNITS, Unit
from binomscope_gui.study import rules
from binomscope_gui.study.section import Conflict, Migration, Section, Trait, added, setting

LEVEL_INPUTS = frozenset({"alpha", "side"})
WEIGHT_INPUTS = frozenset({"weight_a", "weight_b"})
RANGE_INPUTS = frozenset({"p_low", "p_high"})
RANGE_KINDS = {"plausible": "Plausible for this result", "all": "All p", "typed": "A range that I type"}


@dataclass(frozen=True)
class Shared(Section):
    """A tab's section derives from this one, and so its content sees these settings and its own, but no others."""

    name: ClassVar[str] = "shared"
    migrations: ClassVar[tuple[Migration, ...]] = (added(range_kind="typed"),)

    x: int = setting(3, rules.whole("The count", 0, _checks.MAX_N), Trait.KEEPS_CAPTION)
    n: int = setting(50, rules.whole("The sample size", 1, _checks.MAX_N))
    alpha: float = setting(0.05, _checks.alpha)
    side: str = setting("two-sided", rules.one_of(_checks.SIDES))
    range_kind: str = setting("plausible", rules.one_of(RANGE_KINDS))
    """Only Compare reads it: a tab that helps to choose a method must not look at x."""
    p_low: float = setting(0.0, rules.rate("p"))
    p_high: float = setting(1.0, rules.rate("p"))
    unit: str = setting("percent", rules.one_of(UNITS), *Trait)
    spec_kind: str = setting("none", rules.one_of(SPEC_KINDS))
    spec_at_most: float = setting(0.05, rules.inner_rate("The limit"), Trait.OUTLIVES_EXAMPLES)
    spec_at_least: float = setting(0.95, rules.inner_rate("The limit"), Trait.OUTLIVES_EXAMPLES)
    methods: tuple[str, ...] = setting(("wilson", "clopper-pearson", "wald"), rules.some_of(BY_ID))
    selected: str = setting("wilson", rules.one_of(BY_ID), Trait.KEEPS_CAPTION)
    prior_a: float = setting(1.0, rules.shape("The prior's a"), Trait.OUTLIVES_EXAMPLES)
    prior_b: float = setting(1.0, rules.shape("The prior's b"), Trait.OUTLIVES_EXAMPLES)
    weight_a: float = setting(1.0, rules.shape("The weight's a"))
    weight_b: float = setting(1.0, rules.shape("The weight's b"))

    def conflicts(self) -> list[Conflict]:
        found = []
        if self.x > self.n:
            found.append(Conflict("x", ("n",), f"The count cannot be more than the sample size ({self.n:,})."))
        if self.p_high - self.p_low < max(1e-9 * self.p_high, 1e-15):
            found.append(Conflict("p_high", ("p_low",), "The range of p must end above its start."))
        return found

    def procedure(self, method: str | None = None) -> Procedure:
        method = method or self.selected
        prior = (self.prior_a, self.prior_b) if BY_ID[method].takes_prior else (1.0, 1.0)
        return Procedure(method, self.alpha, self.side, prior)

    @property
    def p_range(self) -> Pair:
        return self.p_low, self.p_high

    @property
    def weight(self) -> Pair:
        return self.weight_a, self.weight_b

    @property
    def shown_as(self) -> Unit:
        return UNITS[self.unit]

    @property
    def count_name(self) -> str:
        return "Good units x" if self.spec_kind == "at-least" else "Count x"

    @property
    def specification(self) -> Specification | None:
        if self.spec_kind == "at-least":
            return Specification(self.spec_at_least, at_least=True)
        return Specification(self.spec_at_most) if self.spec_kind == "at-most" else None


def with_selected_ticked(values: dict[str, Any], *, was_selected_now: bool) -> dict[str, Any]:
    """The selected method is always among the ticked ones. Whichever the user changed last gives way least."""
    methods, selected = values["methods"], values["selected"]
    if selected in methods:
        return values
    if was_selected_now or not methods:
        return values | {"methods": (*methods, selected)}
    return values | {"selected": methods[0]}


def spec_inputs(settings: Shared) -> frozenset[str]:
    limit = {"none": [], "at-most": ["spec_at_most"], "at-least": ["spec_at_least"]}[settings.spec_kind]
    return frozenset({"spec_kind", *limit})


def prior_inputs(*methods: str) -> frozenset[str]:
    takes_prior = any(BY_ID[method].takes_prior for method in methods if method)
    return frozenset({"prior_a", "prior_b"} if takes_prior else ())


def selected_inputs(settings: Shared) -> frozenset[str]:
    """For a tab that uses one method only. The sidebar then lists the methods without ticks."""
    return prior_inputs(settings.selected) | {"selected"}


def method_inputs(settings: Shared) -> frozenset[str]:
    return prior_inputs(*settings.methods) | {"methods"}
