"""Reading the entries of a stored document, none of which is trusted."""

from dataclasses import asdict, fields
from typing import Any, TypeVar

from binomscope import InputError
from binomscope._work import interruptible
from binomscope_gui.study.analysis import Details, Origin

R = TypeVar("R", Origin, Details)


class NewerFormat(InputError):
    """A later release wrote this."""


def wrong(key: str) -> InputError:
    return InputError(f"An entry “{key}” is missing or has a wrong value.")


def member(holder: Any, key: str, kind: type, default: Any = None) -> Any:
    value = holder.get(key, default) if isinstance(holder, dict) else None
    if type(value) is not kind or (isinstance(value, int) and not 0 <= value < 2**62):
        raise wrong(key)
    # JSON can spell half a surrogate pair, which no export could encode.
    return value.encode(errors="replace").decode() if isinstance(value, str) else value


def texts(values: list[Any]) -> list[str]:
    return [member({"text": value}, "text", str) for value in interruptible(values)]


def record(holder: Any, key: str, default: R) -> R:
    """Entries that are missing take their defaults."""
    entries = asdict(default) | member(holder, key, dict, {})
    return type(default)(*(member(entries, own.name, type(getattr(default, own.name))) for own in fields(default)))


def version_of(holder: Any, latest: int, subject: str = "format") -> int:
    version = holder.get("version") if isinstance(holder, dict) else None
    if type(version) is not int or version < 1:
        raise InputError("Its format version is unknown.")
    if version > latest:
        raise NewerFormat(f"{subject} {version}; this one reads up to {latest}")
    return version
