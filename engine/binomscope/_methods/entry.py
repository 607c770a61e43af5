"""What the catalogue says of a method."""

from dataclasses import dataclass

from binomscope._checks import MAX_N
from binomscope._methods.formula import Formula

MAX_TABLE_N = 10**6


@dataclass(frozen=True, eq=False)
class Entry:
    id: str
    name: str
    family: str
    formula: Formula
    definition: str
    """The lower limit, in the notation of the methods page."""
    source: str
    advice: str
    """When to use it."""
    aliases: tuple[str, ...] = ()
    elsewhere: str = ""
    """What other programs call it, and where they differ."""
    numeral: str = ""
    """Its number among Pires and Amado's twenty."""
    mirror: Formula | None = None
    """For an asymmetric method, the formula with successes and failures swapped."""
    one_sided_as: str = ""
    """For a method that shares α unequally between the tails, the one that gives its bounds."""
    guaranteed: bool = False
    for_use: bool = True
    """False for one that is here to be compared with, and that the advice must never recommend."""
    has_stepped_limits: bool = False
    """Whether its limits move in jumps, so that its length need not fall steadily with n."""
    takes_prior: bool = False
    limits_meet: bool = False
    """Whether a lower and an upper limit can be one number that is computed twice."""
    max_n: int = MAX_N
    max_table_n: int = MAX_TABLE_N
    cost: int = 1
    """Rough time for a table, against a closed form's. It only orders work."""

    @property
    def is_central(self) -> bool:
        return not self.one_sided_as

    @property
    def needs_whole_table(self) -> bool:
        """Whether even one interval is read from the table for every x."""
        return self.max_n == self.max_table_n
