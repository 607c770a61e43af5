"""An analysis as a value: every input that its answer depends on. A study is a list of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from binomscope import InputError
from binomscope._lots import LotRows
from binomscope._wording import shortened
from binomscope_gui.content.answer import BLANK
from binomscope_gui.study.common import Common
from binomscope_gui.study.settings import Trait

MAX_ANALYSES = 200
LONGEST_NAME = 60
NO_LOTS = LotRows.of([])


@dataclass(frozen=True)
class Origin:
    """How the lots were read."""

    sha256: str = ""
    """Of their file, if they came from one."""
    columns: str = ""
    """Which columns were read, as a sentence."""
    notes: str = ""
    is_edited: bool = False
    """Whether the lots have been changed since."""
    path: str = ""
    options: str = ""
    """The reader's options as JSON, so that the import view can be opened again."""


@dataclass(frozen=True)
class Details:
    """For the head of a report."""

    part: str = ""
    order: str = ""
    inspector: str = ""
    notes: str = ""


@dataclass(frozen=True)
class Analysis:
    settings: Common
    name: str = ""
    """Empty unless the user has named it."""
    is_example: bool = False
    caption: str = ""
    """Of the paper's figure that it still shows."""
    blank: frozenset[str] = frozenset()
    """Settings whose fields wait for the user. There is no answer until they are typed."""
    details: Details = field(default_factory=Details)
    lots: LotRows = NO_LOTS
    lots_source: str = ""
    origin: Origin = field(default_factory=Origin)

    @cached_property
    def title(self) -> str:
        if self.name:
            return self.name
        if self.is_example:
            return f"{self.settings.kind_name} (example)"
        content = self.settings.summary_of(self.lots_source) if self.lots_source else self.settings.summary
        content = self.settings.kind_name if self.blank else content
        return shortened(f"{self.details.part}: {content}" if self.details.part else content, LONGEST_NAME)

    def changed(self, values: Mapping[str, Any]) -> "Analysis":
        """Raises InputError if a value breaks its rule."""
        given = {key: value for key, value in values.items() if value is not BLANK}
        settings = self.settings.changed(given)
        moved = {key for key in given if settings[key] != self.settings[key]}
        return replace(
            self,
            settings=settings,
            is_example=self.is_example and values.keys().isdisjoint(settings.keys(Trait.EXAMPLE)),
            caption=self.caption if moved <= set(settings.keys(Trait.KEEPS_CAPTION)) else "",
            blank=(self.blank | values.keys()) - given.keys(),
        )


@dataclass(frozen=True)
class Study:
    analyses: tuple[Analysis, ...]
    current: int = 0
    """The place of the one in view."""


def check_room(count: int) -> None:
    if count > MAX_ANALYSES:
        raise InputError(f"A study holds at most {MAX_ANALYSES} analyses. Close some, or start a new study.")
