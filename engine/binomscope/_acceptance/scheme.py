"""A plan together with what it is judged by: its source, the lot, the AQL and the RQL."""

from dataclasses import dataclass, replace

from binomscope._acceptance.plan import SamplingPlan
from binomscope._acceptance.search import acceptance_plan
from binomscope._acceptance.standard import TableEntry
from binomscope._errors import InputError
from binomscope._format import whole_text

USUAL_RISKS = (0.05, 0.10)
"""The producer's and the consumer's."""


@dataclass(frozen=True)
class Scheme:
    plan: SamplingPlan
    """It has the lot size only where the risks are those of the one lot."""
    lot_size: int | None
    aql: float | None = None
    rql: float | None = None
    allowed: tuple[float, float] = USUAL_RISKS
    """The risks that the plan was found for. They only steer how the real ones are rounded."""
    entry: TableEntry | None = None

    @classmethod
    def from_table(cls, entry: TableEntry, rql: float | None, *, for_lot: bool) -> "Scheme":
        return replace(cls.typed(entry.plan, entry.lot_size, entry.aql, rql, for_lot=for_lot), entry=entry)

    @classmethod
    def from_risks(
        cls, aql: float, rql: float, allowed: tuple[float, float], lot_size: int | None, *, for_lot: bool
    ) -> "Scheme":
        plan = acceptance_plan(aql, rql, *allowed, lot_size if for_lot else None)
        if lot_size is not None and plan.sizes[0] > lot_size:
            raise InputError(
                f"For the process these risks need {whole_text(plan.sizes[0])} units, but the lot holds only "
                f"{whole_text(lot_size)}. Take the risks for this one lot, or allow more risk."
            )
        return cls(plan, lot_size, aql, rql, allowed)

    @classmethod
    def typed(
        cls, plan: SamplingPlan, lot_size: int | None, aql: float | None, rql: float | None, *, for_lot: bool
    ) -> "Scheme":
        in_lot = replace(plan, lot_size=lot_size)  # Even for the process, the lot must hold the sample.
        return cls(in_lot if for_lot else replace(plan, lot_size=None), lot_size, aql, rql)

    @property
    def other_plan(self) -> SamplingPlan | None:
        """The same plan for the process if this is for the lot, and the other way round."""
        if self.lot_size is None:
            return None
        return replace(self.plan, lot_size=None if self.plan.lot_size else self.lot_size)

    def plan_after(self, units: int) -> SamplingPlan:
        """The plan by which a stop is read. Once the whole lot is inspected, its count is known."""
        return replace(self.plan, lot_size=units) if units == self.lot_size else self.plan
