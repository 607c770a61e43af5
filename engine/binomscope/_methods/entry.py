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
    """The account that is followed."""
    advice: str
    """When to use it."""
    origin: str = ""
    """Where it was first published, if not in `source`."""
    textbook: str = ""
    """The formula for both limits, for a method that people know by that and not by its name."""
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
    avoid: str = ""
    """Why no decision should rest on it, as a clause. Empty for a method that is fit for use."""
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
    def for_use(self) -> bool:
        return not self.avoid

    @property
    def label(self) -> str:
        """For a list to choose from."""
        return f"{self.name}, the textbook {self.textbook}" if self.textbook else self.name

    @property
    def citation(self) -> str:
        return f"{self.origin}; as given in {self.source}" if self.origin else self.source

    @property
    def is_central(self) -> bool:
        return not self.one_sided_as

    @property
    def needs_whole_table(self) -> bool:
        """Whether even one interval is read from the table for every x."""
        return self.max_n == self.max_table_n
