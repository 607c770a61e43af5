"""The table under the control chart."""

from dataclasses import replace

from binomscope._control import ControlChart
from binomscope._lots import PERIODS, LotRows, columns_of, date_columns
from binomscope._numerics import Ints
from binomscope._wording import UNITS, Unit, column_unit, rate_text, whole_text
from binomscope_gui.content.page import Cell, Column, Row
from binomscope_gui.tabs.lots.chart.figure import rate_texts
from binomscope_gui.tabs.lots.chart.listing import Charted, ChartListing
from binomscope_gui.tabs.lots.columns import further_titles
from binomscope_gui.tabs.lots.settings import LotsSettings
from binomscope_gui.tabs.lots.table import TableOfLots, fault_cell, own_cells, own_columns

_SIGNALS = {1: Cell("▲ above", tone="bad"), -1: Cell("▼ below", tone="bad"), 0: Cell()}
_UNDATED = Cell("It has no date.", tone="faint", spills=True)
_PERIOD = Column("Period", "The day, week or month whose units are added up.", "text")
_LIMIT = "rate that chance alone explains around the centre. It is no limit of this lot's own interval."
_RESULTS = (
    Column("Rate"),
    Column("Centre", "The rate around which the control limits are set."),
    Column("Lower control limit", f"The lowest {_LIMIT}"),
    Column("Upper control limit", f"The highest {_LIMIT}"),
    Column("Signal", "Whether the rate is beyond a control limit. One on a limit is not.", "text"),
)
_MOST_MEASURED = 10_000


def _further(settings: LotsSettings, rows: LotRows) -> dict[str, str]:
    """Only those that the chart uses have room beside its results."""
    used = (rows.further.lot_size, settings.date_column or next(iter(date_columns(rows)), ""), settings.group_by)
    return {title: name for title, name in further_titles(rows).items() if name in used}


def _columns(further: dict[str, str], *, of_periods: bool) -> tuple[Column, ...]:
    name, *counts = own_columns(further)
    return Column("Row", "Its number, in the order of the file."), _PERIOD if of_periods else name, *counts, *_RESULTS


def chart_columns(settings: LotsSettings, rows: LotRows) -> tuple[Column, ...]:
    """All that the table may have, before it is known whether its rows are sums."""
    with_all = replace(rows, further=replace(rows.further, columns=columns_of(rows)))
    return *_columns(_further(settings, with_all), of_periods=False), _PERIOD


def chart_unit(settings: LotsSettings, found: Charted) -> Unit:
    parts = found.chart.parts
    return UNITS[settings.unit].for_rates([(part.limits.centre, min(part.x / part.n, 0.5)) for part in parts])


def _results(chart: ControlChart, index: int, unit: Unit) -> list[Cell]:
    if chart.part_of[index] < 0:
        return [_UNDATED]
    rate, lower, upper = rate_texts(chart, index, unit)
    centre = rate_text(chart.parts[chart.part_of[index]].limits.centre, unit)
    return [*map(Cell, (rate, centre, lower, upper)), _SIGNALS[chart.signals[index]]]


def chart_table(settings: LotsSettings, given: LotRows, shown: Ints, listing: ChartListing | None) -> TableOfLots:
    """The rows at the indices `shown`, with their results once these are known."""
    found = listing.found if listing and isinstance(listing.found, Charted) else None
    chart, holds_sums, unit = found and found.chart, bool(found and found.holds_sums), settings.shown_as
    if found and chart:
        some = [own[:: len(chart.rows) // _MOST_MEASURED + 1] for own in (chart.rate, chart.lower, chart.upper)]
        unit = column_unit(chart_unit(settings, found), *some)
    judged = listing.rows if listing else given
    rows = judged if holds_sums else given
    further = _further(settings, rows)

    def row(position: int) -> Row:
        index = int(shown[position])
        number = chart.points.row_number(index) if chart else index + 1
        cells = [Cell(whole_text(number), tone="faint"), *own_cells(rows, index, further)]
        if fault := judged.faults.get(index):
            cells.append(fault_cell(fault))
        elif chart and judged.n[index]:
            cells += _results(chart, index, unit)
        return Row(str(index), cells)

    columns = _columns(further, of_periods=bool(chart and chart.points.along in PERIODS))
    return TableOfLots(columns, len(shown), row, indices=shown, further=tuple(further.values()), holds_sums=holds_sums)
