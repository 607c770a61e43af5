"""Settings as a study and the preferences store them, and the way from every earlier version to this one."""

from collections.abc import Mapping
from typing import Any

from binomscope import InputError
from binomscope_gui.study.section import Migration, Section
from binomscope_gui.study.settings import Settings

VERSION = 2
"""Of the frame around the settings. In version 1 the sections had no versions of their own: all were at 1."""


class NewerFormat(InputError):
    """A later release wrote this."""


def _migrations(section: type[Section]) -> tuple[Migration, ...]:
    # Not those that a tab's section inherits with the shared settings.
    return vars(section).get("migrations", ())


def _versions(settings: Settings) -> dict[str, int]:
    return {section.name: len(_migrations(section)) + 1 for section in settings.sections}


def stored(settings: Settings) -> dict[str, Any]:
    return {"version": VERSION, "section_versions": _versions(settings), "settings": dict(settings)}


def migrated(document: Mapping[str, Any], defaults: Settings) -> dict[str, Any]:
    """A stored document's settings in today's terms, still unchecked."""
    version, versions = document.get("version"), document.get("section_versions", {})
    if type(version) is int and version > VERSION:
        raise NewerFormat(f"format {version}; this one reads up to {VERSION}")
    if not isinstance(versions, dict) or not all(type(own) is int and own > 0 for own in (version, *versions.values())):
        raise InputError("Its format version is unknown.")
    known = _versions(defaults)
    if later := [name for name, own in versions.items() if own > known.get(name, 0)]:
        raise NewerFormat(f"it has later settings for {later[0][:40]!r}")
    values = document.get("settings")
    if not isinstance(values, dict):
        raise InputError("An entry “settings” is missing or has a wrong value.")
    for section in defaults.sections:
        for migrate in _migrations(section)[versions.get(section.name, 1) - 1 :]:
            values = migrate(values)
    return values
