"""Reading a table of lots: from bytes to cells, to columns with roles, to rows."""

from binomscope._reading.lot_file import read_lots
from binomscope._reading.model import MAX_FILE_BYTES, MAX_ROWS, RowKind
from binomscope._reading.options import MARKS, ROLES, Options
from binomscope._reading.outcome import RawRow, Reading, Result
from binomscope._reading.reading import load, read, read_whole
from binomscope._reading.sources.decoding import CODE_PAGES

__all__ = [
    "CODE_PAGES",
    "MARKS",
    "MAX_FILE_BYTES",
    "MAX_ROWS",
    "ROLES",
    "Options",
    "RawRow",
    "Reading",
    "Result",
    "RowKind",
    "load",
    "read",
    "read_lots",
    "read_whole",
]
