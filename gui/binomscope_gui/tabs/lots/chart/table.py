"""The table under the control chart."""

from binomscope._control import ControlChart
from binomscope._lots import LotRows
from binomscope._numerics import Ints
from binomscope._wording import Unit, rate_text
from binomscope_gui.content.page import Cell, Column, Row
from binomscope_gui.tabs.lots.chart.figure import rate_texts
from binomscope_gui.tabs.lots.chart.listing import Charted
from binomscope_gui.tabs.lots.columns import placed_further
from binomscope_gui.tabs.lots.table import TableOfLots, fault_cell, own_cells, own_columns

_SIGNALS = {1: Cell("▲ above", tone="bad"), -1: Cell("▼ below", tone="bad"), 0: Cell()}


def chart_columns(rows: LotRows) -> tuple[Column, ...]:
    return (
        Column("Row", "Its place on the chart, which keeps the order of the file."),
        *own_columns(placed_further(rows)[0]),
        Column("Rate"),
        Column("Centre", "The rate of all lots together, or of those in its part."),
        Column("Lower control limit"),
        Column("Upper control limit"),
        Column("Signal", "Whether the rate is beyond a limit. One on a limit is not.", "text"),
    )


def _results(chart: ControlChart, index: int, unit: Unit) -> list[Cell]:
    rate, lower, upper = rate_texts(chart, index, unit)
    centre = rate_text(chart.parts[chart.part_of[index]].limits.centre, unit)
    return [*map(Cell, (rate, centre, lower, upper)), _SIGNALS[chart.signals[index]]]


def chart_table(rows: LotRows, shown: Ints, found: Charted | None, unit: Unit) -> TableOfLots:
    """The rows at the indices `shown`, with their results once these are known."""
    further = placed_further(rows)[0]

    def row(position: int) -> Row:
        index = int(shown[position])
        cells = [Cell(f"{index + 1:,}", tone="faint"), *own_cells(rows, index, further)]
        if fault := (found.rows if found else rows).faults.get(index):
            cells.append(fault_cell(fault))
        elif found and found.chart:
            cells += _results(found.chart, index, unit)
        return Row(str(index), cells)

    return TableOfLots(chart_columns(rows), len(shown), row, indices=shown, further=tuple(further.values()))
