"""Tables of lots: from bytes to cells, to columns with roles, to rows, to results."""

from binomscope._lots.lot_file import read_lots
from binomscope._lots.model import MAX_FILE_BYTES, MAX_ROWS, Question, RowKind
from binomscope._lots.options import ROLES, Options
from binomscope._lots.outcome import RawRow, Reading
from binomscope._lots.reading import load, read, read_whole
from binomscope._lots.result_sheet import result_header, result_rows
from binomscope._lots.results import LotResults, Pooled, evaluate
from binomscope._lots.rows import Fault, LotRows, Row, checked_counts
from binomscope._lots.sources.decoding import CODE_PAGES

__all__ = [
    "CODE_PAGES",
    "MAX_FILE_BYTES",
    "MAX_ROWS",
    "ROLES",
    "Fault",
    "LotResults",
    "LotRows",
    "Options",
    "Pooled",
    "Question",
    "RawRow",
    "Reading",
    "Row",
    "RowKind",
    "checked_counts",
    "evaluate",
    "load",
    "read",
    "read_lots",
    "read_whole",
    "result_header",
    "result_rows",
]
