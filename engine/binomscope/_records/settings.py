"""Every input and choice of the window, as one frozen value, with the rule for each."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import partial
from typing import Any

from binomscope import _checks
from binomscope._checks import Pair
from binomscope._comparison.profile import COVERAGE_VIEWS
from binomscope._comparison.quantities import FURTHER_COLUMNS
from binomscope._errors import InputError
from binomscope._methods.entry import MAX_TABLE_N
from binomscope._methods.lookup import BY_ID
from binomscope._methods.procedure import Procedure
from binomscope._planning.demonstration import checked_failures
from binomscope._poisson import MAX_COUNT, MAX_PLOTTED_MEAN, POISSON_METHODS, checked_exposure
from binomscope._verdicts.specification import SPEC_KINDS, Specification, checked_limit
from binomscope._wording.numbers import UNITS, Unit

TABS = ("compare", "across-n", "advice", "lots", "plan", "defect-rate")
PANES = ("both", "first", "second")
SWEEP_VIEWS = ("fixed-p", "min-mean", "error-length", "heat-map", "groups")
# For each setting that `Settings.conflicts` can name, the other one in the conflict.
CONFLICTS_WITH = {"x": "n", "p_high": "p_low", "sweep_to": "sweep_from"}

Rule = Callable[[Any], Any]


def _whole(name: str, least: int, most: int) -> Rule:
    def rule(value: Any) -> int:
        count = _checks.count(value, name, least)
        if count > most:
            raise InputError(f"{name} must be at most {most:,}.")
        return count

    return rule


def _between(name: str, least: float, most: float, words: str) -> Rule:
    def rule(value: Any) -> float:
        number = _checks.number(value, name) + 0.0
        if not least <= number <= most:
            raise InputError(f"{name} must be {words}.")
        return number

    return rule


def _rate(name: str) -> Rule:
    return _between(name, 0, 1, "from 0% to 100%")


def _inner_rate(name: str) -> Rule:
    return partial(checked_limit, name=name)


def _shape(name: str) -> Rule:
    return _between(name, _checks.MIN_SHAPE, _checks.MAX_SHAPE, "from 0.001 to 1,000,000")


def _one_of(choices: Collection[Any]) -> Rule:
    def rule(value: Any) -> Any:
        if not isinstance(value, str | bool) or value not in choices:
            raise InputError(f"{str(value)[:40]!r} is not one of the choices.")
        return value

    return rule


def _some_of(choices: Collection[str]) -> Rule:
    def rule(value: Any) -> tuple[str, ...]:
        if not isinstance(value, list | tuple):
            raise InputError("A list is needed.")
        return tuple(dict.fromkeys(map(_one_of(choices), value)))

    return rule


def _unit_name(value: Any) -> str:
    if not isinstance(value, str) or not 0 < len(value.strip()) <= 40 or not value.isprintable():
        raise InputError("Name the unit, in at most 40 characters.")
    return value.strip()


def _setting(default: Any, rule: Rule) -> Any:
    return field(default=default, metadata={"rule": rule})


_flag = _one_of((True, False))


@dataclass(frozen=True)
class Settings:
    """The names are the keys of a study file: to change one takes a new format version."""

    tab: str = _setting("compare", _one_of(TABS))
    x: int = _setting(3, _whole("The count", 0, _checks.MAX_N))
    n: int = _setting(50, _whole("The sample size", 1, _checks.MAX_N))
    alpha: float = _setting(0.05, _checks.alpha)
    side: str = _setting("two-sided", _one_of(_checks.SIDES))
    p_low: float = _setting(0.0, _rate("p"))
    p_high: float = _setting(1.0, _rate("p"))
    unit: str = _setting("percent", _one_of(UNITS))
    spec_kind: str = _setting("none", _one_of(SPEC_KINDS))
    spec_at_most: float = _setting(0.05, _inner_rate("The limit"))
    spec_at_least: float = _setting(0.95, _inner_rate("The limit"))
    methods: tuple[str, ...] = _setting(("wilson", "clopper-pearson", "wald"), _some_of(BY_ID))
    selected: str = _setting("wilson", _one_of(BY_ID))
    prior_a: float = _setting(1.0, _shape("The prior's a"))
    prior_b: float = _setting(1.0, _shape("The prior's b"))
    weight_a: float = _setting(1.0, _shape("The weight's a"))
    weight_b: float = _setting(1.0, _shape("The weight's b"))

    log_p: bool = _setting(False, _flag)
    panes: str = _setting("both", _one_of(PANES))
    multiples: bool = _setting(False, _flag)
    coverage_view: str = _setting("coverage", _one_of(COVERAGE_VIEWS))
    length_reference: str = _setting("", _one_of(("", *BY_ID)))
    columns: tuple[str, ...] = _setting((), _some_of(FURTHER_COLUMNS))

    sweep_view: str = _setting("fixed-p", _one_of(SWEEP_VIEWS))
    sweep_from: int = _setting(10, _whole("n", 1, MAX_TABLE_N))
    sweep_to: int = _setting(100, _whole("n", 1, MAX_TABLE_N))
    sweep_step: int = _setting(1, _whole("The step", 1, MAX_TABLE_N))
    sweep_p: float = _setting(0.2, _rate("p"))
    sweep_panes: str = _setting("both", _one_of(PANES))
    sweep_multiples: bool = _setting(False, _flag)

    need_guarantee: bool = _setting(True, _flag)
    lowest_minimum: float = _setting(0.9, _rate("The lowest coverage"))
    equal_tails: bool = _setting(False, _flag)

    plan_kind: str = _setting("demonstration", _one_of(("demonstration", "precision")))
    reliability: float = _setting(0.95, _inner_rate("The reliability"))
    failures: int = _setting(0, checked_failures)
    plan_method: str = _setting("clopper-pearson", _one_of(BY_ID))
    precision_p: float = _setting(0.05, _rate("p"))
    precision_worst: bool = _setting(False, _flag)
    precision_length: float = _setting(0.04, _inner_rate("The length"))

    events: int = _setting(14, _whole("The count", 0, MAX_COUNT))
    exposure: float = _setting(200.0, lambda value: float(checked_exposure(_checks.number(value, "The exposure"))))
    exposure_unit: str = _setting("m²", _unit_name)
    poisson_method: str = _setting("garwood", _one_of(POISSON_METHODS))
    mean_to: float = _setting(50.0, _between("The mean", 0.001, MAX_PLOTTED_MEAN, "from 0.001 to 100,000"))

    def changed(self, values: Mapping[str, Any]) -> "Settings":
        """With untrusted values, each checked by its own rule. The selected method is always checked."""
        result = replace(self, **{key: checked_setting(key, value) for key, value in values.items()})
        if result.selected in result.methods:
            return result
        if "selected" in values or not result.methods:
            return replace(result, methods=(*result.methods, result.selected))
        return replace(result, selected=result.methods[0])

    def conflicts(self) -> dict[str, str]:
        """Messages for the values that are good alone but not together."""
        rules = (
            ("x", self.x > self.n, f"The count cannot be more than the sample size ({self.n:,})."),
            (
                "p_high",
                self.p_high - self.p_low < max(1e-9 * self.p_high, 1e-15),
                "The range of p must end above its start.",
            ),
            ("sweep_to", self.sweep_to < self.sweep_from, "The range of n cannot end below its start."),
        )
        return {key: message for key, broken, message in rules if broken}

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
    def sizes(self) -> range:
        return range(self.sweep_from, self.sweep_to + 1, self.sweep_step)

    @property
    def specification(self) -> Specification | None:
        if self.spec_kind == "at-least":
            return Specification(self.spec_at_least, at_least=True)
        return Specification(self.spec_at_most) if self.spec_kind == "at-most" else None


_RULES: dict[str, Rule] = {setting.name: setting.metadata["rule"] for setting in fields(Settings)}


def checked_setting(key: str, value: Any) -> Any:
    if key not in _RULES:
        raise InputError("There is no such setting.")
    return _RULES[key](value)
