"""The study file: all inputs, lots and choices as versioned JSON. docs/files.md describes it."""

import json
from dataclasses import asdict, dataclass, field, fields, replace
from pathlib import Path
from typing import Any, TypeVar

from binomscope import InputError, __version__
from binomscope._files import atomic_write, read_bytes
from binomscope._lots import LOT_NAME, MAX_FURTHER, Fault, Further, LotRows, Row, TextColumn, checked_counts
from binomscope._reading import MAX_ROWS
from binomscope._work import checkpoint, interruptible
from binomscope_gui.study.migration import NewerFormat, migrated, stored
from binomscope_gui.study.records import Details, Origin
from binomscope_gui.study.settings import Settings

STUDY_SUFFIX = ".binomscope"
FORMAT = "binomscope-study"
# Room for the largest table that can be read, with a cause on every row.
MAX_STUDY_BYTES = 600 * 2**20
_CHOICES = {"lot_size": str, "split_by": str, "split_at": int, "decimal": str}
R = TypeVar("R", Origin, Details)


@dataclass(frozen=True, eq=False)
class Study:
    settings: Settings
    lots: LotRows
    lots_source: str
    origin: Origin = field(default_factory=Origin)
    details: Details = field(default_factory=Details)


def save_study(path: Path, study: Study) -> None:
    head = {
        "format": FORMAT,
        "written_by": f"Binomscope {__version__}",
        **stored(study.settings),
        "lots_source": study.lots_source,
        "lots_origin": asdict(study.origin),
        "details": asdict(study.details),
    }
    further = study.lots.further
    head["lots_further"] = {"columns": list(further.columns)} | {key: getattr(further, key) for key in _CHOICES}
    with atomic_write(path) as stream:
        # A lot to a line, so that the file can be read and compared by eye.
        stream.write(json.dumps(head, indent=1).removesuffix("\n}").encode() + b',\n "lots": [')
        for index, (line, label, content) in enumerate(interruptible(study.lots)):
            rest: dict[str, Any] = asdict(content) if isinstance(content, Fault) else {"x": content[0], "n": content[1]}
            if further.columns:
                rest["further"] = [column[index] for column in further.columns.values()]
            row = json.dumps({"line": line, "label": label, **rest})
            stream.write(f"{',' if index else ''}\n  {row}".encode())
        stream.write(b"\n ]\n}\n")


def _checkpointed(pairs: dict[str, Any]) -> dict[str, Any]:
    # A call for each object also lets other threads run while a large file is parsed.
    checkpoint()
    return pairs


def load_study(path: Path, defaults: Settings) -> Study:
    data = read_bytes(path, MAX_STUDY_BYTES)
    try:
        document = json.loads(data, object_hook=_checkpointed)
    except (ValueError, RecursionError) as error:
        where = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(f"“{path.name}” is damaged{where}, or is not a Binomscope study.") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f"“{path.name}” is not a Binomscope study.")
    try:
        settings = _checked(migrated(document, defaults), defaults)
        lots = _member(document, "lots", list)
        if len(lots) > MAX_ROWS:
            raise InputError(f"It has more than {MAX_ROWS:,} lots.")
        source, details = _member(document, "lots_source", str), _record(document, "details", Details())
        if "lots_origin" in document:
            origin = _record(document, "lots_origin", Origin())
        else:
            # Format 1 marked an edit in the name.
            origin, source = Origin(is_edited=source.endswith(" (edited)")), source.removesuffix(" (edited)")
        rows = LotRows.of(map(_row, lots))
        if "lots_further" in document:
            rows = replace(rows, further=_further(_member(document, "lots_further", dict), lots))
        return Study(settings, rows, source, origin, details)
    except NewerFormat as error:
        raise InputError(
            f"“{path.name}” was saved by a newer Binomscope ({error}). Install the newer version to open it."
        ) from None
    except InputError as error:
        raise InputError(f"“{path.name}” is damaged. {error}") from None


def _checked(values: dict[str, Any], defaults: Settings) -> Settings:
    """Settings that are missing take their defaults."""
    for key, value in values.items():
        try:
            defaults.changed({key: value})
        except InputError as error:
            raise InputError(f"Setting {key[:40]!r}: {error}") from None
    settings = defaults.changed(values)
    for conflict in settings.conflicts.values():
        raise InputError(conflict.message)
    return settings


def _member(holder: Any, key: str, kind: type) -> Any:
    value = holder.get(key) if isinstance(holder, dict) else None
    if type(value) is not kind or (isinstance(value, int) and not 0 <= value < 2**62):
        raise InputError(f"An entry “{key}” is missing or has a wrong value.")
    # JSON can spell half a surrogate pair, which no export could encode.
    return value.encode(errors="replace").decode() if isinstance(value, str) else value


def _record(document: dict[str, Any], key: str, default: R) -> R:
    """Entries that are missing take their defaults."""
    entries = asdict(default) | (_member(document, key, dict) if key in document else {})
    return type(default)(*(_member(entries, own.name, type(getattr(default, own.name))) for own in fields(default)))


def _further(stored: dict[str, Any], lots: list[Any]) -> Further:
    names = _texts(_member(stored, "columns", list))
    choices = {key: _member(stored, key, kind) for key, kind in _CHOICES.items()}
    is_named = len({"", LOT_NAME, *names}) == len(names) + 2 <= MAX_FURTHER + 2
    is_split_within = choices["split_at"] == 0 or 2 <= choices["split_at"] <= len(lots)
    if not (is_named and is_split_within) or choices["decimal"] not in ("", ".", ","):
        raise InputError("An entry “lots_further” has a wrong value.")
    columns = {}
    for place, name in enumerate(names):
        column = TextColumn.of(_further_cell(lot, place, len(names)) for lot in lots)
        columns[name] = replace(column, texts=_texts(column.texts))
    return Further(columns, **choices)


def _texts(values: list[Any]) -> list[str]:
    return [_member({"text": value}, "text", str) for value in interruptible(values)]


def _further_cell(lot: dict[str, Any], place: int, count: int) -> str:
    cells = lot.get("further")
    if type(cells) is not list or len(cells) != count or type(cells[place]) is not str:
        raise InputError("An entry “further” is missing or has a wrong value.")
    return cells[place]


def _row(lot: Any) -> Row:
    line, label = _member(lot, "line", int), _member(lot, "label", str)
    if "reason" not in lot:
        return line, label, checked_counts(_member(lot, "x", int), _member(lot, "n", int))
    reason, defective, size = (_member(lot, key, str) for key in ("reason", "defective", "size"))
    return line, label, Fault(reason, defective, size, _member(lot, "skipped", bool))
