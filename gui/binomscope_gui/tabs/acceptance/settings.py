"""The settings of an acceptance plan."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from binomscope import InputError, _checks
from binomscope._acceptance import INSPECTIONS, LEVELS, MOST_STAGES, STANDARD, USUAL_RISKS
from binomscope._wording import setting_text, whole_text
from binomscope_gui.study import rules
from binomscope_gui.study.common import Common
from binomscope_gui.study.settings import Conflict, Migration, Trait, added, setting

SOURCES = {"standard": f"From {STANDARD}", "acceptance": "From two risks", "own-plan": "Typed by me"}
RISKS_FOR = {"process": "The process", "lot": "This one lot"}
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
# For each source that chooses the sample size for the user, the settings that it goes by.
_SIZED_BY = {
    "standard": ("plan_lot_size", "aql", "plan_level", "plan_inspection"),
    "acceptance": ("plan_lot_size", "aql", "rql", "producer_risk", "consumer_risk", "risks_for"),
}

TypedStage = tuple[int | None, ...]
"""The sample size, the acceptance number and the rejection number; None for an empty field."""
TypedPlan = tuple[TypedStage, ...]
_BLANK: TypedStage = (None, None, None)


optional_count = rules.optional(rules.sample_count)


def _listed(value: Any, least: int, most: int) -> tuple[Any, ...]:
    if not isinstance(value, list | tuple) or not least <= len(value) <= most:
        raise InputError(f"A list of {least} to {most} entries is needed.")
    return tuple(value)


def _stage(value: Any) -> TypedStage:
    """Whether the stages make a plan is judged later, so that a half-typed one can be stored."""
    return tuple(map(optional_count, _listed(value, 3, 3)))


def _plans(value: Any) -> tuple[TypedPlan, ...]:
    return tuple(tuple(map(_stage, _listed(plan, 1, MOST_STAGES))) for plan in _listed(value, 0, MOST_KEPT))


_RISK = rules.between("The risk", _checks.MIN_ALPHA, _checks.MAX_ALPHA, "from 1e-10% to 50%")


@dataclass(frozen=True)
class AcceptanceSettings(Common):
    kind: ClassVar[str] = "acceptance"
    kind_name: ClassVar[str] = "Acceptance plan"
    migrations: ClassVar[tuple[Migration, ...]] = (
        added(
            risks_for="lot", plan_level="II", plan_inspection="normal", shows_inspections=False, shows_zero_plan=False
        ),
    )

    plan_kind: str = setting("standard", rules.one_of(SOURCES))
    plan_lot_size: int = setting(1000, rules.lot_size, Trait.EXAMPLE)
    risks_for: str = setting("process", rules.one_of(RISKS_FOR))
    plan_level: str = setting("II", rules.one_of(LEVELS))
    plan_inspection: str = setting("normal", rules.one_of(INSPECTIONS))

    aql: float = setting(0.01, rules.rate("The AQL"), Trait.EXAMPLE)
    rql: float | None = setting(None, rules.optional(rules.rate("The RQL")))
    producer_risk: float = setting(USUAL_RISKS[0], _RISK)
    consumer_risk: float = setting(USUAL_RISKS[1], _RISK)
    plan_found: int | None = setting(None, optional_count)
    kept_plans: tuple[TypedPlan, ...] = setting((), _plans)
    plan_panes: str = setting("usual", rules.one_of(PANES), Trait.DISPLAY_ONLY)
    shows_inspections: bool = setting(False, rules.flag, Trait.DISPLAY_ONLY)
    shows_zero_plan: bool = setting(False, rules.flag, Trait.DISPLAY_ONLY)

    plan_stages: int = setting(2, rules.whole("The number of stages", 1, MOST_STAGES))
    stage_1: tuple[int | None, ...] = setting((50, 1, 4), _stage, Trait.EXAMPLE)
    stage_2: tuple[int | None, ...] = setting((100, 3, 4), _stage, Trait.EXAMPLE)
    stage_3: tuple[int | None, ...] = setting(_BLANK, _stage)
    stage_4: tuple[int | None, ...] = setting(_BLANK, _stage)
    stage_5: tuple[int | None, ...] = setting(_BLANK, _stage)
    stage_6: tuple[int | None, ...] = setting(_BLANK, _stage)
    stage_7: tuple[int | None, ...] = setting(_BLANK, _stage)
    found_1: int | None = setting(None, optional_count)
    found_2: int | None = setting(None, optional_count)
    found_3: int | None = setting(None, optional_count)
    found_4: int | None = setting(None, optional_count)
    found_5: int | None = setting(None, optional_count)
    found_6: int | None = setting(None, optional_count)
    found_7: int | None = setting(None, optional_count)

    def changed(self, values: Mapping[str, Any]) -> Self:
        """A new plan clears the count, or 1 found in 50 units would pass as 1 in 125."""
        result = super().changed(values)
        is_new_plan = any(result[key] != self[key] for key in ("plan_kind", *_SIZED_BY.get(self.plan_kind, ())))
        return replace(result, plan_found=None) if is_new_plan and "plan_found" not in values else result

    def conflicts(self) -> list[Conflict]:
        if self.rql is not None and self.aql >= self.rql:
            return [Conflict("rql", ("aql",), "The RQL must be above the AQL.")]
        return []

    @property
    def summary(self) -> str:
        parts = [f"AQL {setting_text(self.aql, self.shown_as)}"]
        if self.rql is not None:
            parts.append(f"RQL {setting_text(self.rql, self.shown_as)}")
        if self.lot_size:
            parts.append(f"lot of {whole_text(self.lot_size)}")
        return ", ".join(parts)

    @property
    def rates_at_hand(self) -> tuple[float, ...]:
        return self.aql, self.rql or 0.0

    @property
    def lot_size(self) -> int | None:
        return self.plan_lot_size or None

    @property
    def is_for_lot(self) -> bool:
        return self.risks_for == "lot" and self.plan_lot_size > 0

    @property
    def typed_plan(self) -> TypedPlan:
        return tuple(getattr(self, key) for key in STAGE_KEYS[: self.plan_stages])
