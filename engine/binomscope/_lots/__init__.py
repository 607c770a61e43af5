"""Tables of lots: from bytes to cells, to columns with roles, to rows, to results."""

from binomscope._lots.further import LOT_NAME, MAX_FURTHER, Further, TextColumn
from binomscope._lots.homogeneity import PLAINLY_DIFFERENT, Homogeneity
from binomscope._lots.homogeneity import homogeneity as homogeneity_of
from binomscope._lots.lot_file import read_lots
from binomscope._lots.lot_sizes import sized
from binomscope._lots.model import MAX_FILE_BYTES, MAX_ROWS, Question, RowKind
from binomscope._lots.options import ROLES, Options
from binomscope._lots.outcome import RawRow, Reading
from binomscope._lots.reading import load, read, read_whole
from binomscope._lots.result_sheet import result_header, result_rows
from binomscope._lots.results import FINITE_LOTS, LotResults, Pooled, evaluate
from binomscope._lots.rows import Fault, LotRows, Row, checked_counts
from binomscope._lots.sources.decoding import CODE_PAGES

__all__ = [
    "CODE_PAGES",
    "FINITE_LOTS",
    "LOT_NAME",
    "MAX_FILE_BYTES",
    "MAX_FURTHER",
    "MAX_ROWS",
    "PLAINLY_DIFFERENT",
    "ROLES",
    "Fault",
    "Further",
    "Homogeneity",
    "LotResults",
    "LotRows",
    "Options",
    "Pooled",
    "Question",
    "RawRow",
    "Reading",
    "Row",
    "RowKind",
    "TextColumn",
    "checked_counts",
    "evaluate",
    "homogeneity_of",
    "load",
    "read",
    "read_lots",
    "read_whole",
    "result_header",
    "result_rows",
    "sized",
]
