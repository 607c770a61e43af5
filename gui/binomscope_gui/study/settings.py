"""How the settings of a kind of analysis are declared, checked and brought up to date."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from enum import Enum, auto
from typing import Any, ClassVar, Self

from binomscope import InputError
from binomscope_gui.study.rules import Rule

Migration = Callable[[dict[str, Any]], dict[str, Any]]
"""From the stored settings of one version of a kind to those of the next."""


class Trait(Enum):
    DISPLAY_ONLY = auto()
    """It changes how a result looks, not what it is, so a report leaves it out of its inputs."""
    KEEPS_CAPTION = auto()
    """The caption of a paper's figure stays true when it changes."""
    EXAMPLE = auto()
    """Its default is a made-up number. An analysis is marked as an example until one of these is typed."""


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
class Settings:
    """Each field is made by `setting`, and its name is its key for controls and in stored files."""

    kind: ClassVar[str]
    """The key in stored files."""
    kind_name: ClassVar[str]
    migrations: ClassVar[tuple[Migration, ...]] = ()
    """Append one whenever a setting is added, renamed or removed, or gains a choice. Each raises the version."""

    @property
    def summary(self) -> str:
        """A few words that name an analysis by its content."""
        return self.kind_name

    def summary_of(self, source: str) -> str:
        """The same, where its lots are from `source`."""
        return source

    def conflicts(self) -> list[Conflict]:
        return []

    def __getitem__(self, key: str) -> Any:
        return getattr(self, key)

    @classmethod
    def keys(cls, trait: Trait | None = None) -> list[str]:
        return [own.name for own in fields(cls) if trait is None or trait in own.metadata["traits"]]

    def changed(self, values: Mapping[str, Any]) -> Self:
        """With untrusted values, each checked by its own rule."""
        rules = {own.name: own.metadata["rule"] for own in fields(self)}
        if not values.keys() <= rules.keys():
            raise InputError("There is no such setting.")
        return replace(self, **{key: rules[key](value) for key, value in values.items()})

    def without_conflicts(self, fallback: Self) -> Self:
        """With both sides of each conflict as they are in `fallback`, which has none."""
        result = self
        # Taking one value back can put it in conflict with a third.
        while conflicts := result.conflicts():
            clashing = [key for own in conflicts for key in (own.key, *own.others)]
            result, before = replace(result, **{key: fallback[key] for key in clashing}), result
            if result == before:
                return fallback
        return result
