"""The study file: every analysis with its inputs and lots, as versioned JSON. docs/study-format.md describes it."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from binomscope import InputError, __version__
from binomscope._files import atomic_write, read_bytes
from binomscope._lots import LotRows
from binomscope._work import checkpoint
from binomscope_gui.study.analysis import NO_LOTS, Analysis, Details, Origin, Study, check_room
from binomscope_gui.study.common import Common
from binomscope_gui.study.entries import NewerFormat, member, record, texts, version_of, wrong
from binomscope_gui.study.shared_formats import as_analyses
from binomscope_gui.study.stored_lots import choices_of, read_table, table_identity, table_text, with_choices

STUDY_SUFFIX = ".binomscope"
FORMAT, VERSION = "binomscope-study", 3
# Room for the largest table that can be read, with a cause on every row.
MAX_STUDY_BYTES = 600 * 2**20

Kinds = Mapping[str, type[Common]]


def save_study(path: Path, study: Study) -> None:
    with atomic_write(path) as stream:
        size = 0
        for text in _study_text(study):
            size += stream.write(text.encode())
            if size > MAX_STUDY_BYTES:
                raise InputError(
                    f"The study was not saved: its lots take more than {MAX_STUDY_BYTES >> 20} MB, which is the most "
                    "that can be opened. Close an analysis with many lots, and keep it in a study of its own."
                )


def _study_text(study: Study) -> Iterator[str]:
    tables = {table_identity(own.lots): own.lots for own in study.analyses if own.lots is not NO_LOTS}
    head = {
        "format": FORMAT,
        "version": VERSION,
        "written_by": f"Binomscope {__version__}",
        "current": study.current,
        "analyses": [_stored(analysis, list(tables)) for analysis in study.analyses],
    }
    yield json.dumps(head, indent=1).removesuffix("\n}") + ',\n "tables": ['
    for place, rows in enumerate(tables.values()):
        yield ",\n  " if place else "\n  "
        yield from table_text(rows)
    yield "\n ]\n}\n"


def _stored(analysis: Analysis, tables: list[tuple[int, int]]) -> dict[str, Any]:
    settings, rows = analysis.settings, analysis.lots
    entry = {"kind": settings.kind, "version": len(settings.migrations) + 1}
    entry |= {key: getattr(analysis, key) for key in ("name", "is_example", "caption")}
    entry |= {"details": asdict(analysis.details), "settings": asdict(settings), "blank": sorted(analysis.blank)}
    if rows is not NO_LOTS:
        stated = {"table": tables.index(table_identity(rows)), "source": analysis.lots_source}
        entry["lots"] = stated | {"origin": asdict(analysis.origin)} | choices_of(rows)
    return entry


def _checkpointed(pairs: dict[str, Any]) -> dict[str, Any]:
    # A call for each object also lets other threads run while a large file is parsed.
    checkpoint()
    return pairs


def load_study(path: Path, kinds: Kinds) -> Study:
    data = read_bytes(path, MAX_STUDY_BYTES)
    try:
        document = json.loads(data, object_hook=_checkpointed)
    except (ValueError, RecursionError) as error:
        where = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(f"“{path.name}” is damaged{where}, or is not a Binomscope study.") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f"“{path.name}” is not a Binomscope study.")
    try:
        return read_study(document if version_of(document, VERSION) == VERSION else as_analyses(document), kinds)
    except NewerFormat as error:
        raise InputError(
            f"“{path.name}” was saved by a newer Binomscope ({error}). Install the newer version to open it."
        ) from None
    except InputError as error:
        raise InputError(f"“{path.name}” is damaged. {error}") from None


def read_study(document: Mapping[str, Any], kinds: Kinds) -> Study:
    entries, current = member(document, "analyses", list), member(document, "current", int)
    check_room(len(entries))
    if current >= len(entries):
        raise wrong("current")
    tables = [read_table(table) for table in member(document, "tables", list)]
    return Study(tuple(_analysis(entry, kinds, tables) for entry in entries), current)


def _analysis(entry: Any, kinds: Kinds, tables: list[LotRows]) -> Analysis:
    settings, blank = read_settings(entry, kinds), frozenset(texts(member(entry, "blank", list, [])))
    if not blank <= set(settings.keys()):
        raise wrong("blank")
    analysis = Analysis(
        settings,
        " ".join(member(entry, "name", str, "").split()),
        member(entry, "is_example", bool, False),
        member(entry, "caption", str, ""),
        blank,
        record(entry, "details", Details()),
    )
    if "lots" not in entry:
        return analysis
    lots = entry["lots"]
    if (place := member(lots, "table", int)) >= len(tables):
        raise wrong("table")
    source, origin = member(lots, "source", str), record(lots, "origin", Origin())
    return replace(analysis, lots=with_choices(tables[place], lots), lots_source=source, origin=origin)


def read_settings(entry: Any, kinds: Kinds) -> Common:
    """Those that are missing take their defaults."""
    if (name := member(entry, "kind", str)) not in kinds:
        raise NewerFormat(f"it has an analysis of the kind {name[:40]!r}")
    kind, values = kinds[name], member(entry, "settings", dict)
    version = version_of(entry, len(kind.migrations) + 1, f"{kind.kind_name} in version")
    for migrate in kind.migrations[version - 1 :]:
        values = migrate(values)
    try:
        settings = kind().changed(values)
    except InputError:
        raise _first_fault(kind(), values) from None
    for conflict in settings.conflicts():
        raise InputError(conflict.message)
    return settings


def _first_fault(defaults: Common, values: Mapping[str, Any]) -> InputError:
    for key, value in values.items():
        try:
            defaults.changed({key: value})
        except InputError as error:
            return InputError(f"Setting {key[:40]!r}: {error}")
    return wrong("settings")
