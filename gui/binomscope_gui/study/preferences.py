"""What is remembered between launches. Anything damaged falls back to its default."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from binomscope import InputError, __version__
from binomscope._files import read_bytes, write_bytes
from binomscope_gui.study import shared_formats
from binomscope_gui.study.analysis import Study
from binomscope_gui.study.study_file import Kinds, read_study

THEMES = {"system": "As the &system", "light": "&Light", "dark": "&Dark"}
VERSION = 3
_MOST_RECENT = 8


class Preferences:
    def __init__(self, folder: Path) -> None:
        self._path, self._own_path = folder / "settings.json", folder / f"settings-{__version__}.json"
        document = _read(self._path)
        if _is_newer(document):
            document = _read(self._own_path) or document
        self._document = document

        def member(key: str, default: Any) -> Any:
            return document[key] if isinstance(document.get(key), type(default)) else default

        def texts_by_key(key: str) -> dict[str, str]:
            return {name: text for name, text in member(key, {}).items() if isinstance(text, str)}

        self.theme: str = theme if (theme := member("theme", "")) in THEMES else "system"
        self.geometry: str = member("geometry", "")
        self.folder: str = member("folder", "")
        self.recent: list[str] = [path for path in member("recent", []) if isinstance(path, str)][:_MOST_RECENT]
        self.answers = texts_by_key("answers")
        """How tables of lots were to be read, by their headers."""
        self.default_methods = texts_by_key("default_methods")
        """What a new analysis answers by, for each setting that names a method."""

    def last_inputs(self, kinds: Kinds) -> Study | None:
        """Formats 1 and 2 also remembered the inputs. A damaged one is passed over, and so are two that conflict."""
        stored = self._document.get("settings")
        if not isinstance(stored, dict) or _is_newer(self._document):
            return None

        def study_of(values: dict[str, Any]) -> Study | None:
            with suppress(InputError):
                return read_study(shared_formats.settings_as_analyses(self._document | {"settings": values}), kinds)
            return None

        if not study_of(stored):
            kept: dict[str, Any] = {}
            # Twice, because a value can conflict with the default of one that comes later.
            for key in [*stored, *stored]:
                kept |= {key: stored[key]} if study_of(kept | {key: stored[key]}) else {}
            stored = kept
        is_default = all(value == shared_formats.DEFAULTS[key] for key, value in stored.items() if key != "tab")
        return None if is_default else study_of(stored)

    def remember(self, path: Path) -> None:
        name = str(path.absolute())
        self.recent = [name, *(other for other in self.recent if other != name)][:_MOST_RECENT]

    def save(self) -> None:
        keys = ("theme", "geometry", "folder", "recent", "answers", "default_methods")
        text = json.dumps({"version": VERSION} | {key: getattr(self, key) for key in keys}, indent=1)
        # Looked at again now, because a later release may have run since this one started.
        path = self._own_path if _is_newer(_read(self._path)) else self._path
        # A read-only profile must not keep the window from closing.
        with suppress(OSError, InputError):
            path.parent.mkdir(parents=True, exist_ok=True)
            write_bytes(path, text.encode())


def _read(path: Path) -> dict[str, Any]:
    with suppress(ValueError, RecursionError):
        if isinstance(document := json.loads(read_bytes(path, 2**24)), dict):
            return document
    return {}


def _is_newer(document: dict[str, Any]) -> bool:
    version = document.get("version")
    return type(version) is int and version > VERSION
