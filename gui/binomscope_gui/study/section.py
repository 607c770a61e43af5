"""How a group of settings is declared."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, ClassVar

from binomscope_gui.study.rules import Rule

Migration = Callable[[dict[str, Any]], dict[str, Any]]
"""From the stored settings of one version of a section to those of the next."""


class Trait(Enum):
    DISPLAY_ONLY = auto()
    """It changes how a result looks, not what it is, so a report leaves it out of its inputs."""
    OUTLIVES_EXAMPLES = auto()
    """It has no bearing on the papers' figures, so an example leaves it alone."""
    KEEPS_CAPTION = auto()
    """An example's caption stays true when it changes."""


def setting(default: Any, rule: Rule, *traits: Trait) -> Any:
    return field(default=default, metadata={"rule": rule, "traits": frozenset(traits)})


def added(**earlier_behaviour: Any) -> Migration:
    """The migration for new settings: each gets the value that does what the program did without it."""
    return lambda stored: stored | earlier_behaviour


@dataclass(frozen=True)
class Conflict:
    """Values that are good alone but not together. The message is shown at the field of `key`."""

    key: str
    others: tuple[str, ...]
    message: str


@dataclass(frozen=True)
class Section:
    """Each field is made by `setting`, and its name, unique among all sections, is its key in stored files."""

    name: ClassVar[str]
    migrations: ClassVar[tuple[Migration, ...]] = ()
    """Append one whenever a setting is added, renamed or removed, or gains a choice. Each raises the version."""

    def conflicts(self) -> list[Conflict]:
        """Those that this section's own settings are in."""
        return []
