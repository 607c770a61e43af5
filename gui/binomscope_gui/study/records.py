"""What a study keeps for the record, beside its settings and its lots."""

from dataclasses import dataclass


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


@dataclass(frozen=True)
class Details:
    """For the head of a report. They are not settings, so that they never pass into another study."""

    part: str = ""
    order: str = ""
    inspector: str = ""
    notes: str = ""
