"""The Plan tab's own settings."""

from dataclasses import dataclass
from typing import Any, ClassVar

from binomscope import InputError, _checks
from binomscope._acceptance import MOST_STAGES, USUAL_RISKS
from binomscope._methods import BY_ID
from binomscope._planning import checked_failures
from binomscope._two_samples import checked_power
from binomscope_gui.study import rules
from binomscope_gui.study.section import Conflict, Migration, Trait, added, setting
from binomscope_gui.study.shared import Shared

AIMS = {
    "demonstration": "Demonstrate a reliability",
    "precision": "Reach a precision",
    "acceptance": "Find an acceptance plan",
    "own-plan": "Use my acceptance plan",
    "power": "Detect a change",
}
PANES = {
    "usual": "Overview",
    "acceptance": "Chance of acceptance (OC)",
    "outgoing": "Outgoing quality (AOQ)",
    "sample": "Average sample (ASN)",
    "coverage": "Coverage of the interval",
}
STAGE_KEYS = tuple(f"stage_{number}" for number in range(1, MOST_STAGES + 1))
FOUND_KEYS = tuple(f"found_{number}" for number in range(1, MOST_STAGES + 1))
MOST_KEPT = 3

TypedStage = tuple[int | None, ...]
"""The sample size, the acceptance number and the rejection number; None for an empty field."""
TypedPlan = tuple[TypedStage, ...]
_BLANK: TypedStage = (None, None, None)


def optional_count(value: Any) -> int | None:
    return None if value is None else rules.whole("The count", 0, _checks.MAX_N)(value)


def _listed(value: Any, least: int, most: int) -> tuple[Any, ...]:
    if not isinstance(value, list | tuple) or not least <= len(value) <= most:
        raise InputError(f"A list of {least} to {most} entries is needed.")
    return tuple(value)


def _stage(value: Any) -> TypedStage:
    """Whether the stages make a plan is judged later, so that a half-typed one can be stored."""
    return tuple(map(optional_count, _listed(value, 3, 3)))


def _plans(value: Any) -> tuple[TypedPlan, ...]:
    return tuple(tuple(map(_stage, _listed(plan, 1, MOST_STAGES))) for plan in _listed(value, 0, MOST_KEPT))


def _own(default: Any, rule: rules.Rule, *traits: Trait) -> Any:
    return setting(default, rule, Trait.OUTLIVES_EXAMPLES, *traits)


_RISK = rules.between("The risk", _checks.MIN_ALPHA, _checks.MAX_ALPHA, "from 0.0000000001% to 50%")


@dataclass(frozen=True)
class PlanSettings(Shared):
    name: ClassVar[str] = "plan"
    migrations: ClassVar[tuple[Migration, ...]] = (
        added(
            plan_lot_size=0,
            aql=0.01,
            rql=0.05,
            producer_risk=0.05,
            consumer_risk=0.10,
            plan_found=None,
            plan_stages=2,
            stage_1=(50, 1, 4),
            stage_2=(100, 3, 4),
            **dict.fromkeys(STAGE_KEYS[2:], _BLANK),
            **dict.fromkeys(FOUND_KEYS),
            kept_plans=(),
            plan_panes="usual",
            power_from=0.05,
            power_to=0.02,
            power_goal=0.8,
        ),
    )

    plan_kind: str = _own("demonstration", rules.one_of(AIMS))
    plan_lot_size: int = _own(0, rules.whole("The lot size", 0, _checks.MAX_N))

    reliability: float = _own(0.95, rules.inner_rate("The reliability"))
    failures: int = _own(0, checked_failures)
    plan_method: str = _own("clopper-pearson", rules.one_of(BY_ID))

    precision_p: float = _own(0.05, rules.rate("p"))
    precision_worst: bool = _own(False, rules.flag)
    precision_length: float = _own(0.04, rules.inner_rate("The length"))

    aql: float = _own(0.01, rules.rate("The AQL"))
    rql: float = _own(0.05, rules.rate("The RQL"))
    producer_risk: float = _own(USUAL_RISKS[0], _RISK)
    consumer_risk: float = _own(USUAL_RISKS[1], _RISK)
    plan_found: int | None = _own(None, optional_count)
    kept_plans: tuple[TypedPlan, ...] = _own((), _plans)
    plan_panes: str = _own("usual", rules.one_of(PANES), Trait.DISPLAY_ONLY)

    plan_stages: int = _own(2, rules.whole("The number of stages", 1, MOST_STAGES))
    stage_1: tuple[int | None, ...] = _own((50, 1, 4), _stage)
    stage_2: tuple[int | None, ...] = _own((100, 3, 4), _stage)
    stage_3: tuple[int | None, ...] = _own(_BLANK, _stage)
    stage_4: tuple[int | None, ...] = _own(_BLANK, _stage)
    stage_5: tuple[int | None, ...] = _own(_BLANK, _stage)
    stage_6: tuple[int | None, ...] = _own(_BLANK, _stage)
    stage_7: tuple[int | None, ...] = _own(_BLANK, _stage)
    found_1: int | None = _own(None, optional_count)
    found_2: int | None = _own(None, optional_count)
    found_3: int | None = _own(None, optional_count)
    found_4: int | None = _own(None, optional_count)
    found_5: int | None = _own(None, optional_count)
    found_6: int | None = _own(None, optional_count)
    found_7: int | None = _own(None, optional_count)

    power_from: float = _own(0.05, rules.rate("The rate"))
    power_to: float = _own(0.02, rules.rate("The rate"))
    power_goal: float = _own(0.8, checked_power)

    def conflicts(self) -> list[Conflict]:
        found = []
        if self.aql >= self.rql:
            found.append(Conflict("rql", ("aql",), "The RQL must be above the AQL."))
        if self.power_from == self.power_to:
            found.append(Conflict("power_to", ("power_from",), "The two rates must differ."))
        return found

    @property
    def typed_plan(self) -> TypedPlan:
        return tuple(getattr(self, key) for key in STAGE_KEYS[: self.plan_stages])
