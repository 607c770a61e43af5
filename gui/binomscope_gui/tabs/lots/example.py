"""The lots that a new analysis starts with."""

import csv
from dataclasses import replace
from functools import cache

from binomscope._lots import LotRows
from binomscope_gui.study.analysis import Analysis
from binomscope_resources import resource


@cache
def example_lots() -> LotRows:
    # Its layout is known, so the reader of users' files need not be loaded.
    header, *rows = csv.reader(resource("example-lots.csv").read_text("utf-8").splitlines())
    lots = LotRows.of((line, label, (int(x), int(n))) for line, (label, x, n) in enumerate(rows, 2))
    return replace(lots, further=replace(lots.further, label_header=header[0]))


def with_example_lots(analysis: Analysis) -> Analysis:
    return replace(analysis, lots=example_lots(), lots_source="Example lots")
