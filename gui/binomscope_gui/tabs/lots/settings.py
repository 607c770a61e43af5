"""The Lots tab's own settings."""

from dataclasses import dataclass
from typing import ClassVar

from binomscope_gui.study.shared import Shared


@dataclass(frozen=True)
class LotsSettings(Shared):
    name: ClassVar[str] = "lots"
