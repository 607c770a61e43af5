"""Delimited and aligned text to cells."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice

from binomscope._counts import is_number
from binomscope._errors import InputError
from binomscope._reading.language.cells import is_quantity
from binomscope._reading.language.meaning import meaning
from binomscope._reading.language.vocabulary import is_failure
from binomscope._reading.model import Grid, check_extent, release
from binomscope._work import checkpoint, interruptible

_SAMPLE = 300
_LONGEST_LINE = 2**20
_RULE = re.compile(r"[\s\-=_+|:*`─-╿,;]*")
_WIDE_CELL = re.compile(r"\S+(?:[^\S\t]\S+)*")
_SEPARATING = re.compile(r"[,;|\t\d]|  ")
_DECLARED = re.compile(r'"?sep=(.)"?', re.IGNORECASE)

Numbered = Iterator[tuple[int, list[str]]]
Splitter = Callable[[list[str]], Numbered]


def text_grid(pieces: list[str]) -> Grid:
    lines, grid = _lines(pieces), Grid()
    if declared := _DECLARED.fullmatch(lines[0].strip(" ")):
        lines[0] = ""
    sample = [line[:5000] for line in islice(filter(_has_content, interruptible(lines)), _SAMPLE)]
    split = partial(_delimited, declared[1]) if declared and declared[1] != '"' else _best_splitter(sample)
    for number, cells in interruptible(split(lines)):
        row = tuple(map(str.strip, cells))
        if row and (row[0][:1].isalnum() or not _RULE.fullmatch("".join(row))):
            grid.add(number, row)
    release(lines)
    return grid


def _lines(pieces: list[str]) -> list[str]:
    counts: Counter[str] = Counter()
    for piece in pieces:
        checkpoint()
        counts.update({mark: piece.count(mark) for mark in "\n,;\t|"})
    check_extent(counts.pop("\n"), max(counts.values()))
    lines = [""]
    for piece in pieces:
        checkpoint()
        if len(lines[-1]) > _LONGEST_LINE:
            raise InputError("A line is far too long for a table of lots.")
        lines[-1:] = (lines[-1] + piece).split("\n")
    return lines


def _has_content(line: str) -> bool:
    return not _RULE.fullmatch(line)


def _best_splitter(sample: list[str]) -> Splitter:
    """The way of splitting that yields the most cells which make sense."""
    splitters: list[Splitter] = [partial(_delimited, mark) for mark in "\t;|,"]
    # Spaces also occur inside labels, so they separate only where no rarer mark runs through the table.
    if not any(2 * sum(mark in line for line in sample) > len(sample) for mark in "\t;|"):
        splitters.append(_spaced_splitter(sample))

    def sense(split: Splitter) -> tuple[int, int]:
        checkpoint()
        rows = [[cell.strip() for cell in cells[:200]] for _, cells in split(sample) if len(cells) > 1]
        known = sum(_makes_sense(cell) for row in rows for cell in row if "," not in row)
        # Where no cell is known, the rows should at least be split alike.
        alike = max(Counter(map(len, rows)).values(), default=0)
        return known, alike if 2 * alike > len(sample) > 1 else 0

    best = max(splitters, key=sense)
    # In a single column of results, a space belongs to its cell.
    whole_lines = sum(_makes_sense(line.strip()) for line in sample if not is_quantity(line.strip()))
    return splitters[0] if best is splitters[-1] and len(splitters) > 4 and 2 * whole_lines > len(sample) > 2 else best


def _makes_sense(cell: str) -> bool:
    return is_quantity(cell) or _is_result(cell) or (cell.isalpha() and meaning(cell).kind != "unknown")


def _is_result(cell: str) -> bool:
    return not _SEPARATING.search(cell) and is_failure(cell) is not None


def _delimited(mark: str, lines: list[str]) -> Numbered:
    position = 0
    while position < len(lines):
        start = position
        rest = map(lines.__getitem__, range(start, len(lines)))
        source = (line + "\n" for line in (map(str.strip, rest) if mark == " " else rest))
        reader = csv.reader(source, delimiter=mark, skipinitialspace=True, strict=True)
        try:
            for cells in reader:
                yield position + 1, cells
                position = start + reader.line_num
            return
        except csv.Error:
            # A stray quote spoils its own line, and must not swallow those after it.
            yield position + 1, _lenient(mark, lines[position].strip(" "))
            position += 1


def _lenient(mark: str, line: str) -> list[str]:
    if line.count('"') % 2:
        return line.split(mark)
    try:
        return next(csv.reader([line], delimiter=mark, skipinitialspace=True))
    except csv.Error:
        raise InputError("A line is far too long for a table of lots.") from None


def _common_width(rows: Iterable[list[str]]) -> int:
    widths = Counter(len(row) for row in rows if any(is_quantity(c) or _is_result(c) for c in row))
    return max(widths, key=lambda width: (widths[width], width), default=0)


def _spaced_splitter(sample: list[str]) -> Splitter:
    wide = [_WIDE_CELL.findall(line) for line in sample]
    width = _common_width(wide)
    # "3 50" in one cell means that single spaces separate columns too.
    joined = sum(any(not is_number(c) and all(map(is_number, c.split())) for c in row) for row in wide)
    is_ragged = bool(wide) and len(wide[0]) < width and len({len(line.split()) for line in sample}) == 1
    if width < 2 or 2 * joined > len(wide) or is_ragged:
        return _single_spaced
    spans = [
        [match.span() for match in _WIDE_CELL.finditer(line)]
        for line, row in zip(sample, wide, strict=True)
        if len(row) == width and any(is_quantity(cell) or _is_result(cell) for cell in row)
    ]
    columns = [(min(start for start, _ in own), max(end for _, end in own)) for own in zip(*spans, strict=True)]
    return partial(_aligned, columns)


def _aligned(columns: list[tuple[int, int]], lines: list[str]) -> Numbered:
    for number, line in enumerate(lines, 1):
        cells = _WIDE_CELL.findall(line)
        if len(cells) != len(columns):
            # A cell is empty, or two touch: position decides, so that no value slips into another column.
            cells = [""] * len(columns)
            for word in re.finditer(r"\S+", line):
                gaps = [max(start - word.end(), word.start() - end) for start, end in columns]
                cells[gaps.index(min(gaps))] += " " + word[0]
        yield number, cells


def _single_spaced(lines: list[str]) -> Numbered:
    first = (row for _, row in islice(_delimited(" ", lines), _SAMPLE))
    header = next((row for row in first if len(row) > 1 and all(meaning(c).kind != "unknown" for c in row)), None)
    width = len(header) if header and meaning(header[0]).kind == "label" else 0
    for number, row in _delimited(" ", lines):
        # Under a header that starts with the label, spare words in front belong to the label.
        spare = len(row) - width if width and row and not is_number(row[0]) else 0
        yield number, [" ".join(row[: spare + 1]), *row[spare + 1 :]] if spare > 0 else row
