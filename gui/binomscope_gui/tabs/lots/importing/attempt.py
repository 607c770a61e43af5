"""One reading of a table, with the answer that was remembered for its headers."""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from binomscope import InputError
from binomscope._reading import MARKS, ROLES, Options, Reading, RowKind, load, read
from binomscope_gui.study.analysis import Origin

_MOST_REMEMBERED = 200
_OF_COLUMNS = (*ROLES, "serial")


@dataclass(frozen=True, eq=False)
class Source:
    data: bytes
    name: str
    path: Path | None
    """None for what was pasted."""


@dataclass(frozen=True, eq=False)
class Attempt:
    source: Source
    options: Options
    reading: Reading
    header_key: str
    """Of the table as it is read without an answer."""
    doubt: str
    """What the reader asks or says without an answer."""
    is_remembered: bool = False
    """Whether the options are those of an earlier table with these headers."""
    is_settled: bool = False
    """Whether the lots can be used without the import view, which needs headers that were accepted before."""


def first_attempt(source: Source, start: Options, answers: Mapping[str, str]) -> Attempt:
    """`start` names at most the sheet and the encoding."""
    reading = read(source.data, start)
    doubt = reading.question.question if reading.question else reading.sentence
    unaided = Attempt(source, start, reading, reading.header_key, doubt)
    # An answer that is damaged, or does not fit this table, is passed over.
    with suppress(InputError):
        if reading.header_key in answers:
            return _recalled(unaided, answers[reading.header_key])
    return unaided


def next_attempt(earlier: Attempt, options: Options) -> Attempt:
    return Attempt(earlier.source, options, read(earlier.source.data, options), earlier.header_key, earlier.doubt)


def stored_attempt(origin: Origin) -> Attempt:
    """The reading that saved lots stem from, if their file is still there and unchanged."""
    path, options = Path(origin.path), Options.from_json(origin.options)
    if not path.is_file():
        raise InputError(f"The lots were read from {path}, which is no longer there. The study still holds them.")
    data = load(path)
    if hashlib.sha256(data).hexdigest() != origin.sha256:
        raise InputError(f"{path} has changed since the lots were read. To see it as it is now, open it again.")
    first = first_attempt(Source(data, path.name, path), Options(sheet=options.sheet, encoding=options.encoding), {})
    return first if options == first.options else next_attempt(first, options)


def remember(answers: dict[str, str], attempt: Attempt) -> None:
    if not attempt.header_key:
        return
    answers.pop(attempt.header_key, None)
    options = replace(attempt.options, sheet=None, skip_bad_rows=False)
    answers[attempt.header_key] = f"{_fingerprint(attempt)} {options.to_json()}"
    for oldest in list(answers)[:-_MOST_REMEMBERED]:
        del answers[oldest]


def _recalled(unaided: Attempt, answer: str) -> Attempt:
    fingerprint, _, stored = answer.partition(" ")
    options = replace(Options.from_json(stored), sheet=unaided.options.sheet)
    columns = [getattr(options, role) for role in _OF_COLUMNS]
    parts = [part for own in columns for part in (own if isinstance(own, tuple) else [own])]
    marks = [own for mark in MARKS if (own := getattr(options, mark)) is not None]
    are_texts = all(isinstance(own, tuple) and all(isinstance(text, str) for text in own) for own in marks)
    if not (are_texts and all(isinstance(part, int | None) for part in parts)):
        raise InputError("The stored answer is damaged.")
    attempt = unaided if options == unaided.options else next_attempt(unaided, options)
    if (
        _is_clean(unaided.reading)
        and not unaided.reading.notes
        and _have_the_same_lots(attempt.reading, unaided.reading)
    ):
        return replace(unaided, is_settled=True)
    # Headers can vouch only for what a column holds. A sample size, a decimal mark or the meaning of a blank
    # may differ in the next file, and so may anything once the reader has other things to say of it.
    no_roles: dict[str, Any] = dict.fromkeys(_OF_COLUMNS)
    is_of_columns = replace(options, **no_roles) == unaided.options
    is_settled = is_of_columns and _is_clean(attempt.reading) and fingerprint == _fingerprint(attempt)
    # To have accepted another table as it was read is no answer to show for this one.
    return replace(attempt, is_remembered=attempt is not unaided, is_settled=is_settled)


def _is_clean(reading: Reading) -> bool:
    return reading.rows is not None and RowKind.BAD not in reading.kinds


def _have_the_same_lots(first: Reading, second: Reading) -> bool:
    one, other = first.rows, second.rows
    if one is None or other is None:
        return False
    return one.labels == other.labels and np.array_equal(one.x, other.x) and np.array_equal(one.n, other.n)


def _fingerprint(attempt: Attempt) -> str:
    said = [attempt.doubt, attempt.reading.sentence, *attempt.reading.notes]
    return hashlib.sha256(json.dumps(said).encode()).hexdigest()[:16]
