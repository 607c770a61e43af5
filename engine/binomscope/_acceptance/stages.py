"""A plan's stages, and the checks that an inspector could follow them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from binomscope import _checks
from binomscope._errors import InputError
from binomscope._format import whole_text

MOST_STAGES = 7


@dataclass(frozen=True)
class Stage:
    """Counts of defectives are running totals. A stage that cannot accept has −1; one that cannot reject, units + 1."""

    size: int
    units: int
    """Drawn by the end of this stage."""
    accept: int
    reject: int
    least: int
    most: int
    """`least` to `most` are the totals that can be found by the end of this stage."""

    @property
    def undecided(self) -> range:
        return range(max(self.least, self.accept + 1), min(self.most + 1, self.reject))

    def accepted(self, low: int, high: int) -> range:
        """The totals from `low` to `high` with which this stage can accept."""
        return range(max(self.least, low), min(self.accept, self.most, high) + 1)

    def rejected(self, low: int, high: int) -> range:
        return range(max(self.least, self.reject, low), min(self.most, high) + 1)


Numbers = tuple[int | None, ...]


def checked_numbers(sizes: Any, accept: Any, reject: Any) -> tuple[tuple[int, ...], Numbers, Numbers]:
    lists = [_entries(own, name) for own, name in ((sizes, "sample sizes"), (accept, "accept"), (reject, "reject"))]
    lengths = [len(own) for own in lists]
    if not 1 <= lengths[0] <= MOST_STAGES:
        raise InputError(f"A plan has from 1 to {MOST_STAGES} stages, not {whole_text(lengths[0])}.")
    if len(set(lengths)) > 1:
        raise InputError(f"Stage {min(lengths) + 1} needs a sample size, an acceptance number and a rejection number.")
    return (
        tuple(_size(own, number) for number, own in enumerate(lists[0], 1)),
        tuple(_optional(own, f"Stage {number}: the acceptance number", 0) for number, own in enumerate(lists[1], 1)),
        tuple(_optional(own, f"Stage {number}: the rejection number", 1) for number, own in enumerate(lists[2], 1)),
    )


def _entries(value: Any, name: str) -> list[Any]:
    is_text = isinstance(value, str | bytes)
    if (isinstance(value, Sequence) and not is_text) or getattr(value, "ndim", None) == 1:
        return list(value)
    raise InputError(f"A plan's {name} must be a list, with an entry for each stage.")


def _size(value: Any, number: int) -> int:
    if value is None:
        raise InputError(f"Stage {number} needs a sample size.")
    return _checks.count(value, f"Stage {number}: the sample size", 1)


def _optional(value: Any, name: str, least: int) -> int | None:
    return None if value is None else _checks.count(value, name, least)


def checked_stages(sizes: tuple[int, ...], accept: Numbers, reject: Numbers, lot_size: int | None) -> tuple[Stage, ...]:
    stages: list[Stage] = []
    for number, (size, c, r) in enumerate(zip(sizes, accept, reject, strict=True), 1):
        units = sum(sizes[:number])
        if fault := _size_fault(units, lot_size) or _number_fault(c, r, units, accept[: number - 1]):
            raise InputError(f"Stage {number}: {fault}")
        carried = stages[-1].undecided if stages else range(1)
        if not carried:
            raise InputError(f"Stage {number} is never reached: stage {number - 1} always accepts or rejects.")
        if number == len(sizes):
            r = _last_rejection(number, c, r)
        own_reject = units + 1 if r is None else min(r, units + 1)
        stages.append(Stage(size, units, -1 if c is None else c, own_reject, carried[0], carried[-1] + size))
    return tuple(stages)


def _size_fault(units: int, lot_size: int | None) -> str:
    if lot_size is not None and units > lot_size:
        return f"the plan has drawn {whole_text(units)} units by then, but the lot holds only {whole_text(lot_size)}."
    if units > _checks.MAX_N:
        return f"a plan can draw at most {whole_text(_checks.MAX_N)} units in all."
    return ""


def _number_fault(accept: int | None, reject: int | None, units: int, earlier: Numbers) -> str:
    if accept is None:
        return ""
    if reject is not None and reject <= accept:
        return (
            f"the rejection number ({whole_text(reject)}) must be above the acceptance number ({whole_text(accept)})."
        )
    if accept >= units:
        return (
            f"the acceptance number ({whole_text(accept)}) must be less than the {whole_text(units)} drawn by then, "
            "or no lot fails."
        )
    if accept < (before := max((own for own in earlier if own is not None), default=0)):
        return (
            f"the acceptance number ({whole_text(accept)}) is below an earlier one ({whole_text(before)}). "
            "These numbers count the defectives of all stages so far."
        )
    return ""


def _last_rejection(number: int, accept: int | None, reject: int | None) -> int:
    if accept is None:
        raise InputError(f"Stage {number} is the last, so it needs an acceptance number.")
    if reject not in (None, accept + 1):
        raise InputError(
            f"Stage {number} is the last and must decide, so its rejection number must be {whole_text(accept + 1)}, "
            f"one above its acceptance number, not {whole_text(reject)}."
        )
    return accept + 1
