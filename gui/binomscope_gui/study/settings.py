"""The values of all sections, as one frozen value."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import Field, fields
from functools import cached_property
from typing import Any, TypeVar

from binomscope import InputError
from binomscope_gui.study.section import Conflict, Section, Trait
from binomscope_gui.study.shared import Shared, with_selected_ticked

S = TypeVar("S", bound=Section)


class Settings(Mapping[str, Any]):
    """Controls address a setting by its key. A tab's content reads its own section, with `of`."""

    def __init__(
        self, sections: tuple[type[Section], ...], declared: dict[str, Field[Any]], values: dict[str, Any]
    ) -> None:
        self.sections, self._declared, self._values = sections, declared, values
        self._made: dict[type[Section], Any] = {}

    @classmethod
    def defaults(cls, sections: Iterable[type[Section]]) -> "Settings":
        kinds: tuple[type[Section], ...] = (Shared, *sections)
        declared: dict[str, Field[Any]] = {}
        for own in (own for kind in kinds for own in fields(kind)):
            if declared.setdefault(own.name, own) is not own:
                raise TypeError(f"Two sections declare the setting {own.name!r}.")
        if len({kind.name for kind in kinds}) < len(kinds):
            raise TypeError("Two sections have one name.")
        return cls(kinds, declared, {key: own.default for key, own in declared.items()})

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __eq__(self, other: object) -> bool:
        return self._values == (other._values if isinstance(other, Settings) else other)

    def of(self, section: type[S]) -> S:
        if section not in self._made:
            self._made[section] = section(**{own.name: self._values[own.name] for own in fields(section)})
        made: S = self._made[section]
        return made

    @cached_property
    def shared(self) -> Shared:
        return self.of(Shared)

    @cached_property
    def conflicts(self) -> dict[str, Conflict]:
        return {conflict.key: conflict for kind in self.sections for conflict in self.of(kind).conflicts()}

    def having(self, trait: Trait) -> set[str]:
        return {key for key, own in self._declared.items() if trait in own.metadata["traits"]}

    def changed(self, values: Mapping[str, Any]) -> "Settings":
        """With untrusted values, each checked by its own rule."""
        if not values.keys() <= self._declared.keys():
            raise InputError("There is no such setting.")
        checked = {key: self._declared[key].metadata["rule"](value) for key, value in values.items()}
        merged = with_selected_ticked(self._values | checked, was_selected_now="selected" in values)
        return Settings(self.sections, self._declared, merged)

    def without_conflicts(self, fallback: "Settings") -> "Settings":
        """With both sides of each conflict as they are in `fallback`, which has none."""
        result = self
        # Taking one value back can put it in conflict with a third.
        while result.conflicts:
            clashing = [key for own in result.conflicts.values() for key in (own.key, *own.others)]
            result, before = result.changed({key: fallback[key] for key in clashing}), result
            if result == before:
                return fallback
        return result
