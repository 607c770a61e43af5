"""What is remembered between launches. Anything damaged falls back to its default."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from binomscope import InputError, __version__
from binomscope._files import read_bytes, write_bytes
from binomscope_gui.study.migration import NewerFormat, migrated, stored
from binomscope_gui.study.settings import Settings

THEMES = {"system": "As the &system", "light": "&Light", "dark": "&Dark"}
_MOST_RECENT = 8


class Preferences:
    def __init__(self, folder: Path, defaults: Settings) -> None:
        self._path, self._defaults = folder / "settings.json", defaults
        self._own_path = folder / f"settings-{__version__}.json"
        document = _read(self._path)
        if _is_newer(document, defaults):
            document = _read(self._own_path) or document

        def member(key: str, default: Any) -> Any:
            return document[key] if isinstance(document.get(key), type(default)) else default

        try:
            values = migrated(document, defaults)
        except InputError:
            values = member("settings", {})
        self.settings = _salvaged(values, defaults)
        self.theme: str = theme if (theme := member("theme", "")) in THEMES else "system"
        self.geometry: str = member("geometry", "")
        self.folder: str = member("folder", "")
        self.recent: list[str] = [path for path in member("recent", []) if isinstance(path, str)][:_MOST_RECENT]
        self.answers = {key: text for key, text in member("answers", {}).items() if isinstance(text, str)}

    def remember(self, path: Path) -> None:
        name = str(path.absolute())
        self.recent = [name, *(other for other in self.recent if other != name)][:_MOST_RECENT]

    def save(self) -> None:
        kept = {key: getattr(self, key) for key in ("theme", "geometry", "folder", "recent", "answers")}
        text = json.dumps(stored(self.settings) | kept, indent=1)
        # Looked at again now, because a later release may have run since this one started.
        path = self._own_path if _is_newer(_read(self._path), self._defaults) else self._path
        # A read-only profile must not keep the window from closing.
        with suppress(OSError, InputError):
            path.parent.mkdir(parents=True, exist_ok=True)
            write_bytes(path, text.encode())


def _read(path: Path) -> dict[str, Any]:
    with suppress(ValueError, RecursionError):
        if isinstance(document := json.loads(read_bytes(path, 2**24)), dict):
            return document
    return {}


def _is_newer(document: dict[str, Any], defaults: Settings) -> bool:
    try:
        migrated(document, defaults)
    except InputError as error:
        return isinstance(error, NewerFormat)
    return False


def _salvaged(values: dict[str, Any], defaults: Settings) -> Settings:
    settings = defaults
    for key, value in values.items():
        with suppress(InputError):
            settings = settings.changed({key: value})
    return settings.without_conflicts(defaults)
