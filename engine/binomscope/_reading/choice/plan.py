"""The outcome of choosing: which columns are read, and how."""

from dataclasses import dataclass, field, replace

from binomscope._errors import InputError, Question
from binomscope._format import whole_text
from binomscope._reading.layout.blocks import Block
from binomscope._reading.options import ROLES, Options

_WORDS = {
    "label": "lots from",
    "defective": "defective from",
    "size": "inspected from",
    "passed": "passed from",
    "result": "each unit's result from",
    "defect_rate": "the defect rate from",
    "pass_rate": "the yield from",
}


@dataclass
class Plan:
    roles: dict[int, str] = field(default_factory=dict)
    """By the column's index. Only "defective" and "result" may occur more than once."""
    fixed_size: int | None = None
    rate_scale: int = 100
    fraction: tuple[str, str] | None = None
    """The roles of the two numbers, where one cell holds both."""
    is_ticked: bool = False
    """Whether each row is a unit, with a tick under passed or defective."""
    is_booked: bool = False
    witness: int | None = None
    """A column of good units that must agree with the other two counts."""
    serial: int | None = None
    guessed: bool = False
    notes: list[str] = field(default_factory=list)

    def columns(self, role: str) -> list[int]:
        return [index for index, own in self.roles.items() if own == role]

    def column(self, role: str) -> int | None:
        return next(iter(self.columns(role)), None)

    def has(self, *roles: str) -> bool:
        return any(role in self.roles.values() for role in roles)

    @property
    def counts_units(self) -> bool:
        return self.is_ticked or self.has("result")

    def taken(self, names: tuple[str, ...]) -> dict[str, str]:
        return {role: " + ".join(names[i] for i in self.columns(role)) for role in ROLES if self.has(role)}

    def sentence(self, names: tuple[str, ...]) -> str:
        words = _WORDS | ({"size": "the number of such units from"} if self.has("result") else {})
        if self.fraction:
            both = " and ".join(_WORDS[role].removesuffix(" from") for role in self.fraction)
            words = words | dict.fromkeys(self.fraction, f"{both} from")
        quoted = self.taken(tuple(f"“{name}”" for name in names))
        parts = [f"{words[role]} {columns}" for role, columns in quoted.items()]
        if self.fixed_size:
            parts.append(f"{whole_text(self.fixed_size)} inspected in each lot")
        return f"Columns read: {', '.join(parts)}."

    def moved(self, source: Block, target: Block) -> "Plan | None":
        """This plan for another block, if that has columns of the same names. Its label may be missing."""
        if source.keys == target.keys:
            return self

        def find(index: int | None) -> int | None:
            key = "" if index is None else source.keys[index]
            return target.keys.index(key) if key and target.keys.count(key) == source.keys.count(key) == 1 else None

        found = {index: find(index) for index in self.roles}
        if any(at is None and self.roles[index] != "label" for index, at in found.items()):
            return None
        roles = {at: self.roles[index] for index, at in found.items() if at is not None}
        return replace(self, roles=roles, witness=find(self.witness), serial=find(self.serial))


def given_plan(block: Block, options: Options) -> Plan:
    """The roles that the user has settled. A column of results leaves no need for counts."""
    plan = Plan(fixed_size=options.fixed_size)
    for role in ("label", "size", "result") if options.result not in (None, 0, "0") else ROLES:
        for index in _indexes(block, getattr(options, role), several=role in ("defective", "result")):
            if plan.roles.setdefault(index, role) != role:
                raise Question("One column cannot have two roles.", plan.roles[index], role)
    plan.serial = next(iter(_indexes(block, options.serial, several=False)), None)
    if plan.fixed_size and plan.has("size"):
        raise Question("The sample size is given twice.", "size", "fixed_size")
    counted = [role for role in ("defective", "passed", "defect_rate", "pass_rate") if plan.has(role)]
    if len(counted) > 1 and counted[-1].endswith("rate"):
        raise Question("A rate cannot be read beside a count or another rate. Give one of them as 0.", *counted)
    return plan


def _indexes(block: Block, given: object, *, several: bool) -> list[int]:
    parts = list(given) if several and isinstance(given, tuple) else [] if given is None else [given]
    if several and isinstance(given, str) and _index(block, given) is None:
        parts = list(given.split("+" if "+" in given else ","))
    found = [_index(block, part) for part in parts]
    if None in found:
        wanted = parts[found.index(None)]
        raise InputError(
            f"There is no single column “{wanted}”. Give a number from 1, or one of: {', '.join(block.names)}."
        )
    return [index for index in found if index is not None and index >= 0]


def _index(block: Block, column: object) -> int | None:
    folded = [name.casefold() for name in block.names]
    wanted = " ".join(str(column).split()).casefold()
    if isinstance(column, str) and folded.count(wanted) == 1:
        return folded.index(wanted)
    if wanted.isdecimal() and len(wanted) < 9 and int(wanted) <= len(folded):
        return int(wanted) - 1
    # A header of two rows also answers to either of them.
    found = [index for index, name in enumerate(folded) if name.endswith(f" {wanted}") or name.startswith(f"{wanted} ")]
    return found[0] if len(found) == 1 and len(block.header_rows) > 1 else None
