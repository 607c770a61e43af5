"""Which method suits a purpose. Nothing here sees x: a method chosen after the count has no coverage."""

from collections.abc import Iterable
from dataclasses import dataclass

from binomscope._checks import Pair
from binomscope._comparison.tables import shared_table
from binomscope._evaluation import (
    UNIFORM,
    WHOLE_RANGE,
    max_coverage,
    mean_coverages,
    mean_length,
    min_coverages,
    reaches,
)
from binomscope._methods import CATALOGUE, Entry, Procedure
from binomscope._wording import PERCENT, UP, chance_text, guarantee_text, level_text

# At 95% this is Pires and Amado's 0.005; as a share of α it stays sensible at other levels.
_MEAN_ALLOWANCE = 0.1


@dataclass(frozen=True)
class Needs:
    guaranteed: bool
    lowest_minimum: float
    """Read only where coverage need not be guaranteed."""
    equal_tails: bool


@dataclass(frozen=True)
class Record:
    """How a method performs at one n: its means over the plausible range, and its worst over all p.

    The range is a belief. A method that covers well only inside it would merely assume what the sample is to show.
    """

    procedure: Procedure
    min_coverage: float
    mean_coverage: float
    mean_length: float
    worst_tail: float


@dataclass(frozen=True)
class Assessment:
    record: Record
    qualifies: bool
    reason: str


def candidates(side: str) -> list[Entry]:
    """A prior is the user's own belief, and a borrowed bound would only repeat another row."""
    return [e for e in CATALOGUE if not e.takes_prior and (side == "two-sided" or e.is_central)]


def track_record(procedure: Procedure, n: int, p_range: Pair) -> Record:
    limits = shared_table(procedure, n)
    least = min_coverages([limits], WHOLE_RANGE)[0].value
    worst_tail = max(
        max_coverage(table, WHOLE_RANGE).value for table in (limits.misses("left"), limits.misses("right"))
    )
    mean = float(mean_coverages([limits], UNIFORM, p_range)[0])
    return Record(procedure, least, mean, mean_length(limits, UNIFORM, p_range), worst_tail)


def rank(records: Iterable[Record], needs: Needs) -> list[Assessment]:
    """The methods that qualify, shortest first; then the others; and last those that are not for use."""

    def order(judged: Assessment) -> tuple[bool, bool, float]:
        record = judged.record
        return not judged.qualifies, not record.procedure.entry.for_use, float(f"{record.mean_length:.10g}")

    return sorted((_assess(record, needs) for record in records), key=order)


def _assess(record: Record, needs: Needs) -> Assessment:
    alpha, level = record.procedure.alpha, 1 - record.procedure.alpha
    floor = level if needs.guaranteed else needs.lowest_minimum
    least, mean = guarantee_text(record.min_coverage, floor), chance_text(record.mean_coverage, level)
    if not reaches(record.min_coverage, floor):
        return Assessment(record, False, f"At some p its coverage falls to {least}, under {level_text(floor)}.")
    if not reaches(record.mean_coverage, level - _MEAN_ALLOWANCE * alpha):
        return Assessment(record, False, f"It covers only {mean} on average in the range.")
    if needs.equal_tails and record.procedure.side == "two-sided":
        if not record.procedure.entry.is_central:
            return Assessment(record, False, "It shares α unequally between the two tails.")
        if needs.guaranteed and not reaches(1 - record.worst_tail, 1 - alpha / 2):
            worst = chance_text(record.worst_tail, alpha / 2, PERCENT, UP)
            return Assessment(record, False, f"One tail misses up to {worst}, over {level_text(alpha / 2)}.")
    if not record.procedure.entry.for_use:
        return Assessment(record, False, "It would do here, but is in the list for comparison, not for use.")
    return Assessment(record, True, f"It covers {mean} on average, and at least {least} at every p.")


def papers_recommend(n: int, needs: Needs) -> str:
    if needs.guaranteed and needs.equal_tails:
        return "Pires and Amado: Clopper–Pearson, or Anscombe's corrected arcsine as a formula."
    if needs.guaranteed:
        return (
            "Casella, and Corcoran and Mehta: Blyth–Still–Casella. Pires and Amado: Sterne, or "
            "Clopper–Pearson where the tails matter."
        )
    choice = "Wilson or Jeffreys, as n is at most 40" if n <= 40 else "Agresti–Coull, as n is over 40"
    return (
        f"Brown, Cai and DasGupta: {choice}, and never Wald. Agresti and Coull: Wilson. "
        "Pires and Amado: Add 4, or the corrected arcsine at 95%."
    )
