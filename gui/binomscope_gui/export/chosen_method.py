"""A page without the methods that are only there to be compared with.

A record to be signed must not also say what Wald would have concluded. A page compares methods if its table has a
row for each, under the heading Method, with the answer's row selected. Curves and sources go by the same names.
"""

from dataclasses import replace

from binomscope_gui.content.figure import Figure, Pane
from binomscope_gui.content.page import Page, Row, Table


def _method_rows(page: Page) -> tuple[list[Row], list[Row]]:
    """The answer's, and the others."""
    table = page.printed_table or page.table
    if table is None or not table.columns or table.columns[0].title != "Method":
        return [], []
    rows = [table.row(position) for position in range(table.length)]
    return [row for row in rows if row.id == table.selected], [row for row in rows if row.id != table.selected]


def has_comparison(page: Page) -> bool:
    return all(_method_rows(page))


def without_comparison(page: Page) -> Page:
    chosen, others = _method_rows(page)
    table = page.printed_table or page.table
    if not (table and chosen and others):
        return page
    name = chosen[0].cells[0].text
    rivals = {row.cells[0].text for row in others} - {name}
    return replace(
        page,
        figure=page.figure and _figure(page.figure, name, rivals),
        printed_table=Table.of(table.columns, chosen, table.selected),
        sources=[source for source in page.sources if source.name not in rivals],
    )


def _figure(figure: Figure, name: str, rivals: set[str]) -> Figure:
    return replace(figure, panes=tuple(_pane(pane, name, rivals) for pane in figure.panes), multiples=False)


def _pane(pane: Pane, name: str, rivals: set[str]) -> Pane:
    places = [place for place, label in pane.y.ticks if label == name]
    if pane.bars and places:
        y = replace(pane.y, ticks=((places[0], name),), span=(places[0] - 1, places[0] + 1))
        pane = replace(pane, y=y, bars=tuple(bar for bar in pane.bars if bar.y == places[0]))
    return replace(
        pane,
        series=tuple(own for own in pane.series if own.name not in rivals),
        marks=tuple(own for own in pane.marks if own.series not in rivals),
        bands=tuple(own for own in pane.bands if own.series not in rivals),
    )
